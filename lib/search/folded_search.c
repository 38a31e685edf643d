/* Keeps a second searcher on the folded text, and decides when its matches are the real ones. */
#include "search/folded_search.h"

#include "search/results/set.h"

/* The most occurrences that a key may hold against the real text. */
#define CONFIRMED_MAX 256

sufex_status folded_search_open(struct folded_search *search, struct segments *segments,
                                struct bytes pattern)
{
    *search = (struct folded_search){.segments = segments_retain(segments)};
    sufex_status status = searcher_create(folded_document(segments->folded), &search->searcher);
    if (status == SUFEX_OK)
        status = searcher_use(search->searcher, segments);
    if (status == SUFEX_OK)
        status = folded_search_follow(search, pattern, EDIT_TYPED);
    if (status != SUFEX_OK)
        folded_search_close(search);
    return status;
}

void folded_search_close(struct folded_search *search)
{
    searcher_free(search->searcher);
    segments_release(search->segments);
    buffer_free(&search->scratch);
    *search = (struct folded_search){0};
}

sufex_status folded_search_follow(struct folded_search *search, struct bytes pattern,
                                  enum edit_origin origin)
{
    search->occurrences = COUNT_UNKNOWN;
    if (pattern.length > INEXACT_LENGTH_MAX)
        return SUFEX_TOO_LARGE;
    buffer_clear(&search->scratch);
    if (!fold_append(folded_how(search->segments->folded), pattern, &search->scratch))
        return SUFEX_NO_MEMORY;
    struct edit edit = edit_between(searcher_text(search->searcher), buffer_bytes(&search->scratch),
                                    SIZE_MAX, SIZE_MAX);
    edit.origin = origin == EDIT_RECALLED ? origin : EDIT_TYPED;
    return searcher_edit(search->searcher, edit);
}

static bool is_real_match(const struct folded_text *text, const struct matches *real,
                          struct match match)
{
    const struct span folded = {match.position, match.position + match.length};
    const struct span span = folded_to_real(text, folded);
    const struct scope scope = {
        document_bytes(real->finder.document), {0, folded_real_length(text)}, .task = NULL};
    struct sink counter = {0};
    finder_confirm(&real->finder, &scope, span.start, &counter);
    return counter.count && folded_from_real(text, span.start) == folded.start;
}

static bool all_are_real(const struct folded_search *search, struct matches *folded,
                         const struct matches *real)
{
    const struct folded_text *text = search->segments->folded;
    if (!folded_may_split(text, searcher_text(search->searcher)))
        return true;
    if (!real->finder.quick || matches_pending(folded) || matches_count(folded) > CONFIRMED_MAX)
        return false;
    struct match match;
    for (uint64_t ordinal = 0; matches_select(folded, ordinal, &match); ordinal++)
        if (!is_real_match(text, real, match))
            return false;
    return true;
}

void folded_search_answer(struct folded_search *search, const struct match_options *options,
                          struct matches *matches)
{
    const struct match_options words = {.whole_words = options->whole_words};
    struct match_options rest = match_options_unfolded(options);
    rest.whole_words = false;
    struct matches *folded;
    if (!match_options_exact(&rest) || (options->whole_words && options->word_chars) ||
        !searcher_text(search->searcher).length ||
        searcher_matches(search->searcher, &words, &folded, NULL) != SUFEX_OK)
        return;
    if (!matches_total(folded, &search->occurrences))
        search->occurrences = COUNT_UNKNOWN;
    if (all_are_real(search, folded, matches))
        matches->folded = folded;
    else
        matches_release(folded);
}
