/* The lessons on searching a suffix array. */
#ifndef LESSONS_SEARCHING_CHAPTER_H
#define LESSONS_SEARCHING_CHAPTER_H

#include "lessons/lesson.h"

extern const struct guide BINARY_SEARCH_GUIDE, LCP_SEARCH_GUIDE;

sufex_status binary_search_lesson(struct slide *slide);
sufex_status lcp_search_lesson(struct slide *slide);

#endif
