/* Binary search. A word between two others shares with the pattern at least what both do. */
#include "classic/searching/binary_search.h"

rank_t binary_search(const struct word_list *list, struct bytes pattern, enum bound bound,
                     bool skip, const struct observer *observer)
{
    struct bisection search = {list, pattern, bound, {0, list->count}, 0, 0, 0};
    OBSERVE(observer, BISECTION_START, &search);
    while (range_size(search.open) > 0) {
        const struct bisection_probe probe =
            bisection_compare(&search, skip ? MIN(search.left, search.right) : 0);
        OBSERVE(observer, BISECTION_COMPARE, &search, probe.rank, probe.skipped, probe.shared,
                probe.before);
        bisection_narrow(&search, probe);
    }
    OBSERVE(observer, BISECTION_FOUND, &search);
    return search.open.first;
}
