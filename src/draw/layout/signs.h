/* The characters that a diagram is made of: nodes, labels and lines. */
#ifndef DRAW_LAYOUT_SIGNS_H
#define DRAW_LAYOUT_SIGNS_H

#include "draw/layout/plan.h"

struct node_sign {
    char text[GRAPH_NAME_BYTES + 8];
    int columns;
};

/* A state's sign is padded to `columns`, so that the arcs around its place still touch it. */
struct node_sign node_sign(const struct graph *graph, uint32_t node, struct diagram_options options,
                           int columns);

/* Draws a label, cut to `most` columns and with its spaces showing, and returns its width. */
int paint_label(struct bytes label, int most, enum style style, struct canvas canvas,
                struct point at);

static inline int label_width(struct bytes label, int most)
{
    return paint_label(label, most, STYLE_PLAIN, (struct canvas){0}, (struct point){0});
}

/* The piece of a line with these arms, of which `heavy` are drawn thick. */
const char *stroke_sign(unsigned arms, unsigned heavy);
const char *dash_sign(unsigned arms);
const char *head_sign(enum heading heading);

#endif
