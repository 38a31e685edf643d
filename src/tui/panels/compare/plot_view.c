/* The cursor is a point of the two texts, and the view follows it. */
#include "tui/panels/compare/plot_view.h"

#include "draw/numbers.h"
#include "tui/panels/parts.h"

/* Zooming stops at about so many bytes of the longer text. */
#define VIEW_MIN 32

static struct span view_of(const struct plot_view *view, const struct compare_model *model,
                           size_t axis)
{
    const struct span whole = model->shared->texts[axis].span;
    const position_t length =
        MAX(span_length(whole) >> view->zoom, MIN(span_length(whole), VIEW_MIN));
    const position_t start = MIN(MAX(view->starts[axis], whole.start), whole.end - length);
    return (struct span){start, start + MAX(length, 1)};
}

struct dot_plot plot_view_plot(const struct plot_view *view, const struct compare_model *model)
{
    const struct shared_passages *shared = model->shared;
    return (struct dot_plot){
        .document = shared->document,
        .names = {shared->names[0], shared->names[1]},
        .passages = model->shown.items,
        .count = model->shown.count,
        .strands = shared->match.both_strands,
        .mirrored = shared->self,
        .view = {view_of(view, model, 0), view_of(view, model, 1)},
    };
}

/* Keeps the cursor in its text, and moves the view as little as shows it. */
static void set_cursor(struct plot_view *view, const struct compare_model *model, size_t axis,
                       position_t position)
{
    const struct span whole = model->shared->texts[axis].span, seen = view_of(view, model, axis);
    position = MAX(MIN(position, whole.end - (whole.end > 0)), whole.start);
    view->cursor[axis] = position;
    view->starts[axis] =
        position >= seen.end ? position + 1 - span_length(seen) : MIN(position, seen.start);
}

static void centre(struct plot_view *view, const struct compare_model *model)
{
    for (size_t axis = 0; axis < 2; axis++)
        view->starts[axis] = view->cursor[axis] -
                             MIN(view->cursor[axis], span_length(view_of(view, model, axis)) / 2);
}

void plot_view_point_at(struct plot_view *view, const struct compare_model *model, size_t passage)
{
    for (size_t axis = 0; axis < 2; axis++) {
        const struct span span = model->shown.items[passage].spans[axis];
        set_cursor(view, model, axis, span.start + span_length(span) / 2);
    }
    centre(view, model);
}

static position_t cells_of(const struct plot_view *view, size_t axis)
{
    return (position_t)MAX(axis ? view->field.rows : view->field.columns, 1);
}

static int cursor_cell(const struct plot_view *view, const struct compare_model *model, size_t axis)
{
    const struct span seen = view_of(view, model, axis);
    return (int)((view->cursor[axis] - seen.start) * cells_of(view, axis) / span_length(seen));
}

size_t plot_view_nearest(const struct plot_view *view, const struct compare_model *model)
{
    const struct dot_plot plot = plot_view_plot(view, model);
    return dot_plot_nearest(&plot, view->field, view->cursor);
}

void plot_view_draw(struct plot_view *view, const struct panel_input *input,
                    const struct compare_model *model, struct canvas canvas,
                    struct panel_caption *caption)
{
    for (size_t axis = 0; axis < 2; axis++)
        set_cursor(view, model, axis, view->cursor[axis]);
    struct dot_plot plot = plot_view_plot(view, model);
    plot.matches = input->pattern.length ? input->matches : NULL;
    view->field = dot_plot_field(&plot, canvas);
    if (view->zoom)
        part_note(caption, "zoom ×%s", number_grouped((uint64_t)1 << view->zoom).text);
    if (!dot_plot_draw(&plot, canvas))
        part_note(caption, "only the longest are drawn");
    struct cell *cell = canvas_cell(canvas_window(canvas, view->field), cursor_cell(view, model, 1),
                                    cursor_cell(view, model, 0));
    if (cell && input->focused)
        cell->style = STYLE_CHOSEN;
}

/* Returns whether the cursor was in that cell already. */
static bool point_at_cell(struct plot_view *view, const struct compare_model *model,
                          struct panel_event event)
{
    const int cells[2] = {event.column - view->field.column, event.row - view->field.row};
    bool there = true;
    for (size_t axis = 0; axis < 2; axis++) {
        const struct span seen = view_of(view, model, axis);
        const position_t cell = MIN((position_t)MAX(cells[axis], 0), cells_of(view, axis) - 1);
        if (cursor_cell(view, model, axis) == cells[axis])
            continue;
        there = false;
        set_cursor(view, model, axis,
                   seen.start + (2 * cell + 1) * span_length(seen) / (2 * cells_of(view, axis)));
    }
    return there;
}

/* With `anchored` the cursor stays where it is on the screen, and otherwise comes to the centre. */
static void zoom(struct plot_view *view, const struct compare_model *model, bool in, bool anchored)
{
    const struct span before[2] = {view_of(view, model, 0), view_of(view, model, 1)};
    if (in ? MAX(span_length(before[0]), span_length(before[1])) <= VIEW_MIN : !view->zoom)
        return;
    view->zoom = in ? view->zoom + 1 : view->zoom - 1;
    centre(view, model);
    for (size_t axis = 0; axis < 2 && anchored; axis++) {
        const position_t offset = view->cursor[axis] - before[axis].start;
        view->starts[axis] =
            view->cursor[axis] - MIN(view->cursor[axis], in ? offset / 2 : offset * 2);
    }
}

static void step(struct plot_view *view, const struct compare_model *model, size_t axis, bool on)
{
    const position_t cell = MAX(span_length(view_of(view, model, axis)) / cells_of(view, axis), 1);
    const position_t at = view->cursor[axis];
    set_cursor(view, model, axis, on ? at + cell : at - MIN(at, cell));
}

bool plot_view_act(struct plot_view *view, const struct compare_model *model,
                   struct panel_event event)
{
    const enum panel_action action = event.action;
    if (event.wheel) {
        point_at_cell(view, model, event);
        zoom(view, model, action == PANEL_UP, true);
    } else if (action == PANEL_UP || action == PANEL_DOWN) {
        step(view, model, 1, action == PANEL_DOWN);
    } else if (action == PANEL_LEFT || action == PANEL_RIGHT) {
        step(view, model, 0, action == PANEL_RIGHT);
    } else if (action == PANEL_PAGE_UP || action == PANEL_PAGE_DOWN) {
        zoom(view, model, action == PANEL_PAGE_UP, false);
    } else if (action == PANEL_FIRST) {
        view->zoom = 0;
    }
    for (size_t axis = 0; axis < 2; axis++)
        set_cursor(view, model, axis, view->cursor[axis]);
    return action == PANEL_CLICK ? point_at_cell(view, model, event) : action == PANEL_CHOOSE;
}
