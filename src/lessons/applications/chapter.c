/* The lessons of the chapter "Using the structures". */
#include "lessons/applications/chapter.h"

static const struct lesson LESSONS[] = {
    {"index-search", "All occurrences, from the tree and the automaton", "banana", "ana",
     .text_max = 32, .pattern_max = 16, .run = index_search_lesson, .guide = &INDEX_SEARCH_GUIDE},
    {"range-minimum", "Range minima: what any two suffixes share", "aabaabaabba", .text_max = 40,
     .run = range_minimum_lesson, .guide = &RANGE_MINIMUM_GUIDE},
    {"longest-repeat", "Repeats, unique and distinct substrings", "abaababaab", .text_max = 40,
     .run = longest_repeat_lesson, .guide = &LONGEST_REPEAT_GUIDE},
    {"common-substring", "The longest substring of two texts", "banana", "bandana", .text_max = 24,
     .pattern_max = 24, .run = common_substring_lesson, .guide = &COMMON_SUBSTRING_GUIDE},
    {"matching-statistics", "Matching statistics: the longest match at each end", "abcbc",
     "bcbcabcdcb", .text_max = 32, .pattern_max = 32, .run = matching_statistics_lesson,
     .guide = &MATCHING_STATISTICS_GUIDE},
    {0},
};

const struct chapter APPLICATIONS_CHAPTER = {"Using the structures", LESSONS};
