/* DC3: sort two thirds of the suffixes by recursion, derive the order of the rest, and merge. */
#include "classic/sorting/dc3.h"

#include <string.h>

#include "classic/scratch.h"

static sufex_status sort_level(struct dc3 level, const struct observer *observer,
                               const struct task *task);

static void sort_triples(struct dc3 *level, const struct observer *observer,
                         const struct task *task)
{
    for (offset_t i = 0; i < level->sample_count && !task_cancelled(task); i++)
        level->sample[i] = i / 2 * 3 + 1 + i % 2;
    OBSERVE(observer, DC3_SAMPLE, level);
    for (int letter = 2; letter >= 0; letter--) {
        offset_t *const sorted = level->spare;
        counting_sort(level->sample, sorted, level->sample_count, level->text + letter,
                      level->alphabet, level->counts, task);
        level->spare = level->sample;
        level->sample = sorted;
        OBSERVE(observer, DC3_RADIX, level, letter);
    }
}

/* Equal triples get equal names. Returns how many names there are. */
static uint32_t name_triples(struct dc3 *level, const struct task *task)
{
    uint32_t names = 0;
    for (offset_t i = 0; i < level->sample_count && !task_cancelled(task); i++) {
        names += i == 0 || memcmp(level->text + level->sample[i],
                                  level->text + level->sample[i - 1], 3 * sizeof *level->text) != 0;
        level->rank[level->sample[i]] = names;
    }
    return names;
}

/* The sampled position whose name stands at `place` in the reduced text. */
static offset_t position_of(const struct dc3 *level, offset_t place)
{
    const offset_t ones = level->other_count;
    return place < ones ? 3 * place + 1 : 3 * (place - ones) + 2;
}

/* Each suffix of the reduced text spells a sampled suffix, three letters a name. */
static sufex_status sort_sample(struct dc3 *level, uint32_t names, const struct observer *observer,
                                const struct task *task)
{
    for (offset_t place = 0; place < level->sample_count && !task_cancelled(task); place++)
        level->reduced[place] = level->rank[position_of(level, place)];
    OBSERVE(observer, DC3_REDUCE, level);
    const sufex_status status = sort_level((struct dc3){.level = level->level + 1,
                                                        .text = level->reduced,
                                                        .length = level->sample_count,
                                                        .alphabet = names + 1,
                                                        .suffixes = level->sample},
                                           observer, task);
    for (rank_t rank = 0; status == SUFEX_OK && rank < level->sample_count && !task_cancelled(task);
         rank++) {
        level->sample[rank] = position_of(level, level->sample[rank]);
        level->rank[level->sample[rank]] = rank + 1;
    }
    return status;
}

/* A suffix at 0 modulo 3 is a letter followed by a sampled suffix. */
static void sort_others(struct dc3 *level, const struct task *task)
{
    offset_t count = 0;
    for (rank_t rank = 0; rank < level->sample_count && !task_cancelled(task); rank++)
        if (level->sample[rank] % 3 == 1)
            level->spare[count++] = level->sample[rank] - 1;
    counting_sort(level->spare, level->others, count, level->text, level->alphabet, level->counts,
                  task);
}

/* After one letter or two, both suffixes go on with sampled ones, whose ranks decide. */
static bool sampled_is_smaller(const struct dc3 *level, offset_t sampled, offset_t other)
{
    const offset_t letters = sampled % 3;
    for (offset_t i = 0; i < letters; i++)
        if (level->text[sampled + i] != level->text[other + i])
            return level->text[sampled + i] < level->text[other + i];
    return level->rank[sampled + letters] < level->rank[other + letters];
}

static void merge(struct dc3 *level, const struct observer *observer, const struct task *task)
{
    offset_t sampled = level->length % 3 == 1, other = 0; /* without the empty suffix */
    for (rank_t rank = 0; rank < level->length && !task_cancelled(task); rank++) {
        const bool from_sample =
            other == level->other_count ||
            (sampled < level->sample_count &&
             sampled_is_smaller(level, level->sample[sampled], level->others[other]));
        level->suffixes[rank] = from_sample ? level->sample[sampled] : level->others[other];
        OBSERVE(observer, DC3_MERGE, level, rank, sampled, other);
        sampled += from_sample;
        other += !from_sample;
    }
}

static sufex_status sort_with_tables(struct dc3 *level, const struct observer *observer,
                                     const struct task *task)
{
    sort_triples(level, observer, task);
    const uint32_t names = name_triples(level, task);
    if (task_cancelled(task))
        return SUFEX_CANCELLED;
    OBSERVE(observer, DC3_NAMES, level, names);
    if (names < level->sample_count) {
        const sufex_status status = sort_sample(level, names, observer, task);
        if (status != SUFEX_OK)
            return status;
    }
    OBSERVE(observer, DC3_SAMPLE_SORTED, level, names < level->sample_count);
    sort_others(level, task);
    OBSERVE(observer, DC3_OTHERS_SORTED, level);
    merge(level, observer, task);
    OBSERVE(observer, DC3_DONE, level);
    return status_after(task);
}

/* Each level has about two thirds of the letters of the one before. */
static sufex_status sort_level(struct dc3 level, const struct observer *observer,
                               const struct task *task)
{
    struct scratch scratch = {0};
    level.other_count = (level.length + 2) / 3;
    level.sample_count = level.other_count + level.length / 3;
    level.sample = scratch_numbers(&scratch, level.sample_count);
    level.spare = scratch_numbers(&scratch, level.sample_count);
    level.others = scratch_numbers(&scratch, level.other_count);
    level.rank = scratch_numbers(&scratch, (size_t)level.length + DC3_PADDING);
    level.reduced = scratch_numbers(&scratch, (size_t)level.sample_count + DC3_PADDING);
    level.counts = scratch_numbers(&scratch, level.alphabet);
    const sufex_status status =
        scratch.failed ? SUFEX_NO_MEMORY : sort_with_tables(&level, observer, task);
    scratch_free(&scratch);
    return status;
}

sufex_status dc3_sort(struct bytes text, offset_t *suffixes, const struct observer *observer,
                      struct task *task)
{
    struct scratch scratch = {0};
    uint32_t *letters = scratch_numbers(&scratch, text.length + DC3_PADDING);
    if (!letters)
        return SUFEX_NO_MEMORY;
    for (size_t position = 0; position < text.length && !task_cancelled(task); position++)
        letters[position] = text.data[position] + 1U;
    struct dc3 top = {
        .text = letters, .length = (offset_t)text.length, .alphabet = LETTERS_MAX + 1};
    top.suffixes = suffixes;
    const sufex_status status = sort_level(top, observer, task);
    scratch_free(&scratch);
    return status;
}
