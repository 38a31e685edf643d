/* Huffman's code of four digits, and the digits of a block written out node by node. */
#include "index/compact/wavelet.h"

#include <stdlib.h>
#include <string.h>

#include "base/vector.h"

#define NODES_MAX 86

/* A symbol, or a node that joins four of them. A leaf that only fills a node has no weight. */
struct subtree {
    uint32_t weight;
    uint16_t number;
    bool leaf;
};

static int by_weight(const void *first, const void *second)
{
    const struct subtree *a = first, *b = second;
    if (a->weight != b->weight)
        return a->weight < b->weight ? -1 : 1;
    return a->number < b->number ? -1 : 1;
}

/* A rank query may name the end of a node, so a full last line is followed by an empty one. */
static uint32_t lines_for(uint32_t digits)
{
    return digits / LINE_DIGITS + 1;
}

uint32_t wavelet_shape(struct symbol_code *codes, uint32_t symbols, struct wavelet_node *nodes)
{
    struct subtree leaves[256 + DIGITS], joined[NODES_MAX], children[NODES_MAX][DIGITS];
    uint32_t count = 0;
    for (uint32_t symbol = 0; symbol < symbols; symbol++)
        if (codes[symbol].before)
            leaves[count++] = (struct subtree){codes[symbol].before, (uint16_t)symbol, true};
    const uint32_t node_count = compact_nodes(count);
    while (count < node_count * (DIGITS - 1) + 1)
        leaves[count++] = (struct subtree){0, 0, true};
    qsort(leaves, count, sizeof *leaves, by_weight);

    /* Nodes are made in rising weight, so the lightest is at the head of one of two queues. They
     * are numbered downwards, which puts the root first and a parent before its children. */
    for (uint32_t made = 0, leaf = 0, used = 0; made < node_count; made++) {
        const uint32_t number = node_count - 1 - made;
        joined[made] = (struct subtree){0, (uint16_t)number, false};
        for (unsigned digit = 0; digit < DIGITS; digit++) {
            const bool take_leaf =
                used == made || (leaf < count && leaves[leaf].weight <= joined[used].weight);
            children[number][digit] = take_leaf ? leaves[leaf++] : joined[used++];
            joined[made].weight += children[number][digit].weight;
        }
    }

    uint32_t paths[NODES_MAX] = {0}, depths[NODES_MAX] = {0}, lines = 0;
    for (uint32_t number = 0; number < node_count; number++) {
        nodes[number] = (struct wavelet_node){.line = (uint16_t)lines};
        lines += lines_for(joined[node_count - 1 - number].weight);
        for (unsigned digit = 0; digit < DIGITS; digit++) {
            const struct subtree child = children[number][digit];
            const uint32_t path = paths[number] | digit << 2 * depths[number];
            nodes[number].children[digit] = (uint8_t)child.number;
            nodes[number].leaves |= (uint8_t)(child.leaf << digit);
            if (!child.leaf) {
                paths[child.number] = path;
                depths[child.number] = depths[number] + 1;
            } else if (child.weight) {
                codes[child.number].digits = path | 1U << 2 * (depths[number] + 1);
            }
        }
    }
    return lines;
}

/* Packs 32 digits, a byte each, into their low and their high bits. */
typedef void digit_packer(const uint8_t *digits, uint32_t bits[2]);

static ALWAYS_INLINE void pack_plain(const uint8_t *digits, uint32_t bits[2])
{
    bits[0] = bits[1] = 0;
    for (unsigned i = 0; i < 32; i++) {
        bits[0] |= (digits[i] & 1U) << i;
        bits[1] |= (digits[i] >> 1 & 1U) << i;
    }
}

/* Writes a node's digits, and leaves at the front of `block` the symbols that go on to its child
 * nodes, in their order. Returns how many those are. */
static ALWAYS_INLINE uint32_t write_lines(uint8_t *block, uint32_t count, const uint8_t *digit_of,
                                          struct digit_line *line, uint32_t totals[DIGITS],
                                          digit_packer *pack)
{
    uint32_t kept = 0;
    for (uint32_t start = 0; start <= count; start += LINE_DIGITS, line++) {
        const uint32_t length = MIN(LINE_DIGITS, count - start);
        uint8_t digits[LINE_DIGITS];
        for (uint32_t i = 0; i < length; i++) {
            const uint8_t symbol = block[start + i];
            digits[i] = digit_of[symbol];
            block[kept] = symbol;
            kept += digits[i] >> 2;
        }
        memset(digits + length, 0, LINE_DIGITS - length);
        for (unsigned digit = 0; digit < DIGITS; digit++)
            line->halves[digit / 2].before[digit % 2] = (uint16_t)totals[digit];
        totals[0] += length;
        for (size_t word = 0; word < LINE_DIGITS / 32; word++) {
            uint32_t bits[2];
            pack(digits + 32 * word, bits);
            line->halves[0].bits[word] = bits[0];
            line->halves[1].bits[word] = bits[1];
            totals[0] -= (uint32_t)__builtin_popcount(bits[0] | bits[1]);
            totals[1] += (uint32_t)__builtin_popcount(bits[0] & ~bits[1]);
            totals[2] += (uint32_t)__builtin_popcount(~bits[0] & bits[1]);
            totals[3] += (uint32_t)__builtin_popcount(bits[0] & bits[1]);
        }
    }
    return kept;
}

#if HAS_VECTORS
TARGET_VECTOR static ALWAYS_INLINE void pack_vector(const uint8_t *digits, uint32_t bits[2])
{
    bits[0] = bits[1] = 0;
    for (size_t at = 0; at < 32; at += VECTOR_BYTES) {
        const vector16 all = (vector16)vector_load(digits + at);
        bits[0] |= vector_bits((vector8)(all << 7)) << at;
        bits[1] |= vector_bits((vector8)(all << 6)) << at;
    }
}

TARGET_VECTOR static uint32_t write_lines_vector(uint8_t *block, uint32_t count,
                                                 const uint8_t *digit_of, struct digit_line *line,
                                                 uint32_t totals[DIGITS])
{
    return write_lines(block, count, digit_of, line, totals, pack_vector);
}
#endif

static uint32_t write_node(enum cpu_level cpu, uint8_t *block, uint32_t count,
                           const uint8_t *digit_of, struct digit_line *line,
                           uint32_t totals[DIGITS])
{
    (void)cpu;
#if HAS_VECTORS
    if (cpu == CPU_VECTOR)
        return write_lines_vector(block, count, digit_of, line, totals);
#endif
    return write_lines(block, count, digit_of, line, totals, pack_plain);
}

struct filling {
    enum cpu_level cpu;
    const struct symbol_code *codes;
    uint32_t symbols;
    const struct wavelet_node *nodes;
    struct digit_line *lines;
};

/* `block` holds the symbols that pass through the node, and `spare` has as much room. It recurses
 * at most CODE_DIGITS_MAX deep. */
static void fill_node(const struct filling *filling, uint32_t number, unsigned depth,
                      uint8_t *block, uint8_t *spare, uint32_t count)
{
    const struct wavelet_node node = filling->nodes[number];
    /* Bit 2 says that the symbol has more digits. */
    uint8_t digit_of[256];
    for (uint32_t symbol = 0; symbol < filling->symbols; symbol++) {
        const uint32_t rest = filling->codes[symbol].digits >> 2 * depth;
        digit_of[symbol] = (uint8_t)((rest & 3) | (rest >= 16 ? 4U : 0U));
    }
    uint32_t totals[DIGITS] = {0}, starts[DIGITS], next[DIGITS], end = 0;
    const uint32_t kept =
        write_node(filling->cpu, block, count, digit_of, filling->lines + node.line, totals);
    for (unsigned digit = 0; digit < DIGITS; digit++) {
        starts[digit] = next[digit] = end;
        end += node.leaves >> digit & 1 ? 0 : totals[digit];
    }
    for (uint32_t i = 0; i < kept; i++)
        spare[next[digit_of[block[i]] & 3]++] = block[i];
    for (unsigned digit = 0; digit < DIGITS; digit++)
        if (!(node.leaves >> digit & 1))
            fill_node(filling, node.children[digit], depth + 1, spare + starts[digit],
                      block + starts[digit], totals[digit]);
}

void wavelet_fill(enum cpu_level cpu, uint8_t *block, uint32_t count,
                  const struct symbol_code *codes, uint32_t symbols,
                  const struct wavelet_node *nodes, struct digit_line *lines)
{
    uint8_t spare[BLOCK_ROWS];
    fill_node(&(struct filling){cpu, codes, symbols, nodes, lines}, 0, 0, block, spare, count);
}
