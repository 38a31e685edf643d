/* The textbook sorters, searches and structures on real text: whether they agree with
 * libdivsufsort, and how they grow from 1 to 10 MB. */
#include <divsufsort.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "bench/bench.h"
#include "classic/searching/binary_search.h"
#include "classic/searching/lcp_search.h"
#include "classic/sorting/kasai.h"
#include "classic/sorting/sorters.h"
#include "classic/sorting/trie_dc3.h"
#include "classic/structures/cdawg.h"
#include "classic/structures/mccreight.h"
#include "classic/structures/suffix_automaton.h"
#include "classic/structures/suffix_trie.h"
#include "classic/structures/ukkonen.h"

#define SMALL 1000000
#define LARGE 10000000
#define KRUSE_LENGTH 1250000 /* a Java Manber-Myers took 14 s on so much */
#define SEARCHES 100000
#define PATTERN_LENGTH 20

/* The growth that each complexity predicts from SMALL to LARGE. */
#define LINEAR 10.0
#define LOGARITHMIC (7.0 / 6.0)
#define N_LOG_N (LINEAR * LOGARITHMIC)

/* The steps that an observer sees keep close to it. Time does not, as the large text's tables
 * leave the caches; but a quadratic method would still miss by far. */
#define STEPS_MARGIN 1.1
#define TIME_MARGIN 4

static uint32_t *numbers(size_t count)
{
    uint32_t *items = calloc(count + 1, sizeof *items);
    if (!items)
        bench_fail("no memory");
    return items;
}

static void must(sufex_status status)
{
    if (status != SUFEX_OK)
        bench_fail("status %d", status);
}

static offset_t *peer_suffixes(struct bytes text)
{
    offset_t *suffixes = numbers(text.length);
    if (divsufsort(text.data, (saidx_t *)suffixes, (saidx_t)text.length) != 0)
        bench_fail("libdivsufsort failed");
    return suffixes;
}

static void count_step(void *context, const struct step *step)
{
    (void)step;
    ++*(uint64_t *)context;
}

/* Runs one algorithm, and returns its seconds without those of preparing its input. */
typedef double timed_work(const void *which, struct bytes text, const struct observer *observer);

static void report_growth(const char *name, timed_work *work, const void *which, double growth)
{
    static struct bytes document;
    if (!document.data)
        document = bench_document("gcide.txt");
    uint64_t few = 0, many = 0;
    const double small =
        work(which, (struct bytes){document.data, SMALL}, &(struct observer){count_step, &few});
    const double large =
        work(which, (struct bytes){document.data, LARGE}, &(struct observer){count_step, &many});
    char title[80];
    snprintf(title, sizeof title, "%s, 10 MB", name);
    bench_within(title, large, "1 MB", small, growth * TIME_MARGIN);
    snprintf(title, sizeof title, "%s, steps on 10 MB", name);
    bench_figure(title, (double)many / (double)few, "times those on 1 MB", growth * STEPS_MARGIN);
}

static double time_sorter(const void *which, struct bytes text, const struct observer *observer)
{
    const struct sorter *sorter = which;
    offset_t *suffixes = numbers(text.length);
    const double start = bench_seconds();
    must(sorter->sort(text, suffixes, observer, NULL));
    const double seconds = bench_seconds() - start;
    free(suffixes);
    return seconds;
}

static double time_kasai(const void *which, struct bytes text, const struct observer *observer)
{
    (void)which;
    offset_t *suffixes = peer_suffixes(text), *lcp = numbers(text.length);
    const double start = bench_seconds();
    must(kasai_lcp(text, suffixes, lcp, observer, NULL));
    const double seconds = bench_seconds() - start;
    free(suffixes);
    free(lcp);
    return seconds;
}

/* The trie that is one path, whose words are the text's suffixes. */
static void sort_path(struct bytes text, uint32_t *order, uint32_t *lcp,
                      const struct observer *observer)
{
    uint32_t *parent = numbers(text.length), *letter = numbers(text.length);
    for (uint32_t node = 1; node <= text.length; node++) {
        parent[node] = node - 1;
        letter[node] = text.data[text.length - node] + 1U;
    }
    must(trie_dc3_sort((struct trie){(uint32_t)text.length + 1, parent, letter, LETTERS_MAX + 1},
                       order, lcp, observer, NULL));
    free(parent);
    free(letter);
}

static double time_trie_dc3(const void *which, struct bytes text, const struct observer *observer)
{
    (void)which;
    uint32_t *order = numbers(text.length), *lcp = numbers(text.length);
    const double start = bench_seconds();
    sort_path(text, order, lcp, observer);
    const double seconds = bench_seconds() - start;
    free(order);
    free(lcp);
    return seconds;
}

static const struct builder {
    const char *name;
    word_graph_builder *build;
} BUILDERS[] = {
    {"mccreight", mccreight_build},
    {"ukkonen", ukkonen_build},
    {"suffix-automaton", suffix_automaton_build},
    {"cdawg", cdawg_build},
};

static double time_builder(const void *which, struct bytes text, const struct observer *observer)
{
    struct word_graph graph;
    const double start = bench_seconds();
    must(((const struct builder *)which)->build(text, &graph, observer, NULL));
    const double seconds = bench_seconds() - start;
    word_graph_free(&graph);
    return seconds;
}

/* `which` points to whether the LCP table is used. */
static double time_searches(const void *which, struct bytes text, const struct observer *observer)
{
    offset_t *suffixes = peer_suffixes(text), *lcp = numbers(text.length);
    struct lcp_pair *pairs = calloc(text.length, sizeof *pairs);
    must(pairs ? kasai_lcp(text, suffixes, lcp, NULL, NULL) : SUFEX_NO_MEMORY);
    const struct word_list list = {text, suffixes, NULL, (rank_t)text.length};
    lcp_search_prepare(lcp, list.count, pairs);
    const double start = bench_seconds();
    for (size_t search = 0; search < SEARCHES; search++) {
        const struct bytes pattern = {
            text.data + search * (text.length - PATTERN_LENGTH) / SEARCHES, PATTERN_LENGTH};
        const rank_t rank = *(const bool *)which
                                ? lcp_search(&list, pairs, pattern, BOUND_FIRST, observer)
                                : binary_search(&list, pattern, BOUND_FIRST, true, observer);
        if (memcmp(word_at(&list, rank).data, pattern.data, pattern.length) != 0)
            bench_fail("a search missed its pattern");
    }
    const double seconds = bench_seconds() - start;
    free(suffixes);
    free(lcp);
    free(pairs);
    return seconds;
}

BENCH(classic_sorters_on_kjv)
{
    const struct bytes text = bench_document("kjv.txt");
    double start = bench_seconds();
    offset_t *wanted = peer_suffixes(text);
    const double peer = bench_seconds() - start;
    uint32_t *got = numbers(text.length), *lcp = numbers(text.length),
             *trie_lcp = numbers(text.length);
    const struct sorter *sorter;
    for (size_t number = 0; (sorter = sorter_at(number)); number++) {
        memset(got, 0, text.length * sizeof *got);
        start = bench_seconds();
        must(sorter_run(sorter, text, got, NULL, NULL));
        bench_within(sorter->name, bench_seconds() - start, "libdivsufsort", peer, 0);
        if (memcmp(got, wanted, text.length * sizeof *got) != 0)
            bench_fail("%s disagrees with libdivsufsort", sorter->name);
    }
    must(kasai_lcp(text, wanted, lcp, NULL, NULL));
    sort_path(text, got, trie_lcp, NULL);
    for (rank_t rank = 0; rank < text.length; rank++)
        if (text.length - got[rank + 1] != wanted[rank] || trie_lcp[rank + 1] != lcp[rank])
            bench_fail("trie-dc3 disagrees with libdivsufsort and kasai at rank %u", rank);
    must(sorter_find("manber-myers", &sorter, NULL));
    bench_figure("manber-myers, 1.25 MB",
                 time_sorter(sorter, (struct bytes){text.data, KRUSE_LENGTH}, NULL), "s", 0.5);
    free(wanted);
    free(got);
    free(lcp);
    free(trie_lcp);
}

BENCH(classic_sorters_growth)
{
    const struct sorter *sorter;
    for (size_t number = 0; (sorter = sorter_at(number)); number++)
        report_growth(sorter->name, time_sorter, sorter,
                      strcmp(sorter->name, "manber-myers") ? LINEAR : N_LOG_N);
    report_growth("kasai", time_kasai, NULL, LINEAR);
    report_growth("trie-dc3", time_trie_dc3, NULL, LINEAR);
}

BENCH(classic_searches_growth)
{
    report_growth("binary-search", time_searches, &(bool){false}, LOGARITHMIC);
    report_growth("lcp-search", time_searches, &(bool){true}, LOGARITHMIC);
}

BENCH(classic_structures_growth)
{
    for (size_t number = 0; number < COUNT_OF(BUILDERS); number++)
        report_growth(BUILDERS[number].name, time_builder, &BUILDERS[number], LINEAR);

    /* The trie is quadratic: four times the text, sixteen times the nodes. */
    const struct builder trie = {"suffix-trie", suffix_trie_build};
    const uint8_t *text = bench_document("kjv.txt").data;
    const double small = time_builder(&trie, (struct bytes){text, SUFFIX_TRIE_TEXT_MAX / 4}, NULL);
    const double large = time_builder(&trie, (struct bytes){text, SUFFIX_TRIE_TEXT_MAX}, NULL);
    bench_within("suffix-trie, 4 KB", large, "1 KB", small, 4 * 4 * TIME_MARGIN);
}
