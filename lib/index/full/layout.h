/* What lies behind a struct full_index: the stored arrays and their shapes, which follow from the
 * length of the text alone. A saved index holds these bytes, so a change here is a new format. */
#ifndef INDEX_FULL_LAYOUT_H
#define INDEX_FULL_LAYOUT_H

#include "base/cpu.h"
#include "index/full/full.h"

enum full_array {
    ARRAY_SUFFIXES,
    ARRAY_RANKS,
    ARRAY_MINIMA,
    ARRAY_PLACES,
    ARRAY_DIFFERENCES,
    ARRAY_COUNTS,
};

#define LCP_BLOCK 64U     /* ranks that share a minimum; also the bytes of a line of differences */
#define MINIMA_FANOUT 16U /* minima in a node: one cache line */
#define MINIMA_LEVELS_MAX 7
#define BYTE_STARTS 272U /* 257, rounded up to whole cache lines */

struct full_shape {
    uint32_t blocks; /* they cover rank `length` too, whose LCP counts as 0 */
    unsigned levels; /* level 0 has a minimum for each block; the last level is one node */
    uint32_t level_starts[MINIMA_LEVELS_MAX + 1];
    unsigned region_shift, row_shift;
    uint32_t regions, rows;
};

struct full_layout {
    struct full_index index; /* first, so that a pointer to one is a pointer to the other */
    enum cpu_level cpu;
    struct full_shape shape;
    const offset_t *minima;
    const uint32_t *places;     /* block b's differences are lines places[b] to places[b + 1] */
    const uint8_t *differences; /* from the block's minimum: 1, 2 or 4 bytes each */
    uint32_t lines;
    const rank_t *byte_starts;
    const uint32_t *rows; /* row k counts, by region, the ranks below (k + 1) << row_shift */
    struct bytes arrays[FULL_ARRAYS];
    void *owned[FULL_ARRAYS]; /* NULL where the array is borrowed */
};

static inline const struct full_layout *layout_of(const struct full_index *index)
{
    return (const struct full_layout *)index;
}

struct full_shape full_shape_of(offset_t length);

/* The bytes of an array; for the differences, the most that they can take. */
size_t full_array_size(offset_t length, enum full_array array);

#endif
