/* The plan of a diagram while it is laid out. Nodes are placed on a grid with spare rows, the
 * tracks. Each edge or link is then routed between them as a wire. Tracks that no wire uses are
 * dropped when the grid is painted. */
#ifndef DRAW_LAYOUT_PLAN_H
#define DRAW_LAYOUT_PLAN_H

#include "draw/diagram.h"

#define TRACKS_FIRST 4 /* if a wire cannot be routed, the layout starts again with more */

enum heading {
    EAST,
    SOUTH,
    WEST,
    NORTH,
    HEADINGS
};

#define ARM(heading) (1U << (heading))
#define ARMS_LEVEL (ARM(EAST) | ARM(WEST))
#define ARMS_UPRIGHT (ARM(NORTH) | ARM(SOUTH))

struct point {
    int row, column;
};

enum square_use {
    SQUARE_FREE,
    SQUARE_NODE,
    SQUARE_WIRE,
    SQUARE_LABEL,
    SQUARE_HEAD
};

struct square {
    enum square_use use;
    unsigned arms;  /* towards the neighbours that it joins; for a head, where it points */
    bool crossed;   /* a second wire passes at right angles */
    uint32_t owner; /* the node, or the first wire laid here */
    uint32_t along; /* its place among that wire's points */
    uint32_t port;  /* the node just above or below, whose wires alone may come here */
};

/* An edge or a suffix link, as the squares from beside one node to beside another. Wires from one
 * node may share squares before their labels, and wires to one node squares after them. */
struct wire {
    uint32_t from, to;
    bool link;
    int label_columns;
    struct point label; /* its left end */
    size_t label_end;   /* the number of points up to the label's last */
    struct point *points;
    size_t length, capacity;
};

struct plan {
    const struct graph *graph;
    struct diagram_options options;
    struct rectangle *places; /* by node */
    struct wire *wires;       /* the edges in order, then the links that are drawn */
    size_t wire_count;
    int tracks; /* the spare rows between two rows of nodes */
    int slack;  /* the spare columns in each edge */
    int rows, columns;
    struct square *squares;
    bool *row_kept;
};

static inline struct square *plan_square(const struct plan *plan, struct point point)
{
    return plan->squares + (ptrdiff_t)point.row * plan->columns + point.column;
}

static inline enum heading heading_between(struct point from, struct point to)
{
    if (from.row == to.row)
        return from.column < to.column ? EAST : WEST;
    return from.row < to.row ? SOUTH : NORTH;
}

static inline enum heading heading_reversed(enum heading heading)
{
    return (enum heading)((heading + 2) % HEADINGS);
}

static inline struct point point_moved(struct point point, enum heading heading, int steps)
{
    const int signed_steps = heading == EAST || heading == SOUTH ? steps : -steps;
    *(heading == EAST || heading == WEST ? &point.column : &point.row) += signed_steps;
    return point;
}

/* Whether it holds more than a wire passing from top to bottom. */
static inline bool square_is_solid(const struct square *square)
{
    return square->use != SQUARE_FREE && (square->arms != ARMS_UPRIGHT || square->crossed);
}

/* Shifts the places clear of the margins, and makes the grid with the nodes on it. */
sufex_status plan_open_grid(struct plan *plan);

bool wire_extend(struct wire *wire, struct point point);

/* Puts a wire whose points are known on the grid. */
void plan_lay(struct plan *plan, const struct wire *wire, bool headed);

/* Gives each row of the grid its row in the picture, and returns the picture's height. Rows that
 * are not kept vanish, and neighbours share a row if nothing in them would touch. */
int plan_fold_rows(const struct plan *plan, int *rows);

/* These place the nodes and open the grid. A tree's edges are laid at once. */
sufex_status plan_tree(struct plan *plan);
sufex_status plan_automaton(struct plan *plan);

/* Finds and lays every wire that has no points yet. SUFEX_TOO_LARGE if one is walled in. */
sufex_status plan_route(struct plan *plan);

#endif
