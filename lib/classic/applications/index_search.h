/* All occurrences of a pattern, from the suffix tree or the suffix automaton of a text, in
 * O(m log σ + occurrences). */
#ifndef CLASSIC_APPLICATIONS_INDEX_SEARCH_H
#define CLASSIC_APPLICATIONS_INDEX_SEARCH_H

#include "classic/structures/word_graph.h"

/* The occurrences of a node's words are those of the nodes below it: by edges in the tree, and
 * against the suffix links in the automaton. */
struct index_search {
    const struct word_graph *graph;
    bool automaton;
    uint32_t *first_below, *next_beside; /* by node */
    uint32_t *stack;

    /* Of the last search. */
    size_t matched; /* letters of the pattern */
    uint32_t node;  /* where they end, or the next below that */
    offset_t *starts;
    size_t count;
};

/* The kinds of step. In each, `state` points to a struct index_search. */
enum index_search_step {
    INDEX_LETTER,   /* one more letter agrees; whether it chose an arc */
    INDEX_MISMATCH, /* the next one does not; whether there is no arc for it */
    INDEX_VISIT,    /* a node at or below the pattern's; whether it gave a start */
};

/* Borrows the graph, and allocates from `scratch`. Returns false if memory runs out. O(n). */
bool index_search_prepare(struct index_search *search, const struct word_graph *graph,
                          bool automaton, struct scratch *scratch);

/* Fills `starts`, in no order, and returns their `count`. The pattern is not empty. */
size_t index_search_find(struct index_search *search, struct bytes pattern,
                         const struct observer *observer);

#endif
