/* A hash table of the phrases of a level, which any number of threads may fill at once. */
#ifndef INDEX_SORT_PHRASES_H
#define INDEX_SORT_PHRASES_H

#include "index/sort/level.h"

#define PHRASE_BATCH 256U /* phrases whose slots are fetched together */

/* Both arrays start as zeros. */
struct phrase_table {
    const struct level *level;
    const struct task *task;
    _Atomic(uint64_t) *slots;
    unsigned slot_bits;
    uint64_t *examples; /* a bit for each LMS suffix that brought a new phrase */
};

static inline offset_t slot_count(const struct phrase_table *table)
{
    return (offset_t)1 << table->slot_bits;
}

/* Replaces at most PHRASE_BATCH LMS suffixes by the slots of their phrases, entering those that are
 * new. `nexts` holds the LMS suffix after each, or the length of the level; the phrase that is cut
 * off so equals no other, and gets the slot just past the table. Threads that enter phrases must
 * not share a word of `examples`. False if the table is too crowded. Once the task is cancelled the
 * slots may be wrong. */
bool find_slots(const struct phrase_table *table, offset_t *lms_list, const offset_t *nexts,
                size_t count);

#endif
