/* One frame of the viewer: how the screen is shared out, and the prompt. */
#include "tui/screen/frame.h"

#include "base/utf8.h"
#include "tui/prompt/prompt.h"
#include "tui/screen/bars.h"
#include "tui/screen/colouring.h"
#include "tui/screen/page.h"
#include "tui/screen/pin_bar.h"
#include "tui/structures.h"

/* Scrolls as little as keeps the point in view, and leaves no room unused at the end. */
static size_t first_shown(size_t scroll, const struct prompt_line *line, int columns)
{
    const struct bytes before = {line->text.data, line->point};
    scroll = utf8_start(line->text.data, line->text.length, scroll);
    scroll = MIN(scroll, glyph_fit_ending(line->text, columns));
    scroll = MIN(scroll, glyph_fit_ending(before, columns / 4));
    return MAX(scroll, glyph_fit_ending(before, columns));
}

static const char *const PAGER_LEADS[] = {
    [PAGER_FORWARD] = "/", [PAGER_BACKWARD] = "?", [PAGER_FILTER] = "&", [PAGER_EXCLUDE] = "&!"};

/* While letters are commands: a colon and the number typed so far, and at the right the pattern. */
static int draw_pager_line(const struct pager *pager, struct bytes pattern, struct canvas canvas)
{
    int cursor = canvas_print(canvas, 0, 0, STYLE_ACCENT, ":");
    if (pager->number)
        cursor =
            canvas_print(canvas, 0, cursor, STYLE_PLAIN, "%llu", (unsigned long long)pager->number);
    const int room = canvas.columns / 2, width = MIN(glyph_width(pattern, room), room);
    if (pattern.length)
        canvas_label(canvas, 0,
                     canvas_print(canvas, 0, canvas.columns - width - 3, STYLE_DIM, "%s",
                                  PAGER_LEADS[pager->prompt]),
                     STYLE_DIM, pattern, room);
    return cursor;
}

/* Returns the cursor's column. */
static int draw_prompt(struct viewer *viewer, struct canvas canvas)
{
    const struct prompt_line line = prompt_line();
    const struct pager *pager = &viewer->pager;
    if (pager->on && !pager->typing && !viewer->question && !*line.lead)
        return draw_pager_line(pager, line.text, canvas);
    const char *lead = *line.lead         ? line.lead
                       : viewer->question ? viewer->question->lead
                       : pager->on        ? PAGER_LEADS[pager->prompt]
                                          : "> ";
    int column = canvas_text(canvas, 0, 0, STYLE_ACCENT, bytes_of(lead));
    size_t at = viewer->prompt_scroll =
        first_shown(viewer->prompt_scroll, &line, canvas.columns - column - 2);
    if (at > 0)
        column = canvas_print(canvas, 0, column, STYLE_DIM, "…");
    struct colouring colouring = colouring_of(viewer, line.text);
    int cursor = column;
    while (at < line.text.length && column < canvas.columns) {
        const struct glyph glyph =
            glyph_first((struct bytes){line.text.data + at, line.text.length - at});
        const bool marked = viewer->marking && !viewer->question &&
                            at >= MIN(line.point, line.mark) && at < MAX(line.point, line.mark);
        const enum style style = colouring_style(&colouring, (struct span){at, at + glyph.length});
        column = canvas_glyph(canvas, 0, column, marked ? STYLE_CHOSEN : style, &glyph);
        cursor = at < line.point ? column : cursor;
        at += glyph.length;
    }
    if (at < line.text.length)
        canvas_print(canvas, 0, canvas.columns - 1, STYLE_DIM, "…");
    return cursor;
}

static struct canvas row_of(struct canvas canvas, int row)
{
    return canvas_window(canvas, (struct rectangle){row, 0, 1, canvas.columns});
}

/* A very short text leaves its spare rows to the panels. */
static int page_rows_most(const struct viewer *viewer, struct rectangle body)
{
    const struct reading *reading = &viewer->reading;
    const position_t length = document_length(reading->document);
    if (reading->load || reading->following || length > (unsigned)body.columns ||
        document_info(reading->document).records > 1)
        return body.rows;
    return (int)document_place(reading->document, length).line + 1;
}

static void draw_panels(struct viewer *viewer, struct canvas canvas)
{
    const struct panel_input real = viewer_panel_input(viewer);
    struct panel_input by_mode = real;
    structures_input(&viewer->search, &by_mode);
    panel_set_draw(&viewer->panels, &real, &by_mode, canvas);
}

struct frame_result screen_draw(struct viewer *viewer, struct canvas canvas)
{
    const bool pinned = pins_count(viewer->side_searches.pins) > 0;
    const struct rectangle body = {1, 0, MAX(canvas.rows - 3 - pinned, 0), canvas.columns};
    viewer->panels.page_rows_most = page_rows_most(viewer, body);
    panel_set_arrange(&viewer->panels, body);
    page_measure(viewer);
    struct frame_result frame = {canvas.rows - 1, .deadline = viewer_update(viewer)};
    page_measure(viewer); /* the view may have moved to other lines */

    if (viewer->list) {
        viewer->list_page = viewer->list->draw(viewer, canvas_window(canvas, body));
    } else {
        if (!viewer->panels.zoomed)
            page_draw(viewer, canvas_window(canvas, viewer->panels.page));
        draw_panels(viewer, canvas);
    }
    bars_message(viewer, canvas_window(canvas, body));
    if (canvas.rows > 2)
        bars_title(viewer, row_of(canvas, 0));
    if (pinned && canvas.rows > 3)
        pin_bar_draw(viewer, row_of(canvas, canvas.rows - 3));
    bars_status(viewer, row_of(canvas, canvas.rows - 2));
    frame.cursor_column = draw_prompt(viewer, row_of(canvas, canvas.rows - 1));
    if (viewer->selection.active && !viewer->selection.by_mouse)
        page_locate(viewer, viewer->selection.cursor, &frame.cursor_row, &frame.cursor_column);
    return frame;
}
