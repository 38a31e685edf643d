/* The suffix tree, from the longest suffix to the shortest (McCreight, 1976), in O(n log σ).
 * A suffix that is a prefix of another gets a node too. */
#ifndef CLASSIC_STRUCTURES_MCCREIGHT_H
#define CLASSIC_STRUCTURES_MCCREIGHT_H

#include "classic/structures/word_graph.h"

struct mccreight {
    struct word_graph *tree;
    offset_t suffix; /* the one being inserted */
    offset_t tail;   /* the text before this is known to be in its head */
    uint32_t fork;   /* the node of text[suffix, tail) */
    uint32_t parent; /* of the node that was last made inside an arc */
    uint64_t hops, comparisons;
};

/* The kinds of step. In each, `state` points to a struct mccreight. */
enum mccreight_step {
    MCCREIGHT_LINK,  /* the fork before, which had a link or was the root */
    MCCREIGHT_CLIMB, /* the fork before, which has no link; where fast-find starts, and from what
                        position */
    MCCREIGHT_FAST_FIND, /* the fork before; where it started; whether it made a node */
    MCCREIGHT_SLOW_FIND, /* where it started; whether it made a node */
    MCCREIGHT_TAIL,      /* the suffix's node */
};

word_graph_builder mccreight_build;

#endif
