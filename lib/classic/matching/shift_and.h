/* The bit-parallel matchers. For each prefix of the pattern they keep one bit, which says
 * whether that prefix ends at the current position. A column of these bits takes ceil(m/64)
 * words, and each word that is updated counts as one comparison. */
#ifndef CLASSIC_MATCHING_SHIFT_AND_H
#define CLASSIC_MATCHING_SHIFT_AND_H

#include "classic/matching/matching.h"

#define WORD_BITS 64

/* The most words in all k + 1 columns. Each letter of the text updates all of them. */
#define AGREP_WORDS_MAX (1 << 20)

struct bit_columns {
    size_t words;      /* in one column */
    uint64_t *masks;   /* for each letter, the places where the pattern has it */
    uint64_t *columns; /* a column for each number of errors from 0 */
    uint64_t *earlier; /* the same, one letter before */
};

/* The kinds of step. In each, `state` points to a struct bit_columns. */
enum {
    BITS_MASKS_DONE = MATCHING_KINDS,
};

static inline bool bit_at(const uint64_t *column, size_t place)
{
    return column[place / WORD_BITS] >> (place % WORD_BITS) & 1;
}

/* Baeza-Yates and Gonnet (1992). */
sufex_status shift_and_match(struct matching *matching);

/* Wu and Manber (1992), with up to matching->mismatches letters changed. */
sufex_status agrep_match(struct matching *matching);

/* The same with that many letters changed, added or left out. Such a match has no one start, so
 * this reports the position of its last letter. */
sufex_status agrep_edits_match(struct matching *matching);

#endif
