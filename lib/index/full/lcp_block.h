/* Reading one block of LCP values or one node of minima, plainly and with AVX2. */
#ifndef INDEX_FULL_LCP_BLOCK_H
#define INDEX_FULL_LCP_BLOCK_H

#include "index/full/layout.h"

#if CPU_X86
#include <immintrin.h>
#endif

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

#if CPU_X86
/* AVX2 compares only signed numbers; x <= most exactly when min(x, most) is x. */
TARGET_AVX2 static inline unsigned filter_node_avx2(const offset_t *node, offset_t most)
{
    const __m256i limit = _mm256_set1_epi32((int)most);
    const __m256i low = _mm256_loadu_si256((const __m256i *)node);
    const __m256i high = _mm256_loadu_si256((const __m256i *)node + 1);
    const __m256i low_fits = _mm256_cmpeq_epi32(_mm256_min_epu32(low, limit), low);
    const __m256i high_fits = _mm256_cmpeq_epi32(_mm256_min_epu32(high, limit), high);
    return (unsigned)_mm256_movemask_ps(_mm256_castsi256_ps(low_fits)) |
           (unsigned)_mm256_movemask_ps(_mm256_castsi256_ps(high_fits)) << 8;
}

TARGET_AVX2 static inline uint64_t filter_32_bytes(const __m256i *values, __m256i limit)
{
    const __m256i all = _mm256_loadu_si256(values);
    return (uint32_t)_mm256_movemask_epi8(_mm256_cmpeq_epi8(_mm256_min_epu8(all, limit), all));
}

TARGET_AVX2 static inline uint64_t filter_32_pairs(const __m256i *values, __m256i limit)
{
    const __m256i low = _mm256_loadu_si256(values), high = _mm256_loadu_si256(values + 1);
    const __m256i fits =
        _mm256_packs_epi16(_mm256_cmpeq_epi16(_mm256_min_epu16(low, limit), low),
                           _mm256_cmpeq_epi16(_mm256_min_epu16(high, limit), high));
    return (uint32_t)_mm256_movemask_epi8(_mm256_permute4x64_epi64(fits, _MM_SHUFFLE(3, 1, 2, 0)));
}

TARGET_AVX2 static inline uint64_t filter_block_avx2(struct lcp_block block, offset_t most)
{
    const __m256i *values = block.differences;
    if (block.width == 1) {
        const __m256i limit = _mm256_set1_epi8((char)MIN(most, UINT8_MAX));
        return filter_32_bytes(values, limit) | filter_32_bytes(values + 1, limit) << 32;
    }
    if (block.width == 2) {
        const __m256i limit = _mm256_set1_epi16((short)MIN(most, UINT16_MAX));
        return filter_32_pairs(values, limit) | filter_32_pairs(values + 2, limit) << 32;
    }
    uint64_t bits = 0;
    for (unsigned slot = 0; slot < LCP_BLOCK; slot += MINIMA_FANOUT)
        bits |= (uint64_t)filter_node_avx2((const offset_t *)block.differences + slot, most)
                << slot;
    return bits;
}
#endif

#endif
