/* Finds the LCP values, in rank order so that they can be packed as they come.
 *
 * Most neighbours differ within a WINDOW of bytes, and one comparison settles them. The rest lean
 * on samples (Karkkainen, Manzini and Puglisi, 2009): the value of every SPACING-th offset, found
 * beforehand in text order. A value plus its offset never falls as the offset rises, so the samples
 * on both sides bound it, often exactly, and all comparisons together read O(SPACING * n) bytes. */
#include "base/memory.h"
#include "base/vector.h"
#include "index/compare.h"
#include "index/full/build.h"

#define WINDOW 32U
#define FETCHED 64U /* bytes of a longer comparison that are fetched ahead */
#define SPACING 32U
#define BATCH_BLOCKS 128U
#define BATCH (BATCH_BLOCKS * LCP_BLOCK)
#define LONG_STEP 4096U /* bytes compared between looks for cancellation */

struct lcp_work {
    struct turn turn;
    const struct full_draft *draft;
    const struct task *task;
    offset_t *samples; /* one more than there are, which stays 0 */
};

/* How many of WINDOW bytes agree before the first that differs. */
typedef unsigned window_match(const uint8_t *a, const uint8_t *b);

static inline unsigned match_plain(const uint8_t *a, const uint8_t *b)
{
    return (unsigned)common_prefix(a, b, WINDOW);
}

#if HAS_VECTORS
TARGET_VECTOR static inline unsigned match_vector(const uint8_t *a, const uint8_t *b)
{
    uint64_t same = 0;
    for (size_t at = 0; at < WINDOW; at += VECTOR_BYTES)
        same |= (uint64_t)vector_bits((vector8)(vector_load(a + at) == vector_load(b + at))) << at;
    return (unsigned)__builtin_ctzll(~same);
}
#endif

/* The common prefix of two suffixes that share `known` bytes; less if the task is cancelled. */
static ALWAYS_INLINE offset_t extend(const struct lcp_work *work, size_t a, size_t b, size_t known,
                                     window_match *match)
{
    const uint8_t *text = work->draft->text;
    const size_t most = work->draft->length - MAX(a, b);
    for (; known + WINDOW <= most; known += WINDOW) {
        const unsigned matched = match(text + a + known, text + b + known);
        if (matched < WINDOW || (known % LONG_STEP < WINDOW && task_cancelled(work->task)))
            return (offset_t)known + matched;
    }
    return (offset_t)(known + common_prefix(text + a + known, text + b + known, most - known));
}

/* Each sample is first the offset of the suffix ranked before its own, or the text's length. */
static sufex_status find_neighbours(void *context, size_t first, size_t end)
{
    const struct lcp_work *work = context;
    const struct full_draft *draft = work->draft;
    for (size_t sample = first; sample < end; sample++) {
        if (sample + LOOKAHEAD < end)
            __builtin_prefetch(&draft->suffixes[draft->ranks[(sample + LOOKAHEAD) * SPACING]]);
        const rank_t rank = draft->ranks[sample * SPACING];
        work->samples[sample] = rank ? draft->suffixes[rank - 1] : draft->length;
    }
    return SUFEX_OK;
}

static sufex_status measure_samples(void *context, size_t first, size_t end)
{
    const struct lcp_work *work = context;
    offset_t *samples = work->samples, known = 0;
    for (size_t sample = first; sample < end; sample++) {
        if (task_cancelled(work->task))
            return SUFEX_CANCELLED;
        if (sample + LOOKAHEAD < end)
            __builtin_prefetch(work->draft->text + samples[sample + LOOKAHEAD]);
        samples[sample] = extend(work, sample * SPACING, samples[sample], known, match_plain);
        known = MAX(samples[sample], SPACING) - SPACING;
    }
    return SUFEX_OK;
}

/* Sets each value to at most WINDOW, and lists those that reach it. */
static ALWAYS_INLINE size_t compare_windows(const struct lcp_work *work, size_t first, size_t count,
                                            offset_t *values, uint16_t *open, window_match *match)
{
    const uint8_t *text = work->draft->text;
    const offset_t *suffixes = work->draft->suffixes + first;
    const size_t length = work->draft->length;
    size_t open_count = 0, before = first ? suffixes[-1] : length;
    for (size_t item = 0; item < count; item++) {
        if (first + item + LOOKAHEAD < length) {
            __builtin_prefetch(text + suffixes[item + LOOKAHEAD]);
            __builtin_prefetch(text + suffixes[item + LOOKAHEAD] + WINDOW - 1);
        }
        const size_t suffix = suffixes[item], most = length - MAX(suffix, before);
        const size_t matched = most >= WINDOW ? match(text + suffix, text + before)
                                              : common_prefix(text + suffix, text + before, most);
        values[item] = (offset_t)matched;
        open[open_count] = (uint16_t)item;
        open_count += matched == WINDOW;
        before = suffix;
    }
    return open_count;
}

/* Raises each open value to its lower bound from the samples, and keeps those that may be
 * larger. */
static size_t consult_samples(const struct lcp_work *work, const offset_t *suffixes,
                              offset_t *values, uint16_t *open, size_t open_count)
{
    const offset_t *samples = work->samples;
    size_t still_open = 0;
    for (size_t entry = 0; entry < open_count; entry++) {
        if (entry + LOOKAHEAD < open_count)
            __builtin_prefetch(&samples[suffixes[open[entry + LOOKAHEAD]] / SPACING]);
        const uint16_t item = open[entry];
        const offset_t *sample = &samples[suffixes[item] / SPACING],
                       past = suffixes[item] % SPACING;
        const offset_t least = MAX(sample[0], past + WINDOW) - past;
        values[item] = least;
        open[still_open] = item;
        still_open += least < sample[1] + SPACING - past;
    }
    return still_open;
}

static ALWAYS_INLINE void measure_batch(const struct lcp_work *work, size_t first, size_t count,
                                        offset_t *values, window_match *match)
{
    const uint8_t *text = work->draft->text;
    const offset_t *suffixes = work->draft->suffixes + first;
    uint16_t open[BATCH];
    size_t open_count = compare_windows(work, first, count, values, open, match);
    open_count = consult_samples(work, suffixes, values, open, open_count);
    for (size_t entry = 0; entry < open_count; entry++) {
        if (entry + LOOKAHEAD / 2 < open_count) {
            const ptrdiff_t ahead = open[entry + LOOKAHEAD / 2];
            const uint8_t *known = text + values[ahead];
            __builtin_prefetch(known + suffixes[ahead]);
            __builtin_prefetch(known + suffixes[ahead] + FETCHED - 1);
            __builtin_prefetch(known + suffixes[ahead - 1]);
            __builtin_prefetch(known + suffixes[ahead - 1] + FETCHED - 1);
        }
        const ptrdiff_t item = open[entry];
        values[item] = extend(work, suffixes[item], suffixes[item - 1], values[item], match);
    }
}

#if HAS_VECTORS
TARGET_VECTOR static void measure_batch_vector(const struct lcp_work *work, size_t first,
                                               size_t count, offset_t *values)
{
    measure_batch(work, first, count, values, match_vector);
}
#endif

static sufex_status build_blocks(void *context, size_t first_block, size_t end_block)
{
    struct lcp_work *work = context;
    const size_t first = first_block * LCP_BLOCK, end = end_block * LCP_BLOCK;
    const size_t count = MIN(end, work->draft->length) - first;
    offset_t values[BATCH];
    memset(values + count, 0, (end - first - count) * sizeof *values);
#if HAS_VECTORS
    if (work->draft->cpu == CPU_VECTOR)
        measure_batch_vector(work, first, count, values);
    else
#endif
        measure_batch(work, first, count, values, match_plain);
    return pack_blocks(work->draft, first_block, end_block, values, &work->turn, work->task);
}

static size_t sample_count(offset_t length)
{
    return ((size_t)length + SPACING - 1) / SPACING;
}

size_t build_lcp_memory(offset_t length)
{
    return (sample_count(length) + 1) * sizeof(offset_t);
}

sufex_status build_lcp(const struct full_draft *draft, struct stage stage)
{
    struct lcp_work work = {
        {0}, draft, stage.task, pages_allocate(build_lcp_memory(draft->length))};
    if (!work.samples)
        return SUFEX_NO_MEMORY;
    const size_t samples = sample_count(draft->length);
    /* The first sample of a slice has no lower bound and may compare the whole text, so there are
     * few slices. */
    const size_t share = samples / (2 * (size_t)task_threads(stage.task)) + 1;
    sufex_status status =
        stage_spread(stage_part(stage, 0, 5), samples, SLICE, find_neighbours, &work);
    if (status == SUFEX_OK)
        status = stage_spread(stage_part(stage, 5, 10), samples, MAX(share, SLICE / 8),
                              measure_samples, &work);
    if (status == SUFEX_OK)
        status = stage_spread(stage_part(stage, 10, 99), draft->shape.blocks, BATCH_BLOCKS,
                              build_blocks, &work);
    if (status == SUFEX_OK)
        status = pack_minima(draft, stage_part(stage, 99, 100));
    pages_free(work.samples, build_lcp_memory(draft->length));
    return status;
}
