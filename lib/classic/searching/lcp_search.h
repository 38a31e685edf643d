/* Binary search that never compares a letter of the pattern twice with success (Manber and Myers,
 * 1993): at most m + ⌈log₂(n + 1)⌉ comparisons. */
#ifndef CLASSIC_SEARCHING_LCP_SEARCH_H
#define CLASSIC_SEARCHING_LCP_SEARCH_H

#include "classic/searching/bisection.h"

/* Each rank is the middle of exactly one range that a search can meet. Its pair holds how many
 * letters its word shares with the words just before and after that range, or 0 where the list
 * ends. */
struct lcp_pair {
    offset_t left, right;
};

/* Fills a pair for each of `count` words from their LCP array, in O(n). */
void lcp_search_prepare(const offset_t *lcp, rank_t count, struct lcp_pair *pairs);

rank_t lcp_search(const struct word_list *list, const struct lcp_pair *pairs, struct bytes pattern,
                  enum bound bound, const struct observer *observer);

#endif
