/* From the sorted LMS suffixes to the suffix array: measures the buckets, moves the LMS suffixes to
 * their ends, and runs the two passes of induction. */
#include "base/memory.h"
#include "index/sort/level.h"

struct buckets {
    struct turn turn;
    const struct level *level;
    struct stage stage;
    rank_t *ends; /* by symbol: first its count, then where its bucket ends */
    rank_t *next; /* by symbol: first its count of LMS suffixes, then what induce() asks for */
};

static sufex_status count_bytes(void *context, size_t first, size_t end)
{
    struct buckets *buckets = context;
    const uint8_t *text = buckets->level->text;
    /* Four tables, so that a run of one byte does not wait on one counter. */
    rank_t counts[4][BYTE_VALUES] = {{0}};
    size_t offset = first;
    for (; offset + 4 <= end; offset += 4) {
        counts[0][text[offset]]++;
        counts[1][text[offset + 1]]++;
        counts[2][text[offset + 2]]++;
        counts[3][text[offset + 3]]++;
    }
    for (; offset < end; offset++)
        counts[0][text[offset]]++;
    if (!turn_await(&buckets->turn, first, buckets->stage.task))
        return SUFEX_CANCELLED;
    for (unsigned byte = 0; byte < BYTE_VALUES; byte++)
        buckets->ends[byte] +=
            counts[0][byte] + counts[1][byte] + counts[2][byte] + counts[3][byte];
    turn_pass(&buckets->turn, end);
    return SUFEX_OK;
}

static sufex_status measure_bytes(struct buckets *buckets)
{
    const struct level *level = buckets->level;
    rank_t starts[BYTE_VALUES + 1];
    find_byte_starts(level->text, level->suffixes, level->lms_count, starts);
    for (unsigned byte = 0; byte < BYTE_VALUES; byte++)
        buckets->next[byte] = starts[byte + 1] - starts[byte];
    return stage_spread(buckets->stage, level->length, 8 * SLICE, count_bytes, buckets);
}

void find_byte_starts(const uint8_t *text, const offset_t *sorted, rank_t count, rank_t *starts)
{
    starts[0] = 0;
    for (unsigned byte = 1; byte <= BYTE_VALUES; byte++) {
        struct range open = {starts[byte - 1], count};
        /* Most bytes start no suffix, which the first probe shows. */
        for (rank_t probe = open.first; open.first < open.end;
             probe = open.first + range_size(open) / 2) {
            if (text[sorted[probe]] < byte)
                open.first = probe + 1;
            else
                open.end = probe;
        }
        starts[byte] = open.first;
    }
}

static sufex_status count_names(void *context, size_t first, size_t end)
{
    const struct buckets *buckets = context;
    const offset_t *text = buckets->level->text;
    rank_t *counts = buckets->ends;
    for (size_t offset = first; offset < end; offset++) {
        if (offset + LOOKAHEAD < end)
            __builtin_prefetch(&counts[text[offset + LOOKAHEAD]], 1);
        counts[text[offset]]++;
    }
    return SUFEX_OK;
}

static sufex_status count_lms_names(void *context, size_t first, size_t end)
{
    const struct buckets *buckets = context;
    const offset_t *text = buckets->level->text;
    rank_t *counts = buckets->next;
    FOR_EACH_MEMBER (lms, buckets->level->lms_set, first, end)
        counts[text[lms]]++;
    return SUFEX_OK;
}

/* Counting all names is job 0, and counting those of the LMS suffixes job 1. */
static sufex_status run_counts(void *context, size_t first, size_t end)
{
    const struct buckets *buckets = context;
    sufex_status status = SUFEX_OK;
    for (size_t job = first; job < end && status == SUFEX_OK; job++)
        status = stage_walk(buckets->stage, buckets->level->length, SLICE,
                            job == 0 ? count_names : count_lms_names, context);
    return status;
}

static sufex_status measure_names(struct buckets *buckets)
{
    return stage_spread(buckets->stage, 2, buckets->level->length > SLICE ? 1 : 2, run_counts,
                        buckets);
}

/* Goes from the largest LMS suffix down, so that none lands on one that has yet to move. Leaves
 * each bucket's end in `ends` and its start in `next`. */
static sufex_status place_lms(const struct buckets *buckets)
{
    const struct level *level = buckets->level;
    offset_t *suffixes = level->suffixes;
    rank_t end = level->length, unmoved = level->lms_count;
    for (offset_t symbol = level->alphabet; symbol-- > 0;) {
        if (symbol % SLICE == 0 && task_cancelled(buckets->stage.task))
            return SUFEX_CANCELLED;
        const rank_t lowest = end - buckets->next[symbol], start = end - buckets->ends[symbol];
        for (rank_t rank = end; rank-- > lowest;) {
            if (unmoved % SLICE == 0 && task_cancelled(buckets->stage.task))
                return SUFEX_CANCELLED;
            const offset_t lms = suffixes[--unmoved];
            suffixes[unmoved] = 0;
            suffixes[rank] = lms;
        }
        buckets->ends[symbol] = end;
        buckets->next[symbol] = end = start;
    }
    return SUFEX_OK;
}

static sufex_status start_from_ends(void *context, size_t first, size_t end)
{
    const struct buckets *buckets = context;
    const offset_t length = buckets->level->length;
    for (size_t symbol = first; symbol < end; symbol++)
        buckets->next[symbol] = length - buckets->ends[symbol];
    return SUFEX_OK;
}

sufex_status induce_from_lms(const struct level *level, struct stage stage)
{
    const size_t size = 2 * (size_t)level->alphabet * sizeof(rank_t);
    rank_t *table = pages_allocate(size);
    if (!table)
        return SUFEX_NO_MEMORY;
    struct buckets buckets = {{0}, level, stage_part(stage, 1, 6), table, table + level->alphabet};
    sufex_status status = stage_clear(stage_part(stage, 0, 1), table, size);
    if (status == SUFEX_OK)
        status = (level->width == 1 ? measure_bytes : measure_names)(&buckets);
    if (status == SUFEX_OK)
        status = stage_clear(stage_part(stage, 6, 9), level->suffixes + level->lms_count,
                             (level->length - level->lms_count) * sizeof(offset_t));
    if (status == SUFEX_OK)
        status = place_lms(&buckets);
    if (status == SUFEX_OK)
        status = induce(level, PASS_UP, buckets.next, stage_part(stage, 12, 56));
    if (status == SUFEX_OK)
        status = stage_spread(stage_part(stage, 56, 57), level->alphabet, 8 * SLICE,
                              start_from_ends, &buckets);
    if (status == SUFEX_OK)
        status = induce(level, PASS_DOWN, buckets.next, stage_part(stage, 57, 100));
    pages_free(table, size);
    return status;
}
