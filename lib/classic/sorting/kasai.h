/* The LCP array from the suffix array (Kasai and others, 2001), in under 2n comparisons. */
#ifndef CLASSIC_SORTING_KASAI_H
#define CLASSIC_SORTING_KASAI_H

#include "base/task.h"
#include "classic/observer.h"

struct kasai {
    const offset_t *suffixes;
    const rank_t *ranks; /* by position */
    const offset_t *lcp; /* filled for the suffixes up to the one at hand */
    uint64_t comparisons;
};

/* The kinds of step. In each, `state` points to a struct kasai. */
enum kasai_step {
    KASAI_START,   /* a suffix, and the letters it is known to share with its predecessor */
    KASAI_MEASURE, /* the same, when its entry has been written */
};

/* lcp[rank] is how many letters the suffixes at rank - 1 and rank share, and lcp[0] is 0. */
sufex_status kasai_lcp(struct bytes text, const offset_t *suffixes, offset_t *lcp,
                       const struct observer *observer, struct task *task);

#endif
