/* A grid of styled cells. */
#include "draw/canvas.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/utf8.h"
#include "draw/symbols.h"
#include "text/document.h"

static const struct cell BLANK = {" ", STYLE_PLAIN, 1, {0}};

struct canvas canvas_create(int rows, int columns)
{
    if (rows <= 0 || columns <= 0)
        return (struct canvas){0};
    struct cell *cells = malloc((size_t)rows * (size_t)columns * sizeof *cells);
    if (!cells)
        return (struct canvas){0};
    const struct canvas canvas = {cells, rows, columns, columns};
    canvas_clear(canvas);
    return canvas;
}

void canvas_free(struct canvas *canvas)
{
    free(canvas->cells);
    *canvas = (struct canvas){0};
}

struct cell *canvas_cell(struct canvas canvas, int row, int column)
{
    if (row < 0 || row >= canvas.rows || column < 0 || column >= canvas.columns)
        return NULL;
    return canvas.cells + (ptrdiff_t)row * canvas.stride + column;
}

struct canvas canvas_window(struct canvas canvas, struct rectangle area)
{
    const int row = MAX(area.row, 0), column = MAX(area.column, 0);
    const int rows = MIN(area.row + area.rows, canvas.rows) - row;
    const int columns = MIN(area.column + area.columns, canvas.columns) - column;
    if (rows <= 0 || columns <= 0)
        return (struct canvas){0};
    return (struct canvas){canvas_cell(canvas, row, column), rows, columns, canvas.stride};
}

void canvas_clear(struct canvas canvas)
{
    for (int row = 0; row < canvas.rows; row++) {
        struct cell *cells = canvas.cells + (ptrdiff_t)row * canvas.stride;
        for (int column = 0; column < canvas.columns; column++)
            cells[column] = BLANK;
    }
}

/* Before a cell is overwritten: half of a wide character cannot stay. */
static void vacate(struct cell *cell, int column, int columns)
{
    if (cell->width == 0 && column > 0)
        cell[-1] = BLANK;
    if (cell->width == 2 && column + 1 < columns)
        cell[1] = BLANK;
}

static void put(struct canvas canvas, int row, int column, const struct cell *content)
{
    struct cell *cell = canvas_cell(canvas, row, column);
    if (!cell || column + content->width > canvas.columns)
        return;
    vacate(cell, column, canvas.columns);
    if (content->width == 2) {
        vacate(cell + 1, column + 1, canvas.columns);
        cell[1] = (struct cell){"", content->style, 0, {0}};
    }
    *cell = *content;
}

int canvas_glyph(struct canvas canvas, int row, int column, enum style style,
                 const struct glyph *glyph)
{
    if (glyph->escape && style == STYLE_PLAIN)
        style = STYLE_ESCAPE;
    if (glyph->escape && glyph->width > 1) {
        for (int i = 0; i < glyph->width; i++)
            put(canvas, row, column + i, &(struct cell){{glyph->text[i]}, (uint8_t)style, 1, {0}});
    } else {
        struct cell cell = {.style = (uint8_t)style, .width = glyph->width};
        memcpy(cell.text, glyph->text, GLYPH_BYTES);
        put(canvas, row, column, &cell);
    }
    return column + glyph->width;
}

/* With `symbols`, one of our own stays itself even where the locale lacks it. But ≤ would then
 * be shown as <, which is false, so it becomes <=. */
static struct glyph next_glyph(struct bytes text, size_t at, bool symbols)
{
    const struct bytes rest = {text.data + at, text.length - at};
    struct glyph glyph = glyph_first(rest);
    if (!glyph.escape)
        return glyph;
    const uint32_t code = symbols ? utf8_first(rest.data, rest.length).code : 0;
    if (code == U'≤' || code == U'≥')
        return (struct glyph){{code == U'≤' ? '<' : '>', '='}, glyph.length, 2, true};
    if (symbol_in_ascii(code)) {
        glyph = (struct glyph){.length = glyph.length, .width = 1};
        memcpy(glyph.text, rest.data, glyph.length);
    }
    return glyph;
}

int canvas_measure(struct bytes text)
{
    int width = 0;
    for (size_t at = 0; at < text.length;) {
        if (glyph_is_byte(text, at)) {
            width++;
            at++;
            continue;
        }
        const struct glyph glyph = next_glyph(text, at, true);
        width += glyph.width;
        at += glyph.length;
    }
    return width;
}

static int draw(struct canvas canvas, int row, int column, enum style style, struct bytes text,
                bool symbols)
{
    for (size_t at = 0; at < text.length && column < canvas.columns;) {
        if (glyph_is_byte(text, at)) {
            put(canvas, row, column++,
                &(struct cell){{(char)text.data[at++]}, (uint8_t)style, 1, {0}});
            continue;
        }
        const struct glyph glyph = next_glyph(text, at, symbols);
        column = canvas_glyph(canvas, row, column, style, &glyph);
        at += glyph.length;
    }
    return column;
}

int canvas_text(struct canvas canvas, int row, int column, enum style style, struct bytes text)
{
    return draw(canvas, row, column, style, text, false);
}

int canvas_print(struct canvas canvas, int row, int column, enum style style, const char *format,
                 ...)
{
    char string[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(string, sizeof string, format, arguments);
    va_end(arguments);
    return draw(canvas, row, column, style, bytes_of(string), true);
}

int canvas_repeat(struct canvas canvas, int row, int column, enum style style, const char *symbol,
                  int times)
{
    const struct glyph glyph = next_glyph(bytes_of(symbol), 0, true);
    for (; times > 0 && column < canvas.columns; times--)
        column = canvas_glyph(canvas, row, column, style, &glyph);
    return column;
}

int canvas_label(struct canvas canvas, int row, int column, enum style style, struct bytes text,
                 int columns)
{
    if (columns <= 0)
        return column;
    if (glyph_width(text, columns) <= columns)
        return canvas_text(canvas, row, column, style, text);
    const int end = column + columns - 1;
    for (size_t at = 0;;) {
        const struct glyph glyph = next_glyph(text, at, false);
        if (column + glyph.width > end)
            return canvas_repeat(canvas, row, column, style, "…", 1);
        column = canvas_glyph(canvas, row, column, style, &glyph);
        at += glyph.length;
    }
}

int canvas_ending(struct canvas canvas, int row, int column, enum style style, struct bytes text,
                  int columns)
{
    if (columns <= 0 || glyph_width(text, columns) <= columns)
        return canvas_label(canvas, row, column, style, text, columns);
    const size_t start = glyph_fit_ending(text, columns - 1);
    return canvas_text(canvas, row, canvas_repeat(canvas, row, column, style, "…", 1), style,
                       (struct bytes){text.data + start, text.length - start});
}

int canvas_right(struct canvas canvas, int row, int end, enum style style, const char *string)
{
    const int start = end - canvas_measure(bytes_of(string));
    draw(canvas, row, start, style, bytes_of(string), true);
    return start;
}

int canvas_paragraph(struct canvas canvas, int row, enum style style, const char *string)
{
    int column = 0;
    while (*string && canvas.columns > 0) {
        const struct bytes word = {(const uint8_t *)string, strcspn(string, " ")};
        if (column > 0 && column + canvas_measure(word) > canvas.columns) {
            row++;
            column = 0;
        }
        for (size_t at = 0; at < word.length;) {
            const struct glyph glyph = next_glyph(word, at, true);
            if (column > 0 && column + glyph.width > canvas.columns) {
                row++;
                column = 0;
            }
            column = canvas_glyph(canvas, row, column, style, &glyph);
            at += glyph.length;
        }
        for (string += word.length; *string == ' '; string++)
            column++;
    }
    return row + 1;
}

void canvas_bar(struct canvas canvas, int row, int column, enum style style, int columns,
                uint64_t part, uint64_t whole)
{
    static const char *const EIGHTHS[] = {"", "▏", "▎", "▍", "▌", "▋", "▊", "▉"};
    if (part == 0 || whole == 0 || columns <= 0)
        return;
    const int eighths = MAX((int)(8.0 * columns * (double)MIN(part, whole) / (double)whole), 1);
    column = canvas_repeat(canvas, row, column, style, "█", eighths / 8);
    canvas_print(canvas, row, column, style, "%s", EIGHTHS[eighths % 8]);
}

void canvas_restyle(struct canvas canvas, struct rectangle area, enum style style)
{
    const struct canvas window = canvas_window(canvas, area);
    for (int row = 0; row < window.rows && window.cells; row++)
        for (int column = 0; column < window.columns; column++)
            window.cells[row * window.stride + column].style = (uint8_t)style;
}

void canvas_attribute(struct canvas canvas, int row, int column, int end,
                      struct attributes attributes)
{
    const struct canvas run =
        canvas_window(canvas, (struct rectangle){row, column, 1, end - column});
    for (int at = 0; at < run.columns && run.cells; at++)
        run.cells[at].attributes = attributes;
}

int canvas_document(struct canvas canvas, int row, int column, const struct document *document,
                    struct bytes text)
{
    const position_t start = (position_t)(text.data - document_bytes(document));
    struct attribute_run run = {0};
    for (size_t at = 0; at < text.length && column < canvas.columns;) {
        const struct glyph glyph = next_glyph(text, at, false);
        const int end = canvas_glyph(canvas, row, column, STYLE_PLAIN, &glyph);
        canvas_attribute(canvas, row, column, end, attributes_at(document, &run, start + at));
        column = end;
        at += glyph.length;
    }
    return column;
}

void canvas_paste(struct canvas canvas, int row, int column, struct canvas picture)
{
    for (int y = MAX(0, -row); y < MIN(picture.rows, canvas.rows - row); y++) {
        for (int x = MAX(0, -column); x < MIN(picture.columns, canvas.columns - column); x++) {
            const struct cell *cell = &picture.cells[y * picture.stride + x];
            if (cell->width)
                put(canvas, row + y, column + x, cell);
        }
    }
}

/* The column after the last cell of a row that shows anything. */
static int row_end(struct canvas canvas, int row)
{
    int end = canvas.columns;
    while (end > 0 && strcmp(canvas.cells[row * canvas.stride + end - 1].text, " ") == 0)
        end--;
    return end;
}

struct rectangle canvas_extent(struct canvas canvas)
{
    struct rectangle extent = {0};
    for (int row = 0; row < canvas.rows; row++) {
        const int end = row_end(canvas, row);
        extent.rows = end ? row + 1 : extent.rows;
        extent.columns = MAX(extent.columns, end);
    }
    return extent;
}

void canvas_export(struct canvas canvas, struct buffer *text)
{
    const int rows = canvas_extent(canvas).rows;
    for (int row = 0; row < rows; row++) {
        const int end = row_end(canvas, row);
        for (int column = 0; column < end; column++) {
            const char *shown = canvas.cells[row * canvas.stride + column].text;
            buffer_append(text, shown, strlen(shown));
        }
        buffer_append(text, "\n", 1);
    }
}
