/* What a cell means. The theme turns each meaning into colours, or into attributes without them. */
#ifndef DRAW_STYLE_H
#define DRAW_STYLE_H

#define PIN_STYLES 4

enum style {
    STYLE_PLAIN,
    STYLE_DIM,     /* line numbers, rules, hints, what is ruled out */
    STYLE_STRONG,  /* headings, the key figure */
    STYLE_ACCENT,  /* bars, links, keys */
    STYLE_ESCAPE,  /* a byte that cannot be shown as it is */
    STYLE_LIT,     /* the pattern's path through a structure; coloured letters, no background */
    STYLE_GOOD,    /* letters that agree */
    STYLE_BAD,     /* letters that differ; errors */
    STYLE_MATCH,   /* a match; has a background */
    STYLE_CURRENT, /* the current match; what has just changed */
    STYLE_DIFFERS, /* where an inexact match departs from the pattern */
    STYLE_FADED,   /* a match of a pattern that has since gone wrong */
    STYLE_CHOSEN,  /* the row under a panel's cursor; selected text */
    STYLE_PIECE_A, /* pieces of a pattern, in turn */
    STYLE_PIECE_B,
    STYLE_SHARED, /* text that also occurs elsewhere */
    STYLE_PIN,    /* the first of PIN_STYLES */
    STYLE_COUNT = STYLE_PIN + PIN_STYLES,
};

#endif
