/* Sorts the LMS suffixes of a text that has few different phrases, as prose, code and DNA have. One
 * pass in text order looks every phrase up in a table; only one example of each is sorted, and its
 * place is the name of them all. */
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "index/sort/phrases.h"

#define LMS_MIN 32
#define LMS_PER_SLOT 8 /* at most, and more than half as many */

/* `suffixes` holds the sorted examples, then `names` after one entry for each slot, and `reduced`
 * at its end. */
struct dictionary {
    const struct level *level;
    struct phrase_table table;
    atomic_uint example_count;
    offset_t *lms_before; /* by slice of the text */
    offset_t *reduced;    /* for each LMS suffix in text order: its slot, and later its name */
    offset_t *names;      /* by slot */
};

/* The first LMS suffix after `offset`, or the length of the level. */
static offset_t next_lms(const struct level *level, size_t offset)
{
    size_t word = offset / WORD_BITS;
    uint64_t bits = level->lms_set[word] & ~UINT64_C(1) << offset % WORD_BITS;
    while (!bits && ++word < level_words(level))
        bits = level->lms_set[word];
    return bits ? (offset_t)(word * WORD_BITS) + (offset_t)__builtin_ctzll(bits) : level->length;
}

static offset_t count_members(const uint64_t *set, size_t first, size_t end)
{
    offset_t count = 0;
    for (size_t word = first / WORD_BITS; word * WORD_BITS < end; word++)
        count += (offset_t)__builtin_popcountll(set[word]);
    return count;
}

static sufex_status count_lms(void *context, size_t first, size_t end)
{
    const struct dictionary *dictionary = context;
    offset_t *before = &dictionary->lms_before[first / SLICE];
    before[1] = before[0] + count_members(dictionary->level->lms_set, first, end);
    return SUFEX_OK;
}

static sufex_status list_lms(void *context, size_t first, size_t end)
{
    const struct dictionary *dictionary = context;
    offset_t *list = dictionary->reduced + dictionary->lms_before[first / SLICE];
    FOR_EACH_MEMBER (lms, dictionary->level->lms_set, first, end)
        *list++ = (offset_t)lms;
    return SUFEX_OK;
}

/* The table may fill half of its slots; we stop sooner when most phrases so far were new. */
static bool is_hopeless(const struct phrase_table *table, offset_t examples, offset_t seen)
{
    return examples > slot_count(table) / 2 ||
           (examples > slot_count(table) / 16 && examples > seen / 2);
}

static sufex_status enter_phrases(void *context, size_t first, size_t end)
{
    struct dictionary *dictionary = context;
    const offset_t *before = &dictionary->lms_before[first / SLICE];
    list_lms(dictionary, first, end);
    for (size_t number = before[0]; number < before[1]; number += PHRASE_BATCH) {
        const size_t count = MIN(PHRASE_BATCH, before[1] - number);
        offset_t *lms_list = dictionary->reduced + number, nexts[PHRASE_BATCH];
        memcpy(nexts, lms_list + 1, (count - 1) * sizeof *nexts);
        nexts[count - 1] = next_lms(dictionary->level, lms_list[count - 1]);
        if (!find_slots(&dictionary->table, lms_list, nexts, count))
            return SUFEX_TOO_LARGE;
    }
    const offset_t added = count_members(dictionary->table.examples, first, end);
    const offset_t examples = atomic_fetch_add(&dictionary->example_count, added) + added;
    return is_hopeless(&dictionary->table, examples, before[1]) ? SUFEX_TOO_LARGE : SUFEX_OK;
}

/* Gives each slot the place of its example among the sorted ones. */
static sufex_status name_slots(void *context, size_t first, size_t end)
{
    const struct dictionary *dictionary = context;
    const struct level *level = dictionary->level;
    for (size_t place = first; place < end; place += PHRASE_BATCH) {
        const size_t count = MIN(PHRASE_BATCH, end - place);
        offset_t *examples = level->suffixes + place, nexts[PHRASE_BATCH];
        for (size_t item = 0; item < count; item++) {
            __builtin_prefetch(level_address(level, examples[item]));
            __builtin_prefetch(&level->lms_set[examples[item] / WORD_BITS]);
        }
        for (size_t item = 0; item < count; item++)
            nexts[item] = next_lms(level, examples[item]);
        if (!find_slots(&dictionary->table, examples, nexts, count))
            return SUFEX_TOO_LARGE;
        for (size_t item = 0; item < count; item++)
            dictionary->names[examples[item]] = (offset_t)(place + item) + 1;
    }
    return SUFEX_OK;
}

static sufex_status name_lms(struct dictionary *dictionary, struct stage stage)
{
    const struct level *level = dictionary->level;
    const struct phrase_table *table = &dictionary->table;
    sufex_status status =
        stage_walk(stage_part(stage, 0, 1), level->length, SLICE, count_lms, dictionary);
    if (status == SUFEX_OK)
        status = stage_clear(stage_part(stage, 1, 3), table->slots,
                             slot_count(table) * sizeof(uint64_t));
    if (status == SUFEX_OK)
        status =
            stage_spread(stage_part(stage, 3, 70), level->length, SLICE, enter_phrases, dictionary);
    if (status == SUFEX_OK)
        status = sort_prefixes(level, table->examples, dictionary->example_count,
                               stage_part(stage, 70, 82));
    if (status == SUFEX_OK)
        status = stage_spread(stage_part(stage, 82, 88), dictionary->example_count, SLICE / 8,
                              name_slots, dictionary);
    if (status == SUFEX_OK)
        status = translate(dictionary->reduced, level->lms_count, dictionary->names,
                           stage_part(stage, 88, 100));
    return status;
}

/* Fills `reduced` with names; the table is gone before the next level needs memory. */
static sufex_status reduce(struct dictionary *dictionary, struct stage stage)
{
    const struct level *level = dictionary->level;
    struct phrase_table *table = &dictionary->table;
    table->level = level;
    table->task = stage.task;
    table->slot_bits = 32 - (unsigned)__builtin_clz(level->lms_count / LMS_PER_SLOT);
    const size_t slots_size = slot_count(table) * sizeof(uint64_t);
    const size_t examples_size = level_words(level) * sizeof(uint64_t);
    table->slots = pages_allocate(slots_size);
    table->examples = pages_allocate(examples_size);
    dictionary->names = level->suffixes + slot_count(table);
    const sufex_status status =
        table->slots && table->examples ? name_lms(dictionary, stage) : SUFEX_NO_MEMORY;
    pages_free(table->slots, slots_size);
    pages_free(table->examples, examples_size);
    return status;
}

sufex_status sort_lms_by_dictionary(const struct level *level, struct stage stage)
{
    const offset_t count = level->lms_count;
    if (count < LMS_MIN)
        return SUFEX_TOO_LARGE;
    struct dictionary dictionary = {
        .level = level,
        .lms_before = calloc(level->length / SLICE + 2, sizeof(offset_t)),
        .reduced = level->suffixes + level->length - count,
    };
    if (!dictionary.lms_before)
        return SUFEX_NO_MEMORY;
    sufex_status status = reduce(&dictionary, stage_part(stage, 0, 20));
    if (status == SUFEX_OK)
        status = sort_names(level, dictionary.reduced, count, dictionary.example_count + 1,
                            level->suffixes, stage_part(stage, 20, 92));
    if (status == SUFEX_OK)
        status =
            stage_spread(stage_part(stage, 92, 94), level->length, SLICE, list_lms, &dictionary);
    if (status == SUFEX_OK)
        status = translate(level->suffixes, count, dictionary.reduced, stage_part(stage, 94, 100));
    free(dictionary.lms_before);
    return status;
}
