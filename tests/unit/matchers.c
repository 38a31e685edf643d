/* The thirteen matchers against brute force, their proven bounds and the papers' examples. */
#include "classic/matching/matchers.h"

#include <stdlib.h>
#include <string.h>

#include "classic/matching/boyer_moore.h"
#include "classic/matching/fft_match.h"
#include "classic/matching/morris_pratt.h"
#include "classic/matching/pattern_automaton.h"
#include "classic/matching/shift_and.h"
#include "support/oracle.h"
#include "support/starve.h"

/* Follows a search by brute force: `next` is the first window that it has not accounted for. */
struct referee {
    const struct matching *matching;
    const char *name;
    size_t next;
};

static size_t next_match(const struct matching *matching, size_t window)
{
    const struct bytes text = matching->text, pattern = matching->pattern;
    for (; pattern.length > 0 && window + pattern.length <= text.length; window++) {
        size_t errors = 0;
        for (size_t i = 0; i < pattern.length && errors <= matching->mismatches; i++) {
            const uint8_t a = text.data[window + i], b = pattern.data[i], any = matching->wildcard;
            errors += a != b && !(matching->has_wildcard && (a == any || b == any));
        }
        if (errors <= matching->mismatches)
            return window;
    }
    return SIZE_MAX;
}

static bool judge(void *context, size_t position)
{
    struct referee *referee = context;
    const size_t wanted = next_match(referee->matching, referee->next);
    EXPECT(position == wanted, "%s reports %zu, not %zu", referee->name, position, wanted);
    referee->next = position + 1;
    return true;
}

/* Checks every position that is reported, and returns the comparisons. */
static uint64_t check(const struct matcher *matcher, struct matching matching)
{
    struct referee referee = {&matching, matcher->name, 0};
    matching.found = judge;
    matching.context = &referee;
    EXPECT_OK(matcher_run(matcher, &matching));
    EXPECT(next_match(&matching, referee.next) == SIZE_MAX, "%s misses a match", matcher->name);
    return matching.comparisons;
}

static uint64_t comparisons(const char *name, struct bytes text, struct bytes pattern)
{
    return check(matcher_find(name), (struct matching){.text = text, .pattern = pattern});
}

/* A piece of the text with a few letters changed, so that it nearly occurs. */
static struct matching random_case(uint8_t *text, size_t text_max, uint8_t *pattern,
                                   size_t pattern_max, uint64_t *seed)
{
    const size_t n = 1 + random_below(seed, text_max);
    const size_t m = 1 + random_below(seed, MIN(n, pattern_max));
    make_text(text, n, (enum text_kind)random_below(seed, TEXT_KINDS), seed);
    memcpy(pattern, text + random_below(seed, n - m + 1), m);
    for (uint64_t changes = random_below(seed, 3); changes > 0; changes--)
        pattern[random_below(seed, m)] = text[random_below(seed, n)];
    return (struct matching){.text = {text, n}, .pattern = {pattern, m}};
}

TEST(every_matcher_agrees_with_brute_force)
{
    uint8_t text[6000], pattern[200];
    uint64_t seed = 1;
    for (int trial = 0; trial < 400; trial++) {
        const struct matching matching = random_case(text, trial % 8 ? 300 : sizeof text, pattern,
                                                     trial % 3 ? 9 : sizeof pattern, &seed);
        for (const struct matcher *matcher = MATCHERS; matcher < MATCHERS + MATCHER_COUNT;
             matcher++)
            check(matcher, matching);
    }
}

TEST(mismatches_and_wildcards_agree_with_brute_force)
{
    uint8_t text[6000], pattern[200];
    uint64_t seed = 2;
    for (int trial = 0; trial < 400; trial++) {
        struct matching matching = random_case(text, trial % 8 ? 300 : sizeof text, pattern,
                                               trial % 3 ? 9 : sizeof pattern, &seed);
        matching.mismatches = trial % 50 ? (uint32_t)random_below(&seed, 6) : UINT32_MAX;
        check(matcher_find("agrep"), matching);
        check(matcher_find("fft-mismatches"), matching);
        matching.mismatches = 0;
        matching.has_wildcard = true;
        matching.wildcard = pattern[0];
        check(matcher_find("fft-wildcards"), matching);
    }
}

static bool note_position(void *context, size_t position)
{
    ((bool *)context)[position] = true;
    return true;
}

TEST(agrep_with_edits_agrees_with_the_table_of_distances)
{
    uint8_t text[300], pattern[150];
    uint64_t seed = 3;
    for (int trial = 0; trial < 300; trial++) {
        struct matching matching =
            random_case(text, sizeof text, pattern, trial % 2 ? 8 : sizeof pattern, &seed);
        bool ends[sizeof text] = {0};
        matching.mismatches = (uint32_t)random_below(&seed, trial % 10 ? 4 : 100);
        matching.found = note_position;
        matching.context = ends;
        EXPECT_OK(agrep_edits_match(&matching));
        const size_t m = matching.pattern.length;
        size_t distance[sizeof pattern + 1];
        for (size_t i = 0; i <= m; i++)
            distance[i] = i;
        for (size_t position = 0; position < matching.text.length; position++) {
            for (size_t i = 1, diagonal = 0; i <= m; i++) {
                const size_t changed = diagonal + (pattern[i - 1] != text[position]);
                diagonal = distance[i];
                distance[i] = MIN(changed, 1 + MIN(distance[i], distance[i - 1]));
            }
            EXPECT_EQUAL(ends[position], distance[m] <= matching.mismatches);
        }
    }
}

static void expect_bounds(struct bytes text, struct bytes pattern)
{
    const size_t n = text.length, m = pattern.length;
    const uint64_t plain = comparisons("morris-pratt", text, pattern);
    EXPECT(plain < 2 * n, "morris-pratt passes 2n");
    EXPECT(comparisons("kmp", text, pattern) <= plain, "kmp does more than morris-pratt");
    EXPECT(comparisons("turbo-bm", text, pattern) <= 2 * n, "turbo-bm passes 2n");
    EXPECT(2 * comparisons("apostolico-giancarlo", text, pattern) <= 3 * n, "it passes 1.5n");
    EXPECT(comparisons("galil", text, pattern) <= comparisons("boyer-moore", text, pattern),
           "galil does more than boyer-moore");
    EXPECT(comparisons("naive", text, pattern) <= (n - m + 1) * m, "naive passes (n-m+1)m");
}

static struct bytes binary_word(uint8_t *word, size_t length, unsigned bits)
{
    for (size_t i = 0; i < length; i++)
        word[i] = (uint8_t)('a' + (bits >> i & 1));
    return (struct bytes){word, length};
}

TEST(the_bounds_hold_on_all_short_binary_words)
{
    uint8_t text[12], pattern[6];
    for (size_t m = 1; m <= sizeof pattern; m++)
        for (unsigned p = 0; p < 1U << (m - 1); p++)
            for (unsigned t = 0; t < 1U << sizeof text; t++)
                expect_bounds(binary_word(text, sizeof text, t), binary_word(pattern, m, p));
}

TEST(the_bounds_hold_on_texts_made_of_the_patterns_own_pieces)
{
    uint8_t text[400], pattern[24] = {0};
    uint64_t seed = 4;
    for (int trial = 0; trial < 20000; trial++) {
        const size_t m = 1 + random_below(&seed, sizeof pattern);
        const size_t period = 1 + random_below(&seed, m);
        for (size_t i = 0; i < m; i++)
            pattern[i] = i >= period && random_below(&seed, 8) ? pattern[i - period]
                                                               : (uint8_t)random_below(&seed, 3);
        size_t n = 0;
        while (n + m <= sizeof text) {
            const size_t length = 1 + random_below(&seed, m);
            memcpy(text + n, random_below(&seed, 3) ? pattern + m - length : pattern, length);
            n += length;
        }
        expect_bounds((struct bytes){text, n}, (struct bytes){pattern, m});
    }
}

static struct bytes repeated(struct buffer *text, const char *word, size_t times)
{
    buffer_clear(text);
    while (times-- > 0)
        buffer_append(text, word, strlen(word));
    return buffer_bytes(text);
}

TEST(the_known_worst_cases_come_close_to_the_bounds)
{
    struct buffer buffer = {0};
    struct bytes text = repeated(&buffer, "a", 1000);
    EXPECT_EQUAL(comparisons("naive", text, bytes_of("aaaaaaaaab")), 9910);
    EXPECT_EQUAL(comparisons("boyer-moore", text, bytes_of("aaaaaaaaaa")), 9910);
    EXPECT_EQUAL(comparisons("galil", text, bytes_of("aaaaaaaaaa")), 1000);
    EXPECT_EQUAL(comparisons("boyer-moore", text, bytes_of("bbbbbbbbbb")), 100);
    EXPECT_EQUAL(comparisons("kmp", text, bytes_of("ab")), 1998);

    /* Crochemore and Lecroq (1997): a^(k-1) b a^k b, in a text of its own copies. */
    const char *tight = "aaaaaaaaabaaaaaaaaaab";
    text = repeated(&buffer, tight, 100);
    ck_assert_uint_gt(comparisons("apostolico-giancarlo", text, bytes_of(tight)),
                      text.length * 14 / 10);
    expect_bounds(text, bytes_of(tight));
    buffer_free(&buffer);
}

static void count_per_letter(void *context, const struct step *step)
{
    if (step->kind == MATCHING_COMPARED)
        ((unsigned *)context)[step->value[0] + step->value[1]]++;
}

TEST(kmp_compares_one_letter_only_logarithmically_often)
{
    uint8_t text[400], pattern[100];
    uint64_t seed = 5;
    for (int trial = 0; trial < 2000; trial++) {
        struct matching matching = random_case(text, sizeof text, pattern, sizeof pattern, &seed);
        text[random_below(&seed, matching.text.length)] = '#';
        unsigned delays[sizeof text] = {0};
        matching.observer = &(struct observer){count_per_letter, delays};
        EXPECT_OK(kmp_match(&matching));
        for (size_t position = 0; position < matching.text.length; position++)
            EXPECT(delays[position] <= kmp_delay_bound(matching.pattern.length), "a delay of %u",
                   delays[position]);
    }
}

TEST(borders_and_periods_are_the_papers)
{
    int32_t border[16];
    size_t periods[16];
    borders_compute(bytes_of("abcabcd"), border, NULL);
    ck_assert_mem_eq(border, ((int32_t[]){-1, 0, 0, 0, 1, 2, 3, 0}), 8 * sizeof *border);
    borders_compute(bytes_of("ababaca"), border, NULL);
    ck_assert_mem_eq(border, ((int32_t[]){-1, 0, 0, 1, 2, 3, 0, 1}), 8 * sizeof *border);
    borders_compute(bytes_of("abacabacaba"), border, NULL);
    EXPECT_EQUAL(borders_periods(border, 11, periods), 4);
    ck_assert_mem_eq(periods, ((size_t[]){4, 8, 10, 11}), 4 * sizeof *periods);
    borders_compute(bytes_of("abacabacabacc"), border, NULL);
    borders_make_strict(bytes_of("abacabacabacc"), border, NULL);
    EXPECT_EQUAL(border[11], 1);
    EXPECT_EQUAL(border[1], 0);
}

static void trace_states(void *context, const struct step *step)
{
    if (step->kind == MATCHING_READ)
        buffer_printf(context, " %d", (int)step->value[2]);
}

static bool list_position(void *context, size_t position)
{
    return buffer_printf(context, " %zu", position);
}

TEST(the_papers_searches_come_out)
{
    struct buffer seen = {0};
    EXPECT_OK(pattern_automaton_match(&(struct matching){
        .text = bytes_of("babbaabaabaabba"),
        .pattern = bytes_of("abaa"),
        .observer = &(struct observer){trace_states, &seen},
    }));
    ck_assert_str_eq(buffer_string(&seen), " 0 1 2 0 1 1 2 3 4 2 3 4 2 0 1");
    for (const struct matcher *matcher = MATCHERS; matcher < MATCHERS + MATCHER_COUNT; matcher++) {
        buffer_clear(&seen);
        EXPECT_OK(matcher_run(matcher, &(struct matching){.text = bytes_of("cacgtatatatgcgttataat"),
                                                          .pattern = bytes_of("tata"),
                                                          .found = list_position,
                                                          .context = &seen}));
        ck_assert_str_eq(buffer_string(&seen), " 4 6 15");
    }
    buffer_free(&seen);

    struct matching near = {.text = bytes_of("xaxc"), .pattern = bytes_of("abc"), .mismatches = 1};
    EXPECT_OK(agrep_match(&near));
    EXPECT_EQUAL(near.matches, 1);
}

static void check_good_suffix_shifts(void *context, const struct step *step)
{
    const struct bytes *pattern = context;
    const struct shift_tables *tables = step->state;
    for (size_t place = 0; step->kind == SHIFT_TABLES_DONE && place < pattern->length; place++) {
        size_t shift = 0;
        for (bool fits = false; !fits;) {
            shift++;
            fits = true;
            for (size_t i = MAX(place, shift); i < pattern->length; i++)
                fits = fits && (pattern->data[i - shift] == pattern->data[i]) == (i > place);
        }
        EXPECT_EQUAL(tables->good_suffix[place], shift);
    }
}

TEST(good_suffix_shifts_are_those_of_the_definition)
{
    uint8_t word[11];
    for (size_t m = 1; m <= sizeof word; m++) {
        for (unsigned bits = 0; bits < 1U << m; bits++) {
            struct bytes pattern = binary_word(word, m, bits);
            EXPECT_OK(boyer_moore_match(&(struct matching){
                .pattern = pattern,
                .observer = &(struct observer){check_good_suffix_shifts, &pattern}}));
        }
    }
}

/* The largest weights and blocks, with windows whose true sums are 0 and 1. */
TEST(the_fft_matchers_are_exact_at_their_limit)
{
    const size_t m = FFT_PATTERN_MAX, n = 5 * m;
    uint8_t *text = malloc(n);
    uint64_t seed = 6;
    for (size_t i = 0; i < n; i++)
        text[i] = i < m ? (uint8_t)(254 + random_below(&seed, 2)) : text[i - m];
    text[2 * m + 77] ^= 1;
    struct matching matching = {.text = {text, n}, .pattern = {text, m}};
    check(matcher_find("fft-wildcards"), matching);
    check(matcher_find("fft-mismatches"), matching);

    struct failure failure;
    matching.pattern.length++;
    matching.failure = &failure;
    EXPECT_EQUAL(fft_wildcards_match(&matching), SUFEX_TOO_LARGE);
    EXPECT_EQUAL(fft_mismatches_match(&matching), SUFEX_TOO_LARGE);
    ck_assert_ptr_nonnull(strstr(failure.cause, "65536"));
    free(text);
}

TEST(what_a_matcher_cannot_do_is_refused)
{
    uint8_t *letters = malloc(MATCHER_PATTERN_MAX + 1);
    make_text(letters, MATCHER_PATTERN_MAX + 1, TEXT_BYTES, &(uint64_t){7});
    const struct bytes text = {letters, MATCHER_PATTERN_MAX + 1}, half = {letters, text.length / 2};
    const struct {
        const char *name, *cause;
        struct matching matching;
    } cases[] = {
        {"kmp", "no mismatches", {.pattern = half, .mismatches = 1}},
        {"agrep", "no wildcards", {.pattern = half, .has_wildcard = true}},
        {"naive", "1048576", {.pattern = text}},
        {"automaton", "16777216", {.pattern = half}},
        {"agrep", "1048576", {.pattern = half, .mismatches = 200}},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct failure failure = {""};
        struct matching matching = cases[i].matching;
        matching.text = text;
        matching.failure = &failure;
        ck_assert_int_ne(matcher_run(matcher_find(cases[i].name), &matching), SUFEX_OK);
        EXPECT(strstr(failure.cause, cases[i].cause), "%s: %s", cases[i].name, failure.cause);
    }
    ck_assert_ptr_null(matcher_find("grep"));
    free(letters);
}

TEST(an_empty_or_overlong_pattern_has_no_matches)
{
    for (const struct matcher *matcher = MATCHERS; matcher < MATCHERS + MATCHER_COUNT; matcher++) {
        comparisons(matcher->name, bytes_of("abc"), bytes_of(""));
        comparisons(matcher->name, bytes_of("abc"), bytes_of("abcd"));
        comparisons(matcher->name, bytes_of(""), bytes_of("a"));
    }
}

/* Cancels the task if there is one, and otherwise asks for a stop. */
static bool interrupt(void *context, size_t position)
{
    (void)position;
    struct task *task = context;
    if (task)
        atomic_store(&task->cancelled, true);
    return task != NULL;
}

TEST(a_search_can_be_stopped_and_cancelled)
{
    struct buffer buffer = {0};
    const struct bytes text = repeated(&buffer, "abababab", MATCHING_STRIDE);
    for (const struct matcher *matcher = MATCHERS; matcher < MATCHERS + MATCHER_COUNT; matcher++) {
        struct matching matching = {.text = text, .pattern = bytes_of("ab"), .found = interrupt};
        EXPECT_OK(matcher_run(matcher, &matching));
        EXPECT_EQUAL(matching.matches, 1);
        struct task task = {0};
        matching.context = matching.task = &task;
        EXPECT_EQUAL(matcher_run(matcher, &matching), SUFEX_CANCELLED);
        EXPECT(matching.matches <= MATCHING_STRIDE, "%s goes on too long", matcher->name);
    }
    buffer_free(&buffer);
}

static sufex_status search_once(void *context)
{
    struct matching matching = {.text = bytes_of("abaabaabaa"), .pattern = bytes_of("abaa")};
    const sufex_status status = matcher_run(context, &matching);
    EXPECT(status != SUFEX_OK || matching.matches == 3, "a wrong count");
    return status;
}

TEST(every_matcher_survives_a_failed_allocation)
{
    for (size_t i = 1; i < MATCHER_COUNT; i++) /* naive allocates nothing */
        starve(search_once, (void *)&MATCHERS[i]);
}
