/* Rows of hints, such as "M-o order · Enter choose". The first word of each is its key. */
#ifndef TUI_SCREEN_HINTS_H
#define TUI_SCREEN_HINTS_H

#include "draw/canvas.h"

/* Draws the first hints, as many as fit after `column`, at the right edge of a line, with their
 * keys lit. A rule fills the gap before them. */
void hints_draw(struct canvas line, int column, const char *hints, enum style style);

/* Appends those of a panel's hints that work without the focus, and then the way to its Enter. */
void hints_without_focus(struct buffer *kept, const char *hints);

/* The columns that our own words take: one for each symbol, even where it has to be ASCII. */
int own_width(const char *words);

#endif
