/* Which rows of the document are on the screen. Nothing here reads more than a few screenfuls. */
#ifndef APP_VIEWPORT_H
#define APP_VIEWPORT_H

#include "app/rows/rows.h"

struct viewport {
    struct layout layout;
    int rows;
    position_t top; /* where the first row starts */
    bool at_end;    /* it is to keep the end of a growing text in view */
};

/* Places in a sequence, and in a document that is one long line, are numbered from the start of
 * the record. Returns "base" or "byte" for those, and NULL where they go by lines. */
const char *place_unit(const struct document *document);

/* Fills at most viewport->rows rows, and returns how many. */
int viewport_rows(const struct viewport *viewport, struct row *rows);

/* Scrolls by rows, stopping with the first or the last row on the screen's edge. */
void viewport_scroll(struct viewport *viewport, int rows);
void viewport_pan(struct viewport *viewport, int columns);

/* Puts the row that holds `position` at the top, as far as the end of the text allows. */
void viewport_jump(struct viewport *viewport, position_t position);

/* Puts it on `row` of the screen, as far as the start of the text allows. */
void viewport_place(struct viewport *viewport, position_t position, int row);

/* The position in the same column of the row below or above, or `position` if there is none. */
position_t viewport_beside(const struct viewport *viewport, position_t position, bool below);

/* Where the text below the screen starts. */
position_t viewport_end(const struct viewport *viewport);

/* Whether `position` is on the screen. */
bool viewport_shows(const struct viewport *viewport, position_t position);

/* On which of its rows, or -1. */
int viewport_row_of(const struct viewport *viewport, position_t position);

/* Whether some rows are blank only because the filter has yet to find their lines. */
bool viewport_waits(const struct viewport *viewport);

/* Brings `span` onto the screen with some text before it, unless it is there already. */
void viewport_reveal(struct viewport *viewport, struct span span);

#endif
