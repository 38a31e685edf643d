/* Search with common prefixes. Of the two words around the range, take the one that shares more
 * with the pattern. The middle word leaves that one later, sooner, or just where the pattern does,
 * and only in the last case must letters be compared. */
#include "classic/searching/lcp_search.h"

/* Returns what the words just outside `range` share. Recurses log n deep. */
static offset_t fill_pairs(const offset_t *lcp, rank_t count, struct range range,
                           struct lcp_pair *pairs)
{
    if (range_size(range) == 0)
        return range.first > 0 && range.first < count ? lcp[range.first] : 0;
    const rank_t middle = range_middle(range);
    pairs[middle].left = fill_pairs(lcp, count, (struct range){range.first, middle}, pairs);
    pairs[middle].right = fill_pairs(lcp, count, (struct range){middle + 1, range.end}, pairs);
    return MIN(pairs[middle].left, pairs[middle].right);
}

void lcp_search_prepare(const offset_t *lcp, rank_t count, struct lcp_pair *pairs)
{
    fill_pairs(lcp, count, (struct range){0, count}, pairs);
}

rank_t lcp_search(const struct word_list *list, const struct lcp_pair *pairs, struct bytes pattern,
                  enum bound bound, const struct observer *observer)
{
    struct bisection search = {list, pattern, bound, {0, list->count}, 0, 0, 0};
    OBSERVE(observer, BISECTION_START, &search);
    while (range_size(search.open) > 0) {
        const rank_t middle = range_middle(search.open);
        const bool by_left = search.left >= search.right;
        const size_t known = by_left ? search.left : search.right;
        const size_t entry = by_left ? pairs[middle].left : pairs[middle].right;
        struct bisection_probe probe;
        if (entry > known) /* later: it is on that word's side of the pattern */
            probe = (struct bisection_probe){middle, entry, known, by_left};
        else if (entry < known) /* sooner: it is on the other side */
            probe = (struct bisection_probe){middle, entry, entry, !by_left};
        else
            probe = bisection_compare(&search, known);
        OBSERVE(observer, entry == known ? BISECTION_COMPARE : BISECTION_DEDUCE, &search,
                probe.rank, probe.skipped, probe.shared, probe.before);
        bisection_narrow(&search, probe);
    }
    OBSERVE(observer, BISECTION_FOUND, &search);
    return search.open.first;
}
