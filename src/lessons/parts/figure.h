/* A tree or automaton in a lesson's picture. On each slide a lesson opens a figure, styles its
 * nodes and edges, and draws it, which also frees it. If memory runs out, slide->status says so. */
#ifndef LESSONS_PARTS_FIGURE_H
#define LESSONS_PARTS_FIGURE_H

#include "classic/structures/word_graph.h"
#include "draw/diagram.h"
#include "lessons/slide.h"

/* The rows above a figure that figure_text() takes. */
#define FIGURE_TOP 2

struct figure {
    struct slide *slide;
    enum diagram_shape shape;
    struct graph graph;
    bool numbered; /* the labels are the input's letter numbers, and not yet text */
    enum {
        LINKS_STYLED, /* only those that figure_link() was called for */
        LINKS_ALL,
        LINKS_NONE
    } drawn;
    uint32_t focus; /* the node to keep in view, or GRAPH_NONE */
    enum style nodes[DIAGRAM_NODES_MAX], links[DIAGRAM_NODES_MAX], edges[DIAGRAM_EDGES_MAX];
};

/* Opens an empty figure. Add nodes to its graph, and edges with figure_add_edge(). */
void figure_open_empty(struct figure *figure, struct slide *slide, enum diagram_shape shape);

/* The figure borrows `label` until it is drawn. */
void figure_add_edge(struct figure *figure, uint32_t from, uint32_t to, const char *label,
                     enum style style);

/* Opens a figure of a structure, with its labels cut to the first `known` letters of the text. A
 * tree's terminal nodes are named by their suffixes, and an automaton's states by their numbers. */
void figure_open(struct figure *figure, struct slide *slide, enum diagram_shape shape,
                 const struct word_graph *structure, size_t known);

/* These style a node or its link, and ignore GRAPH_NONE. A node in STYLE_CURRENT becomes the
 * focus. */
void figure_node(struct figure *figure, uint32_t node, enum style style);
void figure_link(struct figure *figure, uint32_t node, enum style style);

/* Styles the edge from a node that starts with `letter`. Returns its target, or GRAPH_NONE. */
uint32_t figure_edge(struct figure *figure, uint32_t from, uint8_t letter, enum style style);

/* Styles the edges that spell `word` from a node. The word may end inside the last one. */
void figure_path(struct figure *figure, uint32_t from, struct bytes word, enum style style);

/* Draws from the corner of `room`, spreading out if it then still fits. Links are left out if they
 * cannot be routed. Returns the row after the figure. */
int figure_draw_in(struct figure *figure, struct rectangle room);

/* The same over the whole width, from `row` down, leaving `reserved` rows of the view free. */
int figure_draw(struct figure *figure, int row, int reserved);

/* Draws the text above a figure: [start, middle) lit, [middle, end) current, and the rest dim. */
void figure_text(const struct slide *slide, size_t start, size_t middle, size_t end);

/* "the root", or "node ab". */
struct spelling node_name(const struct lesson_input *input, const struct word_graph *tree,
                          uint32_t node);

#endif
