/* Moving about the suffix tree and the suffix automaton of a forest, a whole letter at a time.
 *
 * Both come from counts alone. Lengthening a string on the right without losing an occurrence walks
 * down an edge of the tree; lengthening or shortening it on the left without changing its count
 * stays in one state of the automaton. Each move is O(log length) counts. */
#ifndef ANALYSIS_WALK_H
#define ANALYSIS_WALK_H

#include "index/forest.h"

/* The longest prefix of `pattern` that occurs. */
struct locus walk_locate(struct forest *forest, struct bytes pattern);

/* The node of the tree at or below `locus`: where it branches, or where a record ends. */
struct locus walk_node(struct forest *forest, struct locus locus);

/* The nearest node above `locus`. This and the next three functions leave the root as it is. */
struct locus walk_parent(struct forest *forest, struct locus locus);

/* Without its last letter. */
struct locus walk_drop_last(struct forest *forest, struct locus locus);

/* Without its first letter: the suffix link of the tree. */
struct locus walk_drop_first(struct forest *forest, struct locus locus);

/* The shortest string of the automaton's state. walk_drop_first() of it is the suffix link. */
struct locus walk_shortest(struct forest *forest, struct locus locus);

/* The longest string of that state. */
struct locus walk_longest(struct forest *forest, struct locus locus);

/* Whether the string ends a record. */
bool walk_terminal(struct forest *forest, struct locus locus);

/* The first `most` bytes of `span`, or fewer so as to end with a whole letter. */
struct span walk_clip(const struct forest *forest, struct span span, position_t most);

/* The strings one letter longer than some string. Starts as {0}. */
struct branches {
    struct locus *items;
    size_t count, capacity;
    bool terminal; /* the string also ends a record */
};

/* Replaces what `branches` holds by those of `locus`, in the order of their letters. */
sufex_status walk_branches(struct forest *forest, struct locus locus, struct branches *branches);

/* Puts the `wanted` most frequent first, in falling order. */
void branches_rank(struct branches *branches, size_t wanted);
void branches_free(struct branches *branches);

#endif
