/* A strip is rows of letters and numbers in aligned cells, with a label on the left. Lessons
 * draw words, arrays, tables and bit matrices with it. Cell `index` takes the same columns in
 * each row, and its contents are aligned to the right. */
#ifndef LESSONS_PARTS_STRIP_H
#define LESSONS_PARTS_STRIP_H

#include "lessons/slide.h"

struct strip {
    struct canvas canvas;
    const struct lesson_input *input;
    int label;           /* the column where labels start */
    int left;            /* the column where cell 0 starts */
    int pitch;           /* the columns of a cell, with the gap before it */
    struct scene *scene; /* letters and numbers are reported to it as cells; NULL for none */
};

/* Labels take `label_columns`, from column 0. A cell holds any letter, or `digits` columns. */
struct strip strip_on(const struct slide *slide, int label_columns, int digits);

/* The last column of a cell. */
int strip_column(struct strip strip, int64_t index);

void strip_label(struct strip strip, int row, const char *label);

/* A sign between the cells, such as = or ▲. */
void strip_string(struct strip strip, int row, int64_t index, enum style style, const char *string);

/* These fill a cell. */
void strip_entry(struct strip strip, int row, int64_t index, enum style style, const char *string);
void strip_number(struct strip strip, int row, int64_t index, enum style style, int64_t number);
void strip_letter(struct strip strip, int row, int64_t index, enum style style, unsigned letter);

/* A word, from cell `index` on. */
void strip_word(struct strip strip, int row, int64_t index, enum style style, struct bytes word);

/* The numbers below `count`, dimmed. Where cells are too narrow for all, every fifth. */
void strip_ruler(struct strip strip, int row, size_t count);

/* Restyles the cells from `first` to `end`, with the gaps between them. */
void strip_restyle(struct strip strip, int row, int64_t first, int64_t end, enum style style);

/* Draws └───┘ under those cells, so that they stand out on paper too. Returns the next column. */
int strip_brace(struct strip strip, int row, int64_t first, int64_t end, enum style style);

/* A word with no gaps, as in a list of suffixes. Returns the column after it. */
int draw_word(const struct slide *slide, int row, int column, enum style style, struct bytes word);

#endif
