/* The string-matching automaton of a pattern, over its characters, without the arcs that lead to
 * state 0. State q has read the first q letters. Its forward arc leads to q + 1; all states
 * together have no more backward arcs than the pattern has letters (Simon, 1993). */
#ifndef ANALYSIS_PATTERN_AUTOMATON_H
#define ANALYSIS_PATTERN_AUTOMATON_H

#include "base/graph.h"

/* In bytes. It is built in a few milliseconds, and so takes no task. */
#define RECOGNISER_PATTERN_MAX 250000

struct recogniser_state {
    uint32_t offset;      /* the bytes that its letters take */
    uint32_t border;      /* the state of their longest proper border */
    uint32_t first_arc;   /* in `targets`; the next state's is the end */
    uint32_t last_source; /* of the backward arcs that lead here; 0 if there are none */
};

struct recogniser {
    uint8_t *pattern;
    uint32_t letters;
    struct recogniser_state *states; /* letters + 1 of them, and one to end the last's arcs */
    uint32_t *targets;               /* of the backward arcs; falling within each state */
};

/* O(m). Free the recogniser whatever this returns. */
sufex_status recogniser_build(struct recogniser *recogniser, struct bytes pattern);
void recogniser_free(struct recogniser *recogniser);

/* The letter on every arc into `state`, which is not 0. */
struct bytes recogniser_letter(const struct recogniser *recogniser, uint32_t state);

/* Writes it out, with borders as suffix links. The labels lie in the recogniser. */
sufex_status recogniser_graph(const struct recogniser *recogniser, struct graph *graph);

#endif
