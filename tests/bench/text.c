/* What loading costs beside indexing, and what a saved index saves. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "bench/bench.h"
#include "index/full/full.h"
#include "text/document.h"

static struct document *load(const char *name)
{
    struct document *document;
    struct failure failure = {""};
    if (document_open(&(struct source){.path = name}, 1, &(struct document_options){.lines = true},
                      &document, &failure) != SUFEX_OK ||
        document_load(document, NULL, &failure) != SUFEX_OK ||
        document_pin(document, (struct span){0, document_length(document)}, NULL) != SUFEX_OK)
        bench_fail("cannot load %s: %s", name, failure.cause);
    return document;
}

/* All that the viewer does before it sorts: check, decode, count lines and pin. */
BENCH(loading)
{
    static const struct {
        const char *name;
        double target;
    } DOCUMENTS[] = {
        {"kjv.txt", 0.1}, {"chinese.txt", 0.1}, {"gcide.txt", 0.1}, {"bacteria.fa", 0}};
    for (size_t i = 0; i < COUNT_OF(DOCUMENTS); i++) {
        double loading = INFINITY, indexing = INFINITY;
        for (int run = 0; run < 2; run++) {
            const double start = bench_seconds();
            struct document *document = load(DOCUMENTS[i].name);
            const double loaded = bench_seconds();
            struct full_index *index;
            if (full_build(document_bytes(document), document_length(document), NULL, &index) !=
                SUFEX_OK)
                bench_fail("cannot index %s", DOCUMENTS[i].name);
            loading = fmin(loading, loaded - start);
            indexing = fmin(indexing, bench_seconds() - loaded);
            full_free(index);
            document_close(document);
        }
        char work[64];
        snprintf(work, sizeof work, "load %s", DOCUMENTS[i].name);
        bench_within(work, loading, "indexing", indexing, DOCUMENTS[i].target);
    }
}

/* The index takes minutes to build, so it is kept in the corpus for the next run, under a name
 * that no other benchmark picks up. */
BENCH(saved_index)
{
    const char *name = "linux.tar", *option = "--index=linux.tar.saved";
    if (access("linux.tar.saved", R_OK) != 0)
        bench_process((const char *[]){"sufex", "index", option, name, NULL}, 1, NULL);
    /* Neither can overlap itself, so all three programs count the same thing. */
    static const char *const PATTERNS[] = {"mutex_lock", "e"};
    for (size_t i = 0; i < COUNT_OF(PATTERNS); i++) {
        const char *pattern = PATTERNS[i];
        const char *const peers[][8] = {{"rg", "-aF", "--count-matches", pattern, name, NULL},
                                        {"ugrep", "-aFUco", pattern, name, NULL}};
        struct buffer ours = {0}, theirs = {0};
        const double seconds = bench_process(
            (const char *[]){"sufex", "count", option, pattern, name, NULL}, 9, &ours);
        char work[80];
        snprintf(work, sizeof work, "count %s, saved index, %s", pattern, name);
        for (size_t peer = 0; peer < COUNT_OF(peers); peer++) {
            const double peer_seconds = bench_process(peers[peer], 2, &theirs);
            if (strtoull(buffer_string(&ours), NULL, 10) !=
                strtoull(buffer_string(&theirs), NULL, 10))
                bench_fail("%s counts %s, and sufex %s", peers[peer][0], buffer_string(&theirs),
                           buffer_string(&ours));
            bench_faster(work, seconds, peers[peer][0], peer_seconds, 30);
        }
        buffer_free(&ours);
        buffer_free(&theirs);
    }
}

/* ripgrep reads the same files, and prints a count for each that has a match. */
BENCH(count_in_a_folder)
{
    static const char *const PATTERNS[] = {"mutex_lock", "return"};
    for (size_t i = 0; i < COUNT_OF(PATTERNS); i++) {
        struct buffer ours = {0}, theirs = {0};
        double seconds = INFINITY, peer_seconds = INFINITY;
        const char *const command[] = {"sufex", "count", "-r", PATTERNS[i], "linux", NULL};
        const char *const peer[] = {"rg", "-uuaFI", "--count-matches", PATTERNS[i], "linux", NULL};
        for (int run = 0; run < 4; run++) {
            seconds = fmin(seconds, bench_process(command, 1, &ours));
            peer_seconds = fmin(peer_seconds, bench_process(peer, 1, &theirs));
        }
        unsigned long long total = 0;
        for (char *at = (char *)buffer_string(&theirs); at[0] && at[1];)
            total += strtoull(at, &at, 10);
        if (strtoull(buffer_string(&ours), NULL, 10) != total)
            bench_fail("ripgrep counts %llu, and sufex %s", total, buffer_string(&ours));
        char work[80];
        snprintf(work, sizeof work, "count -r %s, linux", PATTERNS[i]);
        bench_faster(work, seconds, "rg", peer_seconds, 1);
        buffer_free(&ours);
        buffer_free(&theirs);
    }
}
