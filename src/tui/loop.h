/* The viewer on the terminal. */
#ifndef TUI_LOOP_H
#define TUI_LOOP_H

#include "tui/viewer.h"

struct loop_options {
    bool colour;
    bool quit_if_one_screen;

    /* Gets what the user has picked, once the terminal has been given back. */
    void (*take_pick)(void *context, struct document *document, struct match match);
    void *context;
};

/* Returns when the user quits. */
sufex_status loop_run(const struct viewer_request *request, const struct loop_options *options,
                      struct failure *failure);

#endif
