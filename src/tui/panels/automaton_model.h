/* The model of the automaton panel: the pattern's state, and the states around it. */
#ifndef TUI_PANELS_AUTOMATON_MODEL_H
#define TUI_PANELS_AUTOMATON_MODEL_H

#include "tui/panels/parts.h"

/* Each of the three lists is as long as the parameters ask, if there are that many states. */
enum state_list {
    STATES_PATH,  /* from the pattern's state back towards the start */
    STATES_ARCS,  /* where its transitions lead, the most frequent first */
    STATES_CHAIN, /* its longest string, its shortest, and then its suffix path */
    STATE_LISTS,
};

/* The places in STATES_CHAIN. */
enum {
    CHAIN_LONGEST,
    CHAIN_SHORTEST,
    CHAIN_LINK,
};

struct automaton_params {
    uint32_t compact;
    uint32_t lengths[STATE_LISTS];
};

struct state {
    struct locus locus;
    bool terminal; /* known on the path alone */
};

struct automaton_model {
    struct automaton_params params;
    struct locus found; /* as much of the pattern as occurs */
    struct remainder rest;
    struct state *lists[STATE_LISTS];
    size_t counts[STATE_LISTS];
    size_t arc_count; /* listed or not */
};

extern const struct model_kind AUTOMATON_MODEL;

#endif
