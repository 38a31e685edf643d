/* The suffix array from a walk of the suffix tree in the order of letters, in O(n log σ). */
#ifndef CLASSIC_SORTING_TREE_ORDER_H
#define CLASSIC_SORTING_TREE_ORDER_H

#include "classic/sorting/sorters.h"
#include "classic/structures/word_graph.h"

struct tree_order {
    const struct word_graph *tree;
    offset_t *suffixes;
    rank_t count; /* how many are written */
};

/* The kinds of step. In each, `state` points to a struct tree_order. */
enum tree_order_step {
    TREE_ORDER_VISIT, /* a node; if a suffix ends there, it has been written */
};

sorter_function tree_order_sort;

#endif
