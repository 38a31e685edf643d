/* Scans of the LCP array. The suffixes that start with a substring are neighbours, so how often it
 * occurs can be seen from the LCP values around any of them. */
#include "classic/applications/lcp_scans.h"

#include "classic/searching/range_minimum.h"

/* Keeps the prefix of a suffix if it is longer than the best so far. */
static bool keep_longer(struct span *best, offset_t start, offset_t length)
{
    if (length <= span_length(*best))
        return false;
    *best = (struct span){start, start + length};
    return true;
}

/* `times` neighbours share the least of the LCP values between them. */
sufex_status scan_longest_repeat(struct sorted_text sorted, rank_t times, struct span *repeat,
                                 const struct observer *observer)
{
    *repeat = (struct span){0};
    struct scratch scratch = {0};
    struct range_minimum minima;
    const bool prepared =
        range_minimum_prepare(&minima, sorted.lcp, sorted.text.length, &scratch, NULL);
    for (rank_t rank = times - 1; prepared && rank < sorted.text.length; rank++) {
        const offset_t shared = range_minimum_query(&minima, rank + 2 - times, rank + 1);
        const bool better = keep_longer(repeat, sorted.suffixes[rank], shared);
        OBSERVE(observer, LCP_SCAN_RANK, repeat, rank, shared, better);
    }
    scratch_free(&scratch);
    return prepared ? SUFEX_OK : SUFEX_NO_MEMORY;
}

/* A suffix's prefix is unique once it is longer than what the suffix shares with either neighbour.
 */
struct span scan_shortest_unique(struct sorted_text sorted, const struct observer *observer)
{
    struct span best = {0};
    for (rank_t rank = 0; rank < sorted.text.length; rank++) {
        const offset_t start = sorted.suffixes[rank];
        const offset_t below = rank + 1 < sorted.text.length ? sorted.lcp[rank + 1] : 0;
        const offset_t length = MAX(sorted.lcp[rank], below) + 1;
        const bool fits = start + length <= sorted.text.length;
        const bool better = fits && (span_length(best) == 0 || length < span_length(best));
        if (better)
            best = (struct span){start, start + length};
        OBSERVE(observer, LCP_SCAN_RANK, &best, rank, fits ? length : 0, better);
    }
    return best;
}

/* A suffix's prefixes are new but for those that it shares with the suffix before. */
uint64_t scan_distinct_substrings(struct sorted_text sorted, const struct observer *observer)
{
    uint64_t sum = 0;
    for (rank_t rank = 0; rank < sorted.text.length; rank++) {
        const size_t added = sorted.text.length - sorted.suffixes[rank] - sorted.lcp[rank];
        sum += added;
        OBSERVE(observer, LCP_SCAN_RANK, NULL, rank, added, sum);
    }
    return sum;
}

/* Between any two suffixes from different texts, two such are neighbours, and share no less. */
struct span scan_common_substring(struct sorted_text sorted, offset_t seam,
                                  const struct observer *observer)
{
    struct span best = {0};
    for (rank_t rank = 1; rank < sorted.text.length; rank++) {
        const offset_t above = sorted.suffixes[rank - 1], start = sorted.suffixes[rank];
        const offset_t shared = (above < seam) != (start < seam) ? sorted.lcp[rank] : 0;
        const bool better = keep_longer(&best, MIN(above, start), shared);
        OBSERVE(observer, LCP_SCAN_RANK, &best, rank, shared, better);
    }
    return best;
}
