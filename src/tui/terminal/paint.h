/* Puts a canvas on the curses screen, in the theme's colours. */
#ifndef TUI_TERMINAL_PAINT_H
#define TUI_TERMINAL_PAINT_H

#include "draw/canvas.h"

void paint_start(bool colour);
void paint_stop(void);

/* Hands curses the cells that differ from the last canvas. A negative row hides the cursor. */
void paint(struct canvas canvas, int cursor_row, int cursor_column);

/* What the terminal shows is no longer known. */
void paint_forget(void);

#endif
