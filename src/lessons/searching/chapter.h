/* The lessons on searching a suffix array. */
#ifndef LESSONS_SEARCHING_CHAPTER_H
#define LESSONS_SEARCHING_CHAPTER_H

#include "lessons/lesson.h"

sufex_status binary_search_lesson(struct slide *slide);
sufex_status lcp_search_lesson(struct slide *slide);

#endif
