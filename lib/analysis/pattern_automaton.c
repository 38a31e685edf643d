/* A state's backward arcs are the arcs of its border, but for the one whose letter leads forward
 * here. That one leads to the border of the next state. */
#include "analysis/pattern_automaton.h"

#include <stdlib.h>

#include "base/buffer.h"
#include "base/utf8.h"

struct bytes recogniser_letter(const struct recogniser *recogniser, uint32_t state)
{
    const uint32_t start = recogniser->states[state - 1].offset;
    return (struct bytes){recogniser->pattern + start, recogniser->states[state].offset - start};
}

/* Gives `state` the arc of its border that leads to `target`. */
static void inherit(struct recogniser *recogniser, uint32_t state, uint32_t target)
{
    struct recogniser_state *next = &recogniser->states[state + 1];
    if (state < recogniser->letters && bytes_equal(recogniser_letter(recogniser, state + 1),
                                                   recogniser_letter(recogniser, target))) {
        next->border = target;
    } else {
        recogniser->targets[next->first_arc++] = target;
        recogniser->states[target].last_source = state;
    }
}

sufex_status recogniser_build(struct recogniser *recogniser, struct bytes pattern)
{
    *recogniser = (struct recogniser){0};
    if (pattern.length > RECOGNISER_PATTERN_MAX)
        return SUFEX_TOO_LARGE;
    struct buffer copy = {0};
    buffer_append(&copy, pattern.data, pattern.length);
    struct recogniser_state *states = calloc(pattern.length + 2, sizeof *states);
    *recogniser =
        (struct recogniser){copy.data, 0, states, calloc(pattern.length + 1, sizeof(uint32_t))};
    if (copy.failed || !states || !recogniser->targets)
        return SUFEX_NO_MEMORY;
    for (uint32_t offset = 0; offset < pattern.length;) {
        offset += utf8_first(pattern.data + offset, pattern.length - offset).length;
        states[++recogniser->letters].offset = offset;
    }
    for (uint32_t state = 1; state <= recogniser->letters; state++) {
        const uint32_t border = states[state].border;
        states[state + 1].first_arc = states[state].first_arc;
        inherit(recogniser, state, border + 1);
        for (uint32_t arc = states[border].first_arc; arc < states[border + 1].first_arc; arc++)
            inherit(recogniser, state, recogniser->targets[arc]);
    }
    return SUFEX_OK;
}

void recogniser_free(struct recogniser *recogniser)
{
    free(recogniser->pattern);
    free(recogniser->states);
    free(recogniser->targets);
    *recogniser = (struct recogniser){0};
}

sufex_status recogniser_graph(const struct recogniser *recogniser, struct graph *graph)
{
    const struct recogniser_state *states = recogniser->states;
    for (uint32_t state = 0; state <= recogniser->letters; state++) {
        const bool last = state == recogniser->letters;
        graph_add_node(graph, last, state ? states[state].border : GRAPH_NONE);
        if (!last)
            graph_add_edge(graph, state, state + 1, recogniser_letter(recogniser, state + 1));
        for (uint32_t arc = states[state].first_arc; arc < states[state + 1].first_arc; arc++)
            graph_add_edge(graph, state, recogniser->targets[arc],
                           recogniser_letter(recogniser, recogniser->targets[arc]));
    }
    return graph->failed ? SUFEX_NO_MEMORY : SUFEX_OK;
}
