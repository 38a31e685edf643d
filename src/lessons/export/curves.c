/* Routes a curve by trying a few bends against a grid of obstacles. */
#include "lessons/export/curves.h"

#include <math.h>
#include <stdlib.h>

#define GRID 6.0       /* the side of a square of the grid */
#define BEND_STEP 20.0 /* between the bends that are tried */
#define BENDS 12       /* on each side */
#define CLEARANCE 12.0 /* around its own ends, where a curve is not charged */
#define LOOP_SIZE 42.0
#define HALVINGS 12

bool obstacles_create(struct obstacles *obstacles, struct box room)
{
    obstacles->rows = (int)(room.height / GRID);
    obstacles->columns = (int)(room.width / GRID);
    obstacles->costs = calloc((size_t)obstacles->rows, (size_t)obstacles->columns);
    return obstacles->costs;
}

void obstacles_free(struct obstacles *obstacles)
{
    free(obstacles->costs);
    *obstacles = (struct obstacles){0};
}

/* NULL outside the grid. */
static uint8_t *square_at(const struct obstacles *obstacles, struct curve_point point)
{
    const int row = (int)floor(point.y / GRID), column = (int)floor(point.x / GRID);
    if (row < 0 || row >= obstacles->rows || column < 0 || column >= obstacles->columns)
        return NULL;
    return &obstacles->costs[(ptrdiff_t)row * obstacles->columns + column];
}

static double cost_at(const struct obstacles *obstacles, struct curve_point point)
{
    const uint8_t *square = square_at(obstacles, point);
    return square ? *square : 2 * OBSTACLE_SOLID;
}

/* The points of a box, a square of the grid apart. False past the last. */
static bool box_point(struct box box, int number, struct curve_point *point)
{
    const int columns = (int)(box.width / GRID) + 1, row = number / columns;
    *point = (struct curve_point){box.x + number % columns * GRID, box.y + row * GRID};
    return row * GRID <= box.height;
}

void obstacles_add(struct obstacles *obstacles, struct box box, enum obstacle obstacle)
{
    struct curve_point point;
    for (int number = 0; obstacles->costs && box_point(box, number, &point); number++) {
        uint8_t *square = square_at(obstacles, point);
        if (square && *square < obstacle)
            *square = (uint8_t)obstacle;
    }
}

static struct curve_point between(struct curve_point a, struct curve_point b, double time)
{
    return (struct curve_point){a.x + (b.x - a.x) * time, a.y + (b.y - a.y) * time};
}

static double distance(struct curve_point a, struct curve_point b)
{
    return hypot(a.x - b.x, a.y - b.y);
}

/* The part of a curve from its start to `time`, by de Casteljau's construction. */
static struct curve head_of(const struct curve *curve, double time)
{
    const struct curve_point *p = curve->points;
    const struct curve_point a = between(p[0], p[1], time), b = between(p[1], p[2], time);
    const struct curve_point c = between(a, b, time),
                             d = between(b, between(p[2], p[3], time), time);
    return (struct curve){{p[0], a, c, between(c, d, time)}};
}

struct curve_point curve_at(const struct curve *curve, double time)
{
    return head_of(curve, time).points[3];
}

/* Enough to meet each square of the grid that the curve crosses. */
static int samples_of(const struct curve *curve)
{
    const struct curve_point *p = curve->points;
    return 2 + (int)((distance(p[0], p[1]) + distance(p[1], p[2]) + distance(p[2], p[3])) / GRID);
}

void obstacles_add_curve(struct obstacles *obstacles, const struct curve *curve)
{
    for (int i = 0, samples = samples_of(curve); i <= samples; i++) {
        const struct curve_point point = curve_at(curve, (double)i / samples);
        obstacles_add(obstacles, (struct box){point.x - GRID / 2, point.y - GRID / 2, GRID, GRID},
                      OBSTACLE_LINE);
    }
}

/* Negative inside. */
static double distance_outside(struct outline outline, struct curve_point point)
{
    return hypot(fmax(fabs(point.x - outline.middle.x) - outline.reach, 0),
                 point.y - outline.middle.y) -
           outline.radius;
}

/* Cuts the curve where it enters the outline around its end, and reverses it. */
static struct curve cut_and_reverse(struct curve curve, struct outline outline)
{
    double outside = 0.5, inside = 1;
    for (int i = 0; i < HALVINGS; i++) {
        const double time = (outside + inside) / 2;
        *(distance_outside(outline, curve_at(&curve, time)) > 0 ? &outside : &inside) = time;
    }
    curve = head_of(&curve, outside);
    return (struct curve){{curve.points[3], curve.points[2], curve.points[1], curve.points[0]}};
}

static double curve_cost(const struct obstacles *obstacles, const struct curve *curve,
                         struct outline from, struct outline to)
{
    double cost = 0;
    for (int i = 0, samples = samples_of(curve); i <= samples; i++) {
        const struct curve_point point = curve_at(curve, (double)i / samples);
        if (distance_outside(from, point) > CLEARANCE && distance_outside(to, point) > CLEARANCE)
            cost += cost_at(obstacles, point);
    }
    return cost;
}

/* A positive bend bulges to the left of the way. The control points are `inset` of the way in. */
static struct curve bend_between(struct curve_point from, struct curve_point to, double bend,
                                 double inset)
{
    const double length = distance(from, to);
    const struct curve_point aside = {(to.y - from.y) / length * bend,
                                      (from.x - to.x) / length * bend};
    const struct curve_point first = between(from, to, inset), second = between(to, from, inset);
    return (struct curve){{from,
                           {first.x + aside.x, first.y + aside.y},
                           {second.x + aside.x, second.y + aside.y},
                           to}};
}

static struct curve loop_at(struct curve_point node, double angle)
{
    const double size = LOOP_SIZE * 1.4, spread = 0.55;
    return (struct curve){
        {node,
         {node.x + size * sin(angle - spread), node.y - size * cos(angle - spread)},
         {node.x + size * sin(angle + spread), node.y - size * cos(angle + spread)},
         node}};
}

struct curve curve_route(const struct obstacles *obstacles, struct outline from, struct outline to,
                         bool bent)
{
    static const double INSETS[] = {0.28, 0.08};
    const bool loop = distance(from.middle, to.middle) < 1;
    struct curve best = {0};
    double least = INFINITY;
    for (int number = bent; number <= 2 * BENDS; number++) {
        const int steps = (number + 1) / 2, side = number % 2 ? 1 : -1;
        for (size_t shape = 0; shape < COUNT_OF(INSETS); shape++) {
            const struct curve curve = loop ? loop_at(from.middle, side * steps * M_PI / BENDS)
                                            : bend_between(from.middle, to.middle,
                                                           side * steps * BEND_STEP, INSETS[shape]);
            const double cost =
                curve_cost(obstacles, &curve, from, to) + 3.0 * steps + 4.0 * (double)shape;
            if (cost < least) {
                least = cost;
                best = curve;
            }
        }
    }
    return cut_and_reverse(cut_and_reverse(best, to), from);
}

struct box curve_label_place(const struct obstacles *obstacles, const struct curve *curve,
                             double width, double height)
{
    static const double TIMES[] = {0.45, 0.55, 0.35, 0.65, 0.25, 0.75};
    struct box best = {0};
    double least = INFINITY;
    for (size_t i = 0; i < COUNT_OF(TIMES); i++) {
        struct curve_point point = curve_at(curve, TIMES[i]);
        const struct box box = {point.x - width / 2, point.y - height / 2, width, height};
        double cost = (double)i;
        for (int number = 0; box_point(box, number, &point); number++)
            cost += cost_at(obstacles, point);
        if (cost < least) {
            least = cost;
            best = box;
        }
    }
    return best;
}
