/* Word lists beside the shell's tools, phrases beside indexing, and k-mers beside jellyfish. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "analysis/words/words.h"
#include "bench/bench.h"
#include "index/full/full.h"

#define KEY_ROUNDS 10
#define PANEL_ROWS 100000 /* as many as the word panel asks for */

static double time_shell(const char *command, int runs, struct buffer *output)
{
    return bench_process((const char *[]){"sh", "-c", command, NULL}, runs, output);
}

static void expect_same(struct buffer *ours, struct buffer *theirs)
{
    if (!ours->length || !bytes_equal(buffer_bytes(ours), buffer_bytes(theirs)))
        bench_fail("sufex prints\n%.400s\nand its peer\n%.400s", buffer_string(ours),
                   buffer_string(theirs));
    buffer_free(ours);
    buffer_free(theirs);
}

BENCH(words_list)
{
    struct buffer ours = {0}, theirs = {0};
    const double seconds =
        bench_process((const char *[]){"sufex", "words", "gcide.txt", NULL}, 5, &ours);
    const double peer = time_shell(
        "export LC_ALL=C; tr -cs A-Za-z0-9 '\\n' <gcide.txt | tr A-Z a-z | "
        "mawk '{ n[$0]++ } END { for (w in n) print n[w] \"\\t\" w }' | sort -rn | sed -n 1,20p",
        3, &theirs);
    expect_same(&ours, &theirs);
    bench_faster("word list, gcide.txt", seconds, "tr, mawk, sort", peer, 3);
}

BENCH(words_phrases)
{
    const struct bytes text = bench_document("gcide.txt");
    double indexing = INFINITY;
    for (int run = 0; run < 2; run++) {
        const double start = bench_seconds();
        struct full_index *index;
        if (full_build(text.data, text.length, NULL, &index) != SUFEX_OK)
            bench_fail("cannot index gcide.txt");
        indexing = fmin(indexing, bench_seconds() - start);
        full_free(index);
    }
    static const int LENGTHS[] = {2, 3, 4, 8, 30, 1000};
    for (size_t i = 0; i < COUNT_OF(LENGTHS); i++) {
        char option[32], work[64];
        snprintf(option, sizeof option, "--length=%d", LENGTHS[i]);
        snprintf(work, sizeof work, "phrases of %d words, gcide.txt", LENGTHS[i]);
        bench_within(
            work,
            bench_process((const char *[]){"sufex", "words", option, "gcide.txt", NULL}, 2, NULL),
            "indexing", indexing, 2);
    }
}

/* The times are for the commonest. The comparison is of all that occur ten times or more. */
BENCH(words_kmers)
{
    struct buffer ours = {0}, theirs = {0};
    const double seconds =
        time_shell("sufex words --threads=2 --length=21 --both-strands bacteria.fa", 2, NULL);
    const double peer =
        time_shell("jellyfish count -t 2 -m 21 -C -s 50M -o bacteria.jf bacteria.fa", 1, NULL);
    time_shell("sufex words --length=21 --both-strands --all --min-count=10 bacteria.fa", 1, &ours);
    time_shell("jellyfish dump -c -L 10 bacteria.jf | mawk '{ print $2 \"\\t\" $1 }' | "
               "LC_ALL=C sort -k 1,1nr -k 2; rm bacteria.jf",
               1, &theirs);
    expect_same(&ours, &theirs);
    bench_faster("21-mers, both strands, bacteria.fa", seconds, "jellyfish", peer, 2);
}

static int by_time(const void *first, const void *second)
{
    const double a = *(const double *)first, b = *(const double *)second;
    return (a > b) - (a < b);
}

static double time_answer(struct word_index *index, const char *pattern, bool as_tree)
{
    struct word_table table = {0};
    struct word_tree tree = {0};
    const struct word_query after = {
        .question = WORDS_AFTER, .pattern = bytes_of(pattern), .top = PANEL_ROWS};
    const struct word_tree_query branches = {.pattern = after.pattern, .leaves = 20, .depth = 6};
    const double start = bench_seconds();
    if ((as_tree ? word_tree_build(index, &branches, NULL, &tree)
                 : word_table_build(index, &after, NULL, &table, NULL)) != SUFEX_OK)
        bench_fail("no answer for %s", pattern);
    word_table_free(&table);
    word_tree_free(&tree);
    return bench_seconds() - start;
}

/* The library's share of a key, for the commonest words. */
BENCH(words_answers)
{
    static const char *const PATTERNS[] = {"the", "a", "of", "of the", "webster", "1913"};
    struct document *document;
    struct word_index *index;
    struct failure failure = {""};
    if (document_open(&(struct source){.path = "gcide.txt"}, 1, &(struct document_options){0},
                      &document, &failure) != SUFEX_OK ||
        document_load(document, NULL, &failure) != SUFEX_OK ||
        word_index_build(document, &(struct word_options){0}, NULL, &index, &failure) != SUFEX_OK)
        bench_fail("cannot index gcide.txt: %s", failure.cause);
    for (int as_tree = 0; as_tree < 2; as_tree++) {
        double times[KEY_ROUNDS * COUNT_OF(PATTERNS)];
        for (size_t i = 0; i < COUNT_OF(times); i++)
            times[i] = time_answer(index, PATTERNS[i % COUNT_OF(PATTERNS)], as_tree);
        qsort(times, COUNT_OF(times), sizeof *times, by_time);
        bench_figure(as_tree ? "word tree of a common word, gcide.txt, p95"
                             : "words after a common word, gcide.txt, p95",
                     1000 * times[COUNT_OF(times) * 95 / 100], "ms", 16);
    }
    word_index_release(index);
    document_close(document);
}
