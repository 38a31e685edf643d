/* Readline's line as bytes, and the edits that are made to it. For prompt.c. */
#ifndef TUI_PROMPT_LINE_H
#define TUI_PROMPT_LINE_H

#include "tui/prompt/bindings.h"

/* Makes `encoded` the form in which readline holds `text`. */
void line_encode(struct buffer *encoded, struct bytes text);

/* Returns a copy of the line or of a key as a string. If there was no memory for all of it, ends
 * the program as readline does when it has none for the line itself. */
const char *line_require(const struct buffer *copy);

/* Whether a readline function is known to finish at once, and how much of the line it uses. */
bool line_knows(rl_command_func_t *function);

/* These go around whatever lets readline change the line. `function` is all that it will run, or
 * NULL if that is not known. line_settle() returns whether the line was being watched. */
void line_watch(rl_command_func_t *function);
bool line_settle(void);

/* The line has been replaced by another; and the first is back, with no edit to report of that. */
void line_set_aside(void);
void line_bring_back(void);

#endif
