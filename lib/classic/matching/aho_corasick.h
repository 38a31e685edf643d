/* Many patterns in one pass over the text (Aho and Corasick, 1975): a trie of the patterns, with a
 * link from each node to the deepest node that spells a proper suffix of it.
 * An automaton never changes, so threads may share it. */
#ifndef CLASSIC_MATCHING_AHO_CORASICK_H
#define CLASSIC_MATCHING_AHO_CORASICK_H

#include "classic/matching/letter_classes.h"
#include "classic/matching/matching.h"

/* The patterns' lengths, and one for each pattern, add up to no more than this. */
#define AHO_CORASICK_BYTES_MAX (1 << 28)

#define NO_PATTERN UINT32_MAX

/* Nodes are numbered breadth first from the root, 0, so a node's children are neighbours. */
struct trie_node {
    uint32_t first_child; /* its children end where the next node's begin */
    uint32_t link;
    uint32_t output;  /* the first node that ends a pattern, from this one along the links */
    uint32_t pattern; /* one that ends here, or NO_PATTERN */
};

struct aho_corasick {
    struct trie_node *nodes;
    uint8_t *letters; /* on the edge into each node; children are in rising order */
    uint32_t node_count;
    uint32_t *next_equal; /* for each pattern, another with the same letters, or NO_PATTERN */
    size_t longest;

    /* A search spends most of its time in the first nodes, so each of those also has a row with
     * its transition for every letter. */
    struct letter_classes classes;
    uint32_t *rows;
    uint32_t row_count;

    const struct observer *observer;
};

/* The kinds of step. In each, `state` points to the struct aho_corasick. An observed automaton
 * has no rows, so that every link that it takes is reported. */
enum {
    AHO_CORASICK_TRIE_DONE = MATCHING_KINDS,
    AHO_CORASICK_LINKED, /* the node, its parent */
    AHO_CORASICK_FELL,   /* the position, the node that lacks its letter */
};

/* Sets `size` to what counts against AHO_CORASICK_BYTES_MAX; SUFEX_TOO_LARGE if it is more. */
sufex_status aho_corasick_measure(const struct bytes *patterns, size_t count, size_t *size,
                                  struct failure *failure);

/* Patterns may repeat; an empty one never matches. They need not outlive the call. Linear in their
 * total length, for a fixed alphabet. */
sufex_status aho_corasick_create(const struct bytes *patterns, size_t count,
                                 const struct observer *observer, struct task *task,
                                 struct aho_corasick **automaton, struct failure *failure);
void aho_corasick_free(struct aho_corasick *automaton);

/* The child of `node` by `letter`, or 0. */
uint32_t aho_corasick_child(const struct aho_corasick *automaton, uint32_t node, uint8_t letter);

/* A match of pattern number `pattern` is text[end - its length, end). False stops the search. */
typedef bool aho_corasick_found(void *context, size_t pattern, size_t end);

/* The next two functions consider only matches that end after position `skip`. To search a text
 * in pieces, start each piece automaton->longest bytes early, and pass that as `skip`. */

/* Reports matches in the order of their ends, the longer first. O(n + matches). */
sufex_status aho_corasick_scan(const struct aho_corasick *automaton, struct bytes text, size_t skip,
                               aho_corasick_found *found, void *context, struct task *task);

/* Adds each pattern's matches to counts[pattern]. O(n + nodes), however many there are. */
sufex_status aho_corasick_count(const struct aho_corasick *automaton, struct bytes text,
                                size_t skip, uint64_t *counts, struct task *task);

/* Searches for one pattern, as the other matchers do. Each letter read counts as one comparison. */
sufex_status aho_corasick_match(struct matching *matching);

#endif
