/* SA-IS: the order of the LMS suffixes induces the order of all. Inducing from them unsorted
 * orders the substrings between them, whose names make a text of at most half the length. */
#include "classic/sorting/sa_is.h"

#include <string.h>

#include "classic/scratch.h"

static sufex_status sort_level(struct sa_is level, const struct observer *observer,
                               const struct task *task);

static void classify(struct sa_is *level, const struct task *task)
{
    const uint32_t *text = level->text;
    for (offset_t position = level->length - 1; position-- > 0 && !task_cancelled(task);)
        level->smaller[position] = text[position] == text[position + 1]
                                       ? level->smaller[position + 1]
                                       : text[position] < text[position + 1];
    for (offset_t position = 0; position < level->length && !task_cancelled(task); position++) {
        level->bucket_end[text[position]]++;
        if (sa_is_lms(level, position))
            level->lms[level->lms_count++] = position;
    }
    for (uint32_t letter = 1; letter < level->alphabet; letter++)
        level->bucket_end[letter] += level->bucket_end[letter - 1];
}

/* Empties the array, and puts the LMS suffixes at the ends of their buckets in the order given. */
static void place_lms(struct sa_is *level, const struct task *task)
{
    for (rank_t rank = 0; rank < level->length && !task_cancelled(task); rank++)
        level->suffixes[rank] = SA_IS_EMPTY;
    memcpy(level->next, level->bucket_end, level->alphabet * sizeof *level->next);
    for (offset_t i = level->lms_count; i-- > 0 && !task_cancelled(task);)
        level->suffixes[--level->next[level->text[level->lms[i]]]] = level->lms[i];
}

/* An L suffix is larger than the next, so a scan from the left meets that one first. */
static void induce_l(struct sa_is *level, const struct observer *observer, const struct task *task)
{
    level->next[0] = 0;
    memcpy(level->next + 1, level->bucket_end, (level->alphabet - 1) * sizeof *level->next);
    for (int64_t rank = -1; rank < level->length && !task_cancelled(task); rank++) {
        const offset_t seen = rank < 0 ? level->length : level->suffixes[rank];
        if (seen == SA_IS_EMPTY || seen == 0 || level->smaller[seen - 1])
            continue;
        const rank_t place = level->next[level->text[seen - 1]]++;
        level->suffixes[place] = seen - 1;
        OBSERVE(observer, SA_IS_INDUCE_L, level, rank, seen - 1, place);
    }
}

/* The same for type S, scanning from the right. It overwrites the LMS suffixes that were placed
 * before it reaches them. */
static void induce_s(struct sa_is *level, const struct observer *observer, const struct task *task)
{
    memcpy(level->next, level->bucket_end, level->alphabet * sizeof *level->next);
    for (rank_t rank = level->length; rank-- > 0 && !task_cancelled(task);) {
        const offset_t seen = level->suffixes[rank];
        if (seen == 0 || !level->smaller[seen - 1])
            continue;
        const rank_t place = --level->next[level->text[seen - 1]];
        level->suffixes[place] = seen - 1;
        OBSERVE(observer, SA_IS_INDUCE_S, level, rank, seen - 1, place);
    }
}

static void induce(struct sa_is *level, bool lms_sorted, const struct observer *observer,
                   const struct task *task)
{
    place_lms(level, task);
    OBSERVE(observer, SA_IS_PLACE_LMS, level, lms_sorted);
    induce_l(level, observer, task);
    induce_s(level, observer, task);
}

/* An LMS substring runs from one LMS position to the next, or to the empty suffix. */
static bool same_substring(const struct sa_is *level, offset_t a, offset_t b)
{
    for (offset_t i = 0; MAX(a, b) + i < level->length; i++) {
        if (level->text[a + i] != level->text[b + i] ||
            level->smaller[a + i] != level->smaller[b + i])
            return false;
        if (i > 0 && sa_is_lms(level, a + i))
            return true;
    }
    return false;
}

/* Returns how many names there are. LMS positions are never neighbours, so each has a cell of its
 * own at half its position. */
static uint32_t name_substrings(struct sa_is *level, const struct task *task)
{
    uint32_t names = 0;
    offset_t previous = 0;
    for (rank_t rank = 0; rank < level->length && !task_cancelled(task); rank++) {
        const offset_t position = level->suffixes[rank];
        if (!sa_is_lms(level, position))
            continue;
        names += names == 0 || !same_substring(level, previous, position);
        level->reduced[position / 2] = names - 1;
        previous = position;
    }
    for (offset_t i = 0; i < level->lms_count && !task_cancelled(task); i++)
        level->reduced[i] = level->reduced[level->lms[i] / 2];
    return names;
}

/* The LMS suffixes are in the order of the reduced text's suffixes. */
static sufex_status sort_lms(struct sa_is *level, uint32_t names, const struct observer *observer,
                             const struct task *task)
{
    offset_t *const order = level->suffixes;
    if (names < level->lms_count) {
        const sufex_status status = sort_level((struct sa_is){.level = level->level + 1,
                                                              .text = level->reduced,
                                                              .length = level->lms_count,
                                                              .alphabet = names,
                                                              .suffixes = order},
                                               observer, task);
        if (status != SUFEX_OK)
            return status;
    } else {
        for (offset_t i = 0; i < level->lms_count && !task_cancelled(task); i++)
            order[level->reduced[i]] = i;
    }
    for (rank_t rank = 0; rank < level->lms_count && !task_cancelled(task); rank++)
        order[rank] = level->lms[order[rank]];
    memcpy(level->lms, order, level->lms_count * sizeof *order);
    return status_after(task);
}

static sufex_status sort_with_tables(struct sa_is *level, const struct observer *observer,
                                     const struct task *task)
{
    classify(level, task);
    OBSERVE(observer, SA_IS_TYPES, level);
    induce(level, false, observer, task);
    const uint32_t names = name_substrings(level, task);
    if (task_cancelled(task))
        return SUFEX_CANCELLED;
    OBSERVE(observer, SA_IS_NAMES, level, names);
    const sufex_status status = sort_lms(level, names, observer, task);
    if (status != SUFEX_OK)
        return status;
    induce(level, true, observer, task);
    OBSERVE(observer, SA_IS_DONE, level);
    return status_after(task);
}

static sufex_status sort_level(struct sa_is level, const struct observer *observer,
                               const struct task *task)
{
    struct scratch scratch = {0};
    level.smaller = scratch_allocate(&scratch, level.length, sizeof *level.smaller);
    level.bucket_end = scratch_numbers(&scratch, level.alphabet);
    level.next = scratch_numbers(&scratch, level.alphabet);
    level.lms = scratch_numbers(&scratch, level.length / 2 + 1);
    level.reduced = scratch_numbers(&scratch, level.length / 2 + 1);
    const sufex_status status =
        scratch.failed ? SUFEX_NO_MEMORY : sort_with_tables(&level, observer, task);
    scratch_free(&scratch);
    return status;
}

sufex_status sa_is_sort(struct bytes text, offset_t *suffixes, const struct observer *observer,
                        struct task *task)
{
    if (text.length == 0)
        return SUFEX_OK;
    struct scratch scratch = {0};
    uint32_t *letters = scratch_numbers(&scratch, text.length);
    if (!letters)
        return SUFEX_NO_MEMORY;
    for (size_t position = 0; position < text.length && !task_cancelled(task); position++)
        letters[position] = text.data[position];
    struct sa_is top = {.text = letters, .length = (offset_t)text.length, .alphabet = LETTERS_MAX};
    top.suffixes = suffixes;
    const sufex_status status = sort_level(top, observer, task);
    scratch_free(&scratch);
    return status;
}
