/* Each allocation fails in turn in the searches of sequences and of folded text, and in hints. */
#include <string.h>

#include "analysis/strands.h"
#include "corpus/corpus.h"
#include "search/folded_search.h"
#include "search/hints/no_match.h"
#include "search/hints/wider.h"
#include "search/scan/pattern_list.h"
#include "support/starve.h"
#include "text/preparer.h"
#include "unit/search_oracle.h"

#define RING ">ring of bases\nTTCAAGGCCGTAGAA\n>other\nGGGAATTCGG\n"
#define PROSE "Café  au lait,\ncafe\nau lait; CAFÉ AU LAIT"

struct question {
    const char *text, *pattern;
    struct match_options options;
    uint64_t count;
    const char *hint;
    /* The text, once it is open. */
    struct corpus *corpus;
    const struct document *document;
    struct segments *segments;
};

static struct question opened(struct question question, enum index_kind kind)
{
    EXPECT_OK(corpus_open(&(struct source){.text = bytes_of(question.text)}, 1,
                          &(struct corpus_options){.kind = kind}, &question.corpus, NULL));
    EXPECT_OK(corpus_load(question.corpus, NULL, NULL));
    question.document = corpus_document(question.corpus);
    if (kind != INDEX_AUTO)
        EXPECT_OK(corpus_index(question.corpus, NULL, NULL));
    question.segments = corpus_segments(question.corpus);
    return question;
}

/* INDEX_AUTO stands for no index. */
static void ask(sufex_status (*work)(void *), struct question question, enum index_kind kind)
{
    question = opened(question, kind);
    starve(work, &question);
    segments_release(question.segments);
    corpus_close(question.corpus);
}

static sufex_status count_matches(void *context)
{
    const struct question *question = context;
    struct matches *matches = NULL;
    const sufex_status status =
        search_once(question->document, question->segments, bytes_of(question->pattern),
                    &question->options, &(struct task){.threads = 1}, &matches, NULL);
    if (status == SUFEX_OK)
        EXPECT(matches_count(matches) == question->count, "%s has %d matches", question->pattern,
               (int)matches_count(matches));
    matches_release(matches);
    return status;
}

TEST(circular_and_loose_searches_survive_failed_allocations)
{
    static const struct question QUESTIONS[] = {
        {RING, "GAATTC", {.circular = true}, .count = 2},
        {RING, "GAATTC", {.circular = true, .both_strands = true}, .count = 4},
        {RING, "GAATAC", {.circular = true, .mismatches = 1}, .count = 2},
        {RING, "GRATTY", {.circular = true, .wildcard = true}, .count = 2},
        {">rna\nGGGAAUUCGGAUUC\n", "GA+[TY]TC", {.regex = true}, .count = 2},
        {PROSE, "cafe au", {.loose = true}, .count = 3},
        {PROSE, "lait", {.loose = true, .whole_words = true}, .count = 3},
        {PROSE, "la.t", {.regex = true, .whole_words = true}, .count = 2},
        {PROSE, "au", {0}, .count = 2},
    };
    static const enum index_kind KINDS[] = {INDEX_AUTO, INDEX_FULL, INDEX_COMPACT};
    for (size_t i = 0; i < COUNT_OF(QUESTIONS); i++)
        for (size_t kind = 0; kind < COUNT_OF(KINDS); kind++)
            ask(count_matches, QUESTIONS[i], KINDS[kind]);
}

TEST(a_long_circular_pattern_survives_failed_allocations)
{
    enum {
        LENGTH = 1500,
        ORIGIN = 700
    };
    static uint8_t turn[LENGTH + 1];
    uint64_t seed = 1;
    for (size_t at = 0; at < LENGTH; at++)
        turn[at] = (uint8_t) "ACGT"[random_below(&seed, 4)];
    struct buffer fasta = {0};
    buffer_printf(&fasta, ">ring\n%sNN%.*s\n", turn + ORIGIN, ORIGIN, turn);
    ask(count_matches,
        (struct question){
            buffer_string(&fasta), (const char *)turn, {.circular = true}, .count = 1},
        INDEX_AUTO);
    buffer_free(&fasta);
}

static bool tally(void *counts, struct match match, size_t pattern)
{
    (void)match;
    ((uint64_t *)counts)[pattern]++;
    return true;
}

static sufex_status search_for_list(void *context)
{
    (void)context;
    const struct bytes text = bytes_of("banana"), patterns[] = {bytes_of("ana"), bytes_of("a")};
    struct task task = {.threads = 1};
    uint64_t counted[2], found[2] = {0, 0};
    sufex_status status = pattern_list_count(text, patterns, 2, counted, &task, NULL);
    status = status ? status : pattern_list_find(text, patterns, 2, tally, found, &task, NULL);
    EXPECT(status != SUFEX_OK ||
               (counted[0] == 2 && counted[1] == 3 && found[0] == 2 && found[1] == 3),
           "a count is wrong");
    return status;
}

TEST(a_list_of_patterns_survives_failed_allocations)
{
    starve(search_for_list, NULL);
}

static sufex_status count_in_folded_text(void *context)
{
    const struct question *question = context;
    const struct bytes pattern = bytes_of(question->pattern);
    struct task task = {.threads = 1};
    struct segments *folded = NULL;
    struct folded_search search = {0};
    struct matches *matches = NULL;
    sufex_status status = corpus_index_folded(question->corpus, FOLD_LOOSE, &task, &folded, NULL);
    status = status ? status : folded_search_open(&search, folded, pattern);
    if (status == SUFEX_OK)
        status =
            search_begin(question->document, NULL, pattern, &question->options, &matches, NULL);
    if (status == SUFEX_OK) {
        folded_search_answer(&search, &question->options, matches);
        status = matches_run(matches, &task, NULL);
    }
    if (status == SUFEX_OK)
        EXPECT_EQUAL(matches_count(matches), question->count);
    matches_release(matches);
    folded_search_close(&search);
    segments_release(folded);
    return status;
}

TEST(the_folded_index_survives_failed_allocations)
{
    const struct question question = {PROSE, "cafe au", {.loose = true}, .count = 3};
    ask(count_in_folded_text, question, INDEX_FULL);
    ask(count_in_folded_text, question, INDEX_COMPACT);
}

static sufex_status give_hint(void *context)
{
    const struct question *question = context;
    const struct bytes pattern = bytes_of(question->pattern);
    struct task task = {.threads = 1};
    struct buffer hint = {0};
    sufex_status status =
        no_match_hint(question->document, pattern, &question->options, "--wildcard", &task, &hint);
    if (status == SUFEX_OK && !hint.length)
        status = wider_hint(question->document, pattern, &question->options, &task, &hint);
    EXPECT(status != SUFEX_OK || strstr(buffer_string(&hint), question->hint),
           "the hint for %s is '%s'", question->pattern, buffer_string(&hint));
    buffer_free(&hint);
    return status;
}

TEST(hints_survive_failed_allocations)
{
    static const struct question QUESTIONS[] = {
        {RING, "bases", .hint = "in the header of 'ring'"},
        {RING, "bas+es", {.regex = true}, .hint = "in the header of 'ring'"},
        {RING, "GRATTC", .hint = "R is an IUPAC code"},
        {"<!DOCTYPE html><html><body><p>Captain <b>Ahab</b></p></body></html>", "Captain Ahab",
         .hint = "--input=html would find it"},
        {"Paul Erd\xF5s, caf\xE9 au lait", "Erdős", .hint = "would find it"},
        {PROSE, "cafe au", .hint = "-s would find 1"},
    };
    for (size_t i = 0; i < COUNT_OF(QUESTIONS); i++)
        ask(give_hint, QUESTIONS[i], INDEX_AUTO);
}

static sufex_status prepare_typed_text(void *context)
{
    const struct question *question = context;
    const struct bytes typed = bytes_of(question->pattern);
    struct preparer preparer = {0};
    struct edit edit = edit_between(bytes_of(""), typed, SIZE_MAX, SIZE_MAX);
    const sufex_status status =
        preparer_edit(&preparer, question->document, false, typed, bytes_of(""), &edit);
    EXPECT(status != SUFEX_OK || bytes_equal(edit.inserted, bytes_of("café")), "a wrong edit");
    preparer_free(&preparer);
    return status;
}

TEST(preparing_a_pattern_survives_failed_allocations)
{
    ask(prepare_typed_text, (struct question){.text = PROSE, .pattern = "cafe\u0301"}, INDEX_AUTO);
}

static sufex_status join_strands(void *context)
{
    const struct question *question = context;
    struct document *both = NULL;
    const sufex_status status = strands_document(question->document, NULL, &both);
    EXPECT(status != SUFEX_OK ||
               bytes_equal((struct bytes){document_bytes(both), document_length(both)},
                           bytes_of("AAC\nG\nC\nGTT")),
           "the strands are wrong");
    document_close(both);
    return status;
}

TEST(joining_the_strands_survives_failed_allocations)
{
    ask(join_strands, (struct question){.text = ">a\nAAC\n>b\nG\n"}, INDEX_AUTO);
}
