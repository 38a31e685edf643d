/* The list of keys, read from the table of commands. */
#ifndef TUI_SCREEN_HELP_H
#define TUI_SCREEN_HELP_H

#include "draw/canvas.h"

/* Brings `*scroll`, in rows, within the list. */
void help_draw(struct canvas canvas, int *scroll);

#endif
