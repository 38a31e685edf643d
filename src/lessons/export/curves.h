/* Curves between the nodes of a drawing, bent to pass what is already there. */
#ifndef LESSONS_EXPORT_CURVES_H
#define LESSONS_EXPORT_CURVES_H

#include "base/types.h"

struct curve_point {
    double x, y;
};

struct box {
    double x, y, width, height;
};

/* A cubic Bézier curve. */
struct curve {
    struct curve_point points[4];
};

/* A node's outline: the points at `radius` from a level line of half length `reach`. */
struct outline {
    struct curve_point middle;
    double radius, reach;
};

/* What it costs to draw over something. */
enum obstacle {
    OBSTACLE_LINE = 6,
    OBSTACLE_LABEL = 120,
    OBSTACLE_SOLID = 250,
};

/* A coarse grid of those costs. Starts as {0}, which holds nothing and ignores additions. */
struct obstacles {
    uint8_t *costs;
    int rows, columns;
};

/* False when there is no memory. */
bool obstacles_create(struct obstacles *obstacles, struct box room);
void obstacles_free(struct obstacles *obstacles);
void obstacles_add(struct obstacles *obstacles, struct box box, enum obstacle obstacle);
void obstacles_add_curve(struct obstacles *obstacles, const struct curve *curve);

/* `time` runs from 0 to 1. */
struct curve_point curve_at(const struct curve *curve, double time);

/* The cheapest of several curves from one outline to the other, which may be the same. Unless
 * `bent`, a straight one is tried first. */
struct curve curve_route(const struct obstacles *obstacles, struct outline from, struct outline to,
                         bool bent);

/* The clearest place on a curve for a label of this size. */
struct box curve_label_place(const struct obstacles *obstacles, const struct curve *curve,
                             double width, double height);

#endif
