/* Commands that move the view, the current match, or the cursor that selects text. */
#include "base/utf8.h"
#include "draw/numbers.h"
#include "tui/commands/handlers.h"
#include "tui/prompt/prompt.h"

void scroll_rows(struct viewer *viewer, int rows)
{
    viewport_scroll(&viewer->viewport, rows);
    viewer_scrolled(viewer);
}

void step_match(struct viewer *viewer, int direction)
{
    struct isearch *search = &viewer->search;
    const bool none_shown = search->current == NO_MATCH && search->goal.reason == GOAL_NONE;
    if (!search->matches || (search->within && (none_shown || viewer->lines.filter.invert))) {
        scroll_rows(viewer, direction);
        return;
    }
    /* Once the current match has been scrolled away, steps start from what is on the screen. */
    const bool lost =
        viewer->strayed &&
        (search->current == NO_MATCH || !viewport_shows(&viewer->viewport, search->match.position));
    if (lost)
        isearch_seek(search, direction > 0 ? viewer->viewport.top : viewport_end(&viewer->viewport),
                     direction > 0 ? -1 : 0);
    viewer->strayed = false;
    isearch_step(search, direction);
}

static void move_cursor(struct viewer *viewer, enum panel_action action)
{
    const struct document *document = viewer->reading.document;
    const uint8_t *text = document_bytes(document);
    const position_t length = document_length(document);
    position_t cursor = viewer->selection.cursor;
    const struct span line = document_place(document, cursor).span;
    if (action == PANEL_LEFT && cursor > 0)
        cursor -= utf8_last(text, cursor).length;
    else if (action == PANEL_RIGHT && cursor < length)
        cursor += glyph_first((struct bytes){text + cursor, length - cursor}).length;
    else if (action == PANEL_FIRST || action == PANEL_LAST)
        cursor = action == PANEL_FIRST ? line.start : line.end;
    else if (action == PANEL_UP || action == PANEL_DOWN)
        cursor = viewport_beside(&viewer->viewport, cursor, action == PANEL_DOWN);
    viewer->selection.cursor = cursor;
    if (cursor < length)
        viewport_reveal(&viewer->viewport, (struct span){cursor, cursor});
    viewer_scrolled(viewer);
}

void start_selection(struct viewer *viewer, int unused)
{
    (void)unused;
    const struct isearch *search = &viewer->search;
    const bool at_match =
        search->current != NO_MATCH && viewport_shows(&viewer->viewport, search->match.position);
    const position_t cursor = at_match ? search->match.position : viewer->viewport.top;
    viewer->selection =
        (struct selection){!viewer->selection.active, .mark = cursor, .cursor = cursor};
    panel_set_focus(&viewer->panels, ID_DOCUMENT);
}

void take_selection(struct viewer *viewer)
{
    const struct selection selection = viewer->selection;
    const struct span span = {MIN(selection.mark, selection.cursor),
                              MAX(selection.mark, selection.cursor)};
    viewer->selection.active = false;
    if (!span_length(span))
        return;
    viewer_remember(viewer);
    viewer_take(viewer, span);
    isearch_seek(&viewer->search, span.start, 0);
    isearch_step(&viewer->search, 0);
}

void arrow(struct viewer *viewer, int argument)
{
    static const char *const EDITS[] = {[PANEL_LEFT] = "backward-char",
                                        [PANEL_RIGHT] = "forward-char",
                                        [PANEL_FIRST] = "beginning-of-line",
                                        [PANEL_LAST] = "end-of-line"};
    const enum panel_action action = (enum panel_action)argument;
    const int direction = action == PANEL_UP ? -1 : action == PANEL_DOWN || action == PANEL_CHOOSE;
    if (viewer->selection.active && action == PANEL_CHOOSE) {
        take_selection(viewer);
    } else if (viewer->selection.active) {
        move_cursor(viewer, action);
    } else if (viewer->panels.focus != ID_DOCUMENT) {
        viewer_act(viewer, viewer->panels.focus, (struct panel_event){.action = action});
    } else if (action == PANEL_CHOOSE && viewer->pick != PICK_OFF) {
        viewer_pick(viewer);
    } else if (direction) {
        if (action == PANEL_CHOOSE)
            viewer_remember(viewer);
        step_match(viewer, direction);
    } else {
        prompt_call(EDITS[action]);
    }
}

void scroll_page(struct viewer *viewer, int direction)
{
    if (viewer->panels.focus != ID_DOCUMENT) {
        panel_key(viewer, direction > 0 ? PANEL_PAGE_DOWN : PANEL_PAGE_UP);
    } else {
        scroll_rows(viewer, direction * MAX(viewer->viewport.rows - 1, 1));
    }
}

void pan_view(struct viewer *viewer, int direction)
{
    if (viewer->viewport.layout.wrap)
        toggle_wrap(viewer, 0);
    viewport_pan(&viewer->viewport, direction * MAX(viewer->viewport.layout.columns / 2, 1));
    viewer_scrolled(viewer);
}

void go_to_edge(struct viewer *viewer, int direction)
{
    places_leave(viewer);
    viewport_jump(&viewer->viewport, direction > 0 ? UINT64_MAX : 0);
    viewer_scrolled(viewer);
    /* The text may have grown past the view already. */
    viewer->viewport.at_end = viewer->base.at_end = direction > 0;
}

void step_record(struct viewer *viewer, int direction)
{
    const struct document *document = viewer->reading.document;
    const size_t records = document_info(document).records;
    if (records == 1) {
        viewer_say(viewer, STYLE_STRONG, "There is only one file");
        return;
    }
    struct viewport *viewport = &viewer->viewport;
    const size_t present = document_record_at(document, viewport->top);
    const position_t start = document_record(document, present).span.start;
    const position_t above = rows_back(&viewport->layout, start, 1);
    const size_t before = document_record_at(
        document, above < start ? above : rows_start(&viewport->layout, UINT64_MAX));
    size_t next = (present + (direction > 0 ? 1 : records - 1)) % records;
    if (viewport->layout.lines && direction < 0)
        next = before;
    places_leave(viewer);
    viewport->top = document_record(document, next).span.start;
    if (viewport->layout.lines)
        viewport->top = rows_start(&viewport->layout, viewport->top);
    viewer_scrolled(viewer);
}

void toggle_wrap(struct viewer *viewer, int unused)
{
    (void)unused;
    struct viewport changed = viewer->viewport;
    changed.layout.wrap = !changed.layout.wrap;
    changed.layout.left = 0;
    viewer_reshape(viewer, changed);
}

void toggle_flow(struct viewer *viewer, int unused)
{
    (void)unused;
    struct viewport changed = viewer->viewport;
    changed.layout.prose = changed.layout.prose && changed.layout.wrap ? NULL : &viewer->prose;
    changed.layout.wrap = true;
    viewer_reshape(viewer, changed);
    viewer_say(viewer, STYLE_STRONG, "%s",
               changed.layout.prose ? "Prose that is wider than the view is flowed"
                                    : "Every line keeps its own break");
}

void toggle_follow(struct viewer *viewer, int unused)
{
    (void)unused;
    reading_follow(&viewer->reading, !viewer->reading.following);
    if (viewer->reading.following &&
        (!viewer->search.matches ||
         viewport_end(&viewer->viewport) == document_length(viewer->reading.document)))
        go_to_edge(viewer, 1);
}
