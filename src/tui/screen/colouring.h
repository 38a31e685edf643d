/* Colours the pieces of a pattern that does not occur, in turn. */
#ifndef TUI_SCREEN_COLOURING_H
#define TUI_SCREEN_COLOURING_H

#include "tui/viewer.h"

struct colouring {
    const struct pattern *engine; /* NULL if nothing is coloured */
    uint64_t piece;
    bool second;

    /* If the engine's pattern is folded: how much of the text is read, and its folded length. */
    enum folding folding;
    struct bytes text;
    size_t read, folded;
};

/* `text` is the prompt's. */
struct colouring colouring_of(const struct viewer *viewer, struct bytes text);

/* The style of a glyph of that text. They are asked for in order. */
enum style colouring_style(struct colouring *colouring, struct span glyph);

#endif
