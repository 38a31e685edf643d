/* Suffix sorting by the difference cover modulo 3 (Kärkkäinen and Sanders, 2003), in O(n). */
#ifndef CLASSIC_SORTING_DC3_H
#define CLASSIC_SORTING_DC3_H

#include "classic/sorting/sorters.h"

#define DC3_PADDING 3

/* One level of the recursion. The sample is the positions that are 1 or 2 modulo 3. If the
 * length is 1 modulo 3, the empty suffix is sampled too, so that the last triple at 1 modulo 3
 * always holds padding. */
struct dc3 {
    unsigned level;
    const uint32_t *text; /* letters from 1, then DC3_PADDING zeros; at level 0, a byte plus 1 */
    offset_t length;
    uint32_t alphabet; /* every letter is below this */
    offset_t *sample, *others;
    offset_t sample_count, other_count;
    uint32_t *rank;    /* by sampled position, from 1: first its triple's name, then its rank */
    uint32_t *reduced; /* the names at 1 modulo 3, then those at 2 modulo 3 */
    offset_t *suffixes;
    uint32_t *spare, *counts;
};

/* The kinds of step. In each, `state` points to a struct dc3. */
enum dc3_step {
    DC3_SAMPLE,
    DC3_RADIX,         /* the sample is sorted by its triples from this letter on: 2, 1, 0 */
    DC3_NAMES,         /* the number of different triples */
    DC3_REDUCE,        /* names repeat: the next level sorts `reduced` */
    DC3_SAMPLE_SORTED, /* whether that took a recursion */
    DC3_OTHERS_SORTED,
    DC3_MERGE, /* the rank filled, and the places in `sample` and `others` of the two candidates */
    DC3_DONE,
};

sorter_function dc3_sort;

#endif
