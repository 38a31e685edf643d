/* The compact index beside the full one, sdsl-lite's and our own scan, all within this process. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "bench/bench.h"
#include "corpus/corpus.h"
#include "search/searcher.h"

struct built_index {
    struct corpus *corpus;
    struct document *document;
    struct segments *segments;
    double seconds, bytes_a_byte;
};

static void require(sufex_status status, const struct failure *failure)
{
    if (status != SUFEX_OK)
        bench_fail("%s", failure_cause(failure, status));
}

static struct built_index build(const char *path, enum index_kind kind)
{
    struct built_index built = {0};
    struct failure failure = {""};
    const struct corpus_options options = {.ignore_saved = true, .kind = kind};
    require(corpus_open(&(struct source){.path = path}, 1, &options, &built.corpus, &failure),
            &failure);
    require(corpus_load(built.corpus, NULL, &failure), &failure);
    const double start = bench_seconds();
    require(corpus_index(built.corpus, NULL, &failure), &failure);
    built.seconds = bench_seconds() - start;
    built.document = corpus_document(built.corpus);
    built.segments = corpus_segments(built.corpus);
    for (size_t i = 0; i < built.segments->count; i++)
        built.bytes_a_byte +=
            (double)segment_size(built.segments->items[i]) / (double)built.segments->covered;
    return built;
}

static struct built_index discard(struct built_index built)
{
    segments_release(built.segments);
    corpus_close(built.corpus);
    return (struct built_index){.seconds = built.seconds, .bytes_a_byte = built.bytes_a_byte};
}

BENCH(compact_beside_sdsl)
{
    const struct built_index compact = discard(build("linux200.tar", INDEX_COMPACT));
    struct buffer output = {0};
    const double peer =
        bench_process((const char *[]){"./sdsl_peer", "linux200.tar", NULL}, 1, &output);
    bench_faster("build, linux200.tar", compact.seconds, "sdsl-lite (one thread)", peer, 6);
    bench_figure("size, linux200.tar", compact.bytes_a_byte, "bytes a byte", 0);
    bench_figure("sdsl-lite's", strtod(buffer_string(&output), NULL) / 2e8, "bytes a byte", 0);
    buffer_free(&output);
}

/* It needs about 16 GB of memory. */
BENCH(compact_of_a_gigabyte)
{
    const struct built_index compact = discard(build("linux.tar", INDEX_COMPACT));
    bench_figure("size, linux.tar", compact.bytes_a_byte, "bytes a byte", 1.25);
    bench_within("build, linux.tar", compact.seconds, "the full index",
                 discard(build("linux.tar", INDEX_FULL)).seconds, 1);
}

static double time_count(struct built_index built, struct segments *segments, const char *pattern,
                         struct match_options options, uint64_t *count)
{
    double best = INFINITY;
    for (int run = 0; run < 5; run++) {
        struct matches *matches;
        const double start = bench_seconds();
        require(search_begin(built.document, segments, bytes_of(pattern), &options, &matches, NULL),
                NULL);
        require(matches_run_total(matches, NULL, NULL), NULL);
        best = fmin(best, bench_seconds() - start);
        matches_total(matches, count);
        matches_release(matches);
    }
    return best;
}

static void beside_scan(struct built_index built, const char *work, const char *pattern,
                        struct match_options options)
{
    uint64_t indexed, scanned;
    const double ours = time_count(built, built.segments, pattern, options, &indexed);
    const double scan = time_count(built, NULL, pattern, options, &scanned);
    if (indexed != scanned)
        bench_fail("%s: the counts differ", work);
    bench_faster(work, ours, "our scan", scan, 10);
}

BENCH(compact_genomes)
{
    bench_figure("size, bacteria.dna", discard(build("bacteria.dna", INDEX_COMPACT)).bytes_a_byte,
                 "bytes a byte", 0.75);
    beside_scan(build("bacteria.fa", INDEX_COMPACT), "primer, 2 mismatches", "AGAGTTTGATCCTGGCTCAG",
                (struct match_options){.mismatches = 2, .both_strands = true});
}

BENCH(compact_ignoring_case)
{
    static const char *const PATTERNS[] = {"general public license", "mutex_lock", "the"};
    const struct built_index built = build("linux.tar", INDEX_COMPACT);
    for (size_t i = 0; i < COUNT_OF(PATTERNS); i++) {
        char work[64];
        snprintf(work, sizeof work, "-i '%s', linux.tar", PATTERNS[i]);
        beside_scan(built, work, PATTERNS[i], (struct match_options){.ignore_case = true});
    }
}
