/* The mouse: the wheel scrolls what is under it, a click chooses, and a drag selects text. */
#include "tui/commands/handlers.h"
#include "tui/prompt/prompt.h"
#include "tui/screen/page.h"

#define WHEEL_ROWS 3

static struct panel_event event_in(struct rectangle area, enum panel_action action,
                                   const struct event *event)
{
    return (struct panel_event){action, event->row - area.row - 1, event->column - area.column - 1,
                                .wheel = action != PANEL_CLICK};
}

static void turn_wheel(struct viewer *viewer, enum panel_id id, const struct event *event)
{
    const int direction = event->kind == EVENT_WHEEL_UP ? -1 : 1;
    if (id == ID_DOCUMENT) {
        scroll_rows(viewer, direction * WHEEL_ROWS);
    } else {
        panel_set_focus(&viewer->panels, id);
        viewer_act(
            viewer, id,
            event_in(viewer->panels.slots[id].area, direction > 0 ? PANEL_DOWN : PANEL_UP, event));
    }
}

static void drag_scroll_bar(struct viewer *viewer, int row)
{
    const struct rectangle page = viewer->panels.page;
    const double share = (double)MAX(row - page.row, 0) / MAX(page.rows - 1, 1);
    const double length = (double)document_length(viewer->reading.document);
    viewport_jump(&viewer->viewport, (position_t)(share * length));
    viewer_scrolled(viewer);
}

static void press(struct viewer *viewer, enum panel_id id, const struct event *event)
{
    const struct rectangle area =
        id == ID_DOCUMENT ? viewer->panels.page : viewer->panels.slots[id].area;
    viewer->selection.active = false;
    if (!rectangle_holds(area, event->row, event->column))
        return;
    panel_set_focus(&viewer->panels, id);
    if (id != ID_DOCUMENT) {
        if (event->row > area.row && event->column > area.column)
            viewer_act(viewer, id, event_in(area, PANEL_CLICK, event));
    } else if (event->column >= area.columns - page_bar_columns(viewer)) {
        places_leave(viewer);
        viewer->on_scroll_bar = true;
        drag_scroll_bar(viewer, event->row);
    } else {
        const position_t position = page_position(viewer, event->row, event->column);
        viewer->selection = (struct selection){true, true, position, position, position};
    }
}

/* The characters under both ends of a drag belong to the selection, but for a last line break. */
static void drag(struct viewer *viewer, const struct event *event)
{
    const struct document *document = viewer->reading.document;
    struct selection *selection = &viewer->selection;
    const position_t under = page_position(viewer, event->row, event->column);
    const position_t position = MAX(under, selection->pressed);
    const struct bytes rest = {document_bytes(document) + position,
                               document_length(document) - position};
    const bool taken = under != selection->pressed && rest.length && rest.data[0] != '\n';
    selection->mark = MIN(under, selection->pressed);
    selection->cursor = position + (taken ? glyph_first(rest).length : 0);
}

void handle_mouse(struct viewer *viewer, const struct event *event)
{
    const bool selecting = viewer->selection.active && viewer->selection.by_mouse;
    const bool follows_press = event->kind == EVENT_DRAG || event->kind == EVENT_RELEASE;
    if (viewer->list && (event->kind == EVENT_WHEEL_UP || event->kind == EVENT_WHEEL_DOWN))
        viewer->list->move(viewer, event->kind == EVENT_WHEEL_UP ? -WHEEL_ROWS : WHEEL_ROWS);
    if (viewer->list && viewer->list->click && event->kind == EVENT_PRESS) {
        if (rectangle_holds(viewer->panels.body, event->row, event->column))
            viewer->list->click(viewer, event->row - viewer->panels.body.row);
        return;
    }
    if (viewer->question || event->kind == EVENT_IGNORED ||
        (follows_press && !selecting && !viewer->on_scroll_bar))
        return;
    prompt_interrupt();
    viewer_catch_up(viewer);
    const enum panel_id id = panel_set_at(&viewer->panels, event->row, event->column);
    if (event->kind == EVENT_WHEEL_UP || event->kind == EVENT_WHEEL_DOWN) {
        turn_wheel(viewer, id, event);
    } else if (event->kind == EVENT_PRESS) {
        press(viewer, id, event);
    } else if (selecting) {
        drag(viewer, event);
        if (event->kind == EVENT_RELEASE)
            take_selection(viewer);
    } else if (event->kind == EVENT_DRAG && viewer->on_scroll_bar) {
        drag_scroll_bar(viewer, event->row);
    }
    viewer->on_scroll_bar &= event->kind != EVENT_RELEASE;
}
