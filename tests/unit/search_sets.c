/* Match sets and searchers: exact search at every size, edits, growth, cancellation, pins. */
#include <fcntl.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "search/results/pins.h"
#include "search/scan/pattern_list.h"
#include "search/scan/probes.h"
#include "support/starve.h"
#include "unit/search_oracle.h"

static const struct match_options EXACT = {0};

static struct document *generated(size_t length, enum text_kind kind, uint64_t *seed)
{
    uint8_t *text = malloc(length + 1);
    make_text(text, length, kind, seed);
    struct document *document = document_of(&(struct bytes){text, length}, 1);
    free(text);
    return document;
}

static struct bytes all_of(const struct document *document)
{
    return (struct bytes){document_bytes(document), document_length(document)};
}

TEST(vector_kernels_equal_their_plain_twins)
{
    uint64_t seed = 1;
    for (int trial = 0; trial < 2000; trial++) {
        uint8_t text[400], highest = 0;
        make_text(text, sizeof text, trial % 2 ? TEXT_BINARY : TEXT_BYTES, &seed);
        const size_t starts = random_below(&seed, 300);
        struct probes probes = {.count = 1 + random_below(&seed, PROBES_MAX)};
        for (size_t i = 0; i < probes.count; i++) {
            const uint8_t ignored = trial % 3 ? 0 : (uint8_t)random_below(&seed, 256);
            const size_t offset = random_below(&seed, 100);
            probes.items[i] = (struct probe){offset, text[offset + 7] | ignored, ignored};
        }
        uint64_t wanted[5] = {0};
        size_t count = 0;
        for (size_t at = 0; at < starts; at++) {
            bool passes = true;
            for (const struct probe *probe = probes.items; probe < probes.items + probes.count;
                 probe++)
                passes &= (text[at + probe->offset] | probe->ignored) == probe->value;
            wanted[at / 64] |= (uint64_t)passes << at % 64;
            count += passes;
            highest = MAX(highest, text[at]);
        }
        for (enum cpu_level level = CPU_PLAIN; level <= cpu_best(); level++) {
            uint64_t marks[5] = {0};
            EXPECT_EQUAL(probes_mark(&probes, text, starts, marks, level), count);
            EXPECT(memcmp(marks, wanted, sizeof marks) == 0, "wrong marks in trial %d", trial);
            EXPECT_EQUAL(highest_byte((struct bytes){text, starts}, level), highest);
        }
    }
}

TEST(exact_search_agrees_on_every_kind_of_text)
{
    static const size_t LENGTHS[] = {1, 2, 4, 5, 17, 257, 700};
    uint64_t seed = 2;
    for (enum text_kind kind = 0; kind < TEXT_KINDS; kind++) {
        struct document *document = generated(20000, kind, &seed);
        struct segments *layouts[] = {segments_of(document, 20000, 20000),
                                      segments_of(document, 19000, 6000),
                                      segments_of(document, 20000, 300)};
        for (size_t i = 0; i < COUNT_OF(LENGTHS) * COUNT_OF(layouts); i++) {
            const struct bytes pattern = {document_bytes(document) + random_below(&seed, 19000),
                                          LENGTHS[i % COUNT_OF(LENGTHS)]};
            expect_search(document, layouts[i % COUNT_OF(layouts)], pattern, &EXACT, &seed);
        }
        for (size_t i = 0; i < COUNT_OF(layouts); i++)
            segments_release(layouts[i]);
        document_close(document);
    }
}

static uint64_t count_of(const struct document *document, struct bytes pattern)
{
    struct matches *matches;
    EXPECT_OK(search_once(document, NULL, pattern, &EXACT, NULL, &matches, NULL));
    const uint64_t count = matches_count(matches);
    matches_release(matches);
    return count;
}

/* A quadratic scan would need 10^12 comparisons here, and would not finish. */
TEST(long_patterns_in_one_letter_text_stay_linear)
{
    const size_t length = 5 << 20, longest = 1 << 20;
    uint8_t *text = malloc(length);
    memset(text, 'a', length);
    text[3 << 20] = 'b';
    struct document *document = document_of(&(struct bytes){text, length}, 1);
    EXPECT_EQUAL(count_of(document, (struct bytes){text, longest}), length - 2 * longest + 1);
    EXPECT_EQUAL(count_of(document, (struct bytes){text + (3 << 20) - longest / 2, longest}), 1);
    struct matches *matches;
    EXPECT_OK(search_once(document, NULL, (struct bytes){text, INEXACT_LENGTH_MAX},
                          &(struct match_options){.ignore_case = true}, NULL, &matches, NULL));
    EXPECT_EQUAL(matches_count(matches), length - 2 * (size_t)INEXACT_LENGTH_MAX + 1);
    matches_release(matches);
    text[longest / 2] = 'c';
    EXPECT_EQUAL(count_of(document, (struct bytes){text, longest}), 0);
    document_close(document);
    free(text);
}

TEST(an_indexed_exact_search_has_nothing_pending)
{
    uint64_t seed = 3;
    struct document *document = generated(3000, TEXT_BINARY, &seed);
    struct searcher *searcher;
    EXPECT_OK(searcher_create(document, &searcher));
    struct buffer plain = {0};
    for (int edit = 0; edit < 1500; edit++) {
        if (edit % 100 == 0) {
            struct segments *segments = segments_of(document, 3000, (offset_t)(500 + edit * 3));
            EXPECT_OK(searcher_use(searcher, segments));
            segments_release(segments);
        }
        const size_t start = random_below(&seed, plain.length + 1);
        const size_t length = random_below(&seed, plain.length - start + 1);
        const size_t to = random_below(&seed, plain.length - length + 1);
        uint8_t piece[64];
        memcpy(piece, buffer_string(&plain) + start, length);
        const uint64_t how = plain.length > 12 ? 3 : random_below(&seed, 6);
        if (how < 3) {
            /* The span is reversed, or moved, or copied. */
            for (size_t i = 0; how == 0 && i < length; i++)
                piece[i] = buffer_bytes(&plain).data[start + length - 1 - i];
            const struct edit cut = {start, how == 1 ? length : 0, .inserted = bytes_of("")};
            const struct edit put = {
                how ? to : start, how ? 0 : length, {piece, length}, .origin = EDIT_RECALLED};
            buffer_splice(&plain, cut.position, cut.removed, cut.inserted);
            buffer_splice(&plain, put.position, put.removed, put.inserted);
            EXPECT_OK(searcher_edit(searcher, cut));
            EXPECT_OK(searcher_edit(searcher, put));
        } else if (how == 3) {
            const position_t from = random_below(&seed, 2990);
            const struct edit take = {
                0, plain.length, {document_bytes(document) + from, 6}, EDIT_TAKEN, from};
            buffer_splice(&plain, 0, plain.length, take.inserted);
            EXPECT_OK(searcher_edit(searcher, take));
        } else {
            buffer_splice(&plain, start, MIN(length, 2), bytes_of(&"abb"[edit % 4]));
            EXPECT_OK(searcher_retype(searcher, buffer_bytes(&plain)));
        }
        struct matches *matches;
        EXPECT(bytes_equal(searcher_text(searcher), buffer_bytes(&plain)), "edit %d", edit);
        EXPECT_OK(searcher_matches(searcher, &EXACT, &matches, NULL));
        EXPECT_EQUAL(matches_pending(matches), 0);
        EXPECT_EQUAL(matches_count(matches), naive_count(all_of(document), buffer_bytes(&plain)));
        matches_release(matches);
    }
    buffer_free(&plain);
    searcher_free(searcher);
    document_close(document);
}

static const struct {
    const char *pattern;
    struct match_options options;
} QUERIES[] = {
    {"ab a", {0}},
    {"b\na", {0}},
    {"aa", {0}},
    {"ab", {.whole_words = true}},
    {"B ", {.any_space = true, .ignore_case = true}},
    {"abab", {.edits = 2}},
    {"a?b", {.wildcard = true, .mismatches = 1}},
    {"ab+$", {.regex = true}},
};

static void expect_pins(struct pins *pins, const struct document *document)
{
    uint8_t colours[100] = {0}, wanted[100] = {0};
    const position_t shown = MIN(document_length(document), sizeof colours);
    for (size_t i = 0; i < pins_count(pins); i++) {
        const struct pin pin = pins_get(pins, i);
        struct expected expected = oracle_matches(document, pin.text, &pin.options);
        EXPECT(pin.final, "pin %zu is not final", i);
        EXPECT_EQUAL(pin.count, expected.count);
        for (size_t k = 0; k < expected.count && expected.items[k].position < shown; k++)
            memset(wanted + expected.items[k].position, (int)pin.colour + 1,
                   MIN(expected.items[k].length, shown - expected.items[k].position));
        free(expected.items);
    }
    pins_cover(pins, (struct span){0, shown}, colours);
    EXPECT(memcmp(colours, wanted, sizeof wanted) == 0, "wrong colours");
}

static void stop(void *task)
{
    ((struct task *)task)->cancelled = true;
}

TEST(sets_and_pins_keep_up_with_a_growing_document)
{
    uint64_t seed = 4;
    EXPECT_OK(mkfifo("pipe", 0600));
    const int writer = open("pipe", O_RDWR);
    struct document *document;
    struct pins *pins;
    struct matches *sets[COUNT_OF(QUERIES)];
    EXPECT_OK(document_open(&(struct source){.path = "pipe"}, 1,
                            &(struct document_options){.raw = true}, &document, NULL));
    EXPECT_OK(pins_create(document, &pins));
    for (size_t i = 0; i < COUNT_OF(QUERIES); i++)
        EXPECT_OK(search_once(document, NULL, bytes_of(QUERIES[i].pattern), &QUERIES[i].options,
                              NULL, &sets[i], NULL));
    struct segments *segments = NULL;
    for (position_t length = 0; length < 500;) {
        for (size_t left = 1 + random_below(&seed, 8); left; left--, length++)
            EXPECT_EQUAL(write(writer, &"aaabbb  \n"[random_below(&seed, 9)], 1), 1);
        while (document_length(document) < length) {
            struct task task = {.notify = stop, .context = &task};
            EXPECT_EQUAL(document_load(document, &task, NULL), SUFEX_CANCELLED);
        }
        for (size_t i = 0; i < COUNT_OF(QUERIES); i++) {
            const char *pattern = QUERIES[i].pattern;
            struct expected expected =
                oracle_matches(document, bytes_of(pattern), &QUERIES[i].options);
            EXPECT(matches_pending(sets[i]), "growth is not pending");
            EXPECT_OK(matches_run(sets[i], NULL, NULL));
            expect_matches(sets[i], document, &expected, &seed, pattern);
            free(expected.items);
        }
        if (length > 300 && length % 4 == 0)
            EXPECT_OK(segments_extend(&segments, document_bytes(document), length, INDEX_FULL, 200,
                                      NULL));
        if (pins_count(pins) > 5)
            pins_remove(pins, random_below(&seed, pins_count(pins)));
        const size_t pick = random_below(&seed, COUNT_OF(QUERIES));
        EXPECT_OK(pins_add(pins, bytes_of(QUERIES[pick].pattern), &QUERIES[pick].options, NULL));
        EXPECT_OK(pins_run(pins, segments, NULL, NULL));
        expect_pins(pins, document);
    }
    while (pins_count(pins) < PINS_MAX)
        EXPECT_OK(pins_add(pins, bytes_of("a"), &EXACT, NULL));
    EXPECT_EQUAL(pins_add(pins, bytes_of("a"), &EXACT, NULL), SUFEX_TOO_LARGE);
    for (size_t i = 0; i < COUNT_OF(QUERIES); i++)
        matches_release(sets[i]);
    pins_free(pins);
    segments_release(segments);
    document_close(document);
    close(writer);
}

struct growing_search {
    struct document *document;
    struct matches *matches;
    int writer;
    unsigned early_counts;
};

static void grow(struct growing_search *search, size_t pairs)
{
    const position_t length = document_length(search->document) + 2 * pairs;
    for (size_t i = 0; i < pairs; i++)
        EXPECT_EQUAL(write(search->writer, "ab", 2), 2);
    while (document_length(search->document) < length) {
        struct task task = {.notify = stop, .context = &task};
        EXPECT_EQUAL(document_load(search->document, &task, NULL), SUFEX_CANCELLED);
    }
}

static void grow_once_counted(void *context)
{
    struct growing_search *search = context;
    uint64_t total;
    if (!matches_pending(search->matches) || !matches_total(search->matches, &total))
        return;
    EXPECT_EQUAL(total, document_length(search->document) / 2 - 1);
    if (search->early_counts == 3)
        return;
    search->early_counts++;
    grow(search, 5);
}

TEST(a_text_that_grows_during_a_search_is_counted_again_before_all_places_are_known)
{
    EXPECT_OK(mkfifo("pipe", 0600));
    struct growing_search search = {.writer = open("pipe", O_RDWR)};
    EXPECT_OK(document_open(&(struct source){.path = "pipe"}, 1,
                            &(struct document_options){.raw = true}, &search.document, NULL));
    grow(&search, 2000);
    struct segments *segments = NULL;
    EXPECT_OK(segments_extend(&segments, document_bytes(search.document), 4000, INDEX_COMPACT, 1000,
                              NULL));
    EXPECT_OK(
        search_begin(search.document, segments, bytes_of("bab"), &EXACT, &search.matches, NULL));
    EXPECT_OK(matches_run(
        search.matches,
        &(struct task){.threads = 1, .notify = grow_once_counted, .context = &search}, NULL));
    EXPECT_EQUAL(search.early_counts, 3);
    struct expected expected = oracle_matches(search.document, bytes_of("bab"), &EXACT);
    expect_matches(search.matches, search.document, &expected, &(uint64_t){1}, "bab");
    free(expected.items);
    matches_release(search.matches);
    segments_release(segments);
    document_close(search.document);
    close(search.writer);
}

static void *run_set(void *matches)
{
    return matches_run(matches, &(struct task){.threads = 3}, NULL) == SUFEX_OK ? matches : NULL;
}

TEST(a_cancelled_run_goes_on_while_another_thread_asks)
{
    uint64_t seed = 5;
    struct document *document = generated(7 << 20, TEXT_DNA, &seed);
    const struct bytes pattern = {document_bytes(document) + (2 << 20) - 3, 7};
    const uint64_t wanted = naive_count(all_of(document), pattern);
    for (int inexact = 0; inexact <= 1; inexact++) {
        struct matches *matches;
        struct task task = {.threads = 1, .notify = stop, .context = &task};
        EXPECT_EQUAL(search_once(document, NULL, pattern,
                                 &(struct match_options){.ignore_case = inexact}, &task, &matches,
                                 NULL),
                     SUFEX_CANCELLED);
        EXPECT(matches_pending(matches) && matches_count(matches) < wanted, "it did not stop");
        pthread_t thread;
        EXPECT_OK(pthread_create(&thread, NULL, run_set, matches));
        do {
            const uint64_t ordinal = random_below(&seed, matches_count(matches));
            struct match match;
            EXPECT(matches_select(matches, ordinal, &match), "no match %lu", ordinal);
            EXPECT_EQUAL(memcmp(document_bytes(document) + match.position, pattern.data, 7), 0);
            EXPECT_EQUAL(matches_rank(matches, match.position), ordinal);
        } while (matches_pending(matches));
        pthread_join(thread, NULL);
        EXPECT_EQUAL(matches_count(matches), wanted);
        matches_release(matches);
    }
    const struct bytes patterns[] = {pattern, {pattern.data, 0}, {pattern.data + 1, 2}, pattern};
    uint64_t counts[COUNT_OF(patterns)];
    EXPECT_OK(pattern_list_count(all_of(document), patterns, COUNT_OF(patterns), counts,
                                 &(struct task){.threads = 5}, NULL));
    for (size_t i = 0; i < COUNT_OF(patterns); i++)
        EXPECT_EQUAL(counts[i], naive_count(all_of(document), patterns[i]));
    document_close(document);
}

static void *stop_soon(void *task)
{
    usleep(10000);
    stop(task);
    return NULL;
}

/* Left alone it would run for minutes, and then fail as a runaway. */
TEST(an_expression_is_cancelled_in_the_middle_of_a_line)
{
    uint64_t seed = 6;
    struct document *document = generated(16 << 20, TEXT_BINARY, &seed);
    struct task task = {0};
    struct matches *matches;
    pthread_t thread;
    EXPECT_OK(pthread_create(&thread, NULL, stop_soon, &task));
    EXPECT_EQUAL(search_once(document, NULL, bytes_of("^(a|b|ab|ba){1,60}\\d"),
                             &(struct match_options){.regex = true}, &task, &matches, NULL),
                 SUFEX_CANCELLED);
    pthread_join(thread, NULL);
    matches_release(matches);
    document_close(document);
}

struct hunger {
    const struct document *document;
    struct segments *segments;
    size_t query;
    uint64_t count;
};

static sufex_status search_and_pin(void *context)
{
    const struct hunger *hunger = context;
    const struct bytes pattern = bytes_of(QUERIES[hunger->query].pattern);
    const struct match_options *options = &QUERIES[hunger->query].options;
    struct searcher *searcher = NULL;
    struct matches *matches = NULL;
    struct pins *pins = NULL;
    sufex_status status = searcher_create(hunger->document, &searcher);
    status = status ? status : searcher_use(searcher, hunger->segments);
    status = status ? status : searcher_retype(searcher, pattern);
    status = status ? status : searcher_matches(searcher, options, &matches, NULL);
    status = status ? status : matches_run(matches, NULL, NULL);
    status = status ? status : pins_create(hunger->document, &pins);
    status = status ? status : pins_add(pins, pattern, options, NULL);
    status = status ? status : pins_run(pins, NULL, NULL, NULL);
    if (status == SUFEX_OK) {
        EXPECT_EQUAL(matches_count(matches), hunger->count);
        EXPECT_EQUAL(pins_get(pins, 0).count, hunger->count);
    }
    pins_free(pins);
    matches_release(matches);
    searcher_free(searcher);
    return status;
}

TEST(any_allocation_may_fail)
{
    uint64_t seed = 7;
    uint8_t text[900];
    for (size_t i = 0; i < sizeof text; i++)
        text[i] = (uint8_t) "aabb \n"[random_below(&seed, 6)];
    struct document *document = document_of(&(struct bytes){text, sizeof text}, 1);
    struct hunger hunger = {document, segments_of(document, 800, 400), 0, 0};
    for (; hunger.query < COUNT_OF(QUERIES); hunger.query++) {
        struct expected expected = oracle_matches(document, bytes_of(QUERIES[hunger.query].pattern),
                                                  &QUERIES[hunger.query].options);
        hunger.count = expected.count;
        free(expected.items);
        starve(search_and_pin, &hunger);
    }
    segments_release(hunger.segments);
    document_close(document);
}
