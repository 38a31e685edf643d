/* One frame of the viewer. */
#ifndef TUI_SCREEN_FRAME_H
#define TUI_SCREEN_FRAME_H

#include "tui/viewer.h"

struct frame_result {
    int cursor_row, cursor_column;
    double deadline; /* when another is due even if nothing happens, by clock_now() */
};

/* Brings the viewer up to date and draws it on a blank canvas of any size. */
struct frame_result screen_draw(struct viewer *viewer, struct canvas canvas);

#endif
