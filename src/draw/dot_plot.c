/* Draws a dot plot in braille, or as SVG. */
#include "draw/dot_plot.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/utf8.h"
#include "draw/export.h"
#include "draw/numbers.h"
#include "draw/quote.h"

#define BRAILLE 0x2800
#define DOTS_ACROSS 2
#define DOTS_DOWN 4
#define MINOR_RATIO 16
#define TICK_ROWS 4
#define TICK_COLUMNS 16

/* More records than this in view are not parted by lines. */
#define BORDERS_MAX 24
#define SCREEN_BORDERS_MAX 6

#define SVG_SIDE 800
#define SVG_MARGIN 110
#define SVG_TICKS 8

/* From one point to another, with the view as the unit square. */
struct plot_line {
    double from[2], to[2];
};

static double share_of(struct span view, position_t position)
{
    return ((double)position - (double)view.start) / (double)span_length(view);
}

static position_t position_at(struct span view, int part, int parts)
{
    return view.start + span_length(view) * (position_t)part / (position_t)parts;
}

/* The part of a passage that is in view, or with `turned` of its mirror image. False if none is. */
static bool line_of(const struct dot_plot *plot, const struct passage *passage, bool turned,
                    struct plot_line *line)
{
    double first = 0, last = 1, start[2], run[2];
    for (size_t axis = 0; axis < 2; axis++) {
        const struct span span = passage->spans[axis != turned], view = plot->view[axis];
        if (span.end <= view.start || span.start >= view.end || !span_length(span))
            return false;
        const bool falls = axis && passage->reverse;
        start[axis] = share_of(view, falls ? span.end : span.start);
        run[axis] = share_of(view, falls ? span.start : span.end) - start[axis];
        const double low = -start[axis] / run[axis], high = (1 - start[axis]) / run[axis];
        first = fmax(first, fmin(low, high));
        last = fmin(last, fmax(low, high));
    }
    for (size_t axis = 0; axis < 2; axis++) {
        line->from[axis] = start[axis] + first * run[axis];
        line->to[axis] = start[axis] + last * run[axis];
    }
    return first < last;
}

uint64_t place_number(const struct document *document, position_t position)
{
    if (!document_info(document).sequence)
        return document_place(document, position).line;
    return position + 1 -
           document_record(document, document_record_at(document, position)).span.start;
}

/* Writes where the records in view start, but for the first, and returns how many there are. */
static size_t list_borders(const struct dot_plot *plot, size_t axis, size_t most, double *shares)
{
    const struct span view = plot->view[axis];
    const size_t first = document_record_at(plot->document, view.start);
    const size_t count = document_record_at(plot->document, view.end - 1) - first;
    for (size_t i = 0; i < count && count <= most; i++)
        shares[i] = share_of(view, document_record(plot->document, first + i + 1).span.start);
    return count <= most ? count : 0;
}

struct rectangle dot_plot_field(const struct dot_plot *plot, struct canvas canvas)
{
    const position_t length = document_length(plot->document);
    const bool sequence = document_info(plot->document).sequence;
    const int margin = (int)strlen(number_grouped(sequence ? length : length / 8).text) + 2;
    return (struct rectangle){0, margin, MAX(canvas.rows - 2, 0),
                              MAX(canvas.columns - margin - 1, 0)};
}

static int part_at(double share, int parts)
{
    return MAX(MIN((int)(share * parts), parts - 1), 0);
}

struct dot_cell {
    uint8_t dots;
    uint8_t style; /* of the longest passage there */
};

static void draw_line(struct dot_cell *cells, struct canvas field, struct plot_line line,
                      enum style style)
{
    static const uint8_t BITS[DOTS_DOWN][DOTS_ACROSS] = {{1, 8}, {2, 16}, {4, 32}, {64, 128}};
    const int width = field.columns * DOTS_ACROSS, height = field.rows * DOTS_DOWN;
    const double across = line.to[0] - line.from[0], down = line.to[1] - line.from[1];
    const int steps = 1 + (int)fmax(fabs(across) * width, fabs(down) * height);
    for (int step = 0; step < steps; step++) {
        const double share = (step + 0.5) / steps;
        const int x = part_at(line.from[0] + share * across, width);
        const int y = part_at(line.from[1] + share * down, height);
        struct dot_cell *cell = &cells[y / DOTS_DOWN * field.columns + x / DOTS_ACROSS];
        cell->style = cell->dots ? cell->style : (uint8_t)style;
        cell->dots |= BITS[y % DOTS_DOWN][x % DOTS_ACROSS];
    }
}

/* Where colour does not tell the strand, it sets the long passages off from chance phrases. */
static enum style style_of(const struct dot_plot *plot, const struct passage *passage)
{
    if (plot->strands)
        return passage->reverse ? STYLE_BAD : STYLE_ACCENT;
    return passage->length < plot->passages[0].length / MINOR_RATIO ? STYLE_DIM : STYLE_LIT;
}

static bool draw_passages(const struct dot_plot *plot, struct canvas field)
{
    struct dot_cell *cells = calloc((size_t)field.rows * (size_t)field.columns, sizeof *cells);
    if (!cells)
        return false;
    size_t seen = 0;
    struct plot_line line;
    for (size_t drawn = 0; seen < MIN(plot->count, PLOT_SCANNED_MAX) && drawn < PLOT_DRAWN_MAX;
         seen++) {
        const struct passage *passage = &plot->passages[seen];
        for (int turned = 0; turned <= plot->mirrored; turned++) {
            if (!line_of(plot, passage, turned, &line))
                continue;
            draw_line(cells, field, line, style_of(plot, passage));
            drawn++;
        }
    }
    const struct passage identity = {.spans = {plot->view[0], plot->view[0]}};
    if (plot->mirrored && line_of(plot, &identity, false, &line))
        draw_line(cells, field, line, STYLE_DIM);
    for (int at = 0; at < field.rows * field.columns; at++) {
        if (!cells[at].dots)
            continue;
        struct cell *cell = canvas_cell(field, at / field.columns, at % field.columns);
        *cell = (struct cell){.style = cells[at].style, .width = 1};
        utf8_encode(BRAILLE + cells[at].dots, (uint8_t *)cell->text);
    }
    free(cells);
    return seen == plot->count;
}

static void draw_borders(const struct dot_plot *plot, struct canvas field)
{
    double shares[BORDERS_MAX];
    for (size_t i = list_borders(plot, 1, SCREEN_BORDERS_MAX, shares); i-- > 0;)
        canvas_repeat(field, part_at(shares[i], field.rows), 0, STYLE_DIM, "┈", field.columns);
    for (size_t i = list_borders(plot, 0, SCREEN_BORDERS_MAX, shares); i-- > 0;)
        for (int row = 0; row < field.rows; row++)
            canvas_print(field, row, part_at(shares[i], field.columns), STYLE_DIM, "┊");
}

static void draw_axis(const struct dot_plot *plot, size_t axis, struct canvas canvas,
                      struct rectangle field)
{
    const struct span view = plot->view[axis];
    const int cells = axis ? field.rows : field.columns;
    uint64_t before = plot->matches ? matches_rank(plot->matches, view.start) : 0;
    for (int cell = 0; cell < cells; cell++) {
        const int row = axis ? cell : field.rows, column = field.column + (axis ? -1 : cell);
        const uint64_t rank =
            plot->matches ? matches_rank(plot->matches, position_at(view, cell + 1, cells)) : 0;
        const bool tick = cell % (axis ? TICK_ROWS : TICK_COLUMNS) == 0;
        canvas_print(canvas, row, column, rank > before ? STYLE_MATCH : STYLE_DIM, "%s",
                     axis ? (tick ? "┤" : "│") : (tick ? "┬" : "─"));
        before = rank;
        if (!tick)
            continue;
        const struct number label =
            number_grouped(place_number(plot->document, position_at(view, cell, cells)));
        if (axis)
            canvas_right(canvas, row, column, STYLE_DIM, label.text);
        else if (column + (int)strlen(label.text) <= canvas.columns)
            canvas_print(canvas, row + 1, column, STYLE_DIM, "%s", label.text);
    }
}

bool dot_plot_draw(const struct dot_plot *plot, struct canvas canvas)
{
    const struct rectangle field = dot_plot_field(plot, canvas);
    if (!field.rows || !field.columns)
        return true;
    draw_axis(plot, 0, canvas, field);
    draw_axis(plot, 1, canvas, field);
    canvas_print(canvas, field.rows, field.column - 1, STYLE_DIM, "└");
    canvas_right(canvas, field.rows + 1, field.column - 1, STYLE_DIM,
                 document_info(plot->document).sequence ? "base" : "line");
    draw_borders(plot, canvas_window(canvas, field));
    return draw_passages(plot, canvas_window(canvas, field));
}

/* Squared, in the width of a cell. */
static double distance_to(struct plot_line line, const double point[2], const double scales[2])
{
    double run[2], offset[2];
    for (size_t axis = 0; axis < 2; axis++) {
        run[axis] = (line.to[axis] - line.from[axis]) * scales[axis];
        offset[axis] = (point[axis] - line.from[axis]) * scales[axis];
    }
    const double along =
        (offset[0] * run[0] + offset[1] * run[1]) / (run[0] * run[0] + run[1] * run[1]);
    const double share = fmin(fmax(along, 0), 1);
    const double x = offset[0] - share * run[0], y = offset[1] - share * run[1];
    return x * x + y * y;
}

size_t dot_plot_nearest(const struct dot_plot *plot, struct rectangle field,
                        const position_t point[2])
{
    const double shares[2] = {share_of(plot->view[0], point[0]), share_of(plot->view[1], point[1])};
    const double scales[2] = {MAX(field.columns, 1), 2.0 * MAX(field.rows, 1)};
    size_t nearest = plot->count;
    /* Of those within a cell the longest wins. */
    double least = INFINITY;
    for (size_t i = 0; i < MIN(plot->count, PLOT_SCANNED_MAX) && least > 1; i++) {
        for (int turned = 0; turned <= plot->mirrored; turned++) {
            struct plot_line line;
            const double distance = line_of(plot, &plot->passages[i], turned, &line)
                                        ? distance_to(line, shares, scales)
                                        : INFINITY;
            nearest = distance < least ? i : nearest;
            least = fmin(least, distance);
        }
    }
    return nearest;
}

/* In tenths of a pixel, so that no locale can put a comma into a number. */
static long svg_units(double share)
{
    return lround(share * SVG_SIDE * 10);
}

static void write_line(struct plot_line line, struct buffer *svg)
{
    buffer_printf(svg, "<path d=\"M%ld %ldL%ld %ld\"/>\n", svg_units(line.from[0]),
                  svg_units(line.from[1]), svg_units(line.to[0]), svg_units(line.to[1]));
}

static void write_axis(const struct dot_plot *plot, size_t axis, struct buffer *svg)
{
    for (int tick = 0; tick < SVG_TICKS; tick++) {
        const int at = tick * SVG_SIDE / SVG_TICKS;
        const uint64_t number =
            place_number(plot->document, position_at(plot->view[axis], tick, SVG_TICKS));
        if (axis)
            buffer_printf(svg,
                          "<path d=\"M0 %dh-5\" stroke=\"#444\"/><text x=\"-8\" y=\"%d\" "
                          "text-anchor=\"end\">",
                          at, at + 4);
        else
            buffer_printf(svg,
                          "<path d=\"M%d 0v-5\" stroke=\"#444\"/><text x=\"%d\" y=\"-10\" "
                          "text-anchor=\"middle\">",
                          at, at);
        buffer_printf(svg, "%s</text>\n", number_grouped(number).text);
    }
    buffer_printf(svg,
                  "<text transform=\"translate(%d %d) rotate(%d)\" text-anchor=\"middle\" "
                  "font-size=\"15\">",
                  axis ? 20 - SVG_MARGIN : SVG_SIDE / 2, axis ? SVG_SIDE / 2 : -36, axis ? -90 : 0);
    quote_markup(svg, bytes_of(plot->names[axis]));
    buffer_printf(svg, " (%s)</text>\n", document_info(plot->document).sequence ? "base" : "line");
}

static void write_guides(const struct dot_plot *plot, struct buffer *svg)
{
    double shares[BORDERS_MAX];
    for (size_t axis = 0; axis < 2; axis++) {
        for (size_t i = list_borders(plot, axis, BORDERS_MAX, shares); i-- > 0;) {
            struct plot_line border = {{0, 0}, {1, 1}};
            border.from[axis] = border.to[axis] = shares[i];
            write_line(border, svg);
        }
    }
    struct plot_line line;
    const struct passage identity = {.spans = {plot->view[0], plot->view[0]}};
    if (plot->mirrored && line_of(plot, &identity, false, &line))
        write_line(line, svg);
}

sufex_status dot_plot_svg(const struct dot_plot *plot, FILE *file)
{
    static const char *const COLOURS[] = {"#1f5fbf", "#d7301f"};
    static const char *const STRANDS[] = {"same strand", "reverse strand"};
    struct buffer svg = {0};
    const int top = 60, size = SVG_SIDE + SVG_MARGIN + 20;
    buffer_printf(&svg,
                  "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" "
                  "viewBox=\"%d %d %d %d\" font-family=\"sans-serif\" font-size=\"12\">\n"
                  "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" fill=\"white\"/>\n"
                  "<rect width=\"%d\" height=\"%d\" fill=\"none\" stroke=\"#444\"/>\n",
                  size, size, -SVG_MARGIN, -top, size, size, -SVG_MARGIN, -top, size, size,
                  SVG_SIDE, SVG_SIDE);
    for (size_t axis = 0; axis < 2; axis++)
        write_axis(plot, axis, &svg);
    for (int strand = 0; strand < 2 && plot->strands; strand++)
        buffer_printf(&svg, "<text x=\"%d\" y=\"%d\" fill=\"%s\">%s</text>\n", 100 * strand,
                      SVG_SIDE + 24, COLOURS[strand], STRANDS[strand]);
    buffer_printf(&svg,
                  "<g transform=\"scale(0.1)\" stroke-width=\"25\" stroke-linecap=\"round\">\n"
                  "<g stroke=\"#bbb\" stroke-width=\"8\">\n");
    write_guides(plot, &svg);
    for (int reverse = 0; reverse < 2; reverse++) {
        buffer_printf(&svg, "</g>\n<g stroke=\"%s\">\n", COLOURS[reverse]);
        for (size_t i = 0; i < plot->count && export_drain(&svg, file); i++) {
            struct plot_line line;
            for (int turned = 0; turned <= plot->mirrored; turned++)
                if (plot->passages[i].reverse == reverse &&
                    line_of(plot, &plot->passages[i], turned, &line))
                    write_line(line, &svg);
        }
    }
    buffer_printf(&svg, "</g>\n</g>\n</svg>\n");
    return export_finish(&svg, file);
}
