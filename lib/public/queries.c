/* The installed interface to searches of a corpus: counts, matches and continuations. Each is
 * worked out again if the saved index turns out damaged meanwhile. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "analysis/walk.h"
#include "public/call.h"
#include "search/searcher.h"

#define MATCH_FLAGS ((uint32_t)SUFEX_MATCH_CIRCULAR * 2 - 1)
#define FIRST_SIZE SIZE_THROUGH(sufex_match_options, word_chars)

_Static_assert(sizeof(sufex_match_options) == SIZE_THROUGH(sufex_match_options, word_chars),
               "a later field must not lie in padding, which a program need not have cleared");

struct sufex_matches {
    sufex_corpus *corpus;
    struct buffer pattern, word_chars;
    struct match_options options;
    struct matches *set;
    bool after_damage; /* the set owes nothing to the saved index */
    uint64_t count;
    sufex_match last;
};

static sufex_status translate(const sufex_match_options *given, sufex_matches *search,
                              struct failure *failure)
{
    if (given->flags & ~MATCH_FLAGS)
        return FAIL(failure, SUFEX_INVALID, "a flag is unknown");
    if (given->word_chars && !buffer_printf(&search->word_chars, "%s", given->word_chars))
        return SUFEX_NO_MEMORY;
    search->options = (struct match_options){
        .ignore_case = given->flags & SUFEX_MATCH_IGNORE_CASE,
        .any_space = given->flags & SUFEX_MATCH_ANY_SPACE,
        .loose = given->flags & SUFEX_MATCH_LOOSE,
        .whole_words = given->flags & SUFEX_MATCH_WORD,
        .wildcard = given->flags & SUFEX_MATCH_WILDCARD,
        .regex = given->flags & SUFEX_MATCH_REGEX,
        .both_strands = given->flags & SUFEX_MATCH_BOTH_STRANDS,
        .circular = given->flags & SUFEX_MATCH_CIRCULAR,
        .mismatches = given->mismatches,
        .edits = given->edits,
        .word_chars = given->word_chars ? buffer_string(&search->word_chars) : NULL,
    };
    return match_options_check(&search->options, failure);
}

static sufex_status prepare(struct call *call, const sufex_corpus *corpus, const void *pattern,
                            size_t length, bool regex, struct buffer *prepared)
{
    if (!pattern && length)
        return FAIL(&call->failure, SUFEX_INVALID, "the pattern is NULL, but has a length");
    return document_prepare(corpus->document, (struct bytes){pattern ? pattern : "", length}, regex,
                            prepared);
}

/* After a failure the search is as it was. */
static sufex_status run(struct call *call, sufex_matches *search, bool places)
{
    const sufex_corpus *corpus = search->corpus;
    struct matches *set = NULL;
    sufex_status status;
    bool damaged;
    do {
        matches_release(set);
        damaged = corpus_damaged(corpus->inner);
        struct segments *segments = corpus_segments(corpus->inner);
        status = (places ? search_once
                         : search_total)(corpus->document, segments, buffer_bytes(&search->pattern),
                                         &search->options, &call->task, &set, &call->failure);
        segments_release(segments);
    } while (corpus_damaged(corpus->inner) != damaged);
    status = call_check_text(call, corpus, status);
    matches_release(status == SUFEX_OK ? search->set : set);
    if (status == SUFEX_OK) {
        search->set = set;
        search->after_damage = damaged;
        matches_total(set, &search->count);
    }
    return status;
}

static sufex_status search_for(sufex_corpus *corpus, const void *pattern, size_t length,
                               const sufex_match_options *options, sufex_task *task, bool places,
                               sufex_matches **matches)
{
    struct call call;
    sufex_match_options given;
    sufex_status status = call_start(&call, task, corpus->threads);
    sufex_matches *search = calloc(1, sizeof *search);
    *matches = NULL;
    if (!search)
        return call_end(&call, SUFEX_NO_MEMORY);
    search->corpus = corpus;
    if (status == SUFEX_OK)
        status = call_take_options(&call, options, &given, FIRST_SIZE, sizeof given);
    if (status == SUFEX_OK)
        status = translate(&given, search, &call.failure);
    if (status == SUFEX_OK)
        status = prepare(&call, corpus, pattern, length, search->options.regex, &search->pattern);
    if (status == SUFEX_OK)
        status = run(&call, search, places);
    if (status == SUFEX_OK)
        *matches = search;
    else
        sufex_matches_free(search);
    return call_end(&call, status);
}

sufex_status sufex_count(sufex_corpus *corpus, const void *pattern, size_t length,
                         const sufex_match_options *options, sufex_task *task, uint64_t *count)
{
    sufex_matches *matches;
    const sufex_status status = search_for(corpus, pattern, length, options, task, false, &matches);
    if (matches)
        *count = matches->count;
    sufex_matches_free(matches);
    return status;
}

sufex_status sufex_find(sufex_corpus *corpus, const void *pattern, size_t length,
                        const sufex_match_options *options, sufex_task *task,
                        sufex_matches **matches)
{
    return search_for(corpus, pattern, length, options, task, true, matches);
}

void sufex_matches_free(sufex_matches *matches)
{
    if (!matches)
        return;
    matches_release(matches->set);
    buffer_free(&matches->pattern);
    buffer_free(&matches->word_chars);
    free(matches);
}

uint64_t sufex_matches_count(const sufex_matches *matches)
{
    return matches->count;
}

static sufex_match describe(const struct document *document, struct match match)
{
    const struct place place = document_place(document, match.position);
    const struct record record = document_record(document, place.record);
    return (sufex_match){.position = match.position,
                         .length = match.length,
                         .file = record.file_name,
                         .record = record.name ? record.name : record.part,
                         .record_start = record.span.start,
                         .line = place.line,
                         .line_start = place.span.start,
                         .line_length = span_length(place.span),
                         .reverse = match.reverse};
}

static sufex_status select_match(struct call *call, sufex_matches *matches, uint64_t number)
{
    if (number >= matches->count)
        return FAIL(&call->failure, SUFEX_INVALID, "there is no match %" PRIu64 " among %" PRIu64,
                    number, matches->count);
    const sufex_corpus *corpus = matches->corpus;
    struct match match;
    bool found = matches_select(matches->set, number, &match);
    if (corpus_damaged(corpus->inner) != matches->after_damage) {
        const sufex_status status = run(call, matches, true);
        if (status != SUFEX_OK)
            return status;
        found = matches_select(matches->set, number, &match);
    }
    if (!found)
        return FAIL(&call->failure, SUFEX_IO, "a counted match is gone: the file has changed");
    matches->last = describe(corpus->document, match);
    return call_check_text(call, corpus, SUFEX_OK);
}

sufex_status sufex_matches_get(sufex_matches *matches, uint64_t number, const sufex_match **match)
{
    struct call call;
    call_start(&call, NULL, matches->corpus->threads);
    const sufex_status status = select_match(&call, matches, number);
    *match = status == SUFEX_OK ? &matches->last : NULL;
    return call_end(&call, status);
}

static sufex_status find_branches(struct call *call, sufex_corpus *corpus, struct bytes string,
                                  struct branches *branches)
{
    sufex_status status = call_index(call, corpus);
    branches->count = 0;
    if (status != SUFEX_OK)
        return status;
    struct segments *segments = corpus_segments(corpus->inner);
    struct forest forest = forest_of(corpus->document, segments);
    forest.task = &call->task;
    if (segments) {
        const struct locus locus = walk_locate(&forest, string);
        if (locus.length == string.length)
            status = walk_branches(&forest, locus, branches);
    }
    segments_release(segments);
    return forest.stopped ? SUFEX_CANCELLED : status;
}

sufex_status sufex_continuations(sufex_corpus *corpus, const void *string, size_t length,
                                 sufex_task *task, sufex_continuation *continuations,
                                 size_t capacity, size_t *count)
{
    struct call call;
    struct buffer prepared = {0};
    struct branches branches = {0};
    sufex_status status = call_start(&call, task, corpus->threads);
    if (status == SUFEX_OK)
        status = prepare(&call, corpus, string, length, false, &prepared);
    for (bool again = status == SUFEX_OK; again;) {
        const bool damaged = corpus_damaged(corpus->inner);
        status = find_branches(&call, corpus, buffer_bytes(&prepared), &branches);
        again = corpus_damaged(corpus->inner) != damaged;
    }
    status = call_check_text(&call, corpus, status);
    if (status == SUFEX_OK) {
        branches_rank(&branches, capacity);
        *count = branches.count;
    }
    for (size_t i = 0; status == SUFEX_OK && i < MIN(branches.count, capacity); i++) {
        const struct locus branch = branches.items[i];
        sufex_continuation *next = &continuations[i];
        const size_t letter = MIN(branch.length - prepared.length, sizeof next->letter);
        *next = (sufex_continuation){.count = branch.count, .length = (uint32_t)letter};
        memcpy(next->letter, document_bytes(corpus->document) + branch.start + prepared.length,
               letter);
    }
    branches_free(&branches);
    buffer_free(&prepared);
    return call_end(&call, status);
}
