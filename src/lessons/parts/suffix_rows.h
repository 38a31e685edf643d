/* Drawing helpers for the lessons on suffix arrays: shaded suffixes, rows of numbers, and the
 * letters of a recursive level. */
#ifndef LESSONS_PARTS_SUFFIX_ROWS_H
#define LESSONS_PARTS_SUFFIX_ROWS_H

#include "lessons/parts/strip.h"

/* A word in three styles: its letters before `first`, those from there to `end`, and the rest. */
struct shading {
    size_t first, end;
    enum style before, within, after;
};

void draw_shaded(const struct slide *slide, int row, int column, struct bytes word,
                 struct shading shading);

/* Ends just before column `end`. */
void draw_number(const struct slide *slide, int row, int end, enum style style, uint64_t number);

/* A row of numbers, with the one at `marked` in STYLE_CURRENT. */
void draw_numbers(struct strip strip, int row, const char *label, const uint32_t *numbers,
                  size_t count, int64_t marked);

/* A letter of a recursive algorithm. At level 0 it is one of the input's, and deeper a name. */
struct spelling level_letter(const struct lesson_input *input, unsigned level, uint32_t letter);

/* The same where 0 is padding, and so the input's letters start at 1. */
struct spelling padded_letter(const struct lesson_input *input, unsigned level, uint32_t letter);

/* Writes the heading on row 0: "Level 0" with `top`, or a deeper level with `deeper`. */
void draw_level(const struct slide *slide, unsigned level, const char *top, const char *deeper);

/* ⌈log₂ value⌉ */
unsigned log2_up(size_t value);

static inline struct bytes suffix_at(struct bytes text, size_t position)
{
    return (struct bytes){text.data + position, text.length - position};
}

#endif
