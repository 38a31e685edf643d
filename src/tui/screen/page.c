/* The document on the screen. */
#include "tui/screen/page.h"

#include <math.h>
#include <stdlib.h>

#include "draw/numbers.h"
#include "tui/panels/compare/compare.h"

#define GUTTER_DIGITS_MIN 3
#define GUTTER_DIGITS_MANY_FILES 5

/* Rows this close in the document are asked about together. */
#define GAP_BYTES 256

/* One byte of each for every byte of `span`. */
struct marks {
    struct span span;
    uint8_t *covered, *differs, *pins, *shared;
};

/* The number beside a row: its line, or its first base or byte. 0 for a heading, and
 * for the gap between two files. */
static uint64_t row_number(const struct document *document, const struct row *row, bool by_unit)
{
    const struct span record = document_record(document, row->block.record).span;
    if (row->kind != ROW_TEXT || (row->starts_block && row->span.start == record.end))
        return 0;
    if (by_unit)
        return row->span.start - record.start + 1;
    return row->starts_block ? row->block.line : 0;
}

static uint64_t highest_line_shown(const struct viewport *viewport)
{
    uint64_t highest = 0;
    struct row_walk walk = rows_from(&viewport->layout, viewport->top);
    struct row row;
    for (int count = 0; count < viewport->rows && rows_next(&walk, &row); count++)
        highest = MAX(highest, row.block.line);
    return highest;
}

/* The gutter only ever widens, so that scrolling does not reflow the text. */
static int gutter_width(const struct viewer *viewer)
{
    const struct document *document = viewer->reading.document;
    const struct document_info info = document_info(document);
    const position_t length = document_length(document);
    const struct place top = document_place(document, viewer->viewport.top);
    const uint64_t largest =
        place_unit(document) ? span_length(top.span)
                             : MAX(document_place(document, length).line,
                                   info.records > 1 ? highest_line_shown(&viewer->viewport) : 0);
    const int least = info.records > 1 ? GUTTER_DIGITS_MANY_FILES : GUTTER_DIGITS_MIN;
    return MAX(viewer->gutter, MAX(number_digits(largest), least) + 2);
}

/* In a very narrow page the text needs the room more. */
static int shown_gutter(const struct viewer *viewer)
{
    return viewer->panels.page.columns >= 3 * viewer->gutter && !viewer->gutter_given_up &&
                   !viewer->bare
               ? viewer->gutter
               : 0;
}

/* The gutter goes if that lets most of the screen's long lines fit in `columns`. So that it does
 * not flicker, it comes back only when there are long lines, and none of them would. */
static bool gives_up_gutter(const struct viewer *viewer, int columns)
{
    struct layout layout = viewer->viewport.layout;
    layout.columns = columns;
    if (viewer->pager.on || !layout.wrap || layout.lines || place_unit(layout.document))
        return false;
    int fitting = 0, too_wide = 0;
    struct row_walk walk = rows_from(&layout, viewer->viewport.top);
    struct row row;
    for (int i = 0; i < viewer->panels.page.rows && rows_next(&walk, &row); i++) {
        if (row.kind != ROW_TEXT || (!row.starts_block && i))
            continue;
        const int width = row.block.flowed ? columns + 1 : row_line_width(&layout, &row, columns);
        too_wide += width > columns;
        fitting += width <= columns && width > columns - viewer->gutter;
    }
    return viewer->gutter_given_up ? fitting || !too_wide : fitting > too_wide;
}

void page_measure(struct viewer *viewer)
{
    const struct rectangle page = viewer->panels.page;
    const int columns = MAX(page.columns - page_bar_columns(viewer), 1);
    struct viewport fitted = viewer->viewport;
    viewer->gutter = gutter_width(viewer);
    viewer->gutter_given_up &= columns == fitted.layout.columns;
    viewer->gutter_given_up = gives_up_gutter(viewer, columns);
    fitted.rows = MAX(page.rows, 1);
    fitted.layout.columns = MAX(columns - shown_gutter(viewer), 1);
    if (fitted.rows != viewer->viewport.rows ||
        fitted.layout.columns != viewer->viewport.layout.columns)
        viewer_reshape(viewer, fitted);
}

position_t page_position(const struct viewer *viewer, int row, int column)
{
    if (!viewer->row_count)
        return 0;
    row = MAX(MIN(row - viewer->panels.page.row, viewer->row_count - 1), 0);
    return row_position(&viewer->viewport.layout, &viewer->rows[row],
                        MAX(column - shown_gutter(viewer), 0));
}

bool page_locate(const struct viewer *viewer, position_t position, int *row, int *column)
{
    for (int i = viewer->row_count; i-- > 0;) {
        const struct row *shown = &viewer->rows[i];
        if (position < shown->span.start || position > shown->span.end)
            continue;
        *row = viewer->panels.page.row + i;
        *column = shown_gutter(viewer) + row_column(&viewer->viewport.layout, shown, position);
        return true;
    }
    return false;
}

static enum style style_at(const struct viewer *viewer, const struct marks *marks,
                           position_t position)
{
    const struct isearch *search = &viewer->search;
    const struct selection *selection = &viewer->selection;
    const size_t at = position - marks->span.start;
    if (selection->active && position >= MIN(selection->mark, selection->cursor) &&
        position < MAX(selection->mark, selection->cursor))
        return STYLE_CHOSEN;
    if (marks->covered[at] && isearch_failed(search))
        return STYLE_FADED;
    if (marks->differs[at])
        return STYLE_DIFFERS;
    if (search->current != NO_MATCH && position - search->match.position < search->match.length)
        return isearch_failed(search) ? STYLE_FADED : STYLE_CURRENT;
    if (marks->covered[at])
        return STYLE_MATCH;
    if (position - viewer->first_piece.span.start < span_length(viewer->first_piece.span))
        return STYLE_PIECE_A;
    if (marks->pins[at])
        return STYLE_PIN + (marks->pins[at] - 1U) % PIN_STYLES;
    return marks->shared[at] ? STYLE_SHARED : STYLE_PLAIN;
}

static void draw_text(const struct viewer *viewer, const struct marks *marks, const struct row *row,
                      struct canvas line)
{
    const uint8_t *text = document_bytes(viewer->reading.document);
    struct span rest = row->span;
    struct attribute_run run = {0};
    for (int column = row->indent; rest.start < rest.end && column < line.columns;) {
        const uint8_t byte = text[rest.start];
        const struct attributes own =
            attributes_at(viewer->viewport.layout.document, &run, rest.start);
        const int start = column;
        enum style style = style_at(viewer, marks, rest.start);
        if (glyph_is_byte((struct bytes){text, rest.end}, rest.start)) {
            line.cells[column++] = (struct cell){{(char)byte}, (uint8_t)style, 1, own};
            rest.start++;
            continue;
        }
        const struct glyph glyph = row_glyph(&viewer->viewport.layout, row, rest.start, column);
        for (size_t i = 1; i < glyph.length && style == STYLE_PLAIN; i++)
            style = style_at(viewer, marks, rest.start + i);
        if (byte == '\t' || (byte == '\n' && rest.start < row->block.span.end))
            column = canvas_repeat(line, 0, column, style, " ", glyph.width);
        else if (byte != '\n' || (style != STYLE_PLAIN && style != STYLE_SHARED))
            column = canvas_glyph(line, 0, column, style, &glyph);
        canvas_attribute(line, 0, start, column, own);
        rest.start += glyph.length;
    }
}

/* Draws the text of the rows from `first` that lie together, and returns the row after them. */
static int draw_run(const struct viewer *viewer, int first, struct canvas text)
{
    const struct row *rows = viewer->rows;
    int end = first + 1;
    while (end < viewer->row_count && rows[end].span.start <= rows[end - 1].span.end + GAP_BYTES)
        end++;
    struct marks marks = {.span = {rows[first].span.start, rows[end - 1].span.end}};
    const size_t length = span_length(marks.span);
    if (!length || !(marks.covered = calloc(4, length)))
        return end;
    marks.differs = marks.covered + length;
    marks.pins = marks.differs + length;
    marks.shared = marks.pins + length;
    if (viewer->search.matches) {
        matches_cover(viewer->search.matches, marks.span, marks.covered);
        matches_differences(viewer->search.matches, marks.span, marks.differs);
    }
    pins_cover(viewer->side_searches.pins, marks.span, marks.pins);
    compare_panel_cover(viewer->panels.slots[ID_COMPARE].state, marks.span, marks.shared);
    for (int row = first; row < end; row++)
        draw_text(viewer, &marks, &rows[row],
                  canvas_window(text, (struct rectangle){row, 0, 1, text.columns}));
    free(marks.covered);
    return end;
}

static void draw_margins(const struct viewer *viewer, struct canvas canvas, int gutter)
{
    const struct document *document = viewer->reading.document;
    const struct document_info info = document_info(document);
    const bool by_unit = place_unit(document) != NULL;
    const struct layout *layout = &viewer->viewport.layout;
    const bool grouped = layout->lines && (layout->context.before || layout->context.after);
    for (int i = 0; i < viewer->row_count; i++) {
        const struct row *row = &viewer->rows[i];
        const uint64_t number = row_number(document, row, by_unit);
        if (row->kind == ROW_GAP)
            canvas_repeat(canvas, i, gutter, STYLE_DIM, "┄", canvas.columns - gutter);
        if (number && gutter)
            canvas_print(canvas, i, 0, grouped && !row->block.context ? STYLE_ACCENT : STYLE_DIM,
                         "%*llu", gutter - 1, (unsigned long long)number);
        if (number && gutter && !by_unit && row->block.record == viewer->places.named.record &&
            number == viewer->places.named.line)
            canvas_restyle(canvas, (struct rectangle){i, 0, 1, gutter - 1}, STYLE_CHOSEN);
        if (row->cut_left)
            canvas_print(canvas, i, MAX(gutter - 1, 0), STYLE_ACCENT, "‹");
        if (row->cut_right)
            canvas_print(canvas, i, canvas.columns - 1, STYLE_ACCENT, "›");
        if (row->kind != ROW_HEADING)
            continue;
        const struct record record = document_record(document, row->block.record);
        canvas_repeat(canvas, i, 0, STYLE_ACCENT, "─", canvas.columns);
        const char *const names[] = {
            info.files > 1 || !(record.part || record.name) ? record.file_name : NULL, record.part,
            record.name};
        int column = MAX(gutter - 1, 0);
        for (size_t n = 0, shown = 0; n < COUNT_OF(names); n++)
            if (names[n])
                column = canvas_print(canvas, i, column, STYLE_ACCENT, "%s %s ", shown++ ? "·" : "",
                                      names[n]);
    }
}

static void draw_density(const struct viewer *viewer, struct canvas bar, position_t length)
{
    static const char *const HEIGHTS[] = {"▁", "▂", "▃", "▄", "▅", "▆", "▇"};
    uint64_t *parts = calloc((size_t)bar.rows, sizeof *parts), most = 0;
    if (!parts)
        return;
    matches_density(viewer->search.matches, length, parts, (size_t)bar.rows);
    for (int row = 0; row < bar.rows; row++)
        most = MAX(most, parts[row]);
    for (int row = 0; row < bar.rows; row++)
        if (parts[row])
            canvas_print(bar, row, 0, isearch_failed(&viewer->search) ? STYLE_DIM : STYLE_ACCENT,
                         "%s", HEIGHTS[(parts[row] * COUNT_OF(HEIGHTS) - 1) / most]);
    free(parts);
}

static void draw_scroll_bar(const struct viewer *viewer, struct canvas bar)
{
    const position_t length = document_length(viewer->reading.document);
    const position_t end = viewer->row_count ? viewer->rows[viewer->row_count - 1].next : 0;
    const position_t top = viewer->viewport.top;
    const bool whole = end >= length && rows_back(&viewer->viewport.layout, top, 1) == top;
    const double scale = (double)bar.rows / (double)MAX(length, 1);
    const int first = (int)((double)top * scale);
    const int last = MAX((int)ceil((double)end * scale) - 1, first);
    for (int row = 0; row < bar.rows; row++) {
        const bool thumb = !whole && row >= first && row <= last;
        canvas_repeat(bar, row, 1, thumb ? STYLE_STRONG : STYLE_DIM, thumb ? "▐" : "│", 1);
    }
    if (viewer->search.matches && bar.rows && !whole)
        draw_density(viewer, bar, length);
}

void page_draw(struct viewer *viewer, struct canvas canvas)
{
    const int gutter = shown_gutter(viewer),
              bar = MAX(canvas.columns - page_bar_columns(viewer), 1);
    viewer->row_count = 0;
    if (!ARRAY_RESERVE(viewer->rows, viewer->row_capacity, (size_t)viewer->viewport.rows))
        return;
    viewer->row_count = viewport_rows(&viewer->viewport, viewer->rows);
    const struct canvas text =
        canvas_window(canvas, (struct rectangle){0, gutter, canvas.rows, bar - gutter});
    for (int row = 0; row < viewer->row_count;)
        row = draw_run(viewer, row, text);
    draw_margins(viewer, canvas_window(canvas, (struct rectangle){0, 0, canvas.rows, bar}), gutter);
    if (!viewer->bare)
        draw_scroll_bar(viewer, canvas_window(canvas, (struct rectangle){0, bar, canvas.rows, 2}));
}
