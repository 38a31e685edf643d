/* Draws a step again as vectors: arrays as cells, line-drawing characters as lines, and the other
 * characters as text where the canvas has them. Graphs are in svg_graph.c. */
#include "lessons/export/svg.h"

#include <stdlib.h>
#include <string.h>

#include "draw/quote.h"
#include "lessons/export/drawing.h"

#define BASELINE 7 /* below the middle of a row */
#define CELL_HEIGHT (ROW_HEIGHT - 4)
#define CAPTION_LINE 26
#define CAPTION_ROWS_MAX 16

/* For light and for dark paper. */
static const struct {
    const char *ink[2], *background[2];
    bool bold;
} INKS[STYLE_COUNT] = {
    [STYLE_PLAIN] = {{"1c2128", "dfe3e8"}, {0}, false},
    [STYLE_DIM] = {{"6a737d", "8d96a0"}, {0}, false},
    [STYLE_STRONG] = {{"1c2128", "ffffff"}, {0}, true},
    [STYLE_ACCENT] = {{"1f5fc4", "79b0ff"}, {0}, false},
    [STYLE_ESCAPE] = {{"a0309c", "e79be3"}, {0}, false},
    [STYLE_LIT] = {{"a0309c", "e79be3"}, {0}, true},
    [STYLE_GOOD] = {{"137333", "63d487"}, {0}, true},
    [STYLE_BAD] = {{"c5221f", "ff8a80"}, {0}, true},
    [STYLE_MATCH] = {{"5c4400", "ffe9a3"}, {"ffe58a", "5c4a10"}, false},
    [STYLE_CURRENT] = {{"85167f", "ffc9fb"}, {"f7cdf4", "6b2567"}, true},
    [STYLE_DIFFERS] = {{"a50e0e", "ffd0cc"}, {"fbd0cd", "70201c"}, true},
    [STYLE_FADED] = {{"57606a", "aab2bb"}, {"e8ebee", "30363d"}, false},
    [STYLE_CHOSEN] = {{"1c2128", "ffffff"}, {"d5dae0", "444c56"}, false},
    [STYLE_PIECE_A] = {{"0d5226", "c4f2d1"}, {"c4ecce", "1c5430"}, false},
    [STYLE_SHARED] = {{"1b2b44", "dbe8fb"}, {"d7e4f7", "24395a"}, false},
    [STYLE_PIECE_B] = {{"074f5c", "c2f0f8"}, {"bfeaf2", "14505b"}, false},
    [STYLE_PIN] = {{"0d5226", "c4f2d1"}, {"c4ecce", "1c5430"}, false},
    [STYLE_PIN + 1] = {{"074f5c", "c2f0f8"}, {"bfeaf2", "14505b"}, false},
    [STYLE_PIN + 2] = {{"123f87", "d3e3ff"}, {"cfe0fc", "22447c"}, false},
    [STYLE_PIN + 3] = {{"1c2128", "ffffff"}, {"d5dae0", "444c56"}, false},
};

bool style_has_background(enum style style)
{
    return INKS[style].background[0];
}

void svg_style(struct buffer *page)
{
    buffer_printf(
        page, "text{fill:currentColor;font-size:20px;direction:ltr;unicode-bidi:bidi-override;"
              "font-family:'DejaVu Sans Mono',Menlo,'Liberation Mono','Courier New',monospace}\n"
              ".mid{text-anchor:middle}.name text{font-size:15px}.label text{font-size:18px}\n"
              ".caption text{font-size:19px;font-family:'DejaVu Sans',Arial,sans-serif}\n"
              ".line,.arc{fill:none;stroke:currentColor;stroke-width:1.6;stroke-linecap:round}\n"
              ".node{stroke:currentColor;stroke-width:1.6}.ink{fill:currentColor}\n"
              ".thin{stroke-width:1}.thick{stroke-width:3}.link{stroke-dasharray:6 5}\n");
    for (int style = 0; style < STYLE_COUNT; style++)
        if (INKS[style].bold)
            buffer_printf(page, ".s%d{font-weight:bold}", style);
}

void svg_colours(bool dark, struct buffer *page)
{
    buffer_printf(page, "\n.paper{fill:#%s}.cell{fill:none;stroke:#%s}", dark ? "16191e" : "ffffff",
                  dark ? "454c55" : "c3c9d0");
    for (int style = 0; style < STYLE_COUNT; style++) {
        buffer_printf(page, ".s%d{color:#%s}", style, INKS[style].ink[dark]);
        if (INKS[style].background[dark])
            buffer_printf(page, ".b%d{fill:#%s}", style, INKS[style].background[dark]);
    }
    buffer_printf(page, "\n");
}

static bool is_blank(const struct cell *cell)
{
    return !cell || strcmp(cell->text, " ") == 0;
}

/* A row is beside a figure from its top down, until something is drawn under the figure. */
static bool is_beside(const struct slide *slide, struct rectangle area, int row)
{
    const int bottom = area.row + area.rows;
    const struct rectangle under = {bottom, area.column, row + 1 - bottom, area.columns};
    return row >= area.row && canvas_extent(canvas_window(slide->canvas, under)).rows == 0;
}

int drawing_x(const struct slide *slide, int row, int column)
{
    int x = DRAWING_MARGIN + column * COLUMN_WIDTH;
    for (size_t i = 0; i < slide->scene->figure_count; i++) {
        const struct rectangle area = slide->scene->figures[i].area;
        if (column >= area.column + area.columns && is_beside(slide, area, row))
            x += area.columns * (figure_column_width(&slide->scene->figures[i]) - COLUMN_WIDTH);
    }
    return x;
}

static void block_text(struct vector_drawing *drawing, int x, int row, int width)
{
    obstacles_add(&drawing->obstacles,
                  (struct box){x, drawing_y(row) - CELL_HEIGHT / 2.0, width, CELL_HEIGHT},
                  OBSTACLE_SOLID);
}

static void draw_background(struct buffer *page, int x, int row, int width, enum style style)
{
    if (style_has_background(style))
        buffer_printf(page, "<path class=\"b%d\" d=\"M%d %dh%dv%dh-%dz\"/>", style, x,
                      drawing_y(row) - CELL_HEIGHT / 2, width, CELL_HEIGHT, width);
}

/* The characters of `cells` as one piece of text, which starts at x or has its middle there. */
static void draw_text(struct buffer *page, int x, int row, const struct cell *cells, int count)
{
    buffer_printf(page, "<text x=\"%d\" y=\"%d\"", x, drawing_y(row) + BASELINE);
    if (cells->style != STYLE_PLAIN)
        buffer_printf(page, " class=\"s%d\"", cells->style);
    buffer_printf(page, ">");
    for (int i = 0; i < count; i++)
        quote_markup(page, bytes_of(cells[i].text));
    buffer_printf(page, "</text>");
}

/* Draws the cells of arrays or the signs among them, and blanks them in `rest`. A cell that was
 * drawn twice is then blank the second time. The box starts half a column in, so that a letter
 * stays in its column. */
static void draw_cells(struct vector_drawing *drawing, struct canvas rest, bool boxed)
{
    const struct scene *scene = drawing->slide->scene;
    struct buffer *page = drawing->page, boxes = {0};
    buffer_printf(page, "<g class=\"mid\">");
    for (size_t i = 0; i < scene->cell_count; i++) {
        const struct rectangle *area = &scene->cells[i].place;
        const struct canvas cell = canvas_window(rest, *area);
        const int end = canvas_extent(cell).columns;
        int first = 0;
        while (first < end && is_blank(&cell.cells[first]))
            first++;
        if (first == end || scene->cells[i].boxed != boxed)
            continue;
        const int width = area->columns * COLUMN_WIDTH;
        const int x = drawing_x(drawing->slide, area->row, area->column) + COLUMN_WIDTH / 2;
        draw_background(page, x, area->row, width, cell.cells[first].style);
        draw_text(page, x + width / 2, area->row, cell.cells + first, end - first);
        buffer_printf(&boxes, "M%d %dh%dv%dh-%dz", x, drawing_y(area->row) - CELL_HEIGHT / 2, width,
                      CELL_HEIGHT, width);
        block_text(drawing, x, area->row, width);
        canvas_clear(cell);
    }
    buffer_printf(page, "</g><path class=\"cell\" d=\"%s\"/>", boxed ? buffer_string(&boxes) : "");
    page->failed |= boxes.failed;
    buffer_free(&boxes);
}

/* A line-drawing character as a path from the middle of its cell, or NULL. */
static const char *stroke_of(const char *character)
{
    static const char *const STROKES[][2] = {
        {"─", "m-6 0h12"},
        {"━", "m-6 0h12"},
        {"│", "m0-16v32"},
        {"└", "m0-16v16h6"},
        {"┘", "m0-16v16h-6"},
        {"┌", "m0 16v-16h6"},
        {"┐", "m0 16v-16h-6"},
        {"╰", "m0-16v10q0 6 6 6"},
        {"╯", "m0-16v10q0 6-6 6"},
        {"╭", "m0 16v-10q0-6 6-6"},
        {"╮", "m0 16v-10q0-6-6-6"},
        {"├", "m0-16v32m0-16h6"},
        {"┤", "m0-16v32m0-16h-6"},
        {"┬", "m-6 0h12m-6 0v16"},
        {"┴", "m-6 0h12m-6 0v-16"},
        {"┼", "m-6 0h12m-6-16v32"},
        {"→", "m-6 0h12m-5-4l5 4l-5 4"},
        {"←", "m6 0h-12m5-4l-5 4l5 4"},
    };
    for (size_t i = 0; i < COUNT_OF(STROKES) && (character[0] & 0x80); i++)
        if (strcmp(STROKES[i][0], character) == 0)
            return STROKES[i][1];
    return NULL;
}

/* Text is placed a word at a time, and outside ASCII a character at a time, so that it keeps its
 * columns in any font. */
static void draw_row(struct vector_drawing *drawing, struct canvas rest, int row)
{
    const struct cell *cells = canvas_cell(rest, row, 0);
    for (int column = 0, end; column < rest.columns; column = end) {
        const struct cell *cell = &cells[column];
        const bool ascii = !(cell->text[0] & 0x80), blank = is_blank(cell);
        end = column + MAX(cell->width, 1);
        while (ascii && end < rest.columns && cells[end].style == cell->style &&
               is_blank(&cells[end]) == blank && !(cells[end].text[0] & 0x80))
            end++;
        if (blank && !style_has_background(cell->style))
            continue;
        const int width = (end - column) * COLUMN_WIDTH;
        const int x = drawing_x(drawing->slide, row, column);
        const char *stroke = stroke_of(cell->text);
        draw_background(drawing->page, x, row, width, cell->style);
        if (stroke)
            buffer_printf(drawing->page, "<path class=\"line s%d\" d=\"M%d %d%s\"/>", cell->style,
                          x + COLUMN_WIDTH / 2, drawing_y(row), stroke);
        else if (!blank)
            draw_text(drawing->page, x, row, cell, end - column);
        block_text(drawing, x, row, width);
    }
}

static struct box picture_box(const struct slide *slide)
{
    int right = 0, rows = slide->extent.rows;
    for (int row = 0; row < slide->extent.rows; row++) {
        const struct rectangle line = {row, 0, 1, slide->extent.columns};
        const int end = canvas_extent(canvas_window(slide->canvas, line)).columns;
        right = MAX(right, drawing_x(slide, row, end));
    }
    for (size_t i = 0; i < slide->scene->figure_count; i++) {
        const struct rectangle area = slide->scene->figures[i].area;
        right = MAX(right, drawing_x(slide, area.row, area.column + area.columns));
        rows = MAX(rows, area.row + area.rows);
    }
    return (struct box){0, 0, right + DRAWING_MARGIN, rows * ROW_HEIGHT + 2 * DRAWING_MARGIN};
}

static void draw_picture(const struct slide *slide, struct box box, struct buffer *page)
{
    const struct scene *scene = slide->scene;
    struct vector_drawing drawing = {slide, page, {0}};
    struct canvas rest = canvas_create(slide->extent.rows + 1, slide->extent.columns + 1);
    if (rest.cells && !scene->failed &&
        (scene->figure_count == 0 || obstacles_create(&drawing.obstacles, box))) {
        canvas_paste(rest, 0, 0, slide->canvas);
        for (size_t i = 0; i < scene->figure_count; i++)
            canvas_clear(canvas_window(rest, scene->figures[i].area));
        buffer_printf(page, "<g class=\"s0\">");
        draw_cells(&drawing, rest, true);
        draw_cells(&drawing, rest, false);
        for (int row = 0; row < rest.rows; row++)
            draw_row(&drawing, rest, row);
        for (size_t i = 0; i < scene->figure_count; i++)
            draw_scene_figure(&drawing, &scene->figures[i]);
        buffer_printf(page, "</g>");
    } else {
        page->failed = true;
    }
    obstacles_free(&drawing.obstacles);
    canvas_free(&rest);
}

void svg_picture(const struct slide *slide, struct buffer *page)
{
    const struct box box = picture_box(slide);
    buffer_printf(page,
                  "<svg role=\"img\" aria-label=\"Step %zu\" viewBox=\"0 0 %d %d\" width=\"%d\">",
                  slide->steps, (int)box.width, (int)box.height, (int)box.width * 4 / 5);
    draw_picture(slide, box, page);
    buffer_printf(page, "</svg>\n");
}

static void draw_caption(struct canvas lines, int top, struct buffer *page)
{
    buffer_printf(page, "\n<g id=\"sentence\" class=\"caption s0\">");
    for (int row = 0; row < lines.rows; row++) {
        const struct canvas line =
            canvas_window(lines, (struct rectangle){row, 0, 1, lines.columns});
        buffer_printf(page, "<text x=\"%d\" y=\"%d\">", DRAWING_MARGIN, top + row * CAPTION_LINE);
        for (int column = 0, end = canvas_extent(line).columns; column < end; column++)
            quote_markup(page, bytes_of(line.cells[column].text));
        buffer_printf(page, "</text>");
    }
    buffer_printf(page, "</g>");
}

void svg_file(const struct slide *slide, const char *title, struct buffer *page)
{
    const struct box box = picture_box(slide);
    const int width = MAX((int)box.width, PAGE_COLUMNS * COLUMN_WIDTH * 3 / 4);
    struct canvas lines =
        canvas_create(CAPTION_ROWS_MAX, (width - 2 * DRAWING_MARGIN) / COLUMN_WIDTH);
    page->failed |= !lines.cells;
    const int rows = canvas_paragraph(lines, 0, STYLE_PLAIN, slide->sentence);
    const int height = (int)box.height + rows * CAPTION_LINE + DRAWING_MARGIN;
    buffer_printf(page,
                  "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg "
                  "xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 %d %d\" width=\"%d\" "
                  "height=\"%d\">\n<title>",
                  width, height, width, height);
    quote_markup(page, bytes_of(title));
    buffer_printf(page, ", step %zu</title>\n<style>\n", slide->steps);
    svg_style(page);
    svg_colours(false, page);
    buffer_printf(page, "</style>\n<rect class=\"paper\" width=\"%d\" height=\"%d\"/>\n", width,
                  height);
    draw_picture(slide, box, page);
    draw_caption(canvas_window(lines, (struct rectangle){0, 0, rows, lines.columns}),
                 (int)box.height + CAPTION_LINE / 2, page);
    buffer_printf(page, "\n</svg>\n");
    canvas_free(&lines);
}
