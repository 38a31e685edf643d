/* A forest's trie, tree or automaton written out as a graph: all of it, or the part around a
 * pattern. With several records it is the structure of all their suffixes. */
#ifndef ANALYSIS_WHOLE_GRAPH_H
#define ANALYSIS_WHOLE_GRAPH_H

#include "base/graph.h"
#include "index/forest.h"

/* The longest texts, in bytes, that are written out whole. A trie has about n^2 / 2 nodes, and the
 * labels of a compact structure about as many bytes. */
#define UNFOLD_TRIE_MAX 1000
#define UNFOLD_COMPACT_MAX 10000
#define UNFOLD_AUTOMATON_MAX 200000

/* A part is the pattern's path and then, breadth first, nodes below it until there are so many. */
#define UNFOLD_PATTERN_MAX 10000
#define UNFOLD_BELOW 100

enum structure {
    STRUCTURE_TRIE,
    STRUCTURE_TREE,
    STRUCTURE_AUTOMATON,
    STRUCTURE_CDAWG,
    STRUCTURES,
};

/* "trie", "tree", "automaton" or "cdawg". */
const char *structure_name(enum structure structure);

/* SUFEX_TOO_LARGE, naming the limit, if a text this long is not written out whole. */
sufex_status structure_check(enum structure structure, position_t length, struct failure *failure);

static inline bool structure_is_tree(enum structure structure)
{
    return structure == STRUCTURE_TRIE || structure == STRUCTURE_TREE;
}

struct unfolded_node {
    struct locus longest; /* of the strings that lead to it */
    bool partial;         /* some of its edges were left out */
};

/* Starts as {0}. Labels lie in the document. Edges are sorted, and lead to higher numbers. In a
 * part, a suffix link that leads outside it is GRAPH_NONE. */
struct unfolded {
    struct graph graph;
    struct unfolded_node *nodes;
    size_t capacity;
};

/* The whole structure if `pattern` is NULL. Letters are bytes unless the forest goes by characters
 * and, for the whole, the text is valid UTF-8. Free the result whatever this returns. */
sufex_status unfold(struct forest *forest, enum structure structure, const struct bytes *pattern,
                    struct unfolded *unfolded, struct failure *failure);
void unfolded_free(struct unfolded *unfolded);

#endif
