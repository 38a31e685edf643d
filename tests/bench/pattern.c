/* The dynamic pattern: beside searching anew, long edits beside short ones, its three searches, and
 * the online index as it grows. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "bench/bench.h"
#include "bench/keystrokes.h"
#include "online/online_pattern.h"

static void check(sufex_status status)
{
    if (status != SUFEX_OK)
        bench_fail("%s", sufex_status_text(status));
}

static void *allocate(size_t size)
{
    void *block = calloc(1, size);
    if (!block)
        bench_fail("out of memory");
    return block;
}

static struct full_index *index_of(struct bytes text)
{
    struct full_index *index;
    check(full_build(text.data, text.length, NULL, &index));
    return index;
}

static struct pattern *pattern_on(const struct full_index *index)
{
    struct pattern *pattern;
    check(pattern_create(index, &pattern));
    return pattern;
}

struct timing {
    double seconds;
    uint64_t counted;
};

static struct timing play_dynamic(const struct full_index *index, const struct keystroke *keys,
                                  size_t count)
{
    struct pattern *pattern = pattern_on(index);
    struct timing timing = {-bench_seconds(), 0};
    for (const struct keystroke *key = keys; key < keys + count; key++) {
        if (key->stroke == STROKE_COUNT)
            timing.counted += range_size(pattern_range(pattern));
        else
            check(pattern_replace(pattern, key->position,
                                  key->stroke == STROKE_CLEAR ? pattern_length(pattern)
                                                              : key->stroke == STROKE_DELETE,
                                  (struct bytes){&key->letter, key->stroke == STROKE_INSERT}));
    }
    timing.seconds += bench_seconds();
    pattern_free(pattern);
    return timing;
}

/* The thesis's naive rival: a plain string, searched for at each count, or after every key. */
static struct timing play_naive(const struct full_index *index, const struct keystroke *keys,
                                size_t count, bool every_key)
{
    struct buffer pattern = {0};
    struct timing timing = {-bench_seconds(), 0};
    for (const struct keystroke *key = keys; key < keys + count; key++) {
        if (key->stroke == STROKE_CLEAR)
            buffer_clear(&pattern);
        else if (key->stroke != STROKE_COUNT)
            buffer_splice(&pattern, key->position, key->stroke == STROKE_DELETE,
                          (struct bytes){&key->letter, key->stroke == STROKE_INSERT});
        if (pattern.length == 0 || (key->stroke != STROKE_COUNT && !every_key))
            continue;
        const struct prefix prefix =
            full_search(index, (struct range){0, index->length}, 0, buffer_bytes(&pattern));
        if (key->stroke == STROKE_COUNT && prefix.length == pattern.length)
            timing.counted += range_size(prefix.range);
    }
    timing.seconds += bench_seconds();
    buffer_free(&pattern);
    return timing;
}

static void race(const char *work, const struct full_index *index, const struct keystroke *keys,
                 size_t count, bool every_key)
{
    const struct timing ours = play_dynamic(index, keys, count),
                        naive = play_naive(index, keys, count, every_key);
    if (ours.counted != naive.counted)
        bench_fail("the counts differ");
    bench_faster(work, ours.seconds, "searching anew", naive.seconds, 0);
    bench_figure(work, 1e9 * ours.seconds / (double)count, "ns an operation", 0);
}

BENCH(pattern_table_6_1)
{
    const size_t length = 500000;
    uint8_t *text = memset(allocate(length), 'a', length);
    struct full_index *index = index_of((struct bytes){text, length});
    struct keystroke *keys = allocate(length * sizeof *keys);
    plan_table_6_1(keys, length, 1);
    race("Table 6.1, n = 500,000", index, keys, length, false);
    free(keys);
    full_free(index);
    free(text);
}

BENCH(pattern_typing)
{
    const size_t phrases = 20000;
    const struct bytes text = bench_document("gcide.txt");
    struct full_index *index = index_of(text);
    struct keystroke *keys = allocate(phrases * PHRASE_KEYS * sizeof *keys);
    plan_typing(keys, phrases, text, 1);
    race("typing and mending, gcide.txt", index, keys, phrases * PHRASE_KEYS, true);
    free(keys);
    full_free(index);
}

/* Each edit is taken back, so that all of them meet the same pattern. */
static double time_span_edits(struct pattern *pattern, bool copy, position_t length)
{
    const position_t places = pattern_length(pattern) - length;
    uint64_t seed = 1;
    const double start = bench_seconds();
    for (int done = 0; done < 20000; done++) {
        const position_t from = random_below(&seed, places), to = random_below(&seed, places);
        check((copy ? pattern_copy : pattern_move)(pattern, from, length, to));
        check(pattern_undo(pattern));
    }
    return bench_seconds() - start;
}

BENCH(pattern_long_edits)
{
    struct full_index *index = index_of(bench_document("kjv.txt"));
    struct pattern *pattern = pattern_on(index);
    check(
        pattern_replace(pattern, 0, 0, (struct bytes){bench_document("gcide.txt").data, 3000000}));
    for (int copy = 0; copy < 2; copy++) {
        const double few = time_span_edits(pattern, copy, 10);
        bench_within(copy ? "copy 10^6 letters, 20,000 times" : "move 10^6 letters, 20,000 times",
                     time_span_edits(pattern, copy, 1000000), "10 letters", few, 3);
    }
    pattern_free(pattern);
    full_free(index);
}

/* The best of three, each on a new pattern. `prepare` gets the time to choose that search. */
static double time_search(const struct full_index *index, struct bytes wanted,
                          enum pattern_search search, double *prepare)
{
    double best = 1e9;
    for (int run = 0; run < 3; run++) {
        struct pattern *pattern = pattern_on(index);
        const double start = bench_seconds();
        check(pattern_choose_search(pattern, search));
        const double chosen = bench_seconds();
        check(pattern_replace(pattern, 0, 0, wanted));
        const double seconds = bench_seconds() - start;
        if (seconds < best) {
            best = seconds;
            *prepare = chosen - start;
        }
        pattern_free(pattern);
    }
    return best;
}

static void compare_searches(const char *name, struct bytes text, struct bytes wanted)
{
    static const char *const WAYS[] = {"default", "halving", "blocks", "child ranges"};
    struct full_index *index = index_of(text);
    double seconds[COUNT_OF(WAYS)], table = 0;
    enum pattern_search best = SEARCH_BY_HALVING;
    for (enum pattern_search search = SEARCH_AUTO; search <= SEARCH_BY_CHILDREN; search++) {
        seconds[search] = time_search(index, wanted, search, &table);
        if (search > SEARCH_BY_HALVING && seconds[search] < seconds[best])
            best = search;
    }
    char work[80];
    for (enum pattern_search search = SEARCH_BY_BLOCKS; search <= SEARCH_BY_CHILDREN; search++) {
        snprintf(work, sizeof work, "%s: %s", name, WAYS[search]);
        bench_faster(work, seconds[search], "halving", seconds[SEARCH_BY_HALVING], 0);
    }
    snprintf(work, sizeof work, "%s: table at hand", name);
    bench_faster(work, seconds[SEARCH_BY_CHILDREN] - table, "halving", seconds[SEARCH_BY_HALVING],
                 0);
    snprintf(work, sizeof work, "%s: default", name);
    bench_within(work, seconds[SEARCH_AUTO], WAYS[best], seconds[best], 0);
    full_free(index);
}

BENCH(pattern_searches)
{
    const size_t length = 2000000;
    const struct bytes english = bench_document("kjv.txt"),
                       genomes = bench_document("bacteria.dna");
    const struct bytes bases = {genomes.data + genomes.length - length, length};
    uint8_t *bits = allocate(length);
    uint64_t seed = 1;
    make_text(bits, length, TEXT_BINARY, &seed);
    compare_searches("2 MB quoted from kjv.txt", english,
                     (struct bytes){english.data + 1000, length});
    compare_searches("2 MB gcide in kjv.txt", english,
                     (struct bytes){bench_document("gcide.txt").data, length});
    compare_searches("2 MB DNA in 4 MB", (struct bytes){genomes.data, 2 * length}, bases);
    compare_searches("2 MB DNA in 50 kB", (struct bytes){genomes.data, 50000}, bases);
    compare_searches("2 MB of a and b in DNA", (struct bytes){genomes.data, 50000},
                     (struct bytes){bits, length});
    free(bits);
}

static double time_a_letter(struct bytes text, size_t length)
{
    double best = 1e9;
    for (size_t added = 0; added < 2000000; added += length) {
        struct deque deque = {0};
        const double start = bench_seconds();
        for (size_t position = 0; position < length; position++)
            check(deque_add(&deque, TEXT_BACK, (struct bytes){text.data + position, 1}));
        const double seconds = bench_seconds() - start;
        best = MIN(best, seconds / (double)length);
        deque_free(&deque);
    }
    return best;
}

BENCH(online_growth)
{
    const struct bytes text = bench_document("kjv.txt");
    const double small = time_a_letter(text, 100000);
    bench_within("online index, a letter of 10^6", time_a_letter(text, 1000000), "of 10^5", small,
                 4);
}
