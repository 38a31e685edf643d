/* The first piece of a pattern that does not occur. */
#include "app/first_piece.h"

#include "base/utf8.h"

/* No more of it than this is sought: a screen could not show the rest. */
#define PIECE_BYTES_MAX 4096

void first_piece_close(struct first_piece *piece)
{
    job_drop(&piece->job);
    if (piece->matches)
        matches_release(piece->matches);
    piece->matches = NULL;
}

/* NULL if the text lacks the pattern's first character, or there is no memory. */
static struct matches *matches_of_piece(const struct isearch *search, const struct pattern *engine)
{
    struct bytes text = isearch_pattern(search);
    const struct piece first = pattern_piece_at(engine, 0);
    text.length = utf8_start(text.data, text.length, MIN(first.span.end, PIECE_BYTES_MAX));
    struct searcher *searcher = NULL;
    struct matches *matches = NULL;
    if (!range_size(first.range) || !text.length ||
        searcher_create(search->reading->document, &searcher) != SUFEX_OK)
        return NULL;
    if (searcher_use(searcher, search->segments) != SUFEX_OK ||
        searcher_retype(searcher, text) != SUFEX_OK ||
        searcher_matches(searcher, &search->options, &matches, NULL) != SUFEX_OK)
        matches = NULL;
    searcher_free(searcher);
    return matches;
}

bool first_piece_update(struct first_piece *piece, const struct isearch *search)
{
    const struct pattern *engine = searcher_engine(search->searcher);
    const bool absent = engine && pattern_length(engine) && search->matches &&
                        match_options_exact(&search->options) && isearch_caught_up(search) &&
                        !matches_count(search->matches);
    if (piece->query != search->revision.query || search->current != NO_MATCH) {
        first_piece_close(piece);
        *piece = (struct first_piece){.query = absent ? search->revision.query : 0};
        if (absent)
            piece->matches = matches_of_piece(search, engine);
        if (piece->matches && matches_pending(piece->matches))
            piece->job = isearch_run(search->reading->jobs, piece->matches);
    }
    if (!piece->matches || (piece->job && !job_done(piece->job)))
        return false;
    const uint64_t count = matches_count(piece->matches);
    struct match match;
    const bool found =
        count && matches_select(piece->matches,
                                matches_rank(piece->matches, search->goal.from) % count, &match);
    if (found)
        piece->span = (struct span){match.position, match.position + match.length};
    first_piece_close(piece);
    return found && search->goal.reason == GOAL_EDIT;
}
