/* Suffix sorting by prefix doubling (Manber and Myers, 1993), in O(n log n). */
#ifndef CLASSIC_SORTING_MANBER_MYERS_H
#define CLASSIC_SORTING_MANBER_MYERS_H

#include "classic/sorting/sorters.h"

struct manber_myers {
    offset_t length;
    offset_t sorted_by; /* h: the suffixes of a bucket agree in their first h letters */
    offset_t *suffixes;
    rank_t *bucket; /* by position: the rank where its bucket starts */
    rank_t bucket_count;
    offset_t *refined; /* the order by 2h letters, as it is filled in */
    rank_t *placed;    /* by a bucket's start: how many of its places in `refined` are filled */
};

/* The kinds of step. In each, `state` points to a struct manber_myers. */
enum manber_myers_step {
    MANBER_MYERS_BUCKETS, /* a phase is over */
    MANBER_MYERS_SHORT,   /* the suffixes of at most h letters have been placed */
    MANBER_MYERS_PLACE,   /* the rank scanned, the suffix h before it, and that one's new rank */
};

sorter_function manber_myers_sort;

#endif
