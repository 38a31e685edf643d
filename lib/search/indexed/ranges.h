/* Sets of suffix ranges, and their suffixes in document order. */
#ifndef SEARCH_INDEXED_RANGES_H
#define SEARCH_INDEXED_RANGES_H

#include "index/full/full.h"

struct ranges {
    struct range *items;
    size_t count, capacity;
    uint64_t suffixes; /* in all of them */
};

/* False when memory runs out. */
bool ranges_add(struct ranges *ranges, struct range range);

/* The offsets of all the suffixes, rising, for the caller to free; NULL without memory. Linear. */
offset_t *ranges_offsets(const struct ranges *ranges, const struct full_index *index);

#endif
