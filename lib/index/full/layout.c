/* The shapes of the stored arrays, and indexes made over such arrays. */
#include "index/full/layout.h"

#include <stdlib.h>

#include "base/memory.h"

#define REGION_BITS_MAX 12U
/* A row stands for at least 2^4 ranks a region, so the rows take at most a quarter byte a rank. */
#define ROW_SPACING_BITS 4U

_Static_assert(1 << REGION_BITS_MAX == INDEX_REGIONS_MAX, "regions");
_Static_assert(ARRAY_COUNTS + 1 == FULL_ARRAYS, "arrays");

struct full_shape full_shape_of(offset_t length)
{
    struct full_shape shape = {.blocks = length / LCP_BLOCK + 1};
    uint32_t nodes = shape.blocks;
    do {
        nodes = (nodes + MINIMA_FANOUT - 1) / MINIMA_FANOUT;
        shape.level_starts[shape.levels + 1] =
            shape.level_starts[shape.levels] + nodes * MINIMA_FANOUT;
        shape.levels++;
    } while (nodes > 1);

    /* About as many regions as a region has bytes: a search pays for both. */
    const unsigned bits = length > 1 ? 32 - (unsigned)__builtin_clz(length - 1) : 0;
    const unsigned region_bits = MIN(bits / 2, REGION_BITS_MAX);
    shape.region_shift = bits - region_bits;
    shape.regions = length ? ((length - 1) >> shape.region_shift) + 1 : 1;
    shape.row_shift = region_bits + ROW_SPACING_BITS;
    shape.rows = length >> shape.row_shift;
    return shape;
}

size_t full_array_size(offset_t length, enum full_array array)
{
    const struct full_shape shape = full_shape_of(length);
    const size_t words[FULL_ARRAYS] = {
        [ARRAY_SUFFIXES] = length,
        [ARRAY_RANKS] = length,
        [ARRAY_MINIMA] = shape.level_starts[shape.levels],
        [ARRAY_PLACES] = (size_t)shape.blocks + 1,
        [ARRAY_DIFFERENCES] = (size_t)shape.blocks * LCP_BLOCK,
        [ARRAY_COUNTS] = BYTE_STARTS + (size_t)shape.rows * shape.regions,
    };
    return words[array] * sizeof(uint32_t);
}

static bool size_fits(offset_t length, enum full_array array, size_t size)
{
    const size_t most = full_array_size(length, array);
    if (array != ARRAY_DIFFERENCES)
        return size == most;
    return size % LCP_BLOCK == 0 && size >= most / sizeof(offset_t) && size <= most;
}

sufex_status full_adopt(struct bytes text, const struct bytes arrays[FULL_ARRAYS],
                        struct full_index **index)
{
    *index = NULL;
    if (text.length > INDEX_LENGTH_MAX)
        return SUFEX_INVALID;
    const offset_t length = (offset_t)text.length;
    for (unsigned array = 0; array < FULL_ARRAYS; array++)
        if (!size_fits(length, array, arrays[array].length))
            return SUFEX_INVALID;
    struct full_layout *layout = malloc(sizeof *layout);
    if (!layout)
        return SUFEX_NO_MEMORY;
    const uint32_t *counts = (const uint32_t *)arrays[ARRAY_COUNTS].data;
    *layout = (struct full_layout){
        .index = {text.data, length, (const offset_t *)arrays[ARRAY_SUFFIXES].data,
                  (const rank_t *)arrays[ARRAY_RANKS].data, NULL},
        .cpu = cpu_best(),
        .shape = full_shape_of(length),
        .minima = (const offset_t *)arrays[ARRAY_MINIMA].data,
        .places = (const uint32_t *)arrays[ARRAY_PLACES].data,
        .differences = arrays[ARRAY_DIFFERENCES].data,
        .lines = (uint32_t)(arrays[ARRAY_DIFFERENCES].length / LCP_BLOCK),
        .byte_starts = counts,
        .rows = counts + BYTE_STARTS,
    };
    for (unsigned array = 0; array < FULL_ARRAYS; array++)
        layout->arrays[array] = arrays[array];
    *index = &layout->index;
    return SUFEX_OK;
}

void full_arrays(const struct full_index *index, struct bytes arrays[FULL_ARRAYS])
{
    for (unsigned array = 0; array < FULL_ARRAYS; array++)
        arrays[array] = layout_of(index)->arrays[array];
}

void full_free(struct full_index *index)
{
    if (!index)
        return;
    for (unsigned array = 0; array < FULL_ARRAYS; array++)
        pages_free(layout_of(index)->owned[array], full_array_size(index->length, array));
    free(index);
}
