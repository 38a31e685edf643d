/* All that the dynamic pattern asks of an index: which strings occur in its text. Anything that
 * answers these questions can carry a pattern. */
#ifndef PATTERN_LEXICON_H
#define PATTERN_LEXICON_H

#include "index/segments.h"
#include "pattern/children.h"

/* A byte that the text lacks has this start, plus its value: past every real one. */
#define FACTOR_ABSENT ((position_t)1 << 62)

/* A string that occurs, named by one of its occurrences, so that cutting it is arithmetic. It is
 * packed so that a node of a rope fills one cache line. */
struct __attribute__((packed, aligned(4))) factor {
    position_t start;
    offset_t length;
    struct range range; /* a full index remembers the suffix range here; empty until then */
};

static inline bool factor_absent(struct factor factor)
{
    return factor.start >= FACTOR_ABSENT;
}

static inline struct factor factor_of_absent(uint8_t byte)
{
    return (struct factor){.start = FACTOR_ABSENT + byte, .length = 1};
}

struct lexicon {
    /* The longest prefix that occurs of `string`, which is not empty; else its absent first byte.
     */
    struct factor (*longest_prefix)(const struct lexicon *lexicon, struct bytes string);

    /* If `left` followed by `right` occurs, makes `left` that string and returns true. Otherwise
     * both keep their meaning, and may have learnt their ranges. */
    bool (*concat)(const struct lexicon *lexicon, struct factor *left, struct factor *right);

    /* Optional: fills in the range. */
    void (*locate)(const struct lexicon *lexicon, struct factor *factor);

    /* The text from `start` on. */
    const uint8_t *(*letters)(const struct lexicon *lexicon, position_t start);

    const void *index;
    const struct children *children; /* if a static index has these, it searches with them */
    void *watcher;                   /* for whoever puts functions of their own in front of these */
};

/* The bytes of a factor. `spare` holds the one of an absent factor. */
static inline struct bytes factor_bytes(const struct lexicon *lexicon, struct factor factor,
                                        uint8_t *spare)
{
    *spare = (uint8_t)(factor.start - FACTOR_ABSENT);
    return (struct bytes){factor_absent(factor) ? spare : lexicon->letters(lexicon, factor.start),
                          factor.length};
}

struct lexicon lexicon_of_index(const struct full_index *index);

/* All that the segments cover, as one text. They must outlive the lexicon. */
struct lexicon lexicon_of_segments(const struct segments *segments);

#endif
