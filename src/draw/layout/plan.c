/* The grid that a diagram is planned on. */
#include "draw/layout/plan.h"

#include <limits.h>
#include <stdlib.h>

#define SQUARES_MAX (1 << 19)

static void put_node(struct plan *plan, uint32_t node)
{
    const struct rectangle place = plan->places[node];
    plan->row_kept[place.row] = true;
    for (int column = place.column; column < place.column + place.columns; column++) {
        struct square *square = plan_square(plan, (struct point){place.row, column});
        square->use = SQUARE_NODE;
        square->owner = node;
        /* A roomier grid keeps a longer way clear. */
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
    const size_t count = (size_t)plan->rows * (size_t)plan->columns;
    if (count > SQUARES_MAX)
        return SUFEX_TOO_LARGE;
    plan->squares = calloc(count, sizeof *plan->squares);
    plan->row_kept = calloc((size_t)plan->rows, sizeof *plan->row_kept);
    if (!plan->squares || !plan->row_kept)
        return SUFEX_NO_MEMORY;
    for (size_t i = 0; i < count; i++)
        plan->squares[i].port = GRAPH_NONE;
    for (uint32_t node = 0; node < plan->graph->node_count; node++)
        put_node(plan, node);
    return SUFEX_OK;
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

void plan_lay(struct plan *plan, const struct wire *wire, bool headed)
{
    for (size_t along = 0; along < wire->length; along++) {
        const struct point point = wire->points[along];
        const bool last = along + 1 == wire->length;
        const enum heading back = along ? heading_between(point, wire->points[along - 1])
                                        : heading_into(plan->places[wire->from], point);
        const enum heading on = last ? heading_into(plan->places[wire->to], point)
                                     : heading_between(point, wire->points[along + 1]);
        const unsigned arms = ARM(back) | ARM(on);
        struct square *square = plan_square(plan, point);
        if (square->use == SQUARE_FREE) {
            const bool label =
                along < wire->label_end && along + (size_t)wire->label_columns >= wire->label_end;
            square->use = label ? SQUARE_LABEL : last && headed ? SQUARE_HEAD : SQUARE_WIRE;
            square->arms = square->use == SQUARE_HEAD ? ARM(on) : arms;
            square->owner = (uint32_t)(wire - plan->wires);
            square->along = (uint32_t)along;
        } else if (!(square->arms & arms)) {
            square->crossed = true;
        } else if (square->use == SQUARE_WIRE) {
            square->arms |= arms;
        }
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
    if (plan->tracks <= 1 || (holds_node(plan, upper) && holds_node(plan, lower)))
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

int plan_fold_rows(const struct plan *plan, int *rows)
{
    int height = 0, first = 0; /* the first row of the grid in the picture's last */
    for (int row = 0; row < plan->rows; row++) {
        bool alone = plan->row_kept[row] && height == 0;
        for (int upper = first; plan->row_kept[row] && !alone && upper < row; upper++)
            alone = plan->row_kept[upper] && rows_clash(plan, upper, row);
        first = alone ? row : first;
        height += alone;
        rows[row] = height - 1;
    }
    return height;
}
