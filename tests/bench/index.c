/* The index beside libdivsufsort, on degenerate texts and at ten times the size; its memory, how
 * soon it can be cancelled, and its queries. Both sorters get huge pages. */
#include <divsufsort.h>
#include <math.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/memory.h"
#include "bench/bench.h"
#include "index/full/full.h"
#include "support/oracle.h"

#define MADE_LENGTH ((size_t)40000000)
#define QUERIES 200000
#define PHRASE 20U

static void *allocate(size_t size)
{
    void *pages = pages_allocate(size);
    if (!pages)
        bench_fail("out of memory");
    return pages;
}

static struct full_index *index_of(struct bytes text)
{
    struct full_index *index;
    if (full_build(text.data, text.length, NULL, &index) != SUFEX_OK)
        bench_fail("no index");
    return index;
}

/* The better of two runs: the first may wait for a virtual machine's host to supply memory. */
static double time_index(struct bytes text)
{
    double best = INFINITY;
    for (int run = 0; run < 2; run++) {
        const double start = bench_seconds();
        struct full_index *index = index_of(text);
        best = fmin(best, bench_seconds() - start);
        full_free(index);
    }
    return best;
}

static void race_libdivsufsort(const char *name, int runs)
{
    const struct bytes text = bench_document(name);
    const size_t size = text.length * sizeof(offset_t);
    const double whole = time_index(text);
    offset_t *ours = memset(allocate(size), 0, size);
    saidx_t *theirs = memset(allocate(size), 0, size);
    double sorting = INFINITY, peer = INFINITY;
    while (runs-- > 0) {
        const double start = bench_seconds();
        const sufex_status status = suffix_sort(text.data, (offset_t)text.length, ours, NULL);
        const double between = bench_seconds();
        divsufsort(text.data, theirs, (saidx_t)text.length);
        peer = fmin(peer, bench_seconds() - between);
        sorting = fmin(sorting, between - start);
        if (status != SUFEX_OK || memcmp(ours, theirs, size) != 0)
            bench_fail("the suffix arrays differ");
    }
    bench_faster("suffix array", sorting, "libdivsufsort", peer, 2.3);
    bench_within("whole index", whole, "its array alone", peer, 1);
}

BENCH(index_build_gcide)
{
    race_libdivsufsort("gcide.txt", 2);
}

BENCH(index_build_bacteria)
{
    race_libdivsufsort("bacteria.dna", 2);
}

BENCH(index_build_linux200)
{
    race_libdivsufsort("linux200.tar", 1);
}

/* One file repeated, and a text made against the sorter: every other suffix is LMS on the first
 * two levels, few phrases are equal, and the second half repeats the first so that all of them tie.
 */
enum {
    REPEATED_FILE = TEXT_KINDS,
    CROWDED_LMS
};

static const struct {
    const char *name;
    int kind;
} DEGENERATE[] = {
    {"one letter", TEXT_ONE_LETTER},       {"a short period", TEXT_PERIODIC},
    {"a Fibonacci word", TEXT_FIBONACCI},  {"kjv.txt repeated", REPEATED_FILE},
    {"random bytes", TEXT_BYTES},          {"random a and b", TEXT_BINARY},
    {"crowded LMS suffixes", CROWDED_LMS},
};

static struct bytes made_text(int kind)
{
    uint8_t *text = allocate(MADE_LENGTH);
    uint64_t seed = 1;
    if (kind == REPEATED_FILE) {
        const struct bytes file = bench_document("kjv.txt");
        for (size_t done = 0; done < MADE_LENGTH; done += file.length)
            memcpy(text + done, file.data, MIN(file.length, MADE_LENGTH - done));
        pages_free((void *)file.data, file.length);
    } else if (kind == CROWDED_LMS) {
        for (size_t offset = 0; offset < MADE_LENGTH / 2; offset++)
            text[offset] = text[offset + MADE_LENGTH / 2] =
                (uint8_t)(offset % 2 * 128 + offset % 4 / 2 * 64 + random_below(&seed, 64));
    } else {
        make_text(text, MADE_LENGTH, (enum text_kind)kind, &seed);
    }
    return (struct bytes){text, MADE_LENGTH};
}

BENCH(index_degenerate_texts)
{
    const struct bytes gcide = bench_document("gcide.txt");
    const double base = time_index(gcide) * MADE_LENGTH / (double)gcide.length;
    for (size_t row = 0; row < COUNT_OF(DEGENERATE); row++) {
        const struct bytes text = made_text(DEGENERATE[row].kind);
        bench_within(DEGENERATE[row].name, time_index(text), "40 MB of gcide.txt", base, 2);
        pages_free((void *)text.data, text.length);
    }
}

BENCH(index_long_fibonacci_word)
{
    const size_t length = 5 * (size_t)MADE_LENGTH;
    const struct bytes gcide = bench_document("gcide.txt");
    uint8_t *text = allocate(length);
    make_text(text, length, TEXT_FIBONACCI, &(uint64_t){1});
    bench_within("200 MB, for each 40 MB", time_index((struct bytes){text, length}) / 5,
                 "40 MB of gcide.txt", time_index(gcide) * MADE_LENGTH / (double)gcide.length, 2);
    pages_free(text, length);
}

struct memory {
    double resident, peak;
};

/* What indexing adds to a new process, plus the text. */
static struct memory measure_memory(struct bytes text)
{
    struct memory memory;
    int ends[2];
    if (pipe(ends) != 0)
        bench_fail("no pipe");
    const pid_t child = fork();
    if (child == 0) {
        const double before = bench_memory(getpid(), "VmRSS:") - (double)text.length;
        index_of(text);
        memory = (struct memory){bench_memory(getpid(), "VmRSS:") - before,
                                 bench_memory(getpid(), "VmHWM:") - before};
        _exit(write(ends[1], &memory, sizeof memory) != sizeof memory);
    }
    close(ends[1]);
    if (child < 0 || read(ends[0], &memory, sizeof memory) != sizeof memory)
        bench_fail("no measurement");
    close(ends[0]);
    waitpid(child, NULL, 0);
    if (memory.peak > (double)(text.length + full_peak_memory(text.length)))
        bench_fail("%.0f bytes are more than full_peak_memory() says", memory.peak);
    return memory;
}

BENCH(index_memory)
{
    const struct bytes gcide = bench_document("gcide.txt");
    const struct memory memory = measure_memory(gcide);
    bench_figure("resident, gcide.txt", memory.resident / (double)gcide.length, "bytes a byte", 11);
    bench_figure("peak, gcide.txt", memory.peak / (double)gcide.length, "bytes a byte", 14);
    for (size_t row = 0; row < COUNT_OF(DEGENERATE); row++) {
        const struct bytes text = made_text(DEGENERATE[row].kind);
        char work[80];
        snprintf(work, sizeof work, "peak, %s", DEGENERATE[row].name);
        bench_figure(work, measure_memory(text).peak / MADE_LENGTH, "bytes a byte", 14);
        pages_free((void *)text.data, text.length);
    }
}

static void compare_tenth(const char *name)
{
    const struct bytes text = bench_document(name), tenth = {text.data, text.length / 10};
    bench_within(name, time_index(text), "its first tenth", time_index(tenth), 15);
    bench_figure(name, measure_memory(text).peak / measure_memory(tenth).peak,
                 "times the peak memory", 10.5);
}

BENCH(index_ten_times_the_text)
{
    compare_tenth("gcide.txt");
    compare_tenth("linux200.tar");
}

struct canceller {
    struct task task;
    double delay, cancelled_at;
};

static void *cancel_later(void *context)
{
    struct canceller *canceller = context;
    usleep((useconds_t)(canceller->delay * 1e6));
    canceller->cancelled_at = bench_seconds();
    atomic_store(&canceller->task.cancelled, true);
    return NULL;
}

BENCH(index_cancellation)
{
    const struct bytes text = bench_document("gcide.txt");
    const double whole = time_index(text);
    double slowest = 0;
    for (int moment = 0; moment < 12; moment++) {
        struct canceller canceller = {.delay = whole * moment / 12};
        struct full_index *index;
        pthread_t thread;
        if (pthread_create(&thread, NULL, cancel_later, &canceller) != 0)
            bench_fail("no thread");
        full_build(text.data, text.length, &canceller.task, &index);
        const double ended = bench_seconds();
        pthread_join(thread, NULL);
        slowest = fmax(slowest, ended - canceller.cancelled_at);
        full_free(index);
    }
    bench_figure("slowest of 12 moments, gcide.txt", slowest * 1e3, "ms", 100);
}

/* A phrase of the text, cut in two. */
struct query {
    offset_t start, cut;
    struct range left, right;
};

enum way {
    BY_PEER,
    BY_SEARCH,
    BY_OCCURRENCE,
    BY_CONCATENATION
};

static rank_t count_phrase(const struct full_index *index, const struct query *query, enum way way)
{
    const struct bytes phrase = {index->text + query->start, PHRASE};
    if (way == BY_SEARCH)
        return range_size(full_search(index, (struct range){0, index->length}, 0, phrase).range);
    if (way == BY_OCCURRENCE)
        return range_size(full_range_around(index, full_rank(index, query->start), PHRASE));
    if (way == BY_CONCATENATION)
        return range_size(
            full_range_concat(index, query->left, query->cut, query->right, PHRASE - query->cut));
    return (rank_t)sa_search(index->text, (saidx_t)index->length, phrase.data, PHRASE,
                             (const saidx_t *)index->suffixes, (saidx_t)index->length, NULL);
}

/* The time of one query. Each waits for the answer before it, as the keys of a user do. */
static double time_queries(const struct full_index *index, const struct query *queries,
                           enum way way, uint64_t *total)
{
    const double start = bench_seconds();
    *total = 0;
    for (size_t query = 0; query < QUERIES; query++)
        *total += count_phrase(index, &queries[query + (*total >> 63)], way);
    return (bench_seconds() - start) / QUERIES;
}

static double time_histogram(const struct full_index *index)
{
    static uint32_t counts[INDEX_REGIONS_MAX];
    uint64_t seed = 2;
    const double start = bench_seconds();
    for (int query = 0; query < 2000; query++) {
        const rank_t first = (rank_t)random_below(&seed, index->length / 2);
        const rank_t size = (rank_t)random_below(&seed, index->length / 2);
        full_histogram(index, (struct range){first, first + size}, counts);
    }
    return (bench_seconds() - start) / 2000;
}

BENCH(index_queries)
{
    static const char *const WAYS[] = {"", "range of 20 bytes, by search",
                                       "range of 20 bytes, from one occurrence",
                                       "range of 20 bytes, from two parts"};
    struct full_index *index = index_of(bench_document("gcide.txt"));
    struct query *queries = allocate(QUERIES * sizeof *queries);
    uint64_t seed = 1, wanted, total;
    for (struct query *query = queries; query < queries + QUERIES; query++) {
        const offset_t start = (offset_t)random_below(&seed, index->length - PHRASE);
        const offset_t cut = 1 + (offset_t)random_below(&seed, PHRASE - 1);
        *query =
            (struct query){start, cut, full_range_around(index, full_rank(index, start), cut),
                           full_range_around(index, full_rank(index, start + cut), PHRASE - cut)};
    }
    const double peer = time_queries(index, queries, BY_PEER, &wanted);
    for (enum way way = BY_SEARCH; way <= BY_CONCATENATION; way++) {
        bench_faster(WAYS[way], time_queries(index, queries, way, &total), "libdivsufsort", peer,
                     0);
        if (total != wanted)
            bench_fail("the counts differ");
    }
    bench_figure("histogram of a long range", time_histogram(index) * 1e6, "us", 0);
    full_free(index);
}
