/* The grid that a diagram is planned on. */
#include "draw/layout/plan.h"

#include <limits.h>
#include <stdlib.h>

#define SQUARES_MAX (1 << 19)

sufex_status plan_make_grid(struct plan *plan)
{
    const size_t count = (size_t)plan->rows * (size_t)plan->columns;
    if (count > SQUARES_MAX)
        return SUFEX_TOO_LARGE;
    plan->squares = calloc(count, sizeof *plan->squares);
    plan->row_kept = calloc((size_t)plan->rows, sizeof *plan->row_kept);
    if (!plan->squares || !plan->row_kept)
        return SUFEX_NO_MEMORY;
    for (size_t i = 0; i < count; i++)
        plan->squares[i].port = GRAPH_NONE;
    for (uint32_t node = 0; node < plan->graph->node_count; node++) {
        const struct rectangle place = plan->places[node];
        plan->row_kept[place.row] = true;
        struct square *squares = plan_square(plan, (struct point){place.row, place.column});
        for (int column = 0; column < place.columns; column++)
            squares[column] = (struct square){SQUARE_NODE, .owner = node, .port = GRAPH_NONE};
    }
    return SUFEX_OK;
}

/* Keeps the squares above and below a node for its own wires. A roomier grid keeps more. */
static void keep_ports(struct plan *plan, uint32_t node)
{
    const struct rectangle place = plan->places[node];
    for (int column = place.column; column < place.column + place.columns; column++) {
        struct square *square = plan_square(plan, (struct point){place.row, column});
        for (ptrdiff_t away = 1; away <= plan->tracks / TRACKS_FIRST; away++)
            square[-away * plan->columns].port = square[away * plan->columns].port = node;
    }
}

sufex_status plan_open_grid(struct plan *plan)
{
    const int margin = plan->tracks * 2 + 1;
    int top = INT_MAX;
    for (size_t node = 0; node < plan->graph->node_count; node++)
        top = MIN(top, plan->places[node].row);
    plan->rows = plan->columns = 1;
    for (size_t node = 0; node < plan->graph->node_count; node++) {
        struct rectangle *place = &plan->places[node];
        place->row += margin - top;
        place->column += margin;
        plan->rows = MAX(plan->rows, place->row + 1 + margin);
        plan->columns = MAX(plan->columns, place->column + place->columns + margin);
    }
    const sufex_status status = plan_make_grid(plan);
    for (uint32_t node = 0; status == SUFEX_OK && node < plan->graph->node_count; node++)
        keep_ports(plan, node);
    return status;
}

bool wire_extend(struct wire *wire, struct point point)
{
    if (!ARRAY_RESERVE(wire->points, wire->capacity, wire->length + 1))
        return false;
    wire->points[wire->length++] = point;
    return true;
}

/* The way from a square beside a node into that node. */
static enum heading heading_into(struct rectangle place, struct point beside)
{
    return heading_between(beside, (struct point){place.row, place.column});
}

enum heading wire_heading(const struct plan *plan, const struct wire *wire, size_t along)
{
    return along + 1 == wire->length
               ? heading_into(plan->places[wire->to], wire->points[along])
               : heading_between(wire->points[along], wire->points[along + 1]);
}

unsigned wire_arms(const struct plan *plan, const struct wire *wire, size_t along)
{
    const struct point point = wire->points[along];
    const enum heading back = along ? heading_between(point, wire->points[along - 1])
                                    : heading_into(plan->places[wire->from], point);
    return ARM(back) | ARM(wire_heading(plan, wire, along));
}

void plan_lay(struct plan *plan, const struct wire *wire, bool headed)
{
    for (size_t along = 0; along < wire->length; along++) {
        const struct point point = wire->points[along];
        const bool last = along + 1 == wire->length;
        const unsigned arms = wire_arms(plan, wire, along);
        struct square *square = plan_square(plan, point);
        if (square->use == SQUARE_FREE) {
            const bool label =
                along < wire->label_end && along + (size_t)wire->label_columns >= wire->label_end;
            square->use = label ? SQUARE_LABEL : last && headed ? SQUARE_HEAD : SQUARE_WIRE;
            square->arms = square->use == SQUARE_HEAD ? ARM(wire_heading(plan, wire, along)) : arms;
            square->owner = (uint32_t)(wire - plan->wires);
            square->along = (uint32_t)along;
        } else if (!(square->arms & arms)) {
            square->crossed = true;
        } else if (square->use == SQUARE_WIRE) {
            square->arms |= arms;
        }
        square->heavy |= wire->solid ? arms : 0;
        if (arms != ARMS_UPRIGHT || square->use == SQUARE_HEAD)
            plan->row_kept[point.row] = true;
    }
}

static bool holds_node(const struct plan *plan, int row)
{
    for (struct point at = {row, 0}; at.column < plan->columns; at.column++)
        if (plan_square(plan, at)->use == SQUARE_NODE)
            return true;
    return false;
}

static bool rows_clash(const struct plan *plan, int upper, int lower)
{
    if (holds_node(plan, upper) && holds_node(plan, lower))
        return true;
    for (int column = 0; column < plan->columns; column++) {
        if (!square_is_solid(plan_square(plan, (struct point){upper, column})))
            continue;
        for (int near = MAX(column - 1, 0); near < MIN(column + 2, plan->columns); near++)
            if (square_is_solid(plan_square(plan, (struct point){lower, near})))
                return true;
    }
    return false;
}

/* Gives each row of the grid its row in the picture, and returns the picture's height. */
static int fold_rows(const struct plan *plan, int *rows)
{
    int height = 0, first = 0; /* the first row of the grid in the picture's last */
    int node_row = -1;         /* the picture's last row with a node */
    for (int row = 0; row < plan->rows; row++) {
        bool alone = plan->row_kept[row] && height == 0;
        for (int upper = first; plan->row_kept[row] && !alone && upper < row; upper++)
            alone = plan->row_kept[upper] && rows_clash(plan, upper, row);
        if (plan->spread && holds_node(plan, row)) {
            if (height > 0 && node_row == height - 1)
                rows[row - 1] = height++;
            node_row = height - 1 + alone;
        }
        first = alone ? row : first;
        height += alone;
        rows[row] = height - 1;
    }
    return height;
}

static bool holds(struct rectangle place, struct point point)
{
    return point.row == place.row && point.column >= place.column &&
           point.column < place.column + place.columns;
}

/* Drops the points that fall on the one before, or on one of the wire's nodes. */
static void fold_wire(const struct plan *plan, struct wire *wire, const int *rows, int left)
{
    size_t kept = 0;
    for (size_t along = 0; along < wire->length; along++) {
        const struct point at = {rows[wire->points[along].row], wire->points[along].column - left};
        const bool repeated = kept > 0 && at.row == wire->points[kept - 1].row &&
                              at.column == wire->points[kept - 1].column;
        if (!repeated && !holds(plan->places[wire->from], at) && !holds(plan->places[wire->to], at))
            wire->points[kept++] = at;
    }
    wire->length = kept;
    wire->label = (struct point){rows[wire->label.row], wire->label.column - left};
}

sufex_status plan_fold(struct plan *plan)
{
    int *rows = calloc((size_t)plan->rows, sizeof *rows);
    if (!rows)
        return SUFEX_NO_MEMORY;
    const int height = fold_rows(plan, rows), margin = plan->options.links;
    /* Links get a blank row below and one above, unless just that one would not fit. */
    const int top = margin && height + 1 != plan->options.rows;
    int left = plan->columns, right = 0;
    for (struct point at = {0}; at.row < plan->rows; at.row++) {
        rows[at.row] += top;
        for (at.column = 0; at.column < plan->columns; at.column++) {
            if (plan_square(plan, at)->use != SQUARE_FREE) {
                left = MIN(left, at.column);
                right = MAX(right, at.column + 1);
            }
        }
    }
    for (size_t node = 0; node < plan->graph->node_count; node++) {
        plan->places[node].row = rows[plan->places[node].row];
        plan->places[node].column -= left;
    }
    for (size_t wire = 0; wire < plan->wire_count; wire++)
        fold_wire(plan, &plan->wires[wire], rows, left);
    plan->rows = top + height + margin;
    plan->columns = right - left + 2 * margin;
    free(rows);
    return SUFEX_OK;
}
