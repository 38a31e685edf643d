/* Filters of lines: a Boolean count beside the greps, and the memory of a large line set. */
#include <malloc.h>
#include <stdlib.h>

#include "bench/bench.h"
#include "search/results/lines.h"

#define RUNS 7
#define KEPT_LINES 30000000

static void compare_count(const char *peer, const char *const *command, double target)
{
    static const char *const OURS[] = {"sufex",      "count",        "--no-index",   "mutex",
                                       "--and=lock", "--not=unlock", "linux200.tar", NULL};
    struct buffer our_count = {0}, their_count = {0};
    const double ours = bench_process(OURS, RUNS, &our_count);
    const double theirs = bench_process(command, RUNS, &their_count);
    if (!bytes_equal(buffer_bytes(&our_count), buffer_bytes(&their_count)))
        bench_fail("%s lines, but %s finds %s", buffer_string(&our_count), peer,
                   buffer_string(&their_count));
    bench_faster("count mutex --and=lock --not=unlock", ours, peer, theirs, target);
    buffer_free(&our_count);
    buffer_free(&their_count);
}

BENCH(lines_counted)
{
    compare_count("ugrep --bool",
                  (const char *const[]){"ugrep", "-aFc", "--bool", "mutex lock -unlock",
                                        "linux200.tar", NULL},
                  3);
    compare_count("three ripgreps",
                  (const char *const[]){"sh", "-c",
                                        "rg -aF mutex linux200.tar | rg -aF lock | rg -aFvc unlock",
                                        NULL},
                  2);
}

static size_t heap_bytes(void)
{
    const struct mallinfo2 heap = mallinfo2();
    return heap.uordblks + heap.hblkhd;
}

BENCH(lines_memory)
{
    struct failure failure = {""};
    struct document *document;
    struct line_set *lines;
    const struct line_filter filter = {&(struct line_term){LINE_NOT, bytes_of("#include"), {0}}, 1,
                                       false};
    if (document_open(&(struct source){.path = "linux.tar"}, 1,
                      &(struct document_options){.raw = true}, &document, &failure) != SUFEX_OK ||
        document_load(document, NULL, &failure) != SUFEX_OK)
        bench_fail("%s", failure.cause);
    const size_t before = heap_bytes();
    if (lines_create(document, NULL, filter, &lines, &failure) != SUFEX_OK ||
        lines_run(lines, NULL, &failure) != SUFEX_OK)
        bench_fail("%s", failure.cause);
    if (lines_count(lines) < KEPT_LINES)
        bench_fail("the filter keeps only %lu lines", lines_count(lines));
    bench_figure("a filter that keeps 30 million lines or more",
                 (double)(heap_bytes() - before) / 1e6, "MB", 100);
    lines_release(lines);
    document_close(document);
}
