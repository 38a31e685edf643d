/* Rank queries on the transform. They are inlined into a plain copy and a copy for processors that
 * count bits in one instruction. Every number that is read from the arrays is clamped. */
#ifndef INDEX_COMPACT_RANK_H
#define INDEX_COMPACT_RANK_H

#include <string.h>

#include "index/compact/layout.h"
#include "index/compare.h"

/* A place among the digits of one node of one block. */
struct cursor {
    uint32_t block, node, place;
};

static ALWAYS_INLINE struct cursor cursor_at(rank_t row)
{
    return (struct cursor){row / BLOCK_ROWS, 0, row % BLOCK_ROWS};
}

static ALWAYS_INLINE const struct wavelet_node *node_at(const struct compact_index *index,
                                                        struct cursor cursor)
{
    const struct wavelet_node *node =
        &index->nodes[cursor.block * index->nodes_each + MIN(cursor.node, index->nodes_each - 1)];
    page_check(index->checks, node);
    return node;
}

/* The root's lines come first, so its line is found without waiting for its node. */
static ALWAYS_INLINE const struct digit_line *line_at(const struct compact_index *index,
                                                      struct cursor cursor)
{
    page_check(index->checks, &index->blocks[cursor.block]);
    const uint32_t line = index->blocks[cursor.block] + cursor.place / LINE_DIGITS +
                          (cursor.node ? node_at(index, cursor)->line : 0);
    return &index->lines[MIN(line, index->line_count - 1)];
}

static ALWAYS_INLINE const struct symbol_code *code_at(const struct compact_index *index,
                                                       uint32_t block, uint32_t symbol)
{
    return &index->codes[block * index->summary.symbols + symbol];
}

static ALWAYS_INLINE unsigned digit_at(const struct digit_line *line, uint32_t place)
{
    const uint32_t slot = place % LINE_DIGITS;
    return (line->halves[0].bits[slot / 32] >> slot % 32 & 1) |
           (line->halves[1].bits[slot / 32] >> slot % 32 & 1) << 1;
}

/* How often `digit` occurs in the line's node before `place`. It has no branch. */
static ALWAYS_INLINE uint32_t digit_rank(const struct digit_line *line, uint32_t place,
                                         unsigned digit)
{
    const uint32_t slot = place % LINE_DIGITS;
    const uint64_t low_flip = (uint64_t)(digit & 1) - 1, high_flip = (uint64_t)(digit >> 1) - 1;
    uint32_t rank = line->halves[digit / 2].before[digit % 2];
#pragma GCC unroll 4
    for (size_t word = 0; word < 4; word++) {
        const uint64_t matches =
            (load_word((const uint8_t *)&line->halves[0] + 8 * word) ^ low_flip) &
            (load_word((const uint8_t *)&line->halves[1] + 8 * word) ^ high_flip);
        const uint64_t whole = -(uint64_t)(slot / 64 > word), part = -(uint64_t)(slot / 64 == word);
        rank += (uint32_t)__builtin_popcountll(matches &
                                               (whole | (part & ((UINT64_C(1) << slot % 64) - 1))));
    }
    return rank;
}

/* The row that follows from a row's `rank` among those of its block that `symbol` follows. */
static ALWAYS_INLINE rank_t next_row(const struct compact_index *index, rank_t row, uint32_t symbol,
                                     uint32_t rank)
{
    const struct compact_summary *summary = &index->summary;
    const struct symbol_code *code = code_at(index, row / BLOCK_ROWS, symbol);
    page_check(index->checks, code);
    const rank_t next =
        summary->starts[symbol] + code->before + rank - (symbol == 0 && row > summary->last_row);
    return MIN(next, summary->starts[symbol + 1]);
}

/* Where one end of a range goes when `symbol` is added to its string. */
static ALWAYS_INLINE rank_t step_row(const struct compact_index *index, rank_t row, uint32_t symbol)
{
    struct cursor cursor = cursor_at(row);
    page_check(index->checks, code_at(index, cursor.block, symbol));
    uint32_t digits = code_at(index, cursor.block, symbol)->digits;
    if (!digits)
        return next_row(index, row, symbol, 0);
    for (;; digits >>= 2) {
        const struct digit_line *line = line_at(index, cursor);
        page_check(index->checks, line);
        cursor.place = digit_rank(line, cursor.place, digits & 3);
        if (digits < 16)
            return next_row(index, row, symbol, cursor.place);
        cursor.node = node_at(index, cursor)->children[digits & 3];
    }
}

/* Asks for what step_row() will read first. */
static ALWAYS_INLINE void prefetch_step(const struct compact_index *index, rank_t row,
                                        uint32_t symbol)
{
    const struct cursor cursor = cursor_at(row);
    __builtin_prefetch(code_at(index, cursor.block, symbol));
    __builtin_prefetch(&index->nodes[(size_t)cursor.block * index->nodes_each]);
    __builtin_prefetch(line_at(index, cursor));
}

#endif
