/* What one scan of the LCP array tells about a text's substrings, each in O(n). Of equally good
 * answers, each gives the first in the order of the suffixes. */
#ifndef CLASSIC_APPLICATIONS_LCP_SCANS_H
#define CLASSIC_APPLICATIONS_LCP_SCANS_H

#include "classic/observer.h"

/* A text with its suffix array and its LCP array. */
struct sorted_text {
    struct bytes text;
    const offset_t *suffixes, *lcp;
};

/* The kinds of step. In each, `state` points to a struct span: the best substring so far. */
enum lcp_scan_step {
    LCP_SCAN_RANK, /* a rank; the length that it offers, or 0; whether that is the new best */
};

/* The longest substring that occurs at least `times` times, which is 2 or more; empty if none does.
 */
sufex_status scan_longest_repeat(struct sorted_text sorted, rank_t times, struct span *repeat,
                                 const struct observer *observer);

/* The shortest substring that occurs just once. */
struct span scan_shortest_unique(struct sorted_text sorted, const struct observer *observer);

/* How many different substrings there are, without the empty one. A step's values are a rank, the
 * substrings that it adds and the sum so far, and it has no `state`. */
uint64_t scan_distinct_substrings(struct sorted_text sorted, const struct observer *observer);

/* The text is two texts, and between them, at `seam`, a letter that neither has. Returns the
 * longest substring of both, as it lies in the first. */
struct span scan_common_substring(struct sorted_text sorted, offset_t seam,
                                  const struct observer *observer);

#endif
