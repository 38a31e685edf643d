/* The suffix tree, letter by letter from the left (Ukkonen, 1995), in O(n log σ). A last phase
 * gives a node to each suffix that is a prefix of another. */
#ifndef CLASSIC_STRUCTURES_UKKONEN_H
#define CLASSIC_STRUCTURES_UKKONEN_H

#include "classic/structures/word_graph.h"

struct ukkonen {
    struct word_graph *tree;
    struct active_point active; /* the longest suffix without a leaf; `end` is the phase */
    uint32_t last_leaf;
    uint64_t extensions;
};

/* The kinds of step. In each, `state` points to a struct ukkonen. */
enum ukkonen_step {
    UKKONEN_PHASE,  /* text[active.end] is next, or the text is over */
    UKKONEN_BRANCH, /* the node at the active point; whether it is new; the suffix's node; the node
                       that got its link, or GRAPH_NONE */
    UKKONEN_FOLLOW, /* the active point has moved to the next suffix, from this node */
    UKKONEN_STOP, /* the letter was there already, and the active point has moved over it; the node
                     that got its link */
};

word_graph_builder ukkonen_build;

#endif
