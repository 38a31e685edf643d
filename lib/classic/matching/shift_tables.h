/* The tables of Boyer and Moore (1977), which the matchers that compare from right to left share.
 * O(m + letters). */
#ifndef CLASSIC_MATCHING_SHIFT_TABLES_H
#define CLASSIC_MATCHING_SHIFT_TABLES_H

#include "classic/matching/matching.h"

struct shift_tables {
    /* The length of the longest suffix of the pattern that also ends at each place. */
    uint32_t *suffix;

    /* After a mismatch at each place, the least shift that puts the same letters under those that
     * agreed and another under the one that did not. */
    uint32_t *good_suffix;

    /* How far from the pattern's end each letter last occurs, the end itself aside; else m. */
    uint32_t distance[LETTERS_MAX];

    uint32_t period; /* the shift after a match */
};

/* The kinds of step. In each, `state` points to the struct shift_tables. */
enum {
    SHIFT_TABLES_DONE = MATCHING_KINDS,
    SHIFT_JUMPED,  /* the window's start; the first and end places known to agree */
    SHIFT_DEDUCED, /* the window's start, a place, the length noted there, the suffix length there
                    */
};

/* Builds the tables, calls `search` with them, and frees them. */
sufex_status shift_tables_match(struct matching *matching,
                                sufex_status (*search)(struct matching *matching,
                                                       const struct shift_tables *tables));

#endif
