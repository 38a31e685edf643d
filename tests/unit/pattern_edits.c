/* The dynamic pattern against a plain string and a naive count, on a fixed text and on one that
 * changes. */
#include <stdlib.h>
#include <string.h>

#include "pattern/internal.h"
#include "support/oracle.h"
#include "support/plain_pattern.h"
#include "support/shell.h"
#include "support/starve.h"

#define PATTERN_VERBS ((1U << VERB_APPEND) - 1)
#define AT_FRONT (1U << VERB_PREPEND | 1U << VERB_DROP_FRONT)
#define AT_BACK (1U << VERB_APPEND | 1U << VERB_DROP_BACK)

struct trial {
    uint64_t seed;
    struct plain_string first_text;
    struct plain_pattern plain;
    struct full_index *index;
    struct online_pattern *live;
    struct operation operation;
};

/* Beside the made-up kinds: real prose, from the licence. */
#define TEXT_REAL TEXT_KINDS

static void copy_real_text(uint8_t *text, size_t length, uint64_t *seed)
{
    struct buffer path = {0}, licence = {0};
    buffer_printf(&path, "%s/COPYING", getenv("SUFEX_SOURCE"));
    read_file(buffer_string(&path), &licence);
    memcpy(text, licence.data + random_below(seed, licence.length - length), length);
    buffer_free(&path);
    buffer_free(&licence);
}

static struct trial *trial_start(uint64_t seed, enum text_kind kind, size_t length)
{
    struct trial *trial = calloc(1, sizeof *trial);
    EXPECT(trial, "no memory");
    trial->seed = seed;
    trial->first_text.length = length;
    if (kind == TEXT_REAL)
        copy_real_text(trial->first_text.data, length, &trial->seed);
    else
        make_text(trial->first_text.data, length, kind, &trial->seed);
    trial->plain.text = trial->first_text;
    EXPECT_OK(full_build(trial->first_text.data, length, NULL, &trial->index));
    EXPECT_OK(online_pattern_create(trial->index, &trial->live));
    return trial;
}

static void trial_end(struct trial *trial)
{
    buffer_free(&trial->operation.text);
    online_pattern_free(trial->live);
    full_free(trial->index);
    free(trial);
}

static struct bytes trial_pattern(const struct trial *trial)
{
    return plain_bytes(&trial->plain.versions[trial->plain.current]);
}

/* Mostly short, now and then up to `most`. */
static uint64_t draw_length(uint64_t *seed, uint64_t most)
{
    return random_below(seed, 1 + (random_below(seed, 4) ? MIN(most, 4) : most));
}

/* A part of the text or of the pattern, sometimes with a letter that neither may have. */
static void draw_text(struct trial *trial)
{
    uint64_t *seed = &trial->seed;
    const struct bytes sources[] = {plain_bytes(&trial->plain.text),
                                    plain_bytes(&trial->first_text), trial_pattern(trial)};
    const struct bytes source = sources[random_below(seed, COUNT_OF(sources))];
    const size_t length = draw_length(seed, MIN(source.length, 200));
    buffer_clear(&trial->operation.text);
    buffer_append(&trial->operation.text,
                  source.data + random_below(seed, source.length - length + 1), length);
    if (random_below(seed, 8) == 0)
        buffer_append(&trial->operation.text, &"ab\0\xff"[random_below(seed, 4)], 1);
}

static void draw_operation(struct trial *trial, unsigned verbs)
{
    uint64_t *seed = &trial->seed, *numbers = trial->operation.numbers;
    enum verb verb;
    do
        verb = (enum verb)random_below(seed, VERBS);
    while (!(verbs >> verb & 1));
    trial->operation.verb = verb;
    const size_t whole = trial_pattern(trial).length;
    numbers[1] = draw_length(seed, whole);
    numbers[0] = random_below(seed, whole - numbers[1] + 1) + (random_below(seed, 50) == 0);
    numbers[2] = random_below(seed, whole + 1);
    if (verb == VERB_REPEAT)
        numbers[0] = random_below(seed, 6);
    if (verb == VERB_DROP_FRONT || verb == VERB_DROP_BACK)
        numbers[0] = draw_length(seed, trial->plain.text.length / 2 + 2);
    draw_text(trial);
}

static void expect_count(struct trial *trial)
{
    uint64_t count;
    EXPECT_OK(online_pattern_count(trial->live, &count));
    EXPECT_EQUAL(count, naive_count(plain_bytes(&trial->plain.text), trial_pattern(trial)));
    EXPECT_EQUAL(online_pattern_text_length(trial->live), trial->plain.text.length);
}

/* The pieces spell the pattern, each with its true range, and no two neighbours occur together. */
static void expect_partition(const struct pattern *pattern, const struct full_index *index,
                             struct bytes spelt)
{
    const struct bytes text = {index->text, index->length};
    EXPECT_EQUAL(pattern_length(pattern), spelt.length);
    uint64_t number = 0;
    for (position_t start = 0, previous = 0; start < spelt.length; number++) {
        const struct piece piece = pattern_piece_at(pattern, start);
        const struct bytes word = {spelt.data + start, span_length(piece.span)};
        EXPECT(piece.number == number && piece.span.start == start, "piece out of place");
        EXPECT_EQUAL(range_size(piece.range), naive_count(text, word));
        EXPECT(range_size(piece.range) > 0 || word.length == 1, "a piece does not occur");
        if (range_size(piece.range) > 0) {
            EXPECT(!memcmp(text.data + full_suffix(index, piece.range.first), word.data,
                           word.length) &&
                       !memcmp(text.data + full_suffix(index, piece.range.end - 1), word.data,
                               word.length),
                   "wrong range");
        }
        EXPECT(start == 0 || !memmem(text.data, text.length, spelt.data + previous,
                                     piece.span.end - previous),
               "two pieces occur together");
        previous = start;
        start = piece.span.end;
    }
    EXPECT_EQUAL(pattern_piece_count(pattern), number);
}

static void step(struct trial *trial, unsigned verbs)
{
    draw_operation(trial, verbs);
    const enum plain_result expected = plain_apply(&trial->plain, &trial->operation);
    if (expected != PLAIN_FULL)
        EXPECT_EQUAL(script_apply(trial->live, &trial->operation, NULL),
                     expected == PLAIN_DONE ? SUFEX_OK : SUFEX_INVALID);
}

static const size_t LENGTHS[] = {0, 1, 7, 60, 700};

TEST(every_edit_keeps_the_count_and_the_partition)
{
    for (enum text_kind kind = 0; kind <= TEXT_REAL; kind++) {
        for (size_t size = 0; size < COUNT_OF(LENGTHS); size++) {
            struct trial *trial = trial_start(size + 10 * (size_t)kind, kind, LENGTHS[size]);
            for (enum pattern_search search = SEARCH_AUTO; search <= SEARCH_BY_CHILDREN; search++) {
                EXPECT_OK(pattern_choose_search(online_pattern_engine(trial->live), search));
                for (int done = 0; done < 500; done++) {
                    step(trial, PATTERN_VERBS);
                    expect_count(trial);
                    expect_partition(online_pattern_engine(trial->live), trial->index,
                                     trial_pattern(trial));
                }
            }
            trial_end(trial);
        }
    }
}

/* Counting is what makes and joins the online partition, so some counts are left out. */
static void run_changing(unsigned text_verbs)
{
    for (enum text_kind kind = 0; kind <= TEXT_REAL; kind++) {
        for (size_t size = 0; size < COUNT_OF(LENGTHS); size++) {
            struct trial *trial =
                trial_start(text_verbs + size + 10 * (size_t)kind, kind, LENGTHS[size]);
            for (int done = 0; done < 2000; done++) {
                step(trial, PATTERN_VERBS | (done / 200 % 3 == 2 ? 0 : text_verbs));
                if (random_below(&trial->seed, 8))
                    expect_count(trial);
            }
            trial_end(trial);
        }
    }
}

TEST(counts_follow_a_text_that_changes_at_its_front)
{
    run_changing(AT_FRONT);
}

TEST(counts_follow_a_text_that_changes_at_its_back)
{
    run_changing(AT_BACK);
}

TEST(counts_follow_a_text_that_changes_at_both_ends)
{
    run_changing(AT_FRONT | AT_BACK);
}

TEST(counts_follow_a_sliding_window)
{
    run_changing(1U << VERB_APPEND | 1U << VERB_DROP_FRONT);
}

TEST(memory_is_bounded_by_the_history)
{
    struct trial *trial = trial_start(1, TEXT_PROSE, 500);
    for (int done = 0; done < 300000; done++)
        step(trial, PATTERN_VERBS);
    /* Once the history holds only empty patterns, every node must have come back. */
    struct pattern *pattern = online_pattern_engine(trial->live);
    for (int done = 0; done <= PATTERN_UNDO_DEPTH; done++)
        EXPECT_OK(pattern_repeat(pattern, 0));
    EXPECT_EQUAL(pattern->pool.spare_count, pattern->pool.node_count);
    EXPECT(pattern->pool.node_count < 100 * (size_t)PATTERN_UNDO_DEPTH, "%zu nodes",
           pattern->pool.node_count);
    trial_end(trial);
}

/* An operation that finds no memory must change nothing, so that doing it again is right. */
static sufex_status edit_and_retry(void *context)
{
    struct trial *trial = context;
    struct plain_pattern *plain = &trial->plain;
    trial->seed = 5;
    plain->text = trial->first_text;
    plain->current = plain->undoable = plain->versions[0].length = 0;
    online_pattern_free(trial->live);
    if (online_pattern_create(trial->index, &trial->live) != SUFEX_OK)
        return SUFEX_NO_MEMORY;
    for (int done = 0; done < 400; done++) {
        const enum pattern_search search = done / 50 % 2 ? SEARCH_BY_BLOCKS : SEARCH_BY_CHILDREN;
        if (pattern_choose_search(online_pattern_engine(trial->live), search) != SUFEX_OK)
            return SUFEX_NO_MEMORY;
        draw_operation(trial,
                       PATTERN_VERBS | (done > 200 ? AT_FRONT : 0) | (done > 350 ? AT_BACK : 0));
        if (plain_apply(plain, &trial->operation) != PLAIN_DONE)
            continue;
        if (script_apply(trial->live, &trial->operation, NULL) != SUFEX_OK)
            EXPECT_OK(script_apply(trial->live, &trial->operation, NULL));
        uint64_t count;
        if (online_pattern_count(trial->live, &count) == SUFEX_OK)
            EXPECT_EQUAL(count, naive_count(plain_bytes(&plain->text), trial_pattern(trial)));
    }
    return SUFEX_OK;
}

TEST(an_edit_without_memory_changes_nothing)
{
    struct trial *trial = trial_start(2, TEXT_BINARY, 80);
    EXPECT(
        ARRAY_RESERVE(trial->operation.text.data, trial->operation.text.capacity, PLAIN_LENGTH_MAX),
        "no memory");
    starve(edit_and_retry, trial);
    trial_end(trial);
}
