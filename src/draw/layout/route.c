/* Finds a way for each arrow, short ones first, by an A* search over the grid. A wire must pass a
 * level stretch that holds its label. It may branch off a wire from the same node, join one to the
 * same node, and cross any other at right angles. A link has no label, and only crosses. */
#include <stdlib.h>
#include <string.h>

#include "draw/layout/plan.h"

enum cost {
    COST_STEP = 10,
    COST_SHARED = 7,     /* a step along the wire that it branches off */
    COST_UNLABELLED = 1, /* a step before the label, so that labels come early */
    COST_NEW_ROW = 4,    /* a level step in a row that could otherwise be dropped */
    COST_OFF_CENTRE = 12,
    COST_PORT = 100, /* for each added track: where wires were walled in, they should share */
    COST_BEND = 30,
    COST_CRAMPED = 40, /* a bend or junction that touches a label or a node */
    COST_CROSSING = 70,
    COST_HEAD_ON_EDGE = 60,
    COST_BY_LABEL = 120, /* a link's crossing that touches a label */
    COST_GUESS = 14,     /* a step still to go; over COST_STEP, which trades a little for speed */
};

#define POSES_A_SQUARE (HEADINGS * 2)
#define POSE_NONE UINT32_MAX

/* Where the end of a growing wire is. */
struct wire_end {
    struct point at;
    enum heading heading;
    bool labelled;
};

struct visit {
    uint32_t search, previous;
    int cost;
    bool done;
};

struct candidate {
    int guess;
    uint32_t tip;
};

struct router {
    struct plan *plan;
    struct wire *wire;
    uint32_t search;
    struct visit *visits; /* by pose; those of other searches count as unvisited */
    struct candidate *heap;
    size_t heap_count, heap_capacity;
    bool starved;
};

static uint32_t pose_number(const struct plan *plan, struct wire_end tip)
{
    const int square = tip.at.row * plan->columns + tip.at.column;
    return (uint32_t)(square * POSES_A_SQUARE + (int)tip.heading * 2 + tip.labelled);
}

static struct wire_end pose_numbered(const struct plan *plan, uint32_t number)
{
    const int square = (int)(number / POSES_A_SQUARE);
    return (struct wire_end){{square / plan->columns, square % plan->columns},
                             (enum heading)(number / 2 % HEADINGS),
                             number % 2};
}

static int distance(struct point point, struct rectangle place)
{
    return abs(point.row - place.row) + MAX(place.column - point.column, 0) +
           MAX(point.column - (place.column + place.columns - 1), 0);
}

static void offer(struct router *router, struct wire_end tip, int cost, uint32_t previous)
{
    const uint32_t number = pose_number(router->plan, tip);
    struct visit *visit = &router->visits[number];
    if (visit->search == router->search && (visit->done || visit->cost <= cost))
        return;
    *visit = (struct visit){router->search, previous, cost, false};
    if (!ARRAY_RESERVE(router->heap, router->heap_capacity, router->heap_count + 1)) {
        router->starved = true;
        return;
    }
    const int guess = cost + COST_GUESS * distance(tip.at, router->plan->places[router->wire->to]);
    size_t hole = router->heap_count++;
    for (; hole > 0 && router->heap[(hole - 1) / 2].guess > guess; hole = (hole - 1) / 2)
        router->heap[hole] = router->heap[(hole - 1) / 2];
    router->heap[hole] = (struct candidate){guess, number};
}

static uint32_t take_cheapest(struct router *router)
{
    struct candidate *heap = router->heap;
    const uint32_t cheapest = heap[0].tip;
    const struct candidate last = heap[--router->heap_count];
    size_t hole = 0;
    for (size_t child; (child = 2 * hole + 1) < router->heap_count; hole = child) {
        child += child + 1 < router->heap_count && heap[child + 1].guess < heap[child].guess;
        if (heap[child].guess >= last.guess)
            break;
        heap[hole] = heap[child];
    }
    heap[hole] = last;
    return cheapest;
}

/* Returns NULL outside the grid, and for a square beside a node that is neither end of the wire. */
static const struct square *square_open(const struct router *router, struct point at)
{
    const struct plan *plan = router->plan;
    if (at.row < 0 || at.row >= plan->rows || at.column < 0 || at.column >= plan->columns)
        return NULL;
    const struct square *square = plan_square(plan, at);
    const uint32_t port = square->port;
    return port == GRAPH_NONE || port == router->wire->from || port == router->wire->to ? square
                                                                                        : NULL;
}

/* Whether the wire is done: in its target, or on another wire that goes there. */
static bool arrived(const struct router *router, struct wire_end tip)
{
    const struct square *square = plan_square(router->plan, tip.at);
    if (square->use == SQUARE_NODE)
        return square->owner == router->wire->to && tip.labelled;
    if (square->use != SQUARE_WIRE || square->crossed || !tip.labelled || router->wire->link)
        return false;
    const struct wire *other = &router->plan->wires[square->owner];
    return other->to == router->wire->to && square->along >= other->label_end;
}

/* The cost of meeting a node at the square `at`. */
static int port_cost(const struct plan *plan, struct rectangle place, struct point at)
{
    const int off_centre = abs(2 * (at.column - place.column) + 1 - place.columns);
    return COST_PORT * (plan->tracks - TRACKS_FIRST) +
           (at.row == place.row ? 0 : COST_OFF_CENTRE * off_centre / 2);
}

/* Whether a wire that does not run into a node would touch one from the side. */
static bool brushes_node(const struct plan *plan, struct wire_end tip)
{
    const struct square *square = plan_square(plan, tip.at);
    return tip.at.column > 0 && tip.at.column + 1 < plan->columns &&
           (ARM(tip.heading) & ARMS_UPRIGHT) &&
           (square[-1].use == SQUARE_NODE || square[1].use == SQUARE_NODE);
}

static bool touches_label(const struct plan *plan, struct point at)
{
    const struct square *square = plan_square(plan, at);
    return (at.column > 0 && square[-1].use == SQUARE_LABEL) ||
           (at.column + 1 < plan->columns && square[1].use == SQUARE_LABEL);
}

/* The cost of a junction on a wire that is already laid. */
static int cramp(const struct wire *wire, size_t along)
{
    const size_t label_start = wire->label_end - (size_t)wire->label_columns;
    return COST_CRAMPED * ((along == 0) + (along + 1 == label_start) + (along == wire->label_end));
}

static int step_cost(const struct router *router, struct wire_end tip)
{
    const bool level = ARM(tip.heading) & ARMS_LEVEL;
    return COST_STEP + (tip.labelled ? 0 : COST_UNLABELLED) +
           (level && !router->plan->row_kept[tip.at.row] ? COST_NEW_ROW : 0);
}

/* Queues the next square in the direction of `tip`, if the wire may go there. */
static void step(struct router *router, struct wire_end tip, int cost, uint32_t previous)
{
    tip.at = point_moved(tip.at, tip.heading, 1);
    const struct square *square = square_open(router, tip.at);
    if (!square || square->use == SQUARE_NODE)
        return;
    cost += step_cost(router, tip) + (brushes_node(router->plan, tip) ? COST_CRAMPED : 0);
    const unsigned across = ARM(tip.heading) & ARMS_LEVEL ? ARMS_UPRIGHT : ARMS_LEVEL;
    if (square->use == SQUARE_FREE)
        offer(router, tip, cost, previous);
    else if (arrived(router, tip))
        offer(router, tip, cost + cramp(&router->plan->wires[square->owner], square->along),
              previous);
    else if (square->arms == across && !square->crossed && square->use == SQUARE_WIRE)
        offer(router, tip,
              cost + COST_CROSSING +
                  (router->wire->link && touches_label(router->plan, tip.at) ? COST_BY_LABEL : 0),
              previous);
}

/* Queues the squares after a label that starts beyond `tip`. */
static void step_over_label(struct router *router, struct wire_end tip, int cost, uint32_t previous)
{
    const int columns = router->wire->label_columns;
    tip.labelled = true;
    for (int steps = 1; steps <= columns + 2; steps++) {
        tip.at = point_moved(tip.at, tip.heading, 1);
        const struct square *square = square_open(router, tip.at);
        if (!square || square->use != SQUARE_FREE)
            return;
        cost += step_cost(router, tip);
        if (steps > columns)
            offer(router, tip, cost + (steps == columns + 1 ? COST_CRAMPED : 0), previous);
    }
}

/* Queues the target, if it is next in that direction. A link shows a dash before its head, which
 * may lie on an edge that runs past the node. */
static void step_into_target(struct router *router, uint32_t number, enum heading heading)
{
    const struct plan *plan = router->plan;
    const struct wire *wire = router->wire;
    const struct wire_end tip = pose_numbered(plan, number);
    const struct visit visit = router->visits[number];
    const struct rectangle target = plan->places[wire->to];
    const struct wire_end into = {point_moved(tip.at, heading, 1), heading, tip.labelled};
    if (distance(into.at, target) > 0 || !tip.labelled ||
        (wire->from == wire->to && into.at.column != target.column + target.columns - 1) ||
        (wire->link && visit.previous == POSE_NONE))
        return;
    if (wire->link && (ARM(tip.heading) & ARMS_LEVEL) &&
        plan_square(plan, pose_numbered(plan, visit.previous).at)->use != SQUARE_FREE)
        return; /* that dash would be hidden */
    const struct square *square = plan_square(plan, tip.at);
    const int cost = visit.cost + port_cost(plan, target, tip.at);
    if (square->use == SQUARE_FREE)
        offer(router, into, cost, number);
    else if (wire->link && square->arms == ARMS_LEVEL && !plan->wires[square->owner].link)
        offer(router, into, cost + COST_HEAD_ON_EDGE, number);
}

static void expand(struct router *router, uint32_t number)
{
    const struct plan *plan = router->plan;
    const struct wire_end tip = pose_numbered(plan, number);
    const struct visit visit = router->visits[number];
    step(router, tip, visit.cost, number);
    step_into_target(router, number, tip.heading);
    if (plan_square(plan, tip.at)->use != SQUARE_FREE)
        return;
    for (unsigned turn = 1; turn < HEADINGS; turn += 2)
        step(router,
             (struct wire_end){tip.at, (enum heading)((tip.heading + turn) % HEADINGS),
                               tip.labelled},
             visit.cost + COST_BEND, number);

    /* A link's head may be its last corner. */
    if (router->wire->link && (ARM(tip.heading) & ARMS_LEVEL)) {
        step_into_target(router, number, NORTH);
        step_into_target(router, number, SOUTH);
    }

    /* A loop leaves by the left of its node and returns by the right. */
    const bool loop = router->wire->from == router->wire->to;
    if (!tip.labelled && (loop ? tip.heading != WEST : ARM(tip.heading) & ARMS_LEVEL))
        step_over_label(router, (struct wire_end){tip.at, loop ? EAST : tip.heading, false},
                        visit.cost, number);
}

/* A wire starts inside its source, or on a wire from there that has not reached its label. */
static void offer_starts(struct router *router)
{
    const struct plan *plan = router->plan;
    const struct wire *wire = router->wire;
    const struct rectangle source = plan->places[wire->from];
    for (enum heading heading = EAST; heading < HEADINGS; heading++) {
        for (int column = 0; column < (wire->from == wire->to ? 1 : source.columns); column++) {
            const struct point at = {source.row, source.column + column};
            step(router, (struct wire_end){at, heading, wire->link},
                 port_cost(plan, source, point_moved(at, heading, 1)), POSE_NONE);
        }
        for (const struct wire *other = plan->wires; other < plan->wires + plan->wire_count;
             other++) {
            if (other->from != wire->from || wire->link)
                continue;
            for (size_t along = 0; along + (size_t)other->label_columns < other->label_end; along++)
                if (!plan_square(plan, other->points[along])->crossed)
                    step(router, (struct wire_end){other->points[along], heading, false},
                         COST_BEND + COST_SHARED * (int)along + cramp(other, along), POSE_NONE);
        }
    }
}

static bool copy_points(struct wire *wire, const struct wire *other, size_t start, size_t end)
{
    for (size_t along = start; along < end; along++)
        if (!wire_extend(wire, other->points[along]))
            return false;
    return true;
}

/* Gives the wire the points of the path that ends in `last`, and those that it shares. */
static bool trace(struct router *router, uint32_t last)
{
    const struct plan *plan = router->plan;
    struct wire *wire = router->wire;
    uint32_t first = POSE_NONE;
    for (uint32_t number = last; number != POSE_NONE;) { /* `previous` now leads forward */
        const uint32_t previous = router->visits[number].previous;
        router->visits[number].previous = first;
        first = number;
        number = previous;
    }
    struct wire_end tip = pose_numbered(plan, first);
    const struct square *start =
        plan_square(plan, point_moved(tip.at, heading_reversed(tip.heading), 1));
    if (start->use == SQUARE_WIRE &&
        !copy_points(wire, &plan->wires[start->owner], 0, start->along + 1))
        return false;
    for (uint32_t number = first; number != last; number = router->visits[number].previous) {
        const struct wire_end next = pose_numbered(plan, router->visits[number].previous);
        if (next.labelled && !tip.labelled) {
            wire->label =
                point_moved(tip.at, next.heading, next.heading == EAST ? 1 : wire->label_columns);
            wire->label_end = wire->length + 1 + (size_t)wire->label_columns;
        }
        for (; memcmp(&tip.at, &next.at, sizeof tip.at) != 0;
             tip.at = point_moved(tip.at, next.heading, 1))
            if (!wire_extend(wire, tip.at))
                return false;
        tip = next;
    }
    const struct square *end = plan_square(plan, tip.at);
    return end->use == SQUARE_NODE ||
           copy_points(wire, &plan->wires[end->owner], end->along, plan->wires[end->owner].length);
}

static sufex_status route(struct router *router, struct wire *wire)
{
    router->wire = wire;
    router->search++;
    router->heap_count = 0;
    offer_starts(router);
    while (router->heap_count && !router->starved) {
        const uint32_t number = take_cheapest(router);
        if (router->visits[number].done)
            continue;
        router->visits[number].done = true;
        if (!arrived(router, pose_numbered(router->plan, number))) {
            expand(router, number);
            continue;
        }
        if (!trace(router, number))
            return SUFEX_NO_MEMORY;
        plan_lay(router->plan, wire, true);
        return SUFEX_OK;
    }
    wire->walled_in = true;
    return router->starved ? SUFEX_NO_MEMORY : wire->link ? SUFEX_OK : SUFEX_TOO_LARGE;
}

/* Wires along a lane go before the others, and short ones before long. */
static int lateness(const struct plan *plan, const struct wire *wire)
{
    const struct rectangle from = plan->places[wire->from], to = plan->places[wire->to];
    const int length = distance((struct point){from.row, from.column}, to);
    const int longest = plan->rows + plan->columns;
    const bool along_lane = from.row == to.row && from.column <= to.column;
    return length + longest * !along_lane;
}

sufex_status plan_route(struct plan *plan)
{
    struct router router = {.plan = plan};
    sufex_status status = SUFEX_OK;
    while (status == SUFEX_OK) {
        struct wire *next = NULL;
        for (struct wire *wire = plan->wires; wire < plan->wires + plan->wire_count; wire++)
            if (!wire->length && !wire->walled_in &&
                (!next || lateness(plan, wire) < lateness(plan, next)))
                next = wire;
        if (!next)
            break;
        if (!router.visits)
            router.visits = calloc((size_t)plan->rows * (size_t)plan->columns,
                                   sizeof(struct visit[POSES_A_SQUARE]));
        status = router.visits ? route(&router, next) : SUFEX_NO_MEMORY;
    }
    free(router.visits);
    free(router.heap);
    return status;
}
