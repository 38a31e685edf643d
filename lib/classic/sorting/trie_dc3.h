/* The suffix array of a trie, with its LCP array, in O(n) (Monteiro, 2024). A node stands for the
 * word that is read from it up to the root. */
#ifndef CLASSIC_SORTING_TRIE_DC3_H
#define CLASSIC_SORTING_TRIE_DC3_H

#include "classic/observer.h"
#include "classic/searching/range_minimum.h"

/* Nodes are numbered in preorder. The root is node 0 and its own parent, and has letter 0. */
struct trie {
    uint32_t count;
    const uint32_t *parent;
    const uint32_t *letter; /* on the edge to the parent: from 1, and below `alphabet` */
    uint32_t alphabet;
};

/* One level of the recursion. The sample is the root and the nodes of two depths modulo 3. */
struct trie_dc3 {
    unsigned level;
    struct trie trie;
    uint32_t *depth;
    unsigned left_out; /* the third depth modulo 3, which has the most nodes */
    uint32_t *sample, *others;
    uint32_t sample_count, other_count;
    uint32_t *rank; /* by sampled node: first its triple's name, then its rank in the sample */
    uint32_t *sample_lcp;        /* by that rank */
    struct range_minimum minima; /* of sample_lcp */
    uint32_t *order, *lcp;
    uint32_t *keys, *spare, *counts;
};

/* The kinds of step. In each, `state` points to a struct trie_dc3. */
enum trie_dc3_step {
    TRIE_DC3_SAMPLE,
    TRIE_DC3_NAMES,         /* the number of different triples, with the root's */
    TRIE_DC3_SAMPLE_SORTED, /* whether that took a recursion */
    TRIE_DC3_OTHERS_SORTED,
    TRIE_DC3_MERGE, /* the rank filled, and the places in `sample` and `others` of the two
                       candidates */
    TRIE_DC3_DONE,
};

static inline bool trie_dc3_sampled(const struct trie_dc3 *level, uint32_t node)
{
    return node == 0 || level->depth[node] % 3 != level->left_out;
}

/* Moves two nodes up together, at most twice, until their letters differ or both are sampled.
 * Returns the number of steps. */
unsigned trie_dc3_climb(const struct trie_dc3 *level, uint32_t *a, uint32_t *b);

/* Fills `order` with all nodes by their words, the root first, and lcp[rank] with how many letters
 * the words at rank - 1 and rank share. SUFEX_INVALID if the trie is not as described. */
sufex_status trie_dc3_sort(struct trie trie, uint32_t *order, uint32_t *lcp,
                           const struct observer *observer, struct task *task);

#endif
