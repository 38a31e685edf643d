/* Signals and job control. Signals that end the process restore the terminal first; the others
 * arrive only while the terminal thread is in signals_poll(). One that was inherited as ignored,
 * as under nohup, stays ignored. */
#ifndef TUI_TERMINAL_SIGNALS_H
#define TUI_TERMINAL_SIGNALS_H

#include <poll.h>
#include <termios.h>

#include "text/document.h"

/* The room for the words of signals_on_fatal(). */
#define EXIT_SEQUENCE_BYTES 256

enum {
    CAUGHT_RESIZE = 1 << 0,
    CAUGHT_STOP = 1 << 1,
    CAUGHT_CONTINUE = 1 << 2,
};

void signals_catch(void);

/* Before dying, write `words` and give the terminal `modes`. A negative `input` for neither. */
void signals_on_fatal(int input, const struct termios *modes, const char *words);

/* See terminal_guard(). */
void signals_guard(struct document *document);

/* poll() for at most `seconds`, which may be infinite. Returns the CAUGHT bits. */
unsigned signals_poll(struct pollfd *waited, nfds_t count, double seconds);

/* False if SIGTSTP is ignored, which says that no shell would continue the process. */
bool signals_can_stop(void);

/* Stops the process, or its whole group, until it is continued. */
void signals_stop(bool whole_job);

/* Whether `terminal` is the controlling one, and another job has it. */
bool signals_in_background(int terminal);

/* Stays stopped while in the background. False if no shell is left to end that. */
bool signals_await_foreground(int terminal);

/* Runs `action`, which waits for a child that has the terminal. Meanwhile C-c and the quit key are
 * for the child alone, and C-z stops both. */
void signals_leave_to_child(void (*action)(void *context), void *context);

/* Lets `action` use the terminal even from the background. */
void signals_run_unstopped(void (*action)(void));

#endif
