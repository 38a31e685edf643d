/* Reading one block of LCP values or one node of minima, plainly and with vectors. */
#ifndef INDEX_FULL_LCP_BLOCK_H
#define INDEX_FULL_LCP_BLOCK_H

#include "base/vector.h"
#include "index/full/layout.h"

struct lcp_block {
    const void *differences;
    unsigned width; /* 1, 2 or 4 bytes */
    offset_t minimum;
};

static inline struct lcp_block lcp_block_at(const struct full_layout *layout, uint32_t block)
{
    struct page_checks *checks = layout->index.checks;
    page_check(checks, &layout->places[block]);
    page_check(checks, &layout->places[block + 1]);
    page_check(checks, &layout->minima[block]);
    uint32_t place = layout->places[block];
    uint32_t width = layout->places[block + 1] - place;
    if (__builtin_expect((uint64_t)place + width > layout->lines || width - 1 > 3 || width == 3,
                         0)) {
        place = 0; /* damaged: any line will do */
        width = 1;
    }
    if (checks)
        page_check_all(checks, layout->differences + (size_t)place * LCP_BLOCK,
                       (size_t)width * LCP_BLOCK);
    return (struct lcp_block){layout->differences + (size_t)place * LCP_BLOCK, width,
                              layout->minima[block]};
}

static inline offset_t lcp_difference(struct lcp_block block, unsigned slot)
{
    if (block.width == 1)
        return ((const uint8_t *)block.differences)[slot];
    if (block.width == 2)
        return ((const uint16_t *)block.differences)[slot];
    return ((const uint32_t *)block.differences)[slot];
}

/* A bit for each difference of a block, or each minimum of a node, that is at most `most`. */
typedef uint64_t block_filter(struct lcp_block block, offset_t most);
typedef unsigned node_filter(const offset_t *node, offset_t most);

static inline uint64_t filter_block_plain(struct lcp_block block, offset_t most)
{
    uint64_t bits = 0;
    for (unsigned slot = 0; slot < LCP_BLOCK; slot++)
        bits |= (uint64_t)(lcp_difference(block, slot) <= most) << slot;
    return bits;
}

static inline unsigned filter_node_plain(const offset_t *node, offset_t most)
{
    unsigned bits = 0;
    for (unsigned slot = 0; slot < MINIMA_FANOUT; slot++)
        bits |= (unsigned)(node[slot] <= most) << slot;
    return bits;
}

#if HAS_VECTORS
TARGET_VECTOR static inline unsigned filter_node_vector(const offset_t *node, offset_t most)
{
    const size_t lanes = VECTOR_BYTES / sizeof *node;
    unsigned bits = 0;
    EACH_VECTOR (v)
        bits |= vector32_bits((vector32)((vector32)vector_load(node + v * lanes) <= most))
                << v * lanes;
    return bits;
}

VECTOR_INLINE vector16 filter_pairs(const uint8_t *values, offset_t most)
{
    return (vector16)((vector16)vector_load(values) <= (uint16_t)MIN(most, UINT16_MAX));
}

TARGET_VECTOR static inline uint64_t filter_block_vector(struct lcp_block block, offset_t most)
{
    const uint8_t *values = block.differences;
    vector8 fits[VECTORS];
    if (block.width == 1) {
        EACH_VECTOR (v)
            fits[v] =
                (vector8)(vector_load(values + v * VECTOR_BYTES) <= (uint8_t)MIN(most, UINT8_MAX));
        return vector_word(fits);
    }
    if (block.width == 2) {
        EACH_VECTOR (v)
            fits[v] = vector16_narrow(filter_pairs(values + 2 * v * VECTOR_BYTES, most),
                                      filter_pairs(values + (2 * v + 1) * VECTOR_BYTES, most));
        return vector_word(fits);
    }
    uint64_t bits = 0;
    for (unsigned slot = 0; slot < LCP_BLOCK; slot += MINIMA_FANOUT)
        bits |= (uint64_t)filter_node_vector((const offset_t *)block.differences + slot, most)
                << slot;
    return bits;
}
#endif

#endif
