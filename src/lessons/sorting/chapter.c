/* The lessons of the chapter "Sorting suffixes". */
#include "lessons/sorting/chapter.h"

static const struct lesson LESSONS[] = {
    {"manber-myers", "Manber-Myers: sort by doubling prefixes", "bccaababa$", .text_max = 40,
     .run = manber_myers_lesson, .guide = &MANBER_MYERS_GUIDE},
    {"dc3", "DC3: sort two thirds, then merge", "yabbadabbado", .text_max = 40, .run = dc3_lesson,
     .guide = &DC3_GUIDE},
    {"sa-is", "SA-IS: induce the order from a few suffixes", "mmiissiissiippii", .text_max = 40,
     .run = sa_is_lesson, .guide = &SA_IS_GUIDE},
    {"tree-order", "The suffix array from a walk of the suffix tree", "mississippi", .text_max = 40,
     .run = tree_order_lesson, .guide = &TREE_ORDER_GUIDE},
    {"kasai", "Kasai: the LCP array in linear time", "aabaabaabba", .text_max = 40,
     .run = kasai_lesson, .guide = &KASAI_GUIDE},
    {"trie-dc3", "DC3 on a trie: its suffix array and LCP", "ananas,anas,nana", .text_max = 40,
     .run = trie_dc3_lesson, .guide = &TRIE_DC3_GUIDE},
    {0},
};

const struct chapter SORTING_CHAPTER = {"Sorting suffixes", LESSONS};
