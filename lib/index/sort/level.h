/* Suffix sorting by induction (Nong, Zhang and Chan, 2009): the terms, and the phases of one level.
 *
 * A suffix is S-type if it is smaller than the suffix one further on, and L-type if it is larger;
 * the last is L-type, as the empty suffix is the smallest. An S-type suffix that follows an L-type
 * one is an LMS (leftmost S-type) suffix, so at most every other suffix is. An LMS suffix's phrase
 * runs to the first symbol of the next LMS suffix, or to the end of the text. A bucket is the range
 * of the suffixes that start with one symbol: its L-type suffixes come before its S-type ones.
 *
 * LMS suffixes are named so that a smaller name means a smaller suffix and equal names mean equal
 * phrases. Sorting the suffixes of the string of names, the next level, then sorts the LMS
 * suffixes; and the order of the LMS suffixes induces the order of all the rest. */
#ifndef INDEX_SORT_LEVEL_H
#define INDEX_SORT_LEVEL_H

#include "base/cpu.h"
#include "index/stage.h"

/* Offsets are below 2^31, which leaves each phase one bit of an entry to mark it with. */
#define MARK ((offset_t)1 << 31)

#define BYTE_VALUES 256U
#define WORD_BITS 64U

struct level {
    const void *text;
    unsigned width; /* of a symbol: 1 for bytes, 4 for names, which count from 1 */
    offset_t length;
    offset_t alphabet;  /* every symbol is below it */
    offset_t *suffixes; /* `length` entries: working space, and in the end the result */
    enum cpu_level cpu;
    uint64_t *lms_set; /* a bit for each offset */
    offset_t lms_count;
};

static inline offset_t level_symbol(const struct level *level, size_t offset)
{
    return level->width == 1 ? ((const uint8_t *)level->text)[offset]
                             : ((const offset_t *)level->text)[offset];
}

static inline const uint8_t *level_address(const struct level *level, size_t offset)
{
    return (const uint8_t *)level->text + offset * level->width;
}

/* The words of a set with a bit for each offset. */
static inline size_t level_words(const struct level *level)
{
    return level->length / WORD_BITS + 1;
}

/* Runs the next statement with `offset` at each member of a bit set from `first` up to `end`. Both
 * are multiples of WORD_BITS, but `end` may also be the length of the level. */
#define FOR_EACH_MEMBER(offset, set, first, end)                                                   \
    for (size_t word_ = (first) / WORD_BITS; word_ * WORD_BITS < (end); word_++)                   \
        for (uint64_t bits_ = (set)[word_], (offset);                                              \
             bits_ && ((offset) = word_ * WORD_BITS + (unsigned)__builtin_ctzll(bits_), true);     \
             bits_ &= bits_ - 1)

/* level.c: sorts all suffixes of a level. It fills in `lms_set` and `lms_count` itself. */
sufex_status sort_level(struct level level, struct stage stage);

/* level.c: sorts the suffixes of `count` names below `alphabet` into `sorted`. */
sufex_status sort_names(const struct level *above, const offset_t *names, offset_t count,
                        offset_t alphabet, offset_t *sorted, struct stage stage);

/* level.c: replaces each of `count` entries by table[entry]. */
sufex_status translate(offset_t *entries, size_t count, const offset_t *table, struct stage stage);

/* lms.c: fills `lms_set` and `lms_count`. */
sufex_status find_lms(struct level *level, struct stage stage);

/* dictionary.c and ties.c: two ways to sort the LMS suffixes into the first entries of `suffixes`.
 * The first is quick where few phrases differ, and elsewhere soon gives up with SUFEX_TOO_LARGE. */
sufex_status sort_lms_by_dictionary(const struct level *level, struct stage stage);
sufex_status sort_lms_by_prefixes(const struct level *level, struct stage stage);

/* prefixes.c: puts the `count` LMS suffixes of `set` into the first entries of `suffixes`, in the
 * order of their suffixes except within groups that share their phrase. All of a group but its
 * first get the MARK. */
sufex_status sort_prefixes(const struct level *level, const uint64_t *set, offset_t count,
                           struct stage stage);

/* buckets.c: from the sorted LMS suffixes to the suffix array. */
sufex_status induce_from_lms(const struct level *level, struct stage stage);

/* buckets.c: starts[byte] is how many of `count` sorted suffixes start with a smaller byte, for
 * each byte up to BYTE_VALUES itself. */
void find_byte_starts(const uint8_t *text, const offset_t *sorted, rank_t count, rank_t *starts);

enum pass {
    PASS_UP,
    PASS_DOWN,
};

/* induce.c: one pass. next[symbol] is how many places the pass meets before that bucket. */
sufex_status induce(const struct level *level, enum pass pass, rank_t *next, struct stage stage);

#endif
