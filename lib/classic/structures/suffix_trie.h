/* The suffix trie: a node for each different substring. Built from the longest suffix to the
 * shortest with suffix links, in time proportional to its size (Crochemore and Lecroq). */
#ifndef CLASSIC_STRUCTURES_SUFFIX_TRIE_H
#define CLASSIC_STRUCTURES_SUFFIX_TRIE_H

#include "classic/structures/word_graph.h"

/* The trie is quadratic in size. */
#define SUFFIX_TRIE_TEXT_MAX 4096

/* The kinds of step. In each, `state` points to a struct word_graph. Each step's first value is the
 * suffix being inserted. */
enum suffix_trie_step {
    SUFFIX_TRIE_HEAD, /* the fork, the node where the search began, and the fork before */
    SUFFIX_TRIE_TAIL, /* the fork, and the node where the suffix ends */
};

word_graph_builder suffix_trie_build;

#endif
