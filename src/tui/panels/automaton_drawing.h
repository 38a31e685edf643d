/* The part of a document's automaton around the pattern's state: the path as a row of boxes, the
 * transitions fanning out to its right, and below it the state's strings and its suffix path. */
#ifndef TUI_PANELS_AUTOMATON_DRAWING_H
#define TUI_PANELS_AUTOMATON_DRAWING_H

#include "tui/panels/automaton_model.h"

#define DRAWN_STATES_MAX 256

/* Starts as {0}. */
struct automaton_drawing {
    struct model_cache cache;
    struct last_pattern last;
    enum state_list list; /* that the cursor is in */
    struct scroll scrolls[STATE_LISTS];

    /* Where each state was last drawn. */
    struct drawn_state {
        struct rectangle area;
        enum state_list list;
        int64_t place;
    } drawn_states[DRAWN_STATES_MAX];
    size_t drawn_count;
};

void automaton_drawing_draw(struct automaton_drawing *drawing, const struct panel_input *input,
                            bool compact, struct canvas canvas, struct panel_caption *caption);
void automaton_drawing_act(struct automaton_drawing *drawing, const struct panel_input *input,
                           struct panel_event event, struct panel_request *request);
void automaton_drawing_close(struct automaton_drawing *drawing);

#endif
