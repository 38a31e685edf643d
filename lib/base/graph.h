/* A trie, tree or automaton written out in full: what is drawn, dumped and compared.
 * Nodes are numbered in the order that they were added, and node 0 is the root. */
#ifndef BASE_GRAPH_H
#define BASE_GRAPH_H

#include "base/types.h"

#define GRAPH_NONE UINT32_MAX
#define GRAPH_NAME_BYTES 24

struct graph_node {
    bool terminal;
    uint32_t link;               /* the suffix link's target, or GRAPH_NONE */
    char name[GRAPH_NAME_BYTES]; /* to show in place of its number; empty for none */
};

struct graph_edge {
    uint32_t from, to;
    struct bytes label; /* borrowed: from the text, or from graph_letter() */
    uint8_t letter;     /* the label's first byte when the edge was added */
    bool solid;         /* in a suffix automaton: it lies on the longest path to its target */
};

/* Starts as {0}. A failed addition changes nothing but `failed`, which stays set and makes later
 * ones fail, so that a run of additions needs one check. */
struct graph {
    struct graph_node *nodes;
    struct graph_edge *edges;
    size_t node_count, node_capacity;
    size_t edge_count, edge_capacity;
    bool failed;
};

/* Adds a node without a name. Returns its number, or GRAPH_NONE. `link` may name a later node. */
uint32_t graph_add_node(struct graph *graph, bool terminal, uint32_t link);
bool graph_add_edge(struct graph *graph, uint32_t from, uint32_t to, struct bytes label);

/* Names a node, in fewer than GRAPH_NAME_BYTES. GRAPH_NONE is ignored. */
void graph_name(struct graph *graph, uint32_t node, const char *format, ...) PRINTF_LIKE(3);

/* A label of one byte that lives for ever. */
struct bytes graph_letter(uint8_t byte);

/* Orders the edges by `from`, and those of one node by label. */
void graph_sort_edges(struct graph *graph);

void graph_free(struct graph *graph);

#endif
