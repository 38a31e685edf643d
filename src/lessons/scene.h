/* What a step's characters stand for, so that it can be drawn again as vectors: which of them are
 * the cells of an array, and which a graph. Strips and figures report here; a lesson need not.
 * Places are the canvas's rows and columns. Every function ignores a NULL scene. */
#ifndef LESSONS_SCENE_H
#define LESSONS_SCENE_H

#include "draw/canvas.h"

#define SCENE_LABEL_BYTES 96
#define SCENE_FIGURES_MAX 4

struct scene_cell {
    struct rectangle place;
    bool boxed;
};

struct scene_node {
    uint32_t id;
    struct rectangle place; /* its sign on the canvas; the node is drawn at the middle of that */
    char name[SCENE_LABEL_BYTES]; /* inside it; empty for a dot */
    bool terminal;
    enum style style;
};

enum arc_kind {
    ARC_PLAIN,
    ARC_SOLID,     /* in a suffix automaton, drawn thick */
    ARC_NON_SOLID, /* drawn thin */
    ARC_LINK,      /* dashed */
};

struct scene_arc {
    uint32_t from, to; /* ids of nodes of the same figure */
    enum arc_kind kind;
    char label[SCENE_LABEL_BYTES];
    enum style style;
    unsigned point; /* unless 0, a point is marked after this many letters of the label, and only
                       the part before it has the style */
};

struct scene_figure {
    struct rectangle area; /* the characters here are replaced by the drawing */
    bool tree;             /* its edges have no arrowheads */
    size_t first_node, node_count, first_arc, arc_count;
};

/* Starts as {0}. A failed addition sets `failed`, which stays set. */
struct scene {
    struct scene_cell *cells;
    struct scene_node *nodes;
    struct scene_arc *arcs;
    size_t cell_count, cell_capacity, node_count, node_capacity, arc_count, arc_capacity;
    struct scene_figure figures[SCENE_FIGURES_MAX];
    size_t figure_count;
    bool failed;
};

/* The characters in these columns are one cell of an array. */
void scene_cell(struct scene *scene, int row, int column, int columns);

/* They are a sign or a heading, to be centred as a cell is but without a box. */
void scene_sign(struct scene *scene, int row, int column, int columns);

/* Starts a figure, which the nodes and arcs added next belong to. Add only those that are seen. */
void scene_figure(struct scene *scene, struct rectangle area, bool tree);
void scene_node(struct scene *scene, const struct scene_node *node);
void scene_arc(struct scene *scene, const struct scene_arc *arc);

/* Sets a name or a label to `text` as the screen would show it, ending in … if it is too long. */
void scene_label(char label[SCENE_LABEL_BYTES], struct bytes text);

void scene_clear(struct scene *scene);
void scene_free(struct scene *scene);

#endif
