/* Finds each glyph's piece in the dynamic pattern, of the real text or of the folded one. */
#include "tui/screen/colouring.h"

struct colouring colouring_of(const struct viewer *viewer, struct bytes text)
{
    const struct isearch *search = &viewer->search;
    const struct searcher *folded = search->folded.searcher;
    const struct pattern *engine = searcher_engine(folded ? folded : search->searcher);
    const struct match_options rest =
        folded ? match_options_unfolded(&search->options) : search->options;
    const bool shown = engine && !viewer->question && match_options_exact(&rest) &&
                       search->matches && isearch_caught_up(search) &&
                       !matches_count(search->matches) &&
                       isearch_pattern(search).length == text.length;
    return (struct colouring){shown ? engine : NULL, UINT64_MAX, true,
                              folded ? isearch_folding(search) : FOLD_NONE, .text = text};
}

/* What a glyph adds to the folded pattern. */
static struct span fold_glyph(struct colouring *colouring, struct span glyph)
{
    size_t start = colouring->folded;
    while (colouring->read < glyph.end) {
        const uint8_t *rest = colouring->text.data + colouring->read;
        const size_t length =
            fold_first(colouring->folding, rest, colouring->text.length - colouring->read).length;
        uint8_t unit[FOLDED_UNIT_MAX];
        colouring->folded += fold_prefix(colouring->folding, (struct bytes){rest, length}, unit, 1);
        colouring->read += length;
        start = colouring->read <= glyph.start ? colouring->folded : start;
    }
    return (struct span){start, colouring->folded};
}

enum style colouring_style(struct colouring *colouring, struct span glyph)
{
    if (colouring->engine && colouring->folding != FOLD_NONE)
        glyph = fold_glyph(colouring, glyph);
    if (!colouring->engine || !span_length(glyph) || glyph.end > pattern_length(colouring->engine))
        return STYLE_PLAIN;
    const struct piece piece = pattern_piece_at(colouring->engine, glyph.start);
    if (!piece.occurs ||
        (piece.span.end < glyph.end && !pattern_piece_at(colouring->engine, glyph.end - 1).occurs))
        return STYLE_DIFFERS;
    colouring->second ^= piece.number != colouring->piece;
    colouring->piece = piece.number;
    return colouring->second ? STYLE_PIECE_B : STYLE_PIECE_A;
}
