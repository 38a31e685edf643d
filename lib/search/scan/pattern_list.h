/* Many exact patterns in one pass, by Aho-Corasick. No pattern may hold a line break. */
#ifndef SEARCH_SCAN_PATTERN_LIST_H
#define SEARCH_SCAN_PATTERN_LIST_H

#include "search/matches.h"

/* Whether one pass can take these patterns. If not, `failure` names the limit. */
bool pattern_list_fits(const struct bytes *patterns, size_t count, struct failure *failure);

/* Sets counts[i] to the matches of patterns[i] in `text`, on every core. */
sufex_status pattern_list_count(struct bytes text, const struct bytes *patterns, size_t count,
                                uint64_t *counts, struct task *task, struct failure *failure);

/* Reports every match by position, and at one position by pattern. False stops the search. */
typedef bool pattern_list_visitor(void *context, struct match match, size_t pattern);
sufex_status pattern_list_find(struct bytes text, const struct bytes *patterns, size_t count,
                               pattern_list_visitor *found, void *context, struct task *task,
                               struct failure *failure);

#endif
