/* The textbook matchers on real documents: that they agree, and how their time grows. */
#include "classic/matching/matchers.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "bench/bench.h"
#include "classic/matching/aho_corasick.h"
#include "support/oracle.h"

#define SMALL 1000000
#define LARGE 10000000

/* Ten times the text may take this many times as long: linear, with room for noise. */
#define GROWTH_MAX 15

#define RUNS 4

struct trial {
    struct bytes text, pattern;
    double best;
};

/* The two take turns, so that a change in the machine's speed touches both. */
static void time_both(const struct matcher *matcher, struct trial trials[2])
{
    const uint64_t wanted[2] = {naive_count(trials[0].text, trials[0].pattern),
                                naive_count(trials[1].text, trials[1].pattern)};
    for (int run = 0; run < 2 * RUNS; run++) {
        struct trial *trial = &trials[run % 2];
        struct matching matching = {.text = trial->text, .pattern = trial->pattern};
        const double start = bench_seconds();
        if (matcher_run(matcher, &matching) != SUFEX_OK || matching.matches != wanted[run % 2])
            bench_fail("%s disagrees with brute force", matcher->name);
        const double time = bench_seconds() - start;
        trial->best = run < 2 ? time : MIN(trial->best, time);
    }
}

struct places {
    struct bytes text, pattern;
    size_t next, wrong;
};

static bool check_place(void *context, size_t position)
{
    struct places *places = context;
    places->wrong += places->text.data + position !=
                     memmem(places->text.data + places->next, places->text.length - places->next,
                            places->pattern.data, places->pattern.length);
    places->next = position + 1;
    return true;
}

BENCH(matchers_agree)
{
    static const char *const PATTERNS[] = {"wilderness", "the", "lel", "the land of Egypt"};
    const struct bytes text = bench_document("kjv.txt");
    size_t searches = 0, wrong = 0;
    for (size_t i = 0; i < COUNT_OF(PATTERNS); i++) {
        const struct bytes pattern = bytes_of(PATTERNS[i]);
        const uint64_t wanted = naive_count(text, pattern);
        for (size_t number = 0; number < MATCHER_COUNT; number++, searches++) {
            struct places places = {text, pattern, 0, 0};
            struct matching matching = {text, pattern, .found = check_place, .context = &places};
            wrong += matcher_run(&MATCHERS[number], &matching) != SUFEX_OK || places.wrong > 0 ||
                     matching.matches != wanted;
        }
    }
    if (wrong > 0)
        bench_fail("%zu searches of kjv.txt differ from memmem", wrong);
    bench_figure("13 matchers, 4 patterns, kjv.txt: same places as memmem", (double)searches,
                 "searches", 0);
}

BENCH(matchers_growth)
{
    const struct bytes text = bench_document("gcide.txt"), pattern = bytes_of("the state of being");
    for (const struct matcher *matcher = MATCHERS; matcher < MATCHERS + MATCHER_COUNT; matcher++) {
        char work[80];
        snprintf(work, sizeof work, "%s, 10 MB of gcide.txt", matcher->name);
        struct trial trials[] = {{{text.data, SMALL}, pattern, 0},
                                 {{text.data, LARGE}, pattern, 0}};
        time_both(matcher, trials);
        bench_within(work, trials[1].best, "1 MB", trials[0].best, GROWTH_MAX);
    }
}

/* On one repeated letter, naive and boyer-moore take nm; a pattern that fits a word costs the
 * others no more when it is eight times as long. */
BENCH(matchers_worst_case)
{
    uint8_t *letters = malloc(SMALL);
    if (!letters)
        bench_fail("no memory");
    memset(letters, 'a', SMALL);
    const struct bytes text = {letters, SMALL};
    for (const struct matcher *matcher = MATCHERS; matcher < MATCHERS + MATCHER_COUNT; matcher++) {
        const bool quadratic =
            matcher == matcher_find("naive") || matcher == matcher_find("boyer-moore");
        char work[80];
        snprintf(work, sizeof work, "%s, a^64 in 1 MB of a", matcher->name);
        struct trial trials[] = {{text, {letters, 8}, 0}, {text, {letters, 64}, 0}};
        time_both(matcher, trials);
        bench_within(work, trials[1].best, "a^8", trials[0].best, quadratic ? 0 : 2);
    }
    free(letters);
}

BENCH(aho_corasick)
{
    enum {
        COUNT = 10000,
        SAMPLE = 100
    };
    static struct bytes patterns[COUNT];
    static uint64_t counts[COUNT];
    const struct bytes text = {bench_document("gcide.txt").data, LARGE};
    uint64_t seed = 1;
    for (size_t i = 0; i < COUNT; i++)
        patterns[i] =
            (struct bytes){text.data + random_below(&seed, LARGE - 16), 8 + random_below(&seed, 9)};
    struct aho_corasick *automaton;
    double start = bench_seconds();
    if (aho_corasick_create(patterns, COUNT, NULL, NULL, &automaton, NULL) != SUFEX_OK ||
        aho_corasick_count(automaton, text, 0, counts, NULL) != SUFEX_OK)
        bench_fail("no memory");
    const double ours = bench_seconds() - start;
    aho_corasick_free(automaton);

    start = bench_seconds();
    for (size_t i = 0; i < SAMPLE; i++) {
        const uint8_t *at = text.data, *end = at + text.length;
        for (; (at = memmem(at, (size_t)(end - at), patterns[i].data, patterns[i].length)); at++)
            counts[i]--;
        if (counts[i] != 0)
            bench_fail("pattern %zu is counted otherwise by memmem", i);
    }
    bench_faster("build and count 10,000 patterns, 10 MB of gcide.txt", ours,
                 "memmem on 100 of them", bench_seconds() - start, 1);
}
