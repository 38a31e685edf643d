/* What loading costs beside indexing, and what a saved index saves. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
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

/* The index takes long to build, so it is kept in the corpus for the next run, under a name that no
 * other benchmark picks up. A target of 0 is none. */
static void count_with_saved(const char *name, const char *kind, double size_target, double target)
{
    char path[64], option[80], kind_option[32], work[80];
    snprintf(path, sizeof path, "%s.%s", name, kind);
    snprintf(option, sizeof option, "--index=%s", path);
    snprintf(kind_option, sizeof kind_option, "--index-kind=%s", kind);
    if (access(path, R_OK) != 0)
        bench_process((const char *[]){"sufex", "index", kind_option, option, name, NULL}, 1, NULL);
    bench_process((const char *[]){"sufex", "index", "--check", option, name, NULL}, 1, NULL);
    struct stat text, index;
    if (stat(name, &text) != 0 || stat(path, &index) != 0)
        bench_fail("cannot find %s", path);
    snprintf(work, sizeof work, "saved %s index, %s", kind, name);
    bench_figure(work, (double)index.st_size / (double)text.st_size, "bytes a byte", size_target);

    /* Neither can overlap itself, so all three programs count the same thing. */
    static const char *const PATTERNS[] = {"mutex_lock", "e"};
    for (size_t i = 0; i < COUNT_OF(PATTERNS); i++) {
        const char *pattern = PATTERNS[i];
        const char *const peers[][8] = {{"rg", "-aF", "--count-matches", pattern, name, NULL},
                                        {"ugrep", "-aFUco", pattern, name, NULL}};
        struct buffer ours = {0}, theirs = {0};
        const double seconds = bench_process(
            (const char *[]){"sufex", "count", option, pattern, name, NULL}, 9, &ours);
        snprintf(work, sizeof work, "count %s with it", pattern);
        for (size_t peer = 0; peer < COUNT_OF(peers); peer++) {
            const double peer_seconds = bench_process(peers[peer], 2, &theirs);
            if (strtoull(buffer_string(&ours), NULL, 10) !=
                strtoull(buffer_string(&theirs), NULL, 10))
                bench_fail("%s counts %s, and sufex %s", peers[peer][0], buffer_string(&theirs),
                           buffer_string(&ours));
            bench_faster(work, seconds, peers[peer][0], peer_seconds, target);
        }
        buffer_free(&ours);
        buffer_free(&theirs);
    }
}

BENCH(saved_index_full)
{
    count_with_saved("linux.tar", "full", 0, 30);
}

BENCH(saved_index_compact)
{
    count_with_saved("linux.tar", "compact", 1.3, 20);
}

BENCH(saved_linux200)
{
    count_with_saved("linux200.tar", "compact", 1.3, 0);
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

/* Each of them reads the whole book, and they must agree. */
BENCH(documents)
{
    static const char *const BOOKS[] = {"policy.epub", "policy.docx"};
    for (size_t i = 0; i < COUNT_OF(BOOKS); i++) {
        struct buffer ours = {0}, theirs = {0};
        const double seconds = bench_process(
            (const char *[]){"sufex", "count", "maintainer", BOOKS[i], NULL}, 9, &ours);
        const double peer_seconds = bench_process(
            (const char *[]){"sh", "-c", "pandoc -t plain \"$0\" | grep -o maintainer | wc -l",
                             BOOKS[i], NULL},
            2, &theirs);
        if (strtoull(buffer_string(&ours), NULL, 10) != strtoull(buffer_string(&theirs), NULL, 10))
            bench_fail("pandoc and grep count %s, and sufex %s", buffer_string(&theirs),
                       buffer_string(&ours));
        bench_faster(BOOKS[i], seconds, "pandoc | grep", peer_seconds, 10);
        buffer_free(&ours);
        buffer_free(&theirs);
    }
}
