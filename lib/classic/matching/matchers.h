/* The thirteen textbook matchers by name. They work on bytes: a mismatch or a wildcard is one
 * byte, which is one character only where text and pattern are ASCII. */
#ifndef CLASSIC_MATCHING_MATCHERS_H
#define CLASSIC_MATCHING_MATCHERS_H

#include "classic/matching/matching.h"

#define MATCHER_COUNT 13

struct matcher {
    const char *name; /* also its lesson's */
    sufex_status (*match)(struct matching *matching);
    bool takes_mismatches, takes_wildcard;
};

extern const struct matcher MATCHERS[MATCHER_COUNT];

/* NULL for a name that is no matcher's. */
const struct matcher *matcher_find(const char *name);

/* Finds every match, overlapping ones too; the empty pattern has none. Refuses what the matcher
 * does not take, and a pattern past its limit. Threads may run searches side by side. */
sufex_status matcher_run(const struct matcher *matcher, struct matching *matching);

#endif
