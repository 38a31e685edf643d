/* The online suffix array (Monteiro, section 3.3): the suffixes of a text that gains and loses
 * letters at its front, in a balanced search tree. A suffix is named by its length, which no change
 * at the front disturbs; 0 is the empty suffix, and stands for no node. */
#ifndef ONLINE_ARRAY_H
#define ONLINE_ARRAY_H

#include "classic/observer.h"
#include "pattern/lexicon.h"

#define ONLINE_LENGTH_MAX INDEX_LENGTH_MAX
#define ONLINE_BYTES_A_BYTE ((int)sizeof(struct online_node) + 1)

typedef uint32_t suffix_t;

/* A tag spells the path from the root in its high bits, and then a 1, so tags are in the order of
 * the suffixes and any two suffixes compare in O(1). */
#define ROOT_TAG (UINT64_C(1) << 63)

struct online_node {
    uint64_t tag;
    suffix_t left, right;
    uint32_t size;  /* of the subtree */
    offset_t lcp;   /* with the suffix before it in order */
    offset_t least; /* the least lcp in the subtree */
    uint8_t letter; /* the suffix's first */
};

/* Starts as {0}: the empty text. */
struct online_array {
    struct online_node *nodes; /* by suffix */
    uint8_t *letters;          /* the text is the last `length` of its `capacity` */
    offset_t length, capacity;
    suffix_t root;
    const struct observer *observer;
};

/* The kinds of step. In each, `state` points to a struct online_array. */
enum online_step {
    ONLINE_COMPARED,  /* the new suffix, a node, whether the new one is less */
    ONLINE_INSERTED,  /* the new suffix, the one before it, the one after it */
    ONLINE_REMOVED,   /* the lost suffix, the one that was after it */
    ONLINE_REBALANCED /* the root of the rebuilt subtree */
};

/* Fills an empty array with `text`. O(n). */
sufex_status online_build(struct online_array *online, struct bytes text);
void online_free(struct online_array *online);

/* Makes room for `more` letters. */
sufex_status online_reserve(struct online_array *online, size_t more);

/* Adds a letter, for which there is room, before the text. Amortised O(log n). */
void online_push(struct online_array *online, uint8_t letter);

/* Removes the first letter, which exists. Amortised O(log n). */
void online_pop(struct online_array *online);

static inline const uint8_t *online_letters(const struct online_array *online, suffix_t suffix)
{
    return online->letters + (online->capacity - suffix);
}

/* The common prefix of two different suffixes, the lesser first. O(log n). */
offset_t online_lcp(const struct online_array *online, suffix_t lesser, suffix_t greater);

/* The occurrences of a pattern; none of the empty one. O(m + log n). */
uint64_t online_count(const struct online_array *online, struct bytes pattern);

/* A lexicon over the array. Its positions are counted as if the text ended at ONLINE_LENGTH_MAX,
 * so changes at the front do not move them. A factor stays valid while its start is at least
 * online_first_start(). A factor that was absent is searched for again at each use. */
struct lexicon online_lexicon(const struct online_array *online);

static inline offset_t online_first_start(const struct online_array *online)
{
    return ONLINE_LENGTH_MAX - online->length;
}

/* The occurrences of a factor of that lexicon. O(log n). */
uint64_t online_count_factor(const struct online_array *online, struct factor factor);

#endif
