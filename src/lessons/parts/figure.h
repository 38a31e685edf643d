/* A tree or automaton in a lesson's picture. On each slide a lesson opens a figure, styles its
 * nodes and edges, and draws it, which also frees it. If memory runs out, slide->status says so. */
#ifndef LESSONS_PARTS_FIGURE_H
#define LESSONS_PARTS_FIGURE_H

#include "classic/structures/word_graph.h"
#include "draw/diagram.h"
#include "lessons/slide.h"

struct figure {
    struct slide *slide;
    enum diagram_shape shape;
    struct graph graph;
    const uint8_t *text; /* the letters that the labels point into; NULL if they are UTF-8 */
    bool linked;         /* leave room for links; those that have a style are drawn */
    bool pointed;        /* mark where a path ends inside an edge */
    struct frame *frame; /* the layout that it is part of; NULL to lay it out by itself */
    uint32_t focus;      /* the node to keep in view, or GRAPH_NONE */
    struct diagram_point point;
    enum style nodes[DIAGRAM_NODES_MAX], links[DIAGRAM_NODES_MAX], edges[DIAGRAM_EDGES_MAX];
};

/* What keeps a growing figure still: the finished structure, with every arc that an automaton has
 * at any time. It is laid out once, when the first figure is drawn in it. */
struct frame {
    struct figure finished;
    struct diagram *diagram;
    bool laid_out;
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

/* Makes the frame of what `build` makes of the slide's text. Close it whatever this returns. */
sufex_status frame_open(struct frame *frame, struct slide *slide, enum diagram_shape shape,
                        word_graph_builder *build);
void frame_close(struct frame *frame);

/* figure_open() in a frame, with room for links and a point. */
void figure_open_in(struct figure *figure, struct frame *frame, const struct word_graph *structure,
                    size_t known);

/* These style a node or its link, and ignore GRAPH_NONE. A node in STYLE_CURRENT becomes the
 * focus. */
void figure_node(struct figure *figure, uint32_t node, enum style style);
void figure_link(struct figure *figure, uint32_t node, enum style style);

/* Styles the edge from a node that starts with `letter`. Returns its target, or GRAPH_NONE. */
uint32_t figure_edge(struct figure *figure, uint32_t from, uint8_t letter, enum style style);

/* Styles what spells `word` from a node. The word may end inside an edge, in one call a figure. */
void figure_path(struct figure *figure, uint32_t from, struct bytes word, enum style style);

/* Draws from the corner of `room`, spreading out if it then still fits. Returns the row after the
 * figure, or after its frame. */
int figure_draw_in(struct figure *figure, struct rectangle room);

/* The same over the whole width, from `row` down, leaving `reserved` rows of the view free. */
int figure_draw(struct figure *figure, int row, int reserved);

#endif
