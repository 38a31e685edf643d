/* A pattern as an exact search of the folded text. Its dynamic pattern and its index then serve -i,
 * -s and --loose as they serve exact search. For one thread. */
#ifndef SEARCH_FOLDED_SEARCH_H
#define SEARCH_FOLDED_SEARCH_H

#include "search/searcher.h"

#define COUNT_UNKNOWN UINT64_MAX

/* All zero while it is closed. */
struct folded_search {
    struct segments *segments; /* of all of a folded text */
    struct searcher *searcher; /* owns the folded pattern */
    struct buffer scratch;
    uint64_t occurrences; /* that the last answer found at once, or COUNT_UNKNOWN */
};

/* Retains `segments`. After a failure it is closed. */
sufex_status folded_search_open(struct folded_search *search, struct segments *segments,
                                struct bytes pattern);
void folded_search_close(struct folded_search *search);

/* Folds the whole pattern, and makes the one edit that leads to it. */
sufex_status folded_search_follow(struct folded_search *search, struct bytes pattern,
                                  enum edit_origin origin);

/* Lets the folded index answer for `matches`, a new set of the real text for this pattern and
 * folding. The set is left to find its own matches if the answers could differ, or without memory.
 * It must be made again once the text has grown. */
void folded_search_answer(struct folded_search *search, const struct match_options *options,
                          struct matches *matches);

#endif
