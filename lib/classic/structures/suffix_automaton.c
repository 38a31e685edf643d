/* The suffix automaton. The suffixes of the text so far lie on the suffix path: the last state,
 * its link, and so on to the root. An arc is solid if it lies on the longest path to its target. */
#include "classic/structures/suffix_automaton.h"

/* Adds text[position] to the automaton, and returns the state of the longer text. */
static uint32_t extend(struct word_graph *automaton, uint32_t last, offset_t position,
                       const struct observer *observer)
{
    struct word_graph_node *states = automaton->nodes;
    const uint8_t letter = automaton->text.data[position];
    const uint32_t whole = word_graph_add_node(automaton, position + 1, position + 1);

    uint32_t state = last, before = GRAPH_NONE;
    struct word_arc *arc = NULL;
    while (state != GRAPH_NONE && !(arc = word_graph_arc(automaton, state, letter))) {
        word_graph_add_arc(automaton, state, whole, position, position + 1);
        OBSERVE(observer, SUFFIX_AUTOMATON_ARC, automaton, whole, state, before);
        before = state;
        state = states[state].link;
    }
    if (!arc) {
        states[whole].link = ROOT;
        OBSERVE(observer, SUFFIX_AUTOMATON_NEW_LETTER, automaton, whole);
        return whole;
    }
    const uint32_t target = arc->to;
    if (states[target].depth == states[state].depth + 1) {
        states[whole].link = target;
        OBSERVE(observer, SUFFIX_AUTOMATON_SOLID, automaton, whole, state, target);
        return whole;
    }

    /* Only the target's shorter words end at the new position: they move to a clone. */
    OBSERVE(observer, SUFFIX_AUTOMATON_NOT_SOLID, automaton, whole, state, target);
    const uint32_t clone =
        word_graph_clone(automaton, target, states[state].depth + 1, position + 1);
    states[whole].link = clone;
    while (arc && arc->to == target) {
        arc->to = clone;
        OBSERVE(observer, SUFFIX_AUTOMATON_REDIRECT, automaton, whole, state, target, clone);
        state = states[state].link;
        arc = state == GRAPH_NONE ? NULL : word_graph_arc(automaton, state, letter);
    }
    return whole;
}

sufex_status suffix_automaton_build(struct bytes text, struct word_graph *automaton,
                                    const struct observer *observer, struct task *task)
{
    const sufex_status status =
        word_graph_open(automaton, text, 2 * text.length + 1, 3 * text.length);
    if (status != SUFEX_OK)
        return status;
    uint32_t last = ROOT;
    for (offset_t position = 0; position < text.length && !task_cancelled(task); position++)
        last = extend(automaton, last, position, observer);
    for (uint32_t state = last; state != GRAPH_NONE; state = automaton->nodes[state].link)
        automaton->nodes[state].terminal = true;
    OBSERVE(observer, SUFFIX_AUTOMATON_TERMINALS, automaton, last);
    return status_after(task);
}
