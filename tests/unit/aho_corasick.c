/* Many patterns at once, against brute force. */
#include <stdlib.h>
#include <string.h>

#include "classic/matching/aho_corasick.h"
#include "support/oracle.h"
#include "support/starve.h"

#define PATTERNS 40

struct tally {
    struct bytes text;
    const struct bytes *patterns;
    uint64_t counts[PATTERNS];
    size_t last_end[PATTERNS];
};

static bool check_match(void *context, size_t number, size_t end)
{
    struct tally *tally = context;
    const struct bytes pattern = tally->patterns[number];
    EXPECT(end > tally->last_end[number] && end >= pattern.length, "a match out of order");
    EXPECT(memcmp(tally->text.data + end - pattern.length, pattern.data, pattern.length) == 0,
           "no match ends at %zu", end);
    tally->last_end[number] = end;
    tally->counts[number]++;
    return true;
}

static struct bytes random_piece(struct bytes text, size_t longest, uint64_t *seed)
{
    const size_t length = random_below(seed, MIN(longest, text.length) + 1);
    return (struct bytes){text.data + random_below(seed, text.length - length + 1), length};
}

static void expect_counts(struct bytes text, const struct bytes *patterns, const uint64_t *counts,
                          size_t skip)
{
    for (size_t i = 0; i < PATTERNS; i++) {
        const uint64_t wanted = naive_count(text, patterns[i]) -
                                naive_count((struct bytes){text.data, skip}, patterns[i]);
        EXPECT_EQUAL(counts[i], wanted);
    }
}

static void ignore_step(void *context, const struct step *step)
{
    (void)context;
    (void)step;
}

TEST(scanning_and_counting_agree_with_brute_force_with_rows_and_without)
{
    uint8_t letters[500];
    uint64_t seed = 1;
    const struct observer observer = {ignore_step, NULL};
    for (int trial = 0; trial < 600; trial++) {
        const struct bytes text = {letters, 1 + random_below(&seed, sizeof letters)};
        make_text(letters, sizeof letters, (enum text_kind)(trial % TEXT_KINDS), &seed);
        struct bytes patterns[PATTERNS];
        for (size_t i = 0; i < PATTERNS; i++)
            patterns[i] = random_piece((struct bytes){letters, sizeof letters}, i ? 8 : 90, &seed);
        struct aho_corasick *automaton;
        EXPECT_OK(aho_corasick_create(patterns, PATTERNS, trial % 2 ? &observer : NULL, NULL,
                                      &automaton, NULL));
        const size_t skip = trial % 3 ? 0 : random_below(&seed, text.length + 1);
        struct tally tally = {.text = text, .patterns = patterns};
        uint64_t counts[PATTERNS] = {0};
        EXPECT_OK(aho_corasick_scan(automaton, text, skip, check_match, &tally, NULL));
        EXPECT_OK(aho_corasick_count(automaton, text, skip, counts, NULL));
        expect_counts(text, patterns, tally.counts, skip);
        expect_counts(text, patterns, counts, skip);
        aho_corasick_free(automaton);
    }
}

TEST(nodes_past_the_last_row_follow_their_links)
{
    const size_t n = 60000, count = 600;
    uint8_t *letters = malloc(n);
    struct bytes *patterns = calloc(count, sizeof *patterns);
    uint64_t *counts = calloc(count, sizeof *counts), seed = 2;
    const struct bytes text = {letters, n};
    make_text(letters, n / 2, TEXT_BYTES, &seed);
    memcpy(letters + n / 2, letters, n / 2);
    for (size_t i = 0; i < count; i++)
        patterns[i] = random_piece(text, 300, &seed);
    struct aho_corasick *automaton;
    EXPECT_OK(aho_corasick_create(patterns, count, NULL, NULL, &automaton, NULL));
    ck_assert_uint_lt(automaton->row_count, automaton->node_count);
    EXPECT_OK(aho_corasick_count(automaton, text, 0, counts, NULL));
    for (size_t i = 0; i < count; i++)
        EXPECT_EQUAL(counts[i], naive_count(text, patterns[i]));

    struct task task = {.cancelled = true};
    EXPECT_EQUAL(aho_corasick_count(automaton, text, 0, counts, &task), SUFEX_CANCELLED);
    aho_corasick_free(automaton);
    EXPECT_EQUAL(aho_corasick_create(patterns, count, NULL, &task, &automaton, NULL),
                 SUFEX_CANCELLED);
    free(counts);
    free(patterns);
    free(letters);
}

TEST(too_many_bytes_of_patterns_are_refused)
{
    struct aho_corasick *automaton;
    struct failure failure;
    const struct bytes unread = {NULL, AHO_CORASICK_BYTES_MAX};
    EXPECT_EQUAL(aho_corasick_create(&unread, 1, NULL, NULL, &automaton, &failure),
                 SUFEX_TOO_LARGE);
    ck_assert_ptr_nonnull(strstr(failure.cause, "268435456"));
}

static sufex_status build_and_count(void *context)
{
    const struct bytes *text = context;
    uint64_t seed = 3, counts[PATTERNS] = {0};
    struct bytes patterns[PATTERNS];
    for (size_t i = 0; i < PATTERNS; i++)
        patterns[i] = random_piece(*text, 6, &seed);
    struct aho_corasick *automaton;
    sufex_status status = aho_corasick_create(patterns, PATTERNS, NULL, NULL, &automaton, NULL);
    if (status == SUFEX_OK)
        status = aho_corasick_count(automaton, *text, 7, counts, NULL);
    if (status == SUFEX_OK)
        expect_counts(*text, patterns, counts, 7);
    aho_corasick_free(automaton);
    return status;
}

TEST(a_failed_allocation_is_reported)
{
    struct bytes text = bytes_of("abaababaabaababaababaabaababaabaab");
    starve(build_and_count, &text);
}
