/* Builds the wavelet tree of one block of the transform. */
#ifndef INDEX_COMPACT_WAVELET_H
#define INDEX_COMPACT_WAVELET_H

#include "index/compact/layout.h"

/* Shapes the tree by Huffman's rule. It reads each symbol's count in the block from `before`, and
 * fills in `digits` and the nodes. Returns how many lines the tree takes. */
uint32_t wavelet_shape(struct symbol_code *codes, uint32_t symbols, struct wavelet_node *nodes);

/* Writes the lines of a block of `count` symbols, which it scrambles. The lines start as zeros. */
void wavelet_fill(enum cpu_level cpu, uint8_t *block, uint32_t count,
                  const struct symbol_code *codes, uint32_t symbols,
                  const struct wavelet_node *nodes, struct digit_line *lines);

#endif
