/* Commands that take a result out of the viewer: to an editor, or to the clipboard. */
#include "app/editor.h"
#include "draw/numbers.h"
#include "tui/commands/handlers.h"

/* Terminals drop a longer sequence without a word: tmux past 1 MiB, xterm past 600,000 bytes. */
#define COPIED_BYTES_MAX 400000

void open_editor(struct viewer *viewer, int unused)
{
    (void)unused;
    struct failure failure = {""};
    const position_t position = places_current(viewer);
    if (editor_check(viewer->reading.document, position, &failure) != SUFEX_OK) {
        viewer_say(viewer, STYLE_BAD, "%s", failure.cause);
        return;
    }
    viewer->loop_request = LOOP_EDIT;
    viewer->loop_span = (struct span){position, position};
}

void copy_text(struct viewer *viewer, int unused)
{
    (void)unused;
    const struct selection selection = viewer->selection;
    const struct span selected = {MIN(selection.mark, selection.cursor),
                                  MAX(selection.mark, selection.cursor)};
    const position_t position = places_current(viewer);
    /* What the mouse has selected has become the current match. */
    const bool taken = viewer->search.current != NO_MATCH && position == selected.start &&
                       viewer->search.match.length == span_length(selected);
    const bool whole_line = !span_length(selected) || !(selection.active || taken);
    const struct place place =
        document_place(viewer->reading.document, selection.active ? selection.cursor : position);
    const struct span span = whole_line ? place.span : selected;
    if (span_length(span) > COPIED_BYTES_MAX) {
        viewer_say(viewer, STYLE_BAD, "That is %s bytes, and at most %s can be copied",
                   number_grouped(span_length(span)).text, number_grouped(COPIED_BYTES_MAX).text);
        return;
    }
    if (!span_length(span)) {
        viewer_say(viewer, STYLE_STRONG, "The line is empty");
        return;
    }
    if (whole_line && !document_info(viewer->reading.document).sequence)
        viewer_say(viewer, STYLE_STRONG, "Sent line %s to the terminal's clipboard",
                   number_grouped(place.line).text);
    else
        viewer_say(viewer, STYLE_STRONG, "Sent the %s to the terminal's clipboard",
                   whole_line ? "sequence" : "selection");
    viewer->selection.active = false;
    viewer->loop_request = LOOP_COPY;
    viewer->loop_span = span;
}
