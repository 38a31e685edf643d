/* The lessons on what the suffix structures are for. */
#ifndef LESSONS_APPLICATIONS_CHAPTER_H
#define LESSONS_APPLICATIONS_CHAPTER_H

#include "lessons/lesson.h"

extern const struct guide INDEX_SEARCH_GUIDE, RANGE_MINIMUM_GUIDE, LONGEST_REPEAT_GUIDE,
    COMMON_SUBSTRING_GUIDE, MATCHING_STATISTICS_GUIDE;

sufex_status index_search_lesson(struct slide *slide);
sufex_status range_minimum_lesson(struct slide *slide);
sufex_status longest_repeat_lesson(struct slide *slide);
sufex_status common_substring_lesson(struct slide *slide);
sufex_status matching_statistics_lesson(struct slide *slide);

#endif
