/* A set of patterns that changes between searches (Monteiro, 2024, section 2.3.2).
 *
 * Level p has an Aho-Corasick automaton of up to 2^p patterns, or none. A new pattern and the full
 * levels below the first empty one are merged into that one, as a binary counter carries; so each
 * of q patterns is built O(log q) times, and a search runs O(log q) automata. A removed pattern is
 * no longer counted, and is dropped at its next merge, or when the removed outnumber the rest. */
#ifndef CLASSIC_MATCHING_PATTERN_SET_H
#define CLASSIC_MATCHING_PATTERN_SET_H

#include "classic/matching/aho_corasick.h"

struct pattern_set;

sufex_status pattern_set_create(struct pattern_set **set);
void pattern_set_free(struct pattern_set *set);

/* Adds a copy of `pattern` under a key that is not in use. Keys index an array, so keep them small.
 * A failure leaves the set as it was. */
sufex_status pattern_set_add(struct pattern_set *set, size_t key, struct bytes pattern,
                             struct task *task, struct failure *failure);

/* Cannot fail. A key that is not in use is ignored. */
void pattern_set_remove(struct pattern_set *set, size_t key);

/* How many automata a search runs. */
size_t pattern_set_levels(const struct pattern_set *set);

/* As aho_corasick_count(), with keys for pattern numbers. */
sufex_status pattern_set_count(const struct pattern_set *set, struct bytes text, size_t skip,
                               uint64_t *counts, struct task *task);

#endif
