/* Fills the table of edit distances, and traces one cheapest way back through it. */
#include "classic/matching/edit_distance.h"

#include <stdlib.h>

/* Of moves that tie, the first in their enum. */
static enum edit_move best_move(const struct edit_table *table, struct bytes from, struct bytes to,
                                size_t row, size_t column, uint32_t *cost)
{
    if (row == 0 || column == 0) {
        *cost = (uint32_t)(row + column);
        return row == 0 ? EDIT_ADD : EDIT_DROP;
    }
    const bool differ = from.data[row - 1] != to.data[column - 1];
    const uint32_t diagonal = *edit_entry(table, row - 1, column - 1) + differ;
    const uint32_t above = *edit_entry(table, row - 1, column) + 1;
    const uint32_t left = *edit_entry(table, row, column - 1) + 1;
    *cost = MIN(diagonal, MIN(above, left));
    if (*cost == diagonal)
        return differ ? EDIT_CHANGE : EDIT_KEEP;
    return *cost == above ? EDIT_DROP : EDIT_ADD;
}

sufex_status edit_distance(struct bytes from, struct bytes to, uint32_t *distance,
                           const struct observer *observer)
{
    const struct edit_table table = {calloc(from.length + 1, (to.length + 1) * sizeof(uint32_t)),
                                     to.length + 1};
    if (!table.entries)
        return SUFEX_NO_MEMORY;
    for (size_t row = 0; row <= from.length; row++)
        *edit_entry(&table, row, 0) = (uint32_t)row;
    for (size_t column = 0; column <= to.length; column++)
        *edit_entry(&table, 0, column) = (uint32_t)column;
    OBSERVE(observer, EDIT_EDGES_FILLED, &table);
    for (size_t row = 1; row <= from.length; row++) {
        for (size_t column = 1; column <= to.length; column++) {
            const enum edit_move move =
                best_move(&table, from, to, row, column, edit_entry(&table, row, column));
            OBSERVE(observer, EDIT_FILLED, &table, row, column, move);
        }
    }
    *distance = *edit_entry(&table, from.length, to.length);
    for (size_t row = from.length, column = to.length; row > 0 || column > 0;) {
        uint32_t cost;
        const enum edit_move move = best_move(&table, from, to, row, column, &cost);
        OBSERVE(observer, EDIT_TRACED, &table, row, column, move);
        row -= move != EDIT_ADD;
        column -= move != EDIT_DROP;
    }
    free(table.entries);
    return SUFEX_OK;
}
