/* A graph drawn as a textbook would draw it, growing from left to right.
 *
 *     a tree: ○ a node, ● or [4] a terminal one      an automaton: ((2)) is terminal
 *
 *     ○─┬─a─●─na─●                                     ╭─b────────────╮
 *       ╰─b─[4]                                        │              ▼
 *                                                     (0)━a━▶(1)━b━▶((2))
 *
 * Solid arcs are heavy, and suffix links dashed. A diagram is the layout of a finished graph, and
 * making it is the slow part. It then draws that graph or any stage of its growth, with each node
 * in its final place. */
#ifndef DRAW_DIAGRAM_H
#define DRAW_DIAGRAM_H

#include "base/graph.h"
#include "draw/canvas.h"

#define DIAGRAM_NODES_MAX 600
#define DIAGRAM_EDGES_MAX 600
#define DIAGRAM_LABEL_COLUMNS 32

enum diagram_shape {
    DIAGRAM_TREE,      /* children in the order of their edges; a node without a name is a dot */
    DIAGRAM_AUTOMATON, /* any graph, cycles too; a state without a name shows its number */
};

struct diagram_options {
    enum diagram_shape shape;
    bool links;        /* leave room for suffix links */
    bool point;        /* leave room for a • inside any label of several letters */
    bool grows;        /* a tree's node is level with its first descendant, so that an edge stays
                          where it is when it is split */
    int rows, columns; /* the room at hand: the drawing spreads out if it then still fits */
    int label_columns; /* longer labels end in …; 0 for DIAGRAM_LABEL_COLUMNS */
};

/* A place inside an edge, after `bytes` of its label. The edge has its style only up to there. */
struct diagram_point {
    bool inside;
    size_t edge, bytes;
};

/* What is to be seen. The graph has the first nodes of the one that was laid out. In an automaton
 * it has some of that one's edges, known by their ends and `letter`. In a tree an edge may also
 * stand for a path through nodes that are still to come. */
struct diagram_scene {
    const struct graph *graph;

    /* A style for each node, each edge and each node's link; a NULL array is all STYLE_PLAIN. That
     * gives the usual look, but a plain link is not drawn: more than a few cannot be followed. */
    const enum style *nodes, *edges, *links;
    struct diagram_point point;
};

struct diagram;

/* The diagram keeps nothing of the graph. SUFEX_TOO_LARGE past the limits above or if the arrows
 * cannot be told apart; SUFEX_INVALID for an empty graph, or a tree that is none. */
sufex_status diagram_create(const struct graph *graph, struct diagram_options options,
                            struct diagram **diagram);
void diagram_free(struct diagram *diagram);

/* Draws with the corner at `row` and `column`; negative ones pan. A link that has no clear way is
 * left out, so give it in words too. SUFEX_INVALID if the scene is not a stage of the diagram. */
sufex_status diagram_draw(const struct diagram *diagram, const struct diagram_scene *scene,
                          struct canvas canvas, int row, int column);

/* These count from the diagram's corner. */
struct rectangle diagram_extent(const struct diagram *diagram);
struct rectangle diagram_place(const struct diagram *diagram, uint32_t node);

/* The node at a cell, or the one whose incoming label is there, or GRAPH_NONE. */
uint32_t diagram_node_at(const struct diagram *diagram, int row, int column);

/* The part that a canvas of this size should show, with `node` as near its middle as the edges
 * allow, unless the start can be shown too. Draw at minus its row and column. */
struct rectangle diagram_view(const struct diagram *diagram, uint32_t node, int rows, int columns);

#endif
