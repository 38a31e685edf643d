/* The string-matching automaton: the smallest that accepts the texts ending in the pattern. In
 * state q, the longest prefix of the pattern that ends the text read so far has q letters.
 * O(m × letters) to build, then one look-up a letter. */
#ifndef CLASSIC_MATCHING_PATTERN_AUTOMATON_H
#define CLASSIC_MATCHING_PATTERN_AUTOMATON_H

#include "classic/matching/letter_classes.h"
#include "classic/matching/matching.h"

#define PATTERN_AUTOMATON_CELLS_MAX (1 << 24)

struct pattern_automaton {
    struct letter_classes classes;
    uint32_t *arcs; /* one row for each state, one column for each class */
};

/* The kinds of step. In each, `state` points to a struct pattern_automaton. */
enum {
    PATTERN_AUTOMATON_UNWOUND = MATCHING_KINDS, /* the new state, the one whose arcs it copied */
};

static inline uint32_t pattern_automaton_next(const struct pattern_automaton *automaton,
                                              size_t state, uint8_t letter)
{
    return automaton->arcs[state * automaton->classes.count + automaton->classes.of[letter]];
}

sufex_status pattern_automaton_match(struct matching *matching);

#endif
