/* The part of a document's automaton around the pattern's state: the path as a row of boxes, the
 * transitions fanning out to its right, and below it the state's strings and its suffix path. */
#ifndef TUI_PANELS_AUTOMATON_DRAWING_H
#define TUI_PANELS_AUTOMATON_DRAWING_H

#include "tui/panels/automaton_model.h"

#define VICINITY_SPOTS_MAX 256

/* Starts as {0}. */
struct vicinity {
    struct keeper keeper;
    struct watch watch;
    enum state_list list; /* that the cursor is in */
    struct scroll scrolls[STATE_LISTS];

    /* Where each state was last drawn. */
    struct spot {
        struct rectangle area;
        enum state_list list;
        int64_t place;
    } spots[VICINITY_SPOTS_MAX];
    size_t spot_count;
};

void automaton_drawing_draw(struct vicinity *vicinity, const struct scene *scene, bool compact,
                            struct canvas canvas, struct panel_caption *caption);
void automaton_drawing_act(struct vicinity *vicinity, const struct scene *scene,
                           struct panel_event event, struct panel_request *request);
void automaton_drawing_close(struct vicinity *vicinity);

#endif
