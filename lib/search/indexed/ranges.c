/* Puts the suffixes of some ranges in document order, by a radix sort. */
#include "search/indexed/ranges.h"

#include <stdlib.h>

#include "base/buffer.h"

bool ranges_add(struct ranges *ranges, struct prefix prefix)
{
    if (!ARRAY_RESERVE(ranges->items, ranges->capacity, ranges->count + 1))
        return false;
    ranges->items[ranges->count++] = prefix;
    ranges->suffixes += range_size(prefix.range);
    return true;
}

static void sort_by_byte(const offset_t *from, offset_t *to, size_t count, unsigned shift)
{
    size_t next[256] = {0};
    for (size_t i = 0; i < count; i++)
        next[from[i] >> shift & 0xFF]++;
    for (size_t byte = 0, sum = 0; byte < COUNT_OF(next); byte++) {
        sum += next[byte];
        next[byte] = sum - next[byte];
    }
    for (size_t i = 0; i < count; i++)
        to[next[from[i] >> shift & 0xFF]++] = from[i];
}

offset_t *ranges_offsets(const struct ranges *ranges, const struct segment *segment)
{
    offset_t *offsets = calloc(2 * ranges->suffixes + 1, sizeof *offsets);
    if (!offsets)
        return NULL;
    size_t count = 0;
    for (size_t i = 0; i < ranges->count; i++) {
        segment_offsets(segment, ranges->items[i], offsets + count);
        count += range_size(ranges->items[i].range);
    }
    for (unsigned shift = 0; shift < 32; shift += 16) {
        sort_by_byte(offsets, offsets + count, count, shift);
        sort_by_byte(offsets + count, offsets, count, shift + 8);
    }
    return offsets;
}
