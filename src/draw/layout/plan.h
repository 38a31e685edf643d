/* The plan of a diagram: nodes on a grid, and wires between them. An automaton is laid out on a
 * grid with spare rows, the tracks, and those that no wire uses are then dropped. Each scene is
 * drawn from a plan of its own, which has the diagram's size and holds just what is seen. */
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
    unsigned heavy; /* those of its arms that belong to a solid arc */
    bool crossed;   /* a second wire passes at right angles */
    uint32_t owner; /* the node, or the first wire laid here */
    uint32_t along; /* its place among that wire's points */
    uint32_t port;  /* the node just above or below, whose wires alone may come here */
};

/* An edge or a suffix link, as the squares from beside one node to beside another. Edges from one
 * node may share squares before their labels, and edges to one node squares after them. A link
 * shares none. */
struct wire {
    uint32_t from, to;
    bool link, solid;
    bool walled_in; /* no way was found for it */
    uint8_t letter;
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
    struct wire *wires;       /* the edges in order, then any links */
    size_t wire_count;
    int tracks;  /* the spare rows between two rows of nodes */
    int slack;   /* the spare columns in each edge */
    bool spread; /* for links: leaves' labels stand right of all other nodes, and lanes are apart */
    int rows, columns;
    struct square *squares;
    bool *row_kept;
};

/* Places and points count from the picture's corner. A tree's wires have no points. */
struct diagram {
    struct diagram_options options;
    int rows, columns;
    struct rectangle *places;
    struct wire *wires;
    size_t node_count, wire_count;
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

/* Makes a grid of `rows` and `columns` with the nodes on it. */
sufex_status plan_make_grid(struct plan *plan);

/* Shifts the places clear of the margins, and makes the grid with the nodes on it. */
sufex_status plan_open_grid(struct plan *plan);

bool wire_extend(struct wire *wire, struct point point);

/* The way that a wire leaves one of its points, and the two arms that it has there. */
enum heading wire_heading(const struct plan *plan, const struct wire *wire, size_t along);
unsigned wire_arms(const struct plan *plan, const struct wire *wire, size_t along);

/* Puts a wire whose points are known on the grid. */
void plan_lay(struct plan *plan, const struct wire *wire, bool headed);

/* Cuts the grid down to the picture, and moves the places and wires with it. Rows that are not kept
 * vanish, and neighbours share a row if nothing in them would touch. */
sufex_status plan_fold(struct plan *plan);

/* Places a tree's nodes and labels, and sets the plan's size. */
sufex_status plan_tree(struct plan *plan);

/* Places an automaton's states, and opens the grid. */
sufex_status plan_automaton(struct plan *plan);

/* Finds and lays every wire that has no points yet. A link that is walled in stays so, and an edge
 * gives SUFEX_TOO_LARGE. */
sufex_status plan_route(struct plan *plan);

#endif
