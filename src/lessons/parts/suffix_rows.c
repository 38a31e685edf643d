/* Shaded words, rows of numbers, and the letters of recursive levels. */
#include "lessons/parts/suffix_rows.h"

#include <stdio.h>

#include "draw/numbers.h"

void draw_shaded(const struct slide *slide, int row, int column, struct bytes word,
                 struct shading shading)
{
    for (size_t i = 0; i < word.length; i++) {
        const enum style style = i < shading.first ? shading.before
                                 : i < shading.end ? shading.within
                                                   : shading.after;
        draw_word(slide, row, column + (int)i * slide->input->letter_width, style,
                  (struct bytes){word.data + i, 1});
    }
}

void draw_number(const struct slide *slide, int row, int end, enum style style, uint64_t number)
{
    canvas_right(slide->canvas, row, end, style, number_grouped(number).text);
}

void draw_numbers(struct strip strip, int row, const char *label, const uint32_t *numbers,
                  size_t count, int64_t marked)
{
    strip_label(strip, row, label);
    for (int64_t i = 0; i < (int64_t)count; i++)
        strip_number(strip, row, i, i == marked ? STYLE_CURRENT : STYLE_PLAIN, numbers[i]);
}

struct spelling level_letter(const struct lesson_input *input, unsigned level, uint32_t letter)
{
    if (level == 0)
        return spell_letter(input, letter);
    struct spelling name;
    snprintf(name.text, sizeof name.text, "%u", letter);
    return name;
}

struct spelling padded_letter(const struct lesson_input *input, unsigned level, uint32_t letter)
{
    return letter == 0 ? (struct spelling){"·"} : level_letter(input, level, letter - (level == 0));
}

void draw_level(const struct slide *slide, unsigned level, const char *top, const char *deeper)
{
    const int column = canvas_print(slide->canvas, 0, 0, STYLE_STRONG, "Level %u", level);
    canvas_print(slide->canvas, 0, column, STYLE_DIM, ": %s", level == 0 ? top : deeper);
}

unsigned log2_up(size_t value)
{
    unsigned doublings = 0;
    while ((size_t)1 << doublings < value)
        doublings++;
    return doublings;
}
