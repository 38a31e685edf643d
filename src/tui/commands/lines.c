/* Commands for the view of matching lines. */
#include "app/line_export.h"
#include "tui/commands/handlers.h"

void toggle_lines(struct viewer *viewer, int unused)
{
    (void)unused;
    line_view_keep_place(viewer);
    viewer->viewport.at_end |= viewer->at_last_match;
    viewer->at_last_match = false;
    viewer->lines.filter.on = !viewer->lines.filter.on;
}

void invert_lines(struct viewer *viewer, int unused)
{
    (void)unused;
    struct filter *filter = &viewer->lines.filter;
    filter->invert = !filter->on || !filter->invert;
    filter->on = true;
    line_view_land(viewer, viewer->base.top);
}

void change_context(struct viewer *viewer, int direction)
{
    struct line_context *context = &viewer->viewport.layout.context;
    line_view_keep_place(viewer);
    viewer->lines.filter.on = true;
    context->before = direction > 0 ? context->before + 1 : MAX(context->before, 1) - 1;
    context->after = direction > 0 ? context->after + 1 : MAX(context->after, 1) - 1;
}

static void save_lines(struct viewer *viewer, const char *path)
{
    struct line_view *view = &viewer->lines;
    if (!*path)
        return;
    struct failure failure = {""};
    const sufex_status status =
        line_export_start(&viewer->reading, view->filter.lines, viewer->viewport.layout.context,
                          path, &view->export, &failure);
    if (status == SUFEX_OK)
        viewer_say(viewer, STYLE_STRONG, "Saving %s", path);
    else
        viewer_say(viewer, STYLE_BAD, "%s", failure_cause(&failure, status));
}

void ask_to_save_lines(struct viewer *viewer, int unused)
{
    static const struct question PATH = {"Save these lines as: ", save_lines};
    (void)unused;
    const struct line_view *view = &viewer->lines;
    if (!view->filter.on)
        viewer_say(viewer, STYLE_STRONG, "That key saves the matching lines: M-& shows them");
    else if (view->filter.failed)
        viewer_say(viewer, STYLE_BAD, "%s", view->filter.failure.cause);
    else if (view->export)
        viewer_say(viewer, STYLE_STRONG, "The last lines are still being saved");
    else if (viewer->reading.load && !document_info(viewer->reading.document).stream)
        viewer_say(viewer, STYLE_STRONG, "The document is still being read");
    else
        viewer_ask(viewer, &PATH);
}
