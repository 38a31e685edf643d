/* The terminal: taking it over, waiting on it, and giving it back on every way out. A process has
 * one, so its state is this file's own. */
#ifndef TUI_TERMINAL_TERMINAL_H
#define TUI_TERMINAL_TERMINAL_H

#include "draw/canvas.h"
#include "text/document.h"
#include "tui/terminal/events.h"

/* Keys come from the controlling terminal when standard input is a document. */
sufex_status terminal_open(bool colour, struct failure *failure);
void terminal_close(void);

/* A bus error in this document's mapped files is mended rather than fatal. NULL for none. */
void terminal_guard(struct document *document);

/* A blank canvas of the terminal's present size. */
struct canvas terminal_canvas(void);

/* Shows that canvas. A negative row hides the cursor. */
void terminal_show(int cursor_row, int cursor_column);

/* The next terminal_show() writes everything again. */
void terminal_repaint(void);

/* Stops the process as C-z does in a shell, and returns when it is continued. False if whoever
 * started the process has forbidden that. */
bool terminal_suspend(void);

/* Gives the terminal back while `action` runs a program on it, and takes it again. */
void terminal_lend(void (*action)(void *context), void *context);

/* The descriptor that keys come from. */
int terminal_input(void);

/* Asks the terminal to put the text on the system's clipboard, by OSC 52. */
void terminal_copy(struct bytes text);

enum arrival {
    ARRIVAL_NOTHING,
    ARRIVAL_INPUT,  /* keys, or a change of size */
    ARRIVAL_WAKEUP, /* on the other descriptor */
    ARRIVAL_HANG_UP,
};

/* Waits for input, for `descriptor` (if not negative) or for `deadline`, by clock_now(). */
enum arrival terminal_wait(int descriptor, double deadline);

/* The next event that has arrived. */
bool terminal_event(struct event *event);

/* Waits for a key, passing over other events. Empty after a hang-up. */
struct bytes terminal_key(void);

#endif
