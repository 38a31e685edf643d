/* Range minimum queries: the least value in any range of an array in O(1), after O(n)
 * preparation. */
#ifndef CLASSIC_SEARCHING_RANGE_MINIMUM_H
#define CLASSIC_SEARCHING_RANGE_MINIMUM_H

#include "classic/searching/sparse_table.h"

struct range_minimum {
    const uint32_t *values;
    uint32_t *rising; /* by place: a bit for each place of its block that is less than all after it
                         up to here */
    struct sparse_table blocks; /* of the least value in each whole block */
};

/* Borrows `values`, and allocates from `scratch`. Returns false if memory runs out. */
bool range_minimum_prepare(struct range_minimum *minima, const uint32_t *values, size_t count,
                           struct scratch *scratch, const struct task *task);

/* The least of values[first, end), which is not empty. */
uint32_t range_minimum_query(const struct range_minimum *minima, size_t first, size_t end);

#endif
