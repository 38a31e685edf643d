/* A tree or automaton in a lesson's picture. For each step: open the figure, name and light its
 * parts, and draw it, which also closes it. Running out of memory is noted in `*status`. */
#ifndef LESSONS_STRUCTURES_FIGURE_H
#define LESSONS_STRUCTURES_FIGURE_H

#include "classic/structures/word_graph.h"
#include "draw/diagram.h"
#include "lessons/stage.h"

/* The rows above a figure that figure_text() takes. */
#define FIGURE_TOP 2

struct figure {
    struct stage *stage;
    sufex_status *status;
    enum diagram_shape shape;
    struct graph graph; /* labels are in the lesson's letters */
    enum {
        LINKS_STYLED,
        LINKS_ALL,
        LINKS_NONE
    } drawn;
    uint32_t focus; /* the node to keep in view */
    enum style nodes[DIAGRAM_NODES_MAX], links[DIAGRAM_NODES_MAX], edges[DIAGRAM_EDGES_MAX];
};

/* Shows the first `known` letters' worth of a structure. A tree's terminal nodes are named by
 * their suffixes, and an automaton's states by their numbers. */
void figure_open(struct figure *figure, struct stage *stage, sufex_status *status,
                 enum diagram_shape shape, const struct word_graph *structure, size_t known);

/* These ignore GRAPH_NONE. A node in STYLE_CURRENT becomes the focus. */
void figure_node(struct figure *figure, uint32_t node, enum style style);
void figure_link(struct figure *figure, uint32_t node, enum style style);

/* The edge from a node that starts with a letter, if there is one. Returns its target. */
uint32_t figure_edge(struct figure *figure, uint32_t from, uint8_t letter, enum style style);

/* The edges that spell `word` from a node, the last perhaps in part. */
void figure_path(struct figure *figure, uint32_t from, struct bytes word, enum style style);

/* Draws from `row` down, leaving `reserved` rows of the view free. Returns the row after it. */
int figure_draw(struct figure *figure, int row, int reserved);

/* The text under its positions: [start, middle) lit, [middle, end) current, the rest dim. */
void figure_text(const struct stage *stage, size_t start, size_t middle, size_t end);

/* "the root", or "node ab". */
struct spelling node_name(const struct input *input, const struct word_graph *tree, uint32_t node);

#endif
