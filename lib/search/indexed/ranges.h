/* Sets of ranges in one segment, and their occurrences in document order. */
#ifndef SEARCH_INDEXED_RANGES_H
#define SEARCH_INDEXED_RANGES_H

#include "index/segment.h"

struct ranges {
    struct prefix *items;
    size_t count, capacity;
    uint64_t suffixes; /* in all of them */
};

/* False when memory runs out. */
bool ranges_add(struct ranges *ranges, struct prefix prefix);

/* The offsets of all the occurrences, rising, for the caller to free; NULL without memory. Linear.
 */
offset_t *ranges_offsets(const struct ranges *ranges, const struct segment *segment);

#endif
