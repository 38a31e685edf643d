/* A line or a flowed paragraph, and the rows that it takes. */
#ifndef APP_ROWS_BLOCK_H
#define APP_ROWS_BLOCK_H

#include "app/rows/prose.h"
#include "draw/glyph.h"
#include "search/results/lines.h"

/* Places in a longer line than this are counted in bytes, not in columns. */
#define SHORT_LINE 4096

struct layout {
    const struct document *document;
    int columns;
    bool wrap;
    struct prose *prose; /* to flow the prose that is wider than the columns; or NULL */

    /* To show only the chosen lines, unflowed, with their context; or NULL. */
    struct line_set *lines;
    struct line_context context;

    /* Without wrapping: how much of each line is off to the left. Far into a line that counts in
     * bytes, as its columns could only be known by reading all of it. */
    position_t left;
    bool left_in_bytes;
};

/* What is laid out in one piece: a line, or the lines of a flowed paragraph. */
struct row_block {
    struct span span; /* without its last '\n' */
    size_t record;
    uint64_t line; /* the number of its first */
    bool flowed;
    bool context; /* it is shown only because it is near a chosen line */
    int indent;   /* of its rows after the first */
};

enum row_kind {
    ROW_TEXT,
    ROW_HEADING, /* it names the record */
    ROW_GAP,     /* it stands for the lines between two groups of context */
};

struct row {
    enum row_kind kind;
    struct span span; /* the bytes shown; a block's last row has its '\n' */
    position_t next;  /* where the text after it starts */
    struct row_block block;
    int indent;
    bool starts_block;
    bool cut_left, cut_right; /* some of its line is off that side */
};

/* The blank columns before the row that starts at `start`. */
int block_indent(const struct row_block *block, position_t start);

/* Where the wrapped row that starts at `start` ends. In a paragraph, the white space after a row's
 * last word is part of it, even past the last column. */
position_t block_row_end(const struct layout *layout, const struct row_block *block,
                         position_t start);

/* The start of the row that holds `position`. */
position_t block_row_start(const struct layout *layout, const struct row_block *block,
                           position_t position);

/* Goes down at most `*rows` rows of a block from `start`, but not past the one that holds
 * `position`. Returns that row's start, and leaves in `*rows` how many it went. */
position_t block_descend(const struct layout *layout, const struct row_block *block,
                         position_t start, position_t position, int *rows);

/* Goes up from `start`, which is in a block or just after it, by at most `*rows` rows of that
 * block, and takes those off `*rows`. */
position_t block_ascend(const struct layout *layout, const struct row_block *block,
                        position_t start, int *rows);

/* The part of a line that is shown without wrapping. It leaves a column for the mark of a cut. */
void row_cut(const struct layout *layout, struct row *row);

/* Pans so that `span` starts in the left half of the columns, or not at all if it fits. */
void layout_pan_to(struct layout *layout, struct span span);

/* The glyph at `position` when it is drawn at `column`. A tab is as wide as it reaches. A line
 * break inside a paragraph, with the indentation after it, is a space, or has no width where the
 * script has no spaces. */
struct glyph row_glyph(const struct layout *layout, const struct row *row, position_t position,
                       int column);

/* The position shown at `column` of a row, or the row's last. And the reverse. */
position_t row_position(const struct layout *layout, const struct row *row, int column);
int row_column(const struct layout *layout, const struct row *row, position_t position);

/* The columns that the line of a row would take unwrapped, counted no further than `most` + 1.
 * For a paragraph, those of its widest line. */
int row_line_width(const struct layout *layout, const struct row *row, int most);

#endif
