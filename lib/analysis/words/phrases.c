/* The keys of the phrases are dealt into buckets by their hash, and each bucket is counted in a
 * table that fits the cache. If memory is short, that is done for some buckets at a time. */
#include "analysis/words/phrases.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

#define BUCKET_PHRASES 8192 /* aimed at */
#define BUCKET_BITS_MAX 11
#define SLOT_BITS_FIRST_MAX 16
#define ROUND_PHRASES_MIN ((size_t)1 << 22)
#define ROUND_PHRASES_MAX ((size_t)1 << 28)
#define GOLDEN_RATIO UINT64_C(0x9E3779B97F4A7C15)

/* Phrases with the same fingerprint are compared this far. Comparing all of two long copies, at
 * each of their words, would take quadratic time. */
#define COMPARED_WORDS_MAX 256

struct __attribute__((packed, aligned(4))) dealt_phrase {
    uint64_t key;
    word_position_t position;
};

struct phrase_tally {
    struct word_row row;
    word_position_t file_end; /* of its last occurrence */
};

/* One thread's. */
struct bucket_counter {
    _Alignas(64) uint32_t *slots; /* 0, or one more than the number of a tally */
    size_t slot_capacity;
    unsigned bits;
    struct phrase_tally *tallies;
    size_t count, capacity;
    struct word_ranking ranking;
};

struct phrase_count {
    const struct word_index *index;
    const struct task *task;
    struct phrase_format format;
    const struct word_positions *starts; /* NULL for every position */
    size_t start_count, slices;
    unsigned bucket_bits;
    size_t buckets;

    /* For each slice of the starts and each bucket: how many phrases, then where the next goes. */
    uint32_t *cells;
    uint64_t totals[THREADS_MAX][2]; /* of each slice, in the two texts */
    size_t first_bucket, end_bucket; /* of this round */
    struct dealt_phrase *dealt;      /* NULL while the cells are counted */
    struct bucket_counter counters[THREADS_MAX];
};

static inline uint64_t hash_of(const struct phrase_format *format, uint64_t key)
{
    key &= format->packed ? UINT64_MAX : ~KEY_REVERSED;
    key *= GOLDEN_RATIO;
    return (key ^ key >> 32) * GOLDEN_RATIO;
}

static sufex_status deal_slice(void *context, size_t slice, unsigned thread)
{
    (void)thread;
    struct phrase_count *count = context;
    struct phrase_roller roller = phrase_roller_of(count->format);
    uint32_t *cells = count->cells + slice * count->buckets;
    uint64_t totals[2] = {0};
    const size_t end = count->start_count * (slice + 1) / count->slices;
    for (size_t i = count->start_count * slice / count->slices; i < end; i++) {
        if (i % WORDS_BETWEEN_CHECKS == 0 && task_cancelled(count->task))
            return SUFEX_CANCELLED;
        if (count->starts)
            word_positions_prefetch(count->index, count->starts, i);
        const word_position_t start = count->starts ? count->starts->items[i] : (word_position_t)i;
        uint64_t key;
        if (!phrase_roll(&roller, start, &key))
            continue;
        const size_t bucket = (size_t)(hash_of(&roller.format, key) >> (64 - count->bucket_bits));
        if (!count->dealt) {
            const bool palindrome = roller.format.both_strands && roller.forward == roller.reverse;
            totals[start >= count->index->length] += palindrome ? 2 : 1;
            cells[bucket]++;
        } else if (bucket >= count->first_bucket && bucket < count->end_bucket) {
            count->dealt[cells[bucket]++] = (struct dealt_phrase){key, start};
        }
    }
    memcpy(count->totals[slice], totals, sizeof totals);
    return SUFEX_OK;
}

/* The slot that has the phrase, or the empty one where it would go. */
static inline uint32_t *slot_of(const struct phrase_count *count,
                                const struct bucket_counter *counter, const struct word_row *row)
{
    const struct phrase_format *format = &count->format;
    const uint64_t compared = format->packed ? UINT64_MAX : ~KEY_REVERSED;
    size_t at = (size_t)(hash_of(format, row->key) << count->bucket_bits >> (64 - counter->bits));
    for (; counter->slots[at]; at = (at + 1) & (((size_t)1 << counter->bits) - 1)) {
        const struct word_row *held = &counter->tallies[counter->slots[at] - 1].row;
        if (!((held->key ^ row->key) & compared) &&
            phrase_compare(format, held, row, COMPARED_WORDS_MAX) == 0)
            break;
    }
    return &counter->slots[at];
}

/* Makes a table of 2^bits slots, to be at most half full, for the tallies so far. */
static bool resize(const struct phrase_count *count, struct bucket_counter *counter, unsigned bits)
{
    const size_t slots = (size_t)1 << bits;
    if (!ARRAY_RESERVE(counter->slots, counter->slot_capacity, slots) ||
        !ARRAY_RESERVE(counter->tallies, counter->capacity, slots / 2))
        return false;
    counter->bits = bits;
    memset(counter->slots, 0, slots * sizeof *counter->slots);
    for (size_t i = 0; i < counter->count; i++)
        *slot_of(count, counter, &counter->tallies[i].row) = (uint32_t)i + 1;
    return true;
}

static void tally_position(const struct word_index *index, struct phrase_tally *tally,
                           word_position_t position)
{
    if (position >= index->length) {
        tally->row.other++;
        return;
    }
    tally->row.count++;
    if (position >= tally->file_end) {
        tally->row.files++;
        tally->file_end =
            index->totals.files > 1 ? word_index_file_end(index, position) : index->length;
    }
}

static sufex_status count_bucket(void *context, size_t item, unsigned thread)
{
    struct phrase_count *count = context;
    struct bucket_counter *counter = &count->counters[thread];
    const uint32_t *ends =
        count->cells + (count->slices - 1) * count->buckets + count->first_bucket;
    const size_t first = item ? ends[item - 1] : 0, end = ends[item];
    unsigned bits = 2;
    while (bits < SLOT_BITS_FIRST_MAX && (size_t)1 << bits < 4 * (end - first))
        bits++;
    counter->count = 0;
    if (!resize(count, counter, bits))
        return SUFEX_NO_MEMORY;
    for (size_t i = first; i < end; i++) {
        if (i % WORDS_BETWEEN_CHECKS == 0 && task_cancelled(count->task))
            return SUFEX_CANCELLED;
        if (2 * counter->count == (size_t)1 << counter->bits &&
            !resize(count, counter, counter->bits + 1))
            return SUFEX_NO_MEMORY;
        const struct word_row row = {.key = count->dealt[i].key,
                                     .position = count->dealt[i].position};
        uint32_t *slot = slot_of(count, counter, &row);
        if (!*slot) {
            counter->tallies[counter->count++] = (struct phrase_tally){.row = row};
            *slot = (uint32_t)counter->count;
        }
        tally_position(count->index, &counter->tallies[*slot - 1], row.position);
    }
    for (size_t i = 0; i < counter->count; i++) {
        struct word_row row = counter->tallies[i].row;
        /* As in a search, a site that is its own reverse complement is two matches. */
        if (count->format.both_strands && count->format.length % 2 == 0 &&
            phrase_compare_strands(&count->format, &row) == 0) {
            row.count *= 2;
            row.other *= 2;
        }
        word_ranking_offer(&counter->ranking, row);
    }
    return counter->ranking.status;
}

/* Takes the next buckets, until they hold `most` phrases, and returns how many they hold. */
static size_t plan_round(struct phrase_count *count, size_t most)
{
    size_t planned = 0;
    count->first_bucket = count->end_bucket;
    for (; count->end_bucket < count->buckets && planned < most; count->end_bucket++) {
        for (size_t slice = 0; slice < count->slices; slice++) {
            uint32_t *cell = &count->cells[slice * count->buckets + count->end_bucket];
            const uint32_t phrases = *cell;
            *cell = (uint32_t)planned;
            planned += phrases;
        }
    }
    return planned;
}

static sufex_status count_rounds(struct phrase_count *count, struct task *task)
{
    size_t most = ROUND_PHRASES_MIN;
    if (count->start_count > most)
        most = MAX(most,
                   (size_t)MIN(memory_available() / 4 / sizeof *count->dealt, ROUND_PHRASES_MAX));
    sufex_status status = SUFEX_OK;
    while (status == SUFEX_OK && count->end_bucket < count->buckets) {
        const size_t size = (plan_round(count, most) + 1) * sizeof *count->dealt;
        if (word_memory_check(size, NULL) != SUFEX_OK || !(count->dealt = pages_allocate(size)))
            return SUFEX_NO_MEMORY;
        status = task_for_each(task, count->slices, deal_slice, count);
        if (status == SUFEX_OK)
            status =
                task_for_each(task, count->end_bucket - count->first_bucket, count_bucket, count);
        pages_free(count->dealt, size);
    }
    return status;
}

/* Single words need no hashing: the vocabulary has numbered them. */
static sufex_status count_words(struct word_table *table, const struct word_positions *starts,
                                const struct task *task, struct word_ranking *ranking)
{
    const struct word_index *index = table->index;
    uint32_t *slots = calloc((size_t)index->vocabulary.size + 1, sizeof *slots);
    struct phrase_tally *tallies =
        malloc((MIN(starts->count, index->vocabulary.size) + 1) * sizeof *tallies);
    sufex_status status = slots && tallies ? SUFEX_OK : SUFEX_NO_MEMORY;
    uint32_t different = 0;
    for (size_t i = 0; i < starts->count && status == SUFEX_OK; i++) {
        if (i % WORDS_BETWEEN_CHECKS == 0 && task_cancelled(task))
            status = SUFEX_CANCELLED;
        word_positions_prefetch(index, starts, i);
        const word_position_t position = starts->items[i];
        const word_t word = token_word(index->tokens[position]);
        if (!slots[word]) {
            tallies[different++] =
                (struct phrase_tally){.row = {.position = position, .key = word}};
            slots[word] = different;
        }
        tally_position(index, &tallies[slots[word] - 1], position);
    }
    table->total = starts->count;
    for (uint32_t i = 0; i < different && status == SUFEX_OK; i++)
        word_ranking_offer(ranking, tallies[i].row);
    free(tallies);
    free(slots);
    return status;
}

sufex_status phrases_count(struct word_table *table, const struct word_positions *starts,
                           struct task *task, struct word_ranking *ranking)
{
    if (starts && table->query.length == 1 && !table->query.both_strands)
        return count_words(table, starts, task, ranking);
    const struct word_index *index = table->index;
    struct phrase_count count = {
        .index = index,
        .task = task,
        .format = ranking->format,
        .starts = starts,
        .start_count = starts                                   ? starts->count
                       : table->query.question == WORDS_AGAINST ? index->both_lengths
                                                                : index->length,
        .bucket_bits = 1,
    };
    struct task counting = task_part(task, 0, 1, 1);
    count.slices = counting.threads =
        (unsigned)MIN(task_threads(task), count.start_count / WORDS_BETWEEN_CHECKS + 1);
    while (count.bucket_bits < BUCKET_BITS_MAX &&
           count.start_count >> count.bucket_bits > BUCKET_PHRASES)
        count.bucket_bits++;
    count.buckets = (size_t)1 << count.bucket_bits;
    count.cells = calloc(count.slices * count.buckets, sizeof *count.cells);
    if (!count.cells)
        return SUFEX_NO_MEMORY;
    sufex_status status = task_for_each(&counting, count.slices, deal_slice, &count);
    for (size_t i = 0; i < count.slices; i++) {
        table->total += count.totals[i][0];
        table->other_total += count.totals[i][1];
        count.counters[i].ranking = *ranking;
    }
    if (status == SUFEX_OK)
        status = count_rounds(&count, &counting);
    for (size_t i = 0; i < count.slices; i++) {
        word_ranking_absorb(ranking, &count.counters[i].ranking);
        free(count.counters[i].slots);
        free(count.counters[i].tallies);
    }
    free(count.cells);
    return status;
}
