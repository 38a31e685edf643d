/* The lessons of the chapter "The dynamic pattern". */
#include "lessons/dynamic/chapter.h"

static const struct lesson LESSONS[] = {
    {"range-concat", "Join two suffix ranges without reading a letter", "abacabababaaca", "aba,ba",
     .text_max = 32, .pattern_max = 24, .run = range_concat_lesson, .guide = &RANGE_CONCAT_GUIDE},
    {"dynamic-pattern", "Edit a pattern live: its pieces split and join", "abacabababaaca",
     "cababab", .text_max = 32, .pattern_max = 24, .live = true, .run = dynamic_pattern_lesson,
     .guide = &DYNAMIC_PATTERN_GUIDE},
    {"online-suffix-array", "A suffix array for a text that grows", "bbaabac", NULL,
     .text_max = ONLINE_LESSON_MAX, .run = online_array_lesson, .guide = &ONLINE_ARRAY_GUIDE},
    {"deque-index", "Index a text that changes at both ends", "abacababaaba", "aba", .text_max = 30,
     .pattern_max = 12, .run = deque_index_lesson, .guide = &DEQUE_INDEX_GUIDE},
    {0},
};

const struct chapter DYNAMIC_CHAPTER = {"The dynamic pattern", LESSONS};

struct range range_of_word(const struct full_index *index, struct bytes word)
{
    const struct prefix prefix = full_search(index, (struct range){0, index->length}, 0, word);
    return prefix.length == word.length ? prefix.range : (struct range){0};
}

size_t suffixes_in_order(const struct online_array *online, suffix_t root, suffix_t *order)
{
    if (!root)
        return 0;
    const size_t before = suffixes_in_order(online, online->nodes[root].left, order);
    order[before] = root;
    return before + 1 + suffixes_in_order(online, online->nodes[root].right, order + before + 1);
}
