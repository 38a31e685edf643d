/* Where in the text the suffixes of a range start. */
#include "index/full/layout.h"

size_t full_regions(const struct full_index *index)
{
    return layout_of(index)->shape.regions;
}

unsigned full_region_shift(const struct full_index *index)
{
    return layout_of(index)->shape.region_shift;
}

/* Counts the ranks from `from` up to `to`, or takes back those from `to` up to `from`. */
static void count_between(const struct full_index *index, rank_t from, rank_t to,
                          uint32_t *restrict counts)
{
    const unsigned shift = full_region_shift(index);
    const uint32_t step = from <= to ? 1 : UINT32_MAX;
    const rank_t end = MAX(from, to);
    for (rank_t rank = MIN(from, to); rank < end; rank++)
        counts[full_suffix(index, rank) >> shift] += step;
}

/* Counts all ranks below `multiple` << row_shift, each as `step`. */
static void count_row(const struct full_layout *layout, uint32_t multiple, uint32_t step,
                      uint32_t *restrict counts)
{
    if (multiple == 0)
        return;
    const size_t regions = layout->shape.regions;
    const uint32_t *row = layout->rows + (multiple - 1) * regions;
    page_check_all(layout->index.checks, row, regions * sizeof *row);
    for (size_t region = 0; region < regions; region++)
        counts[region] += step * row[region];
}

static uint32_t nearest_multiple(const struct full_shape *shape, rank_t rank)
{
    const uint32_t nearest = (rank + (1U << shape->row_shift) / 2) >> shape->row_shift;
    return MIN(nearest, shape->rows);
}

static rank_t distance(rank_t a, rank_t b)
{
    return a < b ? b - a : a - b;
}

void full_histogram(const struct full_index *index, struct range range, uint32_t *counts)
{
    const struct full_layout *layout = layout_of(index);
    const struct full_shape *shape = &layout->shape;
    const uint32_t low = nearest_multiple(shape, range.first);
    const uint32_t high = nearest_multiple(shape, range.end);
    const struct range stored = {low << shape->row_shift, high << shape->row_shift};
    if (range_size(range) <=
        distance(range.first, stored.first) + distance(range.end, stored.end) + shape->regions) {
        count_between(index, range.first, range.end, counts);
        return;
    }
    count_row(layout, high, 1, counts);
    count_row(layout, low, UINT32_MAX, counts);
    count_between(index, range.first, stored.first, counts);
    count_between(index, stored.end, range.end, counts);
}
