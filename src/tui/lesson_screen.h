/* Runs the lesson player on the terminal. */
#ifndef TUI_LESSON_SCREEN_H
#define TUI_LESSON_SCREEN_H

#include "lessons/player/player.h"
#include "tui/viewer.h"

/* Takes over the terminal and plays until the user leaves. */
sufex_status lesson_screen_run(const struct lesson_request *request, bool colour,
                               struct failure *failure);

/* The same from the viewer, on its text and pattern if they are short enough for a lesson. Sets
 * `*quit` if the user wants to leave sufex altogether. */
sufex_status lesson_screen_run_from_viewer(const struct viewer *viewer, bool *quit,
                                           struct failure *failure);

#endif
