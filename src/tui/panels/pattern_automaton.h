/* The automaton panel's view of the pattern's string-matching automaton: its states in a row,
 * with their borders above and the backward arcs below. It needs no index.
 *
 * It does not use draw/diagram.h, which lays out a whole graph of a few hundred nodes at most.
 * This draws only the states in view, so the pattern may be far longer. */
#ifndef TUI_PANELS_PATTERN_AUTOMATON_H
#define TUI_PANELS_PATTERN_AUTOMATON_H

#include "tui/panels/parts.h"

/* Starts as {0}. */
struct pattern_view {
    struct model_cache cache;
    struct last_pattern last;
    struct scroll scroll; /* over the states */
    bool walked;          /* the cursor has left the last state */
    int pitch;            /* columns from one state to the next */
};

void pattern_view_draw(struct pattern_view *view, const struct panel_input *input,
                       struct canvas canvas, struct panel_caption *caption);
void pattern_view_act(struct pattern_view *view, const struct panel_input *input,
                      struct panel_event event, struct panel_request *request);
sufex_status pattern_view_save(const struct panel_input *input, const char *format, FILE *file,
                               struct failure *failure);
void pattern_view_close(struct pattern_view *view);

#endif
