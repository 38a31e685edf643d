/* The smallest automaton that accepts a text's suffixes, built letter by letter (Blumer and
 * others, 1985) in O(n log σ). A state holds the words that end at the same positions. */
#ifndef CLASSIC_STRUCTURES_SUFFIX_AUTOMATON_H
#define CLASSIC_STRUCTURES_SUFFIX_AUTOMATON_H

#include "classic/structures/word_graph.h"

/* The kinds of step. In each, `state` points to a struct word_graph. Each step's first value is the
 * state of the text so far. */
enum suffix_automaton_step {
    SUFFIX_AUTOMATON_ARC, /* a state on the suffix path got an arc to it; the state before on the
                             path */
    SUFFIX_AUTOMATON_NEW_LETTER, /* the path ran out */
    SUFFIX_AUTOMATON_SOLID,      /* the source and target of the arc that was met */
    SUFFIX_AUTOMATON_NOT_SOLID,  /* the same */
    SUFFIX_AUTOMATON_REDIRECT,   /* the source of the arc, its old target, and the clone */
    SUFFIX_AUTOMATON_TERMINALS,
};

word_graph_builder suffix_automaton_build;

#endif
