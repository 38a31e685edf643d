/* Sorts LMS suffixes by their first symbols. They are distributed into bins by the top bits of
 * their keys; each bin, small enough for the cache as a rule, is then one thread's to sort. */
#include <stdlib.h>

#include "base/memory.h"
#include "index/sort/radix.h"

#define BIN_BITS_MAX 12U
#define LMS_PER_BIN 64 /* at least, on average */
#define SLICES_MAX 256 /* bounds the table of counts */

/* One thread's records, followed by its spare ones. */
struct workspace {
    struct sort_record *records;
    size_t capacity;
};

struct distribution {
    const struct level *level;
    const uint64_t *set;
    offset_t count;
    struct key_format format;
    unsigned bin_bits;
    size_t slice, slices;
    offset_t *next; /* by slice and bin: a count, then where the next LMS suffix goes */
    struct stage sorting;
    struct workspace workspaces[THREADS_MAX];
};

static offset_t *row_of(const struct distribution *distribution, size_t slice)
{
    return distribution->next + (slice << distribution->bin_bits);
}

/* For each LMS suffix of the slice, advances the counter of its bin. With `places`, it also stores
 * the suffix where the counter pointed. */
static ALWAYS_INLINE sufex_status visit_bins(const struct distribution *distribution, size_t first,
                                             size_t end, bool places)
{
    const struct level level = *distribution->level;
    const unsigned bits = distribution->format.bits, bin_bits = distribution->bin_bits;
    const struct key_format format = {(bin_bits + bits - 1) / bits, bits}; /* enough for the bin */
    offset_t *next = row_of(distribution, first / distribution->slice);
    FOR_EACH_MEMBER (lms, distribution->set, first, end) {
        const offset_t place = next[key_at(&level, format, lms) >> (64 - bin_bits)]++;
        if (places)
            level.suffixes[place] = (offset_t)lms;
    }
    return SUFEX_OK;
}

static sufex_status count_slice(void *context, size_t first, size_t end)
{
    return visit_bins(context, first, end, false);
}

static void counts_to_starts(const struct distribution *distribution)
{
    offset_t start = 0;
    for (size_t bin = 0; bin < (size_t)1 << distribution->bin_bits; bin++) {
        for (size_t slice = 0; slice < distribution->slices; slice++) {
            const offset_t count = row_of(distribution, slice)[bin];
            row_of(distribution, slice)[bin] = start;
            start += count;
        }
    }
}

static sufex_status distribute_slice(void *context, size_t first, size_t end)
{
    return visit_bins(context, first, end, true);
}

static void workspace_free(struct workspace *workspace)
{
    pages_free(workspace->records, workspace->capacity * sizeof(struct sort_record));
    *workspace = (struct workspace){NULL, 0};
}

/* No two threads have the same bin, so all of them together hold at most a record for each LMS
 * suffix, and their spares. */
static bool workspace_reserve(struct workspace *workspace, size_t count)
{
    const size_t needed = count + MIN(count, SPARE_RECORDS);
    if (needed <= workspace->capacity)
        return true;
    workspace_free(workspace);
    workspace->records = pages_allocate(needed * sizeof(struct sort_record));
    workspace->capacity = workspace->records ? needed : 0;
    return workspace->records;
}

static sufex_status sort_bin(void *context, size_t bin, unsigned thread)
{
    struct distribution *distribution = context;
    const struct level level = *distribution->level;
    const offset_t *ends = row_of(distribution, distribution->slices - 1);
    const size_t start = bin ? ends[bin - 1] : 0, count = ends[bin] - start;
    offset_t *lms_list = level.suffixes + start;
    if (count < 2)
        return SUFEX_OK;
    if (!workspace_reserve(&distribution->workspaces[thread], count))
        return SUFEX_NO_MEMORY;
    struct sort_record *records = distribution->workspaces[thread].records;
    const struct radix_sort sort = {&level, distribution->format, records + count,
                                    distribution->sorting.task};
    for (size_t item = 0; item < count; item++) {
        if (item % SLICE == 0 && task_cancelled(sort.task))
            return SUFEX_CANCELLED;
        if (item + LOOKAHEAD < count) {
            __builtin_prefetch(level_address(&level, lms_list[item + LOOKAHEAD]));
            __builtin_prefetch(level_address(&level, lms_list[item + LOOKAHEAD] + 6));
        }
        records[item] =
            (struct sort_record){key_at(&level, sort.format, lms_list[item]), lms_list[item], 0};
    }
    sort_records(&sort, records, count);
    for (size_t item = 0; item < count; item++) {
        if (item % SLICE == 0 && task_cancelled(sort.task))
            return SUFEX_CANCELLED;
        lms_list[item] = records[item].lms;
    }
    return stage_report(distribution->sorting, ends[bin], distribution->count);
}

/* More threads help only if each has a slice of work. */
static sufex_status sort_bins(struct distribution *distribution)
{
    const size_t bins = (size_t)1 << distribution->bin_bits;
    if (distribution->count >= SLICE / 8)
        return task_for_each(distribution->sorting.task, bins, sort_bin, distribution);
    sufex_status status = SUFEX_OK;
    for (size_t bin = 0; bin < bins && status == SUFEX_OK; bin++)
        status = sort_bin(distribution, bin, 0);
    return status;
}

sufex_status sort_prefixes(const struct level *level, const uint64_t *set, offset_t count,
                           struct stage stage)
{
    const unsigned bin_bits = 32 - (unsigned)__builtin_clz(count / (2 * LMS_PER_BIN) | 1);
    struct distribution distribution = {
        .level = level,
        .set = set,
        .count = count,
        .format = key_format_of(level),
        .bin_bits = MIN(bin_bits, BIN_BITS_MAX),
        .slice = (level->length / (8 * SLICE * SLICES_MAX) + 1) * 8 * SLICE,
        .sorting = stage_part(stage, 15, 100),
    };
    distribution.slices = (level->length + distribution.slice - 1) / distribution.slice;
    distribution.next =
        calloc(distribution.slices << distribution.bin_bits, sizeof *distribution.next);
    if (!distribution.next)
        return SUFEX_NO_MEMORY;
    sufex_status status = stage_spread(stage_part(stage, 0, 5), level->length, distribution.slice,
                                       count_slice, &distribution);
    if (status == SUFEX_OK) {
        counts_to_starts(&distribution);
        status = stage_spread(stage_part(stage, 5, 15), level->length, distribution.slice,
                              distribute_slice, &distribution);
    }
    if (status == SUFEX_OK)
        status = sort_bins(&distribution);
    for (unsigned thread = 0; thread < THREADS_MAX; thread++)
        workspace_free(&distribution.workspaces[thread]);
    free(distribution.next);
    return status;
}
