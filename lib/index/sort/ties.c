/* Sorts the LMS suffixes of a text whose phrases mostly differ. Their first symbols put most of
 * them in place, and only the ties go to the next level. A comparison of two suffixes ends at the
 * first name that occurs once, so that level needs the tied LMS suffixes and one more after each
 * run of them. */
#include <stdlib.h>

#include "base/memory.h"
#include "index/sort/level.h"

struct ties {
    const struct level *level;
    offset_t *order;         /* the LMS suffixes as sort_prefixes() left them */
    offset_t *groups_before; /* by slice of `order` */
    offset_t
        *names; /* by half the offset, with the MARK if not tied; then of the kept LMS suffixes */
    offset_t *kept;   /* LMS suffixes in text order, with the MARK if not tied */
    offset_t *sorted; /* the kept LMS suffixes in their true order */
    offset_t kept_count;
    bool after_tie;
    const offset_t *next_sorted;
};

static inline bool is_tied(const struct ties *ties, size_t place)
{
    const offset_t next = place + 1 < ties->level->lms_count ? ties->order[place + 1] : 0;
    return (ties->order[place] | next) & MARK;
}

static sufex_status count_groups(void *context, size_t first, size_t end)
{
    const struct ties *ties = context;
    offset_t groups = ties->groups_before[first / SLICE];
    for (size_t place = first; place < end; place++)
        groups += !(ties->order[place] & MARK);
    ties->groups_before[first / SLICE + 1] = groups;
    return SUFEX_OK;
}

/* No two LMS suffixes are neighbours, so half its offset gives each a place of its own. */
static sufex_status name_groups(void *context, size_t first, size_t end)
{
    const struct ties *ties = context;
    const offset_t *order = ties->order;
    offset_t name = ties->groups_before[first / SLICE];
    for (size_t place = first; place < end; place++) {
        if (place + LOOKAHEAD < end)
            __builtin_prefetch(&ties->names[(order[place + LOOKAHEAD] & ~MARK) / 2], 1);
        name += !(order[place] & MARK);
        ties->names[(order[place] & ~MARK) / 2] = name | (is_tied(ties, place) ? 0 : MARK);
    }
    return SUFEX_OK;
}

/* Packs the names in place: it never writes past the one that it reads. */
static sufex_status keep_lms(void *context, size_t first, size_t end)
{
    struct ties *ties = context;
    offset_t *names = ties->names, *kept = ties->kept;
    offset_t count = ties->kept_count;
    bool after_tie = ties->after_tie;
    FOR_EACH_MEMBER (lms, ties->level->lms_set, first, end) {
        const offset_t name = names[lms / 2];
        const bool tied = !(name & MARK);
        names[count] = name & ~MARK;
        kept[count] = (offset_t)lms | (name & MARK);
        count += tied | after_tie;
        after_tie = tied;
    }
    ties->kept_count = count;
    ties->after_tie = after_tie;
    return SUFEX_OK;
}

/* The sorted LMS suffixes that were tied fill the tied places one by one. */
static sufex_status drop_untied(void *context, size_t first, size_t end)
{
    struct ties *ties = context;
    offset_t *sorted = ties->sorted, count = first ? ties->kept_count : 0;
    for (size_t place = first; place < end; place++) {
        const offset_t lms = sorted[place];
        sorted[count] = lms;
        count += !(lms & MARK);
    }
    ties->kept_count = count;
    return SUFEX_OK;
}

static sufex_status fill_ties(void *context, size_t first, size_t end)
{
    struct ties *ties = context;
    const offset_t *next = ties->next_sorted;
    for (size_t place = first; place < end; place++) {
        const offset_t tied = is_tied(ties, place), untied = ties->order[place];
        ties->order[place] = untied ^ ((untied ^ *next) & -tied);
        next += tied;
    }
    ties->next_sorted = next;
    return SUFEX_OK;
}

static sufex_status sort_kept(struct ties *ties, offset_t groups, struct stage stage)
{
    const offset_t count = ties->kept_count;
    const size_t size = ((size_t)count + 1) * sizeof(offset_t); /* fill_ties() reads one ahead */
    ties->next_sorted = ties->sorted = pages_allocate(size);
    if (!ties->sorted)
        return SUFEX_NO_MEMORY;
    sufex_status status = stage_clear(stage_part(stage, 0, 1), ties->sorted, size);
    if (status == SUFEX_OK)
        status = sort_names(ties->level, ties->names, count, groups + 1, ties->sorted,
                            stage_part(stage, 1, 90));
    if (status == SUFEX_OK)
        status = translate(ties->sorted, count, ties->kept, stage_part(stage, 90, 94));
    if (status == SUFEX_OK)
        status = stage_walk(stage_part(stage, 94, 96), count, SLICE, drop_untied, ties);
    if (status == SUFEX_OK)
        status =
            stage_walk(stage_part(stage, 96, 100), ties->level->lms_count, SLICE, fill_ties, ties);
    pages_free(ties->sorted, size);
    return status;
}

static sufex_status break_ties(struct ties *ties, offset_t groups, struct stage stage)
{
    const struct level *level = ties->level;
    const size_t size = level->lms_count * sizeof(offset_t);
    ties->kept = pages_allocate(size);
    if (!ties->kept)
        return SUFEX_NO_MEMORY;
    sufex_status status =
        stage_spread(stage_part(stage, 0, 10), level->lms_count, SLICE, name_groups, ties);
    if (status == SUFEX_OK)
        status = stage_walk(stage_part(stage, 10, 20), level->length, SLICE, keep_lms, ties);
    if (status == SUFEX_OK)
        status = sort_kept(ties, groups, stage_part(stage, 20, 100));
    pages_free(ties->kept, size);
    return status;
}

sufex_status sort_lms_by_prefixes(const struct level *level, struct stage stage)
{
    const offset_t count = level->lms_count;
    const size_t slices = (count + SLICE - 1) / SLICE;
    struct ties ties = {
        .level = level,
        .order = level->suffixes,
        .groups_before = calloc(slices + 1, sizeof(offset_t)),
        .names = level->suffixes + count,
    };
    if (!ties.groups_before)
        return SUFEX_NO_MEMORY;
    sufex_status status = sort_prefixes(level, level->lms_set, count, stage_part(stage, 0, 50));
    if (status == SUFEX_OK)
        status = stage_walk(stage_part(stage, 50, 51), count, SLICE, count_groups, &ties);
    if (status == SUFEX_OK && ties.groups_before[slices] < count)
        status = break_ties(&ties, ties.groups_before[slices], stage_part(stage, 51, 100));
    free(ties.groups_before);
    return status;
}
