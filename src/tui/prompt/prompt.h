/* The line editor: readline in callback mode, fed one key at a time and drawn by someone else.
 * Readline's state is global, so this file's is too. Text is any bytes, NUL included, and places
 * in it count bytes. */
#ifndef TUI_PROMPT_PROMPT_H
#define TUI_PROMPT_PROMPT_H

#include "base/edit.h"

#define PROMPT_BYTES_MAX ((size_t)1 << 24)
#define PROMPT_COMMANDS_MAX 128

/* A named readline function. `keys` are its default keys, as key_forms() names them, with ", "
 * between. */
struct prompt_command {
    const char *name, *keys;
};

/* The commands are numbered in order. `wait_for_key` serves the few readline functions that
 * will not return without one more key; it gives no bytes if there can be none. */
void prompt_open(const struct prompt_command *commands, size_t count,
                 struct bytes (*wait_for_key)(void));

#define PROMPT_END_OF_INPUT SIZE_MAX

/* Gives readline one key. For each command that it comes to, or for C-d on an empty line, it calls
 * `run`, which may edit the line. */
void prompt_feed(struct bytes key, void (*run)(void *context, size_t command), void *context);

struct prompt_line {
    struct bytes text; /* valid until the next edit */
    size_t point, mark;
    const char *lead; /* readline's own question, as in C-r, or "" */
};

struct prompt_line prompt_line(void);

/* All that has changed in the text since the last call, as one edit; an empty one if nothing has.
 * Not for a borrowed line. */
struct edit prompt_take_edit(void);

/* Whether readline is in the middle of a command, and how to end that. */
bool prompt_is_busy(void);
void prompt_interrupt(void);

/* Whether it has had the first key of a command that takes two, such as C-x or Esc. */
bool prompt_has_prefix(void);

/* Keys are ambiguous if they are a command and also begin a longer one, as j is once jk is bound.
 * If no key comes for prompt_patience() seconds, which may be infinite, call prompt_time_out(): it
 * runs the shorter command as the last prompt_feed() would have. So does prompt_interrupt(). */
double prompt_patience(void);
void prompt_time_out(void);

/* Readline's keyseq-timeout in seconds, or 0 for none; and whether it applies to a lone Esc. */
double prompt_key_timeout(void);
bool prompt_escape_is_ambiguous(void);

/* One edit for undo; the point goes after it. False, and no change, past PROMPT_BYTES_MAX or
 * without memory. */
bool prompt_replace(struct span span, struct bytes text);
void prompt_place(size_t point, size_t mark);

/* Puts `span` on the kill ring, and with `cut` takes it out of the line. */
void prompt_kill(struct span span, bool cut);

/* Runs a readline function by its name. */
void prompt_call(const char *function);

/* Adds to the list that C-p and C-r go through. False if the entry is its newest already. */
bool prompt_remember(struct bytes entry);

/* Makes the line a new one with the same text, and restores the history entry that it came from. */
void prompt_leave_history(void);

/* Sets the line aside, with its undo list, to edit another; and brings it back. */
void prompt_borrow(struct bytes text);
void prompt_give_back(void);

#endif
