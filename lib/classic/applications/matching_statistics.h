/* Matching statistics from the suffix automaton of a text, in O(m log σ): for each position of a
 * word, the length of the longest substring that ends there and occurs in the text. */
#ifndef CLASSIC_APPLICATIONS_MATCHING_STATISTICS_H
#define CLASSIC_APPLICATIONS_MATCHING_STATISTICS_H

#include "classic/structures/word_graph.h"

/* The letter at `position` is being read. The match so far has `length` letters, and leads to
 * `state`. */
struct matching_statistics {
    size_t position;
    uint32_t state;
    offset_t length;
    uint64_t links; /* followed so far */
};

/* The kinds of step. In each, `state` points to a struct matching_statistics, and the value is the
 * state that the step began in. */
enum matching_statistics_step {
    STATISTICS_LINK,   /* it has no arc by the letter, so the match has been shortened */
    STATISTICS_ARC,    /* the match has grown by the letter, and its length has been written */
    STATISTICS_ABSENT, /* the text lacks the letter, and 0 has been written */
};

/* Fills lengths[0, word.length). */
void matching_statistics(const struct word_graph *automaton, struct bytes word, offset_t *lengths,
                         const struct observer *observer);

#endif
