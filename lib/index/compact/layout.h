/* How a compact index is stored. A saved index holds these bytes, so a change here is a new format.
 *
 * The transform is cut into blocks, and each block is a wavelet tree of its own, shaped by a
 * Huffman code of four digits (Kärkkäinen and Puglisi, 2011). Rows that end alike are followed by
 * few different bytes, so most symbols take one or two digits, and a rank query as many cache
 * lines. A symbol is the number of a byte among those that the text has. */
#ifndef INDEX_COMPACT_LAYOUT_H
#define INDEX_COMPACT_LAYOUT_H

#include "index/compact/compact.h"

#define BLOCK_ROWS 65536U
#define DIGITS 4U
#define LINE_DIGITS 224U
#define CODE_DIGITS_MAX 15U /* a block is too short for Huffman's code to be deeper */
#define SAMPLE_SPACING 16U

enum compact_array {
    COMPACT_SUMMARY, /* struct compact_summary */
    COMPACT_CODES,   /* struct symbol_code, for each block and one more, for each symbol */
    COMPACT_NODES,   /* struct wavelet_node, compact_nodes() for each block; the root is first */
    COMPACT_BLOCKS,  /* uint32_t: the first line of each block */
    COMPACT_LINES,   /* struct digit_line */
    COMPACT_SAMPLES, /* offset_t: the length of the prefix at each sampled row */
};

struct compact_summary {
    rank_t last_row;      /* of the whole text. No byte follows it: symbol 0 stands in */
    uint32_t longest_gap; /* in steps, from any row to a sampled one */
    uint32_t symbols;
    rank_t starts[257]; /* by symbol: the first row that ends with it. Row 0 is the empty prefix */
    uint8_t bytes[256]; /* by symbol */
};

struct symbol_code {
    uint32_t before; /* how often the symbol occurs in earlier blocks */
    uint32_t digits; /* first digit lowest, under a leading 1; or 0 if the block lacks the symbol */
};

struct wavelet_node {
    uint16_t line;  /* its first, counted from the block's */
    uint8_t leaves; /* a bit for each child that is a symbol, and not a node */
    uint8_t unused;
    uint8_t children[DIGITS];
};

/* One cache line of a node: the high and the low bits of 224 digits, and how often each digit
 * occurs in the node's earlier lines. The counts fill the last word of each half. */
struct digit_line {
    struct {
        uint32_t bits[LINE_DIGITS / 32];
        uint16_t before[2];
    } halves[2]; /* the low bits, with the counts of 0 and 1; the high, with those of 2 and 3 */
};

_Static_assert(sizeof(struct digit_line) == 64 && sizeof(struct wavelet_node) == 8, "the layout");

struct compact_index {
    const uint8_t *text;
    offset_t length;
    enum cpu_level cpu;
    struct page_checks *checks;
    uint32_t nodes_each, line_count;
    const struct symbol_code *codes;
    const struct wavelet_node *nodes;
    const uint32_t *blocks;
    const struct digit_line *lines;
    const offset_t *samples;
    uint16_t symbols[256]; /* by byte; NO_SYMBOL if the text lacks it */
    struct compact_summary summary;
    struct bytes arrays[COMPACT_ARRAYS];
    bool owned;
};

#define NO_SYMBOL 256U

/* A text has one row more than it has bytes, and a rank query may name the end of the last. */
static inline uint32_t compact_blocks(offset_t length)
{
    return (length + 1) / BLOCK_ROWS + 1;
}

static inline uint32_t compact_nodes(uint32_t symbols)
{
    return MAX((symbols + 1) / (DIGITS - 1), 1);
}

/* One row in each SAMPLE_SPACING is sampled, at a place that a hash picks. That needs no marks, and
 * unlike a fixed place it does not miss one of two copies of a text altogether. */
static inline rank_t sampled_row(uint32_t group)
{
    uint32_t hash = group * 0x9E3779B1U;
    hash = (hash ^ hash >> 15) * 0x85EBCA6BU;
    return group * SAMPLE_SPACING + (hash >> 28);
}

/* The size of each array; for the lines, that of one. */
size_t compact_array_size(offset_t length, uint32_t symbols, enum compact_array array);

#endif
