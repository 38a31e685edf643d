/* From an edit of typed text to the dynamic pattern: preparing it, and kills that come back. */
#include <string.h>

#include "base/shared_buffer.h"
#include "pattern/internal.h"
#include "search/searcher.h"
#include "support/oracle.h"
#include "support/shell.h"
#include "text/preparer.h"
#include "unit/search_oracle.h"

static void expect_edits_to_prepare_alike(const char *content, uint64_t seed)
{
    static const char *const PARTS[] = {"e",      "acgt",   " ",      "\r",     "\n",
                                        "\u0301", "\u0323", "\u1100", "\u1161", "\u11A8",
                                        "\xCC",   "\x81",   "\u0958", "u"};
    struct document *document;
    EXPECT_OK(document_open(&(struct source){.text = bytes_of(content)}, 1,
                            &(struct document_options){0}, &document, NULL));
    EXPECT_OK(document_load(document, NULL, NULL));
    EXPECT_EQUAL(document_info(document).sequence, content[0] == '>');
    struct preparer preparer = {0};
    struct buffer typed = {0}, prepared = {0}, expected = {0}, inserted = {0};
    for (int step = 0; step < 2500; step++) {
        const bool regex = step / 500 % 2, large = step % 40 == 0;
        buffer_clear(&inserted);
        for (size_t left = random_below(&seed, large ? 2500 : 3); left > 0; left--)
            buffer_printf(&inserted, "%s", PARTS[random_below(&seed, COUNT_OF(PARTS))]);
        size_t position = random_below(&seed, typed.length + 1);
        if (step % 3 && preparer.count) {
            const size_t near = preparer.checkpoints[random_below(&seed, preparer.count)].typed;
            position = MAX(near, 4) - 4 + random_below(&seed, 9);
            position = MIN(position, typed.length);
        }
        const size_t most = large ? typed.length : 2;
        struct edit edit = {position, random_below(&seed, MIN(typed.length - position, most) + 1),
                            .inserted = buffer_bytes(&inserted)};
        buffer_splice(&typed, edit.position, edit.removed, edit.inserted);
        EXPECT_OK(preparer_edit(&preparer, document, regex, buffer_bytes(&typed),
                                buffer_bytes(&prepared), &edit));
        EXPECT(edit.position + edit.removed <= prepared.length, "step %d: outside", step);
        buffer_splice(&prepared, edit.position, edit.removed, edit.inserted);
        EXPECT_OK(document_prepare(document, buffer_bytes(&typed), regex, &expected));
        EXPECT(bytes_equal(buffer_bytes(&prepared), buffer_bytes(&expected)), "step %d", step);
    }
    buffer_free(&typed);
    buffer_free(&prepared);
    buffer_free(&expected);
    buffer_free(&inserted);
    preparer_free(&preparer);
    document_close(document);
}

TEST(preparing_near_an_edit_equals_preparing_everything)
{
    expect_edits_to_prepare_alike("plain text\n", 1);
    expect_edits_to_prepare_alike(">sequence\nACGTACGT\n", 2);
    expect_edits_to_prepare_alike("lines\rof\rold\r", 3);
}

struct trial {
    struct document *document;
    struct searcher *searcher;
    struct buffer plain;
};

static struct trial start_with_many_pieces(uint64_t *seed)
{
    uint8_t text[4000];
    make_text(text, sizeof text, TEXT_DNA, seed);
    struct trial trial = {.document = document_of(&(struct bytes){text, sizeof text}, 1)};
    struct segments *segments = segments_of(trial.document, sizeof text, 1500);
    EXPECT_OK(searcher_create(trial.document, &trial.searcher));
    EXPECT_OK(searcher_use(trial.searcher, segments));
    segments_release(segments);
    make_text(text, sizeof text, TEXT_DNA, seed);
    buffer_append(&trial.plain, text, sizeof text);
    EXPECT_OK(searcher_retype(trial.searcher, buffer_bytes(&trial.plain)));
    return trial;
}

static void end_trial(struct trial *trial)
{
    searcher_free(trial->searcher);
    document_close(trial->document);
    buffer_free(&trial->plain);
}

/* Makes an edit, and returns how many searches it took. */
static uint64_t recall(struct trial *trial, size_t position, size_t removed, struct bytes text)
{
    EXPECT_OK(searcher_edit(trial->searcher,
                            (struct edit){position, removed, text, .origin = EDIT_RECALLED}));
    buffer_splice(&trial->plain, position, removed, text);
    const struct pattern *engine = searcher_engine(trial->searcher);
    uint8_t spelt[16000];
    EXPECT_EQUAL(pattern_length(engine), trial->plain.length);
    rope_read(pattern_rope(engine), &engine->lexicons[PARTITION_STATIC], spelt);
    ck_assert(bytes_equal((struct bytes){spelt, trial->plain.length}, buffer_bytes(&trial->plain)));
    return pattern_last_work(engine).searches;
}

TEST(kills_and_transpositions_need_no_search)
{
    uint64_t seed = 4;
    struct trial trial = start_with_many_pieces(&seed);
    for (int round = 0; round < 300; round++) {
        uint8_t cut[1200];
        const size_t length = 3 + random_below(&seed, sizeof cut - 3);
        const size_t start = random_below(&seed, trial.plain.length - length);
        const size_t a = 1 + random_below(&seed, length - 2);
        const size_t b = 1 + random_below(&seed, length - a);
        const uint8_t *span = trial.plain.data + start;
        if (round % 2) {
            memcpy(cut, span + length - b, b);
            memcpy(cut + b, span + a, length - a - b);
            memcpy(cut + length - a, span, a);
            EXPECT_EQUAL(recall(&trial, start, length, (struct bytes){cut, length}), 0);
            continue;
        }
        /* Several kills in a row are yanked as one. */
        memcpy(cut, span, length);
        recall(&trial, start + a, b, bytes_of(""));
        recall(&trial, start, a, bytes_of(""));
        if (a + b < length)
            recall(&trial, start, length - a - b, bytes_of(""));
        const size_t to = random_below(&seed, trial.plain.length);
        EXPECT_EQUAL(recall(&trial, to, 0, (struct bytes){cut, length}), 0);
        EXPECT_EQUAL(pattern_last_work(searcher_engine(trial.searcher)).reused, length);
    }
    end_trial(&trial);
}

TEST(a_long_kill_outlasts_thousands_of_small_edits)
{
    uint64_t seed = 6;
    struct trial trial = start_with_many_pieces(&seed);
    uint8_t cut[3000];
    memcpy(cut, trial.plain.data, sizeof cut);
    recall(&trial, 0, sizeof cut, bytes_of(""));
    for (int edit = 0; edit < 2 * PATTERN_UNDO_DEPTH; edit++)
        recall(&trial, random_below(&seed, 1000), 1, bytes_of(edit % 2 ? "x" : "y"));
    EXPECT_EQUAL(recall(&trial, 500, 0, (struct bytes){cut, sizeof cut}), 0);
    end_trial(&trial);
}

TEST(only_the_first_reversal_searches)
{
    uint64_t seed = 7;
    struct trial trial = start_with_many_pieces(&seed);
    for (size_t round = 0; round < 5; round++) {
        uint8_t reversed[1000];
        for (size_t at = 0; at < sizeof reversed; at++)
            reversed[at] = trial.plain.data[300 * round + sizeof reversed - 1 - at];
        const uint64_t searches =
            recall(&trial, 300 * round, sizeof reversed, (struct bytes){reversed, sizeof reversed});
        EXPECT((searches > 0) == (round == 0), "round %zu", round);
    }
    end_trial(&trial);
}

TEST(a_long_pattern_is_edited_from_either_end)
{
    static uint8_t text[30000];
    uint64_t seed = 9;
    make_text(text, sizeof text, TEXT_DNA, &seed);
    struct shared_buffer *shared = NULL;
    struct buffer plain = {0};
    for (int step = 0; step < 2000; step++) {
        const size_t position = random_below(&seed, plain.length + 1);
        const size_t removed = random_below(&seed, MIN(plain.length - position, 5000) + 1);
        const struct bytes inserted = {text + step,
                                       plain.length < 20000 ? 15000 : random_below(&seed, 5000)};
        ck_assert(shared_buffer_splice(&shared, position, removed, inserted));
        buffer_splice(&plain, position, removed, inserted);
        EXPECT(bytes_equal(shared_buffer_bytes(shared), buffer_bytes(&plain)), "step %d", step);
    }
    shared_buffer_release(shared);
    buffer_free(&plain);
}

TEST(a_match_set_keeps_its_pattern_through_later_edits)
{
    struct document *document = document_of((struct bytes[]){bytes_of("banana")}, 1);
    struct searcher *searcher;
    struct matches *matches;
    EXPECT_OK(searcher_create(document, &searcher));
    EXPECT_OK(searcher_retype(searcher, bytes_of("ana")));
    EXPECT_OK(searcher_matches(searcher, &(struct match_options){0}, &matches, NULL));
    EXPECT_OK(searcher_retype(searcher, bytes_of("ban")));
    searcher_free(searcher);
    EXPECT_OK(matches_run(matches, NULL, NULL));
    EXPECT_EQUAL(matches_count(matches), 2);
    matches_release(matches);
    document_close(document);
}
