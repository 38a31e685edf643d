/* The table of commands. Readline's names and default keys, and the help, are read from it. */
#ifndef TUI_COMMANDS_TABLE_H
#define TUI_COMMANDS_TABLE_H

#include "tui/terminal/events.h"
#include "tui/viewer.h"

struct command {
    const char *name; /* for ~/.inputrc */
    const char *keys;
    void (*run)(struct viewer *viewer, int argument);
    int argument;
    const char *help;
    const char *in_field; /* the readline function that it is while a question has the prompt */
    const char *heading;  /* in the help, of the group that it starts */
};

extern const struct command COMMANDS[];
extern const size_t COMMAND_COUNT;

/* prompt_open() with these commands. */
void commands_open_prompt(struct bytes (*wait_for_key)(void));

/* Runs a command on matches that are up to date. */
void command_run(struct viewer *viewer, const struct command *command);

/* Does what a key, a paste or the mouse asks for. */
void commands_handle(struct viewer *viewer, const struct event *event);

#endif
