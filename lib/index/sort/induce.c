/* One pass of induction.
 *
 * With the LMS suffixes in order at the ends of their buckets, the pass up the array meets each
 * suffix before the L-type suffix that starts one symbol earlier, and puts that at the next free
 * place from the start of its bucket. The pass down does the same for S-type suffixes from the
 * ends. Places are counted in steps from where the pass starts, so that the two differ little.
 *
 * An entry has the MARK when the suffix one symbol earlier is S-type. The pass up acts on entries
 * without it, and the pass down on those with it, which it clears; 0 is skipped by both.
 *
 * Nearly all the time goes in reading the text and writing the array at random, so threads take
 * the array in batches: each gathers its symbols, claims places in its turn, and writes. A place
 * before the batch's horizon may be in a batch that is being gathered already. Such an entry is
 * late: it waits in a ring, and joins the claiming of its own batch at the right step. */
#include <string.h>

#include "base/memory.h"
#include "index/sort/level.h"

#include "base/vector.h"

#define BATCH 8192U
#define BATCHES_MAX 8U /* under way at once */

struct induction {
    struct turn claimed; /* all batches before this step have claimed, */
    struct turn written; /* and have written */
    struct level level;
    const struct task *task;
    enum pass pass;
    rank_t *next;        /* by symbol: the step of its bucket's next free place */
    size_t lead;         /* from the start of a batch to its horizon */
    size_t ring_mask;    /* the ring is indexed by the low bits of a step */
    uint64_t *late_bits; /* which places of the ring are taken */
    offset_t *late_entries;
};

/* The suffixes that a batch induces. */
struct induced_batch {
    size_t first, end, count;
    uint32_t steps[BATCH];               /* from `first`, of the entries that induce them */
    offset_t entries[BATCH + LOOKAHEAD]; /* their offsets, then with the MARK */
    offset_t targets[BATCH + LOOKAHEAD]; /* their first symbols, then the steps that they claim */
};

/* Each copy of the loops below is compiled for one value of these two. */
struct mode {
    enum pass pass;
    unsigned width;
};

static ALWAYS_INLINE offset_t *place_of(const struct level *level, struct mode mode, size_t step)
{
    return level->suffixes + (mode.pass == PASS_UP ? step : level->length - 1 - step);
}

static ALWAYS_INLINE bool induces(struct mode mode, offset_t entry)
{
    return mode.pass == PASS_UP ? (int32_t)entry > 0 : (int32_t)entry < 0;
}

static ALWAYS_INLINE offset_t symbol_at(const void *text, struct mode mode, size_t offset)
{
    return mode.width == 1 ? ((const uint8_t *)text)[offset] : ((const offset_t *)text)[offset];
}

static ALWAYS_INLINE void fetch_symbol(const void *text, struct mode mode, size_t offset)
{
    __builtin_prefetch((const uint8_t *)text + offset * mode.width);
}

/* The entry for a suffix, which is L-type in the pass up and S-type in the pass down. */
static ALWAYS_INLINE offset_t entry_for(const void *text, struct mode mode, offset_t suffix)
{
    if (suffix == 0)
        return 0;
    const offset_t before = symbol_at(text, mode, suffix - 1),
                   symbol = symbol_at(text, mode, suffix);
    return suffix | (offset_t)(mode.pass == PASS_UP ? before < symbol : before <= symbol) << 31;
}

/* Lists the entries that induce from `step` of the batch on, after the `count` that are listed. */
static ALWAYS_INLINE size_t select_plain(struct level level, struct mode mode,
                                         struct induced_batch *batch, size_t step, size_t count)
{
    for (const size_t first = batch->first, size = batch->end - first; step < size; step++) {
        offset_t *place = place_of(&level, mode, first + step);
        const offset_t entry = *place;
        if (mode.pass == PASS_DOWN)
            *place = entry & ~MARK;
        batch->entries[count] = (entry & ~MARK) - 1;
        batch->steps[count] = (uint32_t)step;
        count += induces(mode, entry);
    }
    return count;
}

#if CPU_X86
/* Eight entries at a time: the lanes that induce pick their own numbers out of 0 to 7. */
TARGET_VECTOR static size_t select_vector(struct level level, struct mode mode,
                                          struct induced_batch *batch)
{
    const __m256i backwards = _mm256_setr_epi32(7, 6, 5, 4, 3, 2, 1, 0);
    const __m256i offsets = _mm256_set1_epi32(INT32_MAX), one = _mm256_set1_epi32(1);
    const size_t first = batch->first, size = batch->end - first;
    size_t step = 0, count = 0;
    for (; step + 8 <= size; step += 8) {
        __m256i *place =
            (__m256i *)place_of(&level, mode, first + step + (mode.pass == PASS_UP ? 0 : 7));
        __m256i entries = _mm256_loadu_si256(place), inducing;
        if (mode.pass == PASS_UP) {
            inducing = _mm256_cmpgt_epi32(entries, _mm256_setzero_si256());
        } else {
            _mm256_storeu_si256(place, _mm256_and_si256(entries, offsets));
            inducing = entries = _mm256_permutevar8x32_epi32(entries, backwards);
        }
        const unsigned nibbles = (unsigned)_mm256_movemask_epi8(_mm256_srai_epi32(inducing, 31));
        const __m256i lanes = _mm256_and_si256(
            _mm256_srlv_epi32(_mm256_set1_epi32((int)_pext_u32(0x76543210, nibbles)),
                              _mm256_setr_epi32(0, 4, 8, 12, 16, 20, 24, 28)),
            _mm256_set1_epi32(7));
        entries = _mm256_sub_epi32(_mm256_and_si256(entries, offsets), one);
        _mm256_storeu_si256((__m256i *)(batch->entries + count),
                            _mm256_permutevar8x32_epi32(entries, lanes));
        _mm256_storeu_si256((__m256i *)(batch->steps + count),
                            _mm256_add_epi32(lanes, _mm256_set1_epi32((int)step)));
        count += (unsigned)__builtin_popcount(nibbles) / 4;
    }
    return select_plain(level, mode, batch, step, count);
}
#elif CPU_ARM
/* Four entries at a time. A table has the numbers of the lanes that induce, one in each byte. */
static size_t select_vector(struct level level, struct mode mode, struct induced_batch *batch)
{
    static const uint32_t LANES[16] = {0,     0,       0x1,     0x100,    0x2,   0x200,
                                       0x201, 0x20100, 0x3,     0x300,    0x301, 0x30100,
                                       0x302, 0x30200, 0x30201, 0x3020100};
    const size_t first = batch->first, size = batch->end - first;
    size_t step = 0, count = 0;
    for (; step + 4 <= size; step += 4) {
        offset_t *place = place_of(&level, mode, first + step + (mode.pass == PASS_UP ? 0 : 3));
        vector32 entries = (vector32)vector_load(place), inducing;
        if (mode.pass == PASS_UP) {
            inducing = (vector32)vcgtzq_s32((int32x4_t)entries);
        } else {
            vector_store(place, (vector8)(entries & ~MARK));
            inducing = entries = (vector32){entries[3], entries[2], entries[1], entries[0]};
        }
        const uint32_t chosen = vector32_bits(inducing);
        const vector32 lanes = ((vector32){0} + LANES[chosen]) >> (vector32){0, 8, 16, 24} & 3;
        vector_store(batch->entries + count,
                     (vector8)vqtbl1q_u8((uint8x16_t)((entries & ~MARK) - 1),
                                         (uint8x16_t)(lanes * 0x04040404 + 0x03020100)));
        vector_store(batch->steps + count, (vector8)(lanes + (uint32_t)step));
        count += (unsigned)__builtin_popcount(chosen);
    }
    return select_plain(level, mode, batch, step, count);
}
#endif

static ALWAYS_INLINE size_t select_entries(struct level level, struct mode mode,
                                           struct induced_batch *batch)
{
#if HAS_VECTORS
    if (level.cpu == CPU_VECTOR)
        return select_vector(level, mode, batch);
#endif
    return select_plain(level, mode, batch, 0, 0);
}

static ALWAYS_INLINE void gather(struct level level, struct mode mode, struct induced_batch *batch)
{
    const size_t count = batch->count = select_entries(level, mode, batch);
    memset(batch->entries + count, 0, LOOKAHEAD * sizeof(offset_t));
    memset(batch->targets + count, 0, LOOKAHEAD * sizeof(offset_t));
    for (size_t item = 0; item < count; item++) {
        fetch_symbol(level.text, mode, batch->entries[item + LOOKAHEAD]);
        const offset_t suffix = batch->entries[item];
        batch->targets[item] = symbol_at(level.text, mode, suffix);
        batch->entries[item] = entry_for(level.text, mode, suffix);
    }
}

static inline void make_late(const struct induction *induction, size_t step, offset_t entry)
{
    const size_t place = step & induction->ring_mask;
    induction->late_entries[place] = entry;
    induction->late_bits[place / WORD_BITS] |= UINT64_C(1) << place % WORD_BITS;
}

/* The first step from `step` that has a late entry, or `end`. */
static inline size_t next_late(const struct induction *induction, size_t step, size_t end)
{
    for (; step < end; step = (step | (WORD_BITS - 1)) + 1) {
        const uint64_t bits =
            induction->late_bits[(step & induction->ring_mask) / WORD_BITS] >> step % WORD_BITS;
        if (bits)
            return step + (unsigned)__builtin_ctzll(bits);
    }
    return end;
}

/* Does the whole work for the late entry at `step`, and returns the step of the next. */
static ALWAYS_INLINE size_t settle_late(const struct induction *induction, struct mode mode,
                                        const struct induced_batch *batch, size_t step)
{
    const struct level *level = &induction->level;
    const offset_t entry = induction->late_entries[step & induction->ring_mask];
    *place_of(level, mode, step) = mode.pass == PASS_UP ? entry : entry & ~MARK;
    if (induces(mode, entry)) {
        const offset_t suffix = (entry & ~MARK) - 1;
        const size_t target = induction->next[symbol_at(level->text, mode, suffix)]++;
        if (target < batch->first + induction->lead)
            make_late(induction, target, entry_for(level->text, mode, suffix));
        else
            *place_of(level, mode, target) = entry_for(level->text, mode, suffix);
    }
    return next_late(induction, step + 1, batch->end);
}

static ALWAYS_INLINE void claim(const struct induction *induction, struct mode mode,
                                struct induced_batch *batch)
{
    const size_t first = batch->first, end = batch->end, count = batch->count;
    const size_t horizon = first + induction->lead, ring_first = first & induction->ring_mask;
    rank_t *next = induction->next;
    FOR_EACH_MEMBER (place, induction->late_bits, ring_first, ring_first + end - first)
        fetch_symbol(induction->level.text, mode, induction->late_entries[place] & ~MARK);
    size_t late = next_late(induction, first, end);
    for (size_t item = 0; item < count; item++) {
        if (mode.width > 1)
            __builtin_prefetch(&next[batch->targets[item + LOOKAHEAD]], 1);
        while (__builtin_expect(late < first + batch->steps[item], 0))
            late = settle_late(induction, mode, batch, late);
        rank_t target = next[batch->targets[item]]++;
        if (__builtin_expect(target < horizon, 0)) {
            make_late(induction, target, batch->entries[item]);
            late = MIN(late, target);
            /* Writing out then puts back what a place already holds. */
            target = (rank_t)first + batch->steps[item];
            batch->entries[item] = *place_of(&induction->level, mode, target);
        }
        batch->targets[item] = target;
    }
    while (late < end)
        late = settle_late(induction, mode, batch, late);
    memset(induction->late_bits + ring_first / WORD_BITS, 0, (end - first) / 8);
}

static ALWAYS_INLINE void write_out(struct level level, struct mode mode,
                                    const struct induced_batch *batch)
{
    const size_t count = batch->count;
    for (size_t item = 0; item < count; item++) {
        __builtin_prefetch(place_of(&level, mode, batch->targets[item + LOOKAHEAD]), 1);
        *place_of(&level, mode, batch->targets[item]) = batch->entries[item];
    }
}

static ALWAYS_INLINE sufex_status induce_batch(struct induction *induction, struct mode mode,
                                               struct induced_batch *batch)
{
    /* Earlier batches whose horizon lies before the end of this one may write into it. */
    const size_t writers_end = MAX(batch->first + BATCH, induction->lead) - induction->lead;
    if (!turn_await(&induction->written, writers_end, induction->task))
        return SUFEX_CANCELLED;
    gather(induction->level, mode, batch);
    if (!turn_await(&induction->claimed, batch->first, induction->task))
        return SUFEX_CANCELLED;
    claim(induction, mode, batch);
    turn_pass(&induction->claimed, batch->end);
    write_out(induction->level, mode, batch);
    if (!turn_await(&induction->written, batch->first, induction->task))
        return SUFEX_CANCELLED;
    turn_pass(&induction->written, batch->end);
    return SUFEX_OK;
}

static sufex_status induce_slice(void *context, size_t first, size_t end)
{
    struct induction *induction = context;
    struct induced_batch batch;
    batch.first = first;
    batch.end = end;
    if (induction->level.width == 1)
        return induction->pass == PASS_UP
                   ? induce_batch(induction, (struct mode){PASS_UP, 1}, &batch)
                   : induce_batch(induction, (struct mode){PASS_DOWN, 1}, &batch);
    return induction->pass == PASS_UP
               ? induce_batch(induction, (struct mode){PASS_UP, 4}, &batch)
               : induce_batch(induction, (struct mode){PASS_DOWN, 4}, &batch);
}

sufex_status induce(const struct level *level, enum pass pass, rank_t *next, struct stage stage)
{
    const unsigned threads = level->length > SLICE ? task_threads(stage.task) : 1;
    const size_t lead = (size_t)MIN(threads, BATCHES_MAX) * BATCH;
    size_t ring = WORD_BITS;
    while (ring < MIN(lead, level->length))
        ring *= 2;
    const size_t size = ring / 8 + ring * sizeof(offset_t);
    uint64_t *late_bits = pages_allocate(size);
    if (!late_bits)
        return SUFEX_NO_MEMORY;
    struct induction induction = {
        .level = *level,
        .task = stage.task,
        .pass = pass,
        .next = next,
        .lead = lead,
        .ring_mask = ring - 1,
        .late_bits = late_bits,
        .late_entries = (offset_t *)(late_bits + ring / WORD_BITS),
    };
    if (pass == PASS_UP) {
        /* The empty suffix comes before all others, and induces the last. */
        const offset_t last = level->length - 1;
        level->suffixes[next[level_symbol(level, last)]++] =
            entry_for(level->text, (struct mode){pass, level->width}, last);
    }
    const sufex_status status = (threads > 1 ? stage_spread : stage_walk)(
        stage, level->length, BATCH, induce_slice, &induction);
    pages_free(late_bits, size);
    return status;
}
