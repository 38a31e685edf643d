/* A grid of styled cells that panels and lessons draw on. It does not depend on a terminal.
 * Everything is clipped, so any coordinates are safe, negative ones too. */
#ifndef DRAW_CANVAS_H
#define DRAW_CANVAS_H

#include "draw/glyph.h"
#include "draw/style.h"
#include "text/attributes.h"

/* The second column of a wide character has no text. */
struct cell {
    char text[GLYPH_BYTES];
    uint8_t style;
    uint8_t width;
    struct attributes attributes; /* the document's own, which show in STYLE_PLAIN */
};

/* A whole grid, or a window onto part of one. It is passed by value. */
struct canvas {
    struct cell *cells;
    int rows, columns, stride;
};

struct rectangle {
    int row, column, rows, columns;
};

/* A blank grid, or one of no size when there is no memory. */
struct canvas canvas_create(int rows, int columns);
void canvas_free(struct canvas *canvas);

/* A window onto the part of `area` that lies inside the canvas. */
struct canvas canvas_window(struct canvas canvas, struct rectangle area);
void canvas_clear(struct canvas canvas);

/* NULL outside the canvas. */
struct cell *canvas_cell(struct canvas canvas, int row, int column);

/* These draw from `column` on and return the column after what they drew. They stop at the right
 * edge, so their cost is bounded by the width. An escape in plain text gets STYLE_ESCAPE. */
int canvas_glyph(struct canvas canvas, int row, int column, enum style style,
                 const struct glyph *glyph);
int canvas_text(struct canvas canvas, int row, int column, enum style style, struct bytes text);

/* Prints our own words and symbols, which the screen turns into ASCII where it must. It is safe
 * for users' text too. It prints at most 1,023 bytes. */
int canvas_print(struct canvas canvas, int row, int column, enum style style, const char *format,
                 ...) PRINTF_LIKE(5);
int canvas_repeat(struct canvas canvas, int row, int column, enum style style, const char *symbol,
                  int times);

/* canvas_text() in at most `columns`, ending in … if it was cut. */
int canvas_label(struct canvas canvas, int row, int column, enum style style, struct bytes text,
                 int columns);

/* The same with the start cut off, for paths, whose ends matter more. */
int canvas_ending(struct canvas canvas, int row, int column, enum style style, struct bytes text,
                  int columns);

/* Ends `string` just before column `end`, and returns the column where it starts. */
int canvas_right(struct canvas canvas, int row, int end, enum style style, const char *string);

/* The columns that canvas_print() takes for `text`. */
int canvas_measure(struct bytes text);

/* Wraps `string` at spaces over the canvas's width, from `row` down. Returns the row after it,
 * even if that is below the canvas. */
int canvas_paragraph(struct canvas canvas, int row, enum style style, const char *string);

/* A bar of `part` / `whole` of `columns`, in eighths of a column; never blank unless `part` is 0.
 */
void canvas_bar(struct canvas canvas, int row, int column, enum style style, int columns,
                uint64_t part, uint64_t whole);

void canvas_restyle(struct canvas canvas, struct rectangle area, enum style style);

/* Gives the document's attributes to a row's cells from `column` up to `end`. */
void canvas_attribute(struct canvas canvas, int row, int column, int end,
                      struct attributes attributes);

/* canvas_text() for bytes that lie in a document, with their attributes. */
int canvas_document(struct canvas canvas, int row, int column, const struct document *document,
                    struct bytes text);

/* Copies `picture` so that its corner lands on `row` and `column`; negative ones pan it. */
void canvas_paste(struct canvas canvas, int row, int column, struct canvas picture);

/* The rows and columns up to the last that are not blank. */
struct rectangle canvas_extent(struct canvas canvas);

/* Appends the extent as plain lines, without trailing spaces. */
void canvas_export(struct canvas canvas, struct buffer *text);

#endif
