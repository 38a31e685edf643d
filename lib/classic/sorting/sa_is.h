/* Suffix sorting by induction (Nong, Zhang and Chan, 2009), in O(n). This is the textbook form
 * of the algorithm that lib/index tunes for speed. */
#ifndef CLASSIC_SORTING_SA_IS_H
#define CLASSIC_SORTING_SA_IS_H

#include "classic/sorting/sorters.h"

#define SA_IS_EMPTY UINT32_MAX

/* One level of the recursion. A suffix is of type S if it is smaller than the next, and else of
 * type L. The empty suffix is smallest, and has no place in the array. */
struct sa_is {
    unsigned level;
    const uint32_t *text;
    offset_t length;
    uint32_t alphabet; /* every letter is below this */
    bool *smaller;     /* by position: is it of type S? */
    offset_t *suffixes;
    rank_t *bucket_end, *next; /* by letter */
    offset_t *lms;             /* the LMS positions: in the text's order, and at last sorted */
    offset_t lms_count;
    uint32_t *reduced; /* the names of the LMS substrings, in the text's order */
};

/* The kinds of step. In each, `state` points to a struct sa_is. */
enum sa_is_step {
    SA_IS_TYPES,
    SA_IS_PLACE_LMS, /* the LMS suffixes are in their buckets; whether in their true order */
    SA_IS_INDUCE_L,  /* the rank scanned (-1: the empty suffix), the suffix placed, and its rank */
    SA_IS_INDUCE_S,  /* the same */
    SA_IS_NAMES,     /* the number of different LMS substrings */
    SA_IS_DONE,
};

/* Leftmost S: of type S, after one of type L. */
static inline bool sa_is_lms(const struct sa_is *level, offset_t position)
{
    return position > 0 && level->smaller[position] && !level->smaller[position - 1];
}

sorter_function sa_is_sort;

#endif
