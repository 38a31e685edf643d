/* A sparse table (Bender and Farach-Colton, 2000): the least value in any range of an array in
 * O(1), after O(n log n) preparation. */
#ifndef CLASSIC_SEARCHING_SPARSE_TABLE_H
#define CLASSIC_SEARCHING_SPARSE_TABLE_H

#include "classic/observer.h"
#include "classic/scratch.h"

/* The entry of `level` at `place` is the least of the 2^level values from there on. */
struct sparse_table {
    const uint32_t *values; /* level 0 */
    uint32_t *higher;
    size_t count;
    unsigned levels;
};

/* The kinds of step. In each, `state` points to a struct sparse_table. */
enum sparse_table_step {
    SPARSE_TABLE_ENTRY, /* the level and the place of an entry that has been filled */
    SPARSE_TABLE_QUERY, /* the level, the places of its two entries, and the answer */
};

/* Borrows `values`, and allocates from `scratch`. Returns false if memory runs out. */
bool sparse_table_prepare(struct sparse_table *table, const uint32_t *values, size_t count,
                          struct scratch *scratch, const struct observer *observer);

/* The least of values[first, end), which is not empty. */
uint32_t sparse_table_query(const struct sparse_table *table, size_t first, size_t end,
                            const struct observer *observer);

static inline uint32_t sparse_table_entry(const struct sparse_table *table, unsigned level,
                                          size_t place)
{
    return level == 0 ? table->values[place] : table->higher[(level - 1) * table->count + place];
}

/* ⌊log₂ bits⌋, for bits > 0. */
static inline unsigned highest_bit(size_t bits)
{
    return 63U - (unsigned)__builtin_clzll(bits);
}

#endif
