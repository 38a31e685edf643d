/* The compact suffix automaton, or CDAWG: those states of the suffix automaton that branch or are
 * terminal. Three ways lead to it, each in O(n log σ). */
#ifndef CLASSIC_STRUCTURES_CDAWG_H
#define CLASSIC_STRUCTURES_CDAWG_H

#include "classic/structures/word_graph.h"

#define CDAWG_SINK 1U

struct cdawg {
    struct word_graph *graph;
    struct active_point
        active; /* the longest suffix that occurs at least twice; `end` is the phase */
};

/* The kinds of step. In each, `state` points to a struct cdawg. */
enum cdawg_step {
    CDAWG_PHASE,    /* text[active.end] is next, or the text is over */
    CDAWG_BRANCH,   /* the state at the active point, and whether it is new */
    CDAWG_REDIRECT, /* the active point's arc now ends at this state; its old target */
    CDAWG_STOP,     /* the letter was there already, and the active point has moved over it */
    CDAWG_SEPARATE, /* the same, onto a state that had to be cloned: that state */
};

/* Builds the CDAWG directly, letter by letter (Inenaga and others, 2005). */
word_graph_builder cdawg_build;

/* The kinds of step of the next two functions. In each, `state` points to an array that gives
 * the state in the CDAWG of each node that has been dealt with. */
enum cdawg_derive_step {
    CDAWG_BYPASS, /* a state that goes; the one that its only path leads to, and how far that is */
    CDAWG_CLASS,  /* a node of the tree; the suffixes below it, and below its link */
};

/* These build it by compacting the suffix automaton, and by minimising the suffix tree. Free
 * `cdawg` whatever the status. */
sufex_status cdawg_compact(const struct word_graph *automaton, struct word_graph *cdawg,
                           const struct observer *observer, struct task *task);
sufex_status cdawg_minimise(const struct word_graph *tree, struct word_graph *cdawg,
                            const struct observer *observer, struct task *task);

#endif
