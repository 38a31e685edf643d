/* Counts the suffixes by first byte and by region, and inverts the suffix array.
 *
 * Writing each rank straight to its offset would miss the cache and the TLB every time. So ranks
 * are first scattered, in rising order, into the part of `ranks` where they belong, and then each
 * part is put in order within the cache. The rows tell how many ranks each band of the suffix array
 * sends to each part, so a scattered entry needs only its rank within the band and its offset
 * within the part. The offset's low byte waits in `differences`, which is not yet in use. */
#include <string.h>

#include "base/memory.h"
#include "index/full/build.h"
#include "index/sort/level.h"

#define BAND_BITS 20U
#define SKEW 1104U /* entries: an odd number of cache lines, and over a page */
#define BAND ((size_t)1 << BAND_BITS)
#define PART_BITS_MIN 17U /* or a region if that is larger, which is at most 2^19 bytes */

struct inversion {
    const struct full_draft *draft;
    unsigned part_bits;
    offset_t *scratch[THREADS_MAX]; /* a part's worth for each thread that has needed it */
    size_t scratch_size;
    struct stage ordering;
};

static uint32_t *row_at(const struct full_draft *draft, size_t row)
{
    return draft->counts + BYTE_STARTS + row * draft->shape.regions;
}

/* A slice is whole rows, each of which counts its own ranks for now. */
static sufex_status count_rows(void *context, size_t first, size_t end)
{
    const struct full_draft *draft = ((const struct inversion *)context)->draft;
    const offset_t *suffixes = draft->suffixes;
    const unsigned region_shift = draft->shape.region_shift, row_shift = draft->shape.row_shift;
    for (size_t row = first >> row_shift; row < end >> row_shift; row++) {
        uint32_t *counts = row_at(draft, row);
        for (size_t rank = row << row_shift; rank < (row + 1) << row_shift; rank++)
            counts[suffixes[rank] >> region_shift]++;
    }
    return SUFEX_OK;
}

static sufex_status add_rows_above(void *context, size_t first, size_t end)
{
    const struct full_draft *draft = ((const struct inversion *)context)->draft;
    const size_t regions = draft->shape.regions;
    uint32_t *counts = row_at(draft, 0);
    for (size_t cell = MAX(first, regions); cell < end; cell++)
        counts[cell] += counts[cell - regions];
    return SUFEX_OK;
}

static size_t part_count(const struct inversion *inversion)
{
    return (((size_t)inversion->draft->length - 1) >> inversion->part_bits) + 1;
}

/* The place in a part where writing starts; it wraps round at the end. Parts fill at much the same
 * pace and lie a power of two apart, so without this offset they would all map to a few sets of the
 * cache. The last part may be too short to wrap. */
static offset_t skew_of(const struct inversion *inversion, size_t part)
{
    return (offset_t)(part_count(inversion) - 1 - part) * SKEW;
}

/* How many ranks below `rank`, a multiple of BAND, belong to a part. */
static offset_t scattered_before(const struct inversion *inversion, size_t part, size_t rank)
{
    const struct full_draft *draft = inversion->draft;
    const unsigned bits = inversion->part_bits;
    if (rank == 0)
        return 0;
    if (rank >= draft->length)
        return (offset_t)MIN((size_t)1 << bits, draft->length - (part << bits));
    const uint32_t *row = row_at(draft, (rank >> draft->shape.row_shift) - 1);
    const size_t regions = (size_t)1 << (bits - draft->shape.region_shift);
    offset_t count = 0;
    for (size_t region = part * regions; region < MIN((part + 1) * regions, draft->shape.regions);
         region++)
        count += row[region];
    return count;
}

static sufex_status scatter_band(void *context, size_t first, size_t end)
{
    const struct inversion *inversion = context;
    const offset_t *suffixes = inversion->draft->suffixes;
    rank_t *ranks = inversion->draft->ranks;
    uint8_t *low_bytes = inversion->draft->differences;
    const unsigned bits = inversion->part_bits;
    const offset_t mask = (1U << bits) - 1;
    offset_t next[INDEX_REGIONS_MAX] = {0};
    for (size_t part = 0; part < part_count(inversion); part++)
        next[part] = skew_of(inversion, part) + scattered_before(inversion, part, first);
    for (size_t rank = first; rank < end; rank++) {
        const offset_t suffix = suffixes[rank],
                       place = (suffix & ~mask) | (next[suffix >> bits]++ & mask);
        __builtin_prefetch(ranks + place + 16, 1);
        __builtin_prefetch(low_bytes + place + 32, 1);
        ranks[place] = suffix >> 8 << BAND_BITS | (rank_t)(rank - first);
        low_bytes[place] = (uint8_t)suffix;
    }
    return SUFEX_OK;
}

static sufex_status order_part(void *context, size_t part, unsigned thread)
{
    struct inversion *inversion = context;
    const struct full_draft *draft = inversion->draft;
    if (!inversion->scratch[thread])
        inversion->scratch[thread] = pages_allocate(inversion->scratch_size);
    rank_t *ordered = inversion->scratch[thread],
           *ranks = draft->ranks + (part << inversion->part_bits);
    if (!ordered)
        return SUFEX_NO_MEMORY;
    const uint8_t *low_bytes = draft->differences + (part << inversion->part_bits);
    const offset_t mask = (1U << inversion->part_bits) - 1;
    const offset_t skew = skew_of(inversion, part);
    size_t scattered = 0;
    for (size_t band = 0; band < draft->length; band += BAND) {
        for (const size_t end = scattered_before(inversion, part, band + BAND); scattered < end;
             scattered++) {
            const size_t place = (skew + scattered) & mask;
            ordered[(ranks[place] >> BAND_BITS << 8 | low_bytes[place]) & mask] =
                (rank_t)(band + ranks[place] % BAND);
        }
    }
    memcpy(ranks, ordered, scattered * sizeof *ranks);
    return stage_report(inversion->ordering, part + 1, part_count(inversion));
}

sufex_status build_ranks(const struct full_draft *draft, struct stage stage)
{
    const offset_t length = draft->length;
    if (length == 0)
        return SUFEX_OK;
    find_byte_starts(draft->text, draft->suffixes, length, draft->counts);
    struct inversion inversion = {
        .draft = draft,
        .part_bits = MAX(PART_BITS_MIN, draft->shape.region_shift),
        .ordering = stage_part(stage, 70, 100),
    };
    inversion.scratch_size = MIN(length, (size_t)1 << inversion.part_bits) * sizeof(rank_t);
    sufex_status status =
        stage_spread(stage_part(stage, 0, 10), length, BAND, count_rows, &inversion);
    if (status == SUFEX_OK)
        status =
            stage_walk(stage_part(stage, 10, 12), (size_t)draft->shape.rows * draft->shape.regions,
                       SLICE, add_rows_above, &inversion);
    if (status == SUFEX_OK)
        status = stage_clear(stage_part(stage, 12, 25), draft->ranks, length * sizeof(rank_t));
    if (status == SUFEX_OK)
        status = stage_clear(stage_part(stage, 25, 30), draft->differences, length);
    if (status == SUFEX_OK)
        status = stage_spread(stage_part(stage, 30, 70), length, BAND, scatter_band, &inversion);
    if (status == SUFEX_OK)
        status = task_for_each(stage.task, part_count(&inversion), order_part, &inversion);
    for (unsigned thread = 0; thread < THREADS_MAX; thread++)
        pages_free(inversion.scratch[thread], inversion.scratch_size);
    return status;
}
