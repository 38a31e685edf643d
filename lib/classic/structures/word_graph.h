/* A graph whose arcs spell substrings of one text. The textbook algorithms build the trie, the
 * tree and the automata in this form. All its memory is allocated at the start, from the proven
 * bound on its size, so that no later step can fail. Node 0 is the root. */
#ifndef CLASSIC_STRUCTURES_WORD_GRAPH_H
#define CLASSIC_STRUCTURES_WORD_GRAPH_H

#include "base/graph.h"
#include "classic/observer.h"
#include "classic/scratch.h"

#define WORD_GRAPH_TEXT_MAX ((size_t)1 << 30)
#define ROOT 0U

/* A node's longest word is text[end - depth, end). */
struct word_graph_node {
    offset_t depth, end;
    uint32_t link; /* GRAPH_NONE at the root, and until it is known */
    uint32_t arcs; /* the top of its arcs' search tree */
    bool terminal;
};

/* An arc spells text[start, end). */
struct word_arc {
    uint32_t to;
    offset_t start, end;
    uint32_t below[2]; /* in the search tree, by the next bit of the first letter */
    uint8_t letter;
};

struct word_graph {
    struct bytes text;
    struct word_graph_node *nodes;
    struct word_arc *arcs;
    uint32_t node_count, arc_count;
    struct scratch scratch;
};

/* Builds a structure of `text`, which it borrows. Free the graph whatever the status. */
typedef sufex_status word_graph_builder(struct bytes text, struct word_graph *graph,
                                        const struct observer *observer, struct task *task);

/* Makes the root, and room for this many nodes and arcs. Refuses past WORD_GRAPH_TEXT_MAX. */
sufex_status word_graph_open(struct word_graph *graph, struct bytes text, size_t nodes,
                             size_t arcs);
void word_graph_free(struct word_graph *graph);

uint32_t word_graph_add_node(struct word_graph *graph, offset_t depth, offset_t end);

/* `from` has no arc yet that starts with text[start]. */
void word_graph_add_arc(struct word_graph *graph, uint32_t from, uint32_t to, offset_t start,
                        offset_t end);

/* The arc from `node` that starts with `letter`, or NULL. O(log σ). */
struct word_arc *word_graph_arc(const struct word_graph *graph, uint32_t node, uint8_t letter);

/* Lists a node's arcs in the order of their letters, and returns how many. */
unsigned word_graph_arcs(const struct word_graph *graph, uint32_t node,
                         const struct word_arc *arcs[LETTERS_MAX]);

/* Puts a new node `length` letters along an arc from `from`. Its word ends at `end`. */
uint32_t word_graph_split(struct word_graph *graph, uint32_t from, struct word_arc *arc,
                          offset_t length, offset_t end);

/* A new node with the arcs and the link of `node`, which then links to it. */
uint32_t word_graph_clone(struct word_graph *graph, uint32_t node, offset_t depth, offset_t end);

/* Lists the nodes by rising depth, in an array allocated from `scratch`; NULL if that fails. */
uint32_t *word_graph_by_depth(const struct word_graph *graph, struct scratch *scratch,
                              const struct task *task);

/* Appends the same nodes to an empty graph, and their arcs in order, cut to the first `known`
 * letters of the text. False when memory runs out. */
bool word_graph_export(const struct word_graph *graph, size_t known, struct graph *exported);

static inline offset_t arc_length(const struct word_arc *arc)
{
    return arc->end - arc->start;
}

/* Whether an arc lies on the longest path to its target. */
static inline bool arc_is_solid(const struct word_graph *graph, uint32_t from,
                                const struct word_arc *arc)
{
    return graph->nodes[from].depth + arc_length(arc) == graph->nodes[arc->to].depth;
}

static inline struct bytes node_word(const struct word_graph *graph, uint32_t node)
{
    const struct word_graph_node *at = &graph->nodes[node];
    return (struct bytes){graph->text.data + at->end - at->depth, at->depth};
}

/* A place in the graph: start at `node`, then read text[start, end). GRAPH_NONE stands for a
 * node above the root, from which every letter leads to the root. */
struct active_point {
    uint32_t node;
    offset_t start, end;
};

/* Returns the same place, given from the last node on the way to it. Only the first letter of
 * each arc is read. */
struct active_point active_descend(const struct word_graph *graph, struct active_point point);

/* The place of the next shorter suffix, by the node's link. */
struct active_point active_shorten(const struct word_graph *graph, struct active_point point);

/* Whether text[point.end] can be read from a place that active_descend() returned. The end of
 * the text counts as a new letter. */
bool active_continues(const struct word_graph *graph, struct active_point point);

#endif
