/* The edit distance by dynamic programming (Wagner and Fischer, 1974): the fewest letters to
 * change, add or drop to turn one word into another. It takes the product of their lengths. */
#ifndef CLASSIC_MATCHING_EDIT_DISTANCE_H
#define CLASSIC_MATCHING_EDIT_DISTANCE_H

#include "classic/observer.h"

/* Entry (row, column) is the distance from that many letters of `from` to that many of `to`. */
struct edit_table {
    uint32_t *entries;
    size_t columns;
};

static inline uint32_t *edit_entry(const struct edit_table *table, size_t row, size_t column)
{
    return &table->entries[row * table->columns + column];
}

enum edit_move {
    EDIT_KEEP,   /* diagonal, at no cost */
    EDIT_CHANGE, /* diagonal */
    EDIT_DROP,   /* from above */
    EDIT_ADD,    /* from the left */
};

/* The kinds of step. In each, `state` points to the struct edit_table. */
enum {
    EDIT_EDGES_FILLED,
    EDIT_FILLED, /* a row, a column, the best move into that entry */
    EDIT_TRACED, /* the same, along one cheapest way from the last entry back to the first */
};

sufex_status edit_distance(struct bytes from, struct bytes to, uint32_t *distance,
                           const struct observer *observer);

#endif
