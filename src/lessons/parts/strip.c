/* Rows of letters and numbers in aligned cells. */
#include "lessons/parts/strip.h"

#include <inttypes.h>
#include <stdio.h>

#include "draw/numbers.h"

struct strip strip_on(const struct slide *slide, int label_columns, int digits)
{
    return (struct strip){
        slide->canvas, slide->input, 0, label_columns, 1 + MAX(digits, slide->input->letter_width),
        slide->scene};
}

int strip_column(struct strip strip, int64_t index)
{
    return strip.left + (int)(index + 1) * strip.pitch - 1;
}

void strip_label(struct strip strip, int row, const char *label)
{
    canvas_print(strip.canvas, row, strip.label, STYLE_DIM, "%s", label);
}

void strip_string(struct strip strip, int row, int64_t index, enum style style, const char *string)
{
    const int end = strip_column(strip, index) + 1;
    const int start = canvas_right(strip.canvas, row, end, style, string);
    if (start < end && end - start < strip.pitch)
        scene_sign(strip.scene, row, end - strip.pitch, strip.pitch);
}

static void report_cell(struct strip strip, int row, int64_t index)
{
    scene_cell(strip.scene, row, strip_column(strip, index) + 1 - strip.pitch, strip.pitch);
}

void strip_entry(struct strip strip, int row, int64_t index, enum style style, const char *string)
{
    strip_string(strip, row, index, style, string);
    report_cell(strip, row, index);
}

void strip_number(struct strip strip, int row, int64_t index, enum style style, int64_t number)
{
    char digits[24];
    snprintf(digits, sizeof digits, "%" PRId64, number);
    strip_entry(strip, row, index, style, digits);
}

void strip_letter(struct strip strip, int row, int64_t index, enum style style, unsigned letter)
{
    const struct glyph *glyph = &strip.input->glyphs[letter];
    canvas_glyph(strip.canvas, row, strip_column(strip, index) + 1 - glyph->width, style, glyph);
    report_cell(strip, row, index);
}

void strip_word(struct strip strip, int row, int64_t index, enum style style, struct bytes word)
{
    for (size_t i = 0; i < word.length; i++)
        strip_letter(strip, row, index + (int64_t)i, style, word.data[i]);
}

void strip_ruler(struct strip strip, int row, size_t count)
{
    const size_t stride = count > 0 && number_digits(count - 1) >= strip.pitch ? 5 : 1;
    for (size_t i = 0; i < count; i += stride)
        strip_string(strip, row, (int64_t)i, STYLE_DIM, number_grouped(i).text);
}

/* The column where what a cell holds starts; for an empty cell, the first after its gap. */
static int first_column(struct strip strip, int row, int64_t index)
{
    const int last = strip_column(strip, index), first = last + 2 - strip.pitch;
    for (int column = first; column <= last; column++) {
        const struct cell *cell = canvas_cell(strip.canvas, row, column);
        if (cell && cell->text[0] != ' ')
            return column;
    }
    return first;
}

void strip_restyle(struct strip strip, int row, int64_t first, int64_t end, enum style style)
{
    const int from = first_column(strip, row, first);
    canvas_restyle(strip.canvas,
                   (struct rectangle){row, from, 1, strip_column(strip, end - 1) + 1 - from},
                   style);
}

int strip_brace(struct strip strip, int row, int64_t first, int64_t end, enum style style)
{
    const int from = strip_column(strip, first), to = strip_column(strip, end - 1);
    if (end <= first)
        return from;
    canvas_print(strip.canvas, row, from, style, "└");
    canvas_repeat(strip.canvas, row, from + 1, style, "─", to - from - 1);
    return canvas_print(strip.canvas, row, to, style, from == to ? "↑" : "┘");
}

int draw_word(const struct slide *slide, int row, int column, enum style style, struct bytes word)
{
    for (size_t i = 0; i < word.length; i++)
        column =
            canvas_glyph(slide->canvas, row, column, style, &slide->input->glyphs[word.data[i]]);
    return column;
}
