/* The view of matching lines. */
#include "tui/line_view.h"

#include "app/line_export.h"
#include "draw/numbers.h"
#include "tui/viewer.h"

/* A regular expression is checked at once: the text cannot make a wrong one right. */
sufex_status line_view_open(struct viewer *viewer, const struct line_view_request *request,
                            struct failure *failure)
{
    viewer->lines =
        (struct line_view){{request->on, request->filter.invert, .typed = request->filter},
                           .pins_due = request->filter.count > 0};
    viewer->viewport.layout.context = request->context;
    if (!request->filter.count || !request->filter.terms[0].options.regex)
        return SUFEX_OK;
    struct line_set *lines = NULL;
    const sufex_status status =
        lines_create(viewer->reading.document, NULL, request->filter, &lines, failure);
    lines_release(lines);
    return status;
}

void line_view_close(struct line_view *view)
{
    filter_close(&view->filter);
    job_drop(&view->export);
}

/* Terms that cannot be pinned stay in the filter, which says why if it too refuses them. */
static void pin_typed_terms(struct viewer *viewer)
{
    static const enum pin_role ROLES[] = {
        [LINE_OR] = PIN_OR, [LINE_AND] = PIN_REQUIRE, [LINE_NOT] = PIN_EXCLUDE};
    struct line_filter *typed = &viewer->lines.filter.typed;
    struct pins *pins = viewer->side_searches.pins;
    struct buffer text = {0};
    for (; typed->count; typed->terms++, typed->count--) {
        const struct line_term *term = typed->terms;
        if (!term->text.length)
            continue;
        if (document_prepare(viewer->reading.document, term->text, term->options.regex, &text) !=
                SUFEX_OK ||
            pins_add(pins, buffer_bytes(&text), &term->options, NULL) != SUFEX_OK)
            break;
        pins_set(pins, pins_count(pins) - 1, ROLES[term->role], false);
    }
    buffer_free(&text);
    viewer->lines.pins_due = false;
}

static void collect_export(struct viewer *viewer)
{
    struct job **job = &viewer->lines.export;
    if (!*job || !job_done(*job))
        return;
    if (job_status(*job) == SUFEX_OK)
        viewer_say(viewer, STYLE_STRONG, "Saved %s %s%s as %s",
                   number_grouped(line_export_count(*job)).text,
                   document_info(viewer->reading.document).sequence ? "sequence" : "line",
                   line_export_count(*job) == 1 ? "" : "s", line_export_path(*job));
    else
        viewer_say(viewer, STYLE_BAD, "%s", job_cause(*job));
    job_drop(job);
}

void line_view_land(struct viewer *viewer, position_t position)
{
    viewer->lines.landing = (struct landing){viewer->lines.filter.on, position, -1};
}

void line_view_keep_place(struct viewer *viewer)
{
    const struct viewport *viewport = &viewer->viewport;
    const struct isearch *search = &viewer->search;
    const int row =
        search->current == NO_MATCH ? -1 : viewport_row_of(viewport, search->match.position);
    if (!viewer->lines.landing.due)
        viewer->lines.landing =
            (struct landing){true, row < 0 ? viewport->top : search->match.position, row};
}

static void land(struct viewer *viewer)
{
    struct viewport *viewport = &viewer->viewport;
    const struct landing landing = viewer->lines.landing;
    viewer->lines.landing.due = false;
    if (viewport->at_end) {
        viewport_jump(viewport, UINT64_MAX);
    } else if (landing.row < 0) {
        viewport_jump(viewport, landing.position);
    } else {
        viewport_place(viewport, landing.position, landing.row);
        if (!viewport_shows(viewport, landing.position))
            viewport_jump(viewport, viewport->top);
        viewer->base = *viewport;
    }
}

void line_view_update(struct viewer *viewer, double *deadline)
{
    struct line_view *view = &viewer->lines;
    struct viewport *viewport = &viewer->viewport;
    collect_export(viewer);
    if (view->pins_due && document_length(viewer->reading.document)) {
        pin_typed_terms(viewer);
        *deadline = 0; /* their bar needs a row */
    }
    filter_renew(&view->filter, &viewer->search, viewer->side_searches.pins);
    const position_t place = viewport->at_end    ? UINT64_MAX
                             : view->landing.due ? view->landing.position
                                                 : viewport->top;
    const bool changed =
        filter_update(&view->filter, &viewer->reading, place, 2 * viewport->rows, deadline);
    viewport->layout.lines = view->filter.shown;
    if (view->landing.due && view->filter.shown == view->filter.lines)
        land(viewer);
    else if (changed)
        viewport_jump(viewport, viewport->top);
}
