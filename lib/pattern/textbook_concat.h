/* Range concatenation as Monteiro (2024) prints it, Algorithm 5.1: the plain twin of
 * full_range_concat(), which can be watched. */
#ifndef PATTERN_TEXTBOOK_CONCAT_H
#define PATTERN_TEXTBOOK_CONCAT_H

#include "classic/observer.h"
#include "index/full/full.h"

/* The state is the struct range of ranks still open, after the step. */
enum {
    CONCAT_PROBED, /* a rank, the rank of its suffix without A or -1, whether that is below */
    CONCAT_BOUND,  /* one end of the answer: the first, and then the other */
};

/* The range of AB, with two binary searches in the range of A. It is empty, but in its place, if AB
 * does not occur. O(log n). */
struct range textbook_concat(const struct full_index *index, struct range left,
                             offset_t left_length, struct range right,
                             const struct observer *observer);

#endif
