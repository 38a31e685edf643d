/* A set of patterns that changes between searches, by the logarithmic method (Bentley and Saxe,
 * 1980). Level p is empty or holds 2^p patterns in one Aho-Corasick automaton. Removed patterns are
 * kept in the same way, and their matches subtracted. */
#ifndef CLASSIC_MATCHING_PATTERN_SET_H
#define CLASSIC_MATCHING_PATTERN_SET_H

#include "classic/matching/aho_corasick.h"

/* More than memory could fill. */
#define PATTERN_SET_LEVELS 48

enum set_side {
    SET_ADDED,
    SET_REMOVED,
    SET_SIDES
};

struct pattern_level {
    struct bytes *patterns; /* oldest first; NULL if the level is empty */
    struct aho_corasick *automaton;
};

/* Starts as {0}, with any observer. */
struct pattern_set {
    struct pattern_level levels[SET_SIDES][PATTERN_SET_LEVELS];
    const struct observer *observer;
};

/* The kinds of step. In each, `state` points to the struct pattern_set. */
enum {
    SET_MERGING, /* a side, and its first empty level, which is about to take all those below */
    SET_BUILT,   /* the same, afterwards */
    SET_COUNTED, /* a side, a level, the matches of its patterns */
};

/* The set borrows the pattern. Only one that is in the set may be removed. A failure changes
 * nothing. Amortised O(length × log updates). */
sufex_status pattern_set_update(struct pattern_set *set, enum set_side side, struct bytes pattern);

/* The matches of all patterns in the set. It takes a pass over the text for each level in use. */
sufex_status pattern_set_count(const struct pattern_set *set, struct bytes text, uint64_t *count);

void pattern_set_free(struct pattern_set *set);

#endif
