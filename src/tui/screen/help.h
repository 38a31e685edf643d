/* The list of keys, read from the table of commands. */
#ifndef TUI_SCREEN_HELP_H
#define TUI_SCREEN_HELP_H

#include "tui/viewer.h"

/* Draws the page of the list that has the cursor. Returns how many lines a page holds. */
int help_draw(struct viewer *viewer, struct canvas canvas);

#endif
