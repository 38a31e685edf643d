/* The places that the viewer remembers or is bound for. */
#include "tui/places.h"

#include "draw/numbers.h"
#include "tui/viewer.h"

void places_leave(struct viewer *viewer)
{
    viewer->places.back = spot_at(viewer->reading.document, viewer->viewport.top);
}

/* A sequence is numbered by bases even among texts. NULL for lines. */
static const char *unit_of(const struct document *document, size_t record)
{
    return document_record(document, record).name ? "base" : place_unit(document);
}

void places_go_to_number(struct viewer *viewer, size_t record, uint64_t number)
{
    const struct document *document = viewer->reading.document;
    const char *unit = unit_of(document, record);
    const struct span span = document_record(document, record).span;
    number = MAX(number, 1);
    const position_t start = unit ? span.start + MIN(number - 1, span_length(span))
                                  : document_line(document, record, number);
    const position_t within = start - (start == span.end && start > span.start);
    const uint64_t last = unit ? span_length(span) : document_place(document, within).line;
    if (number > last)
        viewer_say(viewer, STYLE_STRONG, "The last %s%s is %s", unit ? unit : "line",
                   viewer->reading.load ? " read so far" : "", number_grouped(last).text);
    places_leave(viewer);
    viewer->places.named = spot_at(document, number > last ? within : start);
    viewport_jump(&viewer->viewport, start);
    viewer_scrolled(viewer);
}

void places_go_to_range(struct viewer *viewer, size_t record, uint64_t from, uint64_t to)
{
    const struct document *document = viewer->reading.document;
    if (to && to < from) {
        viewer_say(viewer, STYLE_BAD, "The range ends before it starts");
        return;
    }
    places_go_to_number(viewer, record, from);
    if (!to)
        return;
    const struct span span = document_record(document, record).span;
    const position_t end =
        unit_of(document, record)
            ? span.start + MIN(to, span_length(span))
            : document_place(document, document_line(document, record, to)).span.end;
    viewer->selection = (struct selection){
        .active = true, .mark = end, .cursor = spot_position(document, viewer->places.named)};
    panel_set_focus(&viewer->panels, ID_DOCUMENT);
}

position_t places_current(const struct viewer *viewer)
{
    const struct viewport *viewport = &viewer->viewport;
    if (viewer->search.current != NO_MATCH &&
        viewport_row_of(viewport, viewer->search.match.position) >= 0)
        return viewer->search.match.position;
    const position_t named = spot_position(viewer->reading.document, viewer->places.named);
    return viewer->places.named.line && viewport_shows(viewport, named)
               ? named
               : rows_start(&viewport->layout, viewport->top);
}

/* Whether the line has been read, and a screenful after it if that is on its way. */
static bool is_read(const struct viewer *viewer, struct spot spot)
{
    const struct document *document = viewer->reading.document;
    const struct spot end = spot_at(document, document_length(document));
    const uint64_t after = reading_rests(&viewer->reading) ? 0 : (uint64_t)viewer->viewport.rows;
    return end.record > spot.record ||
           (end.record == spot.record && end.line > after && end.line - after > spot.line);
}

void places_update(struct viewer *viewer)
{
    const struct document *document = viewer->reading.document;
    struct destination *destination = &viewer->places.destination;
    if (!destination->focus.line)
        return;
    const bool found = spot_find(document, &destination->focus);
    if (viewer->reading.load && !(found && is_read(viewer, destination->focus)))
        return;
    struct spot focus = destination->focus;
    const struct spot top = destination->top;
    focus.record = MIN(focus.record, document_info(document).records - 1);
    const position_t position = spot_position(document, focus);
    if (top.line) {
        viewport_jump(&viewer->viewport, spot_position(document, top));
    } else if (focus.offset) {
        places_leave(viewer);
        viewer->places.named = focus;
        viewport_jump(&viewer->viewport, document_place(document, position).span.start);
        viewport_reveal(&viewer->viewport, (struct span){position, position});
    } else {
        places_go_to_number(viewer, focus.record, focus.line);
    }
    viewer_scrolled(viewer);
    isearch_seek(&viewer->search,
                 top.line ? position : spot_position(document, viewer->places.named), 0);
    isearch_keep_view(&viewer->search);
}
