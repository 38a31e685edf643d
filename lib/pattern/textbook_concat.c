/* Suffixes that start with A stay in order when A is taken off them, so those that go on with B lie
 * together, and the inverse array tells in O(1) on which side of them a suffix is. */
#include "pattern/textbook_concat.h"

/* The first rank of `open` whose suffix, without its first `skipped` letters, ranks at `bound` or
 * later. */
static rank_t first_reaching(const struct full_index *index, struct range open, offset_t skipped,
                             rank_t bound, const struct observer *observer)
{
    while (open.first < open.end) {
        const rank_t middle = open.first + range_size(open) / 2;
        const offset_t rest = full_suffix(index, middle) + skipped;
        const int64_t rest_rank = rest < index->length ? (int64_t)full_rank(index, rest) : -1;
        if (rest_rank < bound)
            open.first = middle + 1;
        else
            open.end = middle;
        OBSERVE(observer, CONCAT_PROBED, &open, middle, rest_rank, rest_rank < bound);
    }
    OBSERVE(observer, CONCAT_BOUND, &open, open.first);
    return open.first;
}

struct range textbook_concat(const struct full_index *index, struct range left,
                             offset_t left_length, struct range right,
                             const struct observer *observer)
{
    const rank_t first = first_reaching(index, left, left_length, right.first, observer);
    return (struct range){first, first_reaching(index, left, left_length, right.end, observer)};
}
