/* Both strands of some nucleotides as one document, so that a survey sees inverted repeats. */
#ifndef ANALYSIS_STRANDS_H
#define ANALYSIS_STRANDS_H

#include "text/document.h"

/* The records of `real`, and then the reverse complement of them all: 2n + 1 bytes, in which the
 * span [i, j) pairs with [2n + 1 - j, 2n + 1 - i). Close it whatever this returns. */
sufex_status strands_document(const struct document *real, struct task *task,
                              struct document **result);

#endif
