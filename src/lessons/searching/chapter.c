/* The lessons of the chapter "Searching the array". */
#include "lessons/searching/chapter.h"

static const struct lesson LESSONS[] = {
    {"binary-search", "Binary search, plain and skipping min(l, r) letters", "abacabababaaca",
     "ababa", .text_max = 80, .pattern_max = 32, .run = binary_search_lesson,
     .guide = &BINARY_SEARCH_GUIDE},
    {"lcp-search", "LCP search in O(m + log n)", "abacabababaaca", "abab", .text_max = 80,
     .pattern_max = 32, .run = lcp_search_lesson, .guide = &LCP_SEARCH_GUIDE},
    {0},
};

const struct chapter SEARCHING_CHAPTER = {"Searching the array", LESSONS};
