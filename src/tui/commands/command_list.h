/* The commands that the help lists: those that have every word typed into it. */
#ifndef TUI_COMMANDS_COMMAND_LIST_H
#define TUI_COMMANDS_COMMAND_LIST_H

#include "tui/commands/table.h"

#define LIST_LINES_MAX 256

struct command_list {
    struct list_line {
        const char *heading;           /* of its group */
        const struct command *command; /* NULL on the line that shows the heading */
    } lines[LIST_LINES_MAX];
    int count;
    int cursor; /* a command's line, unless there are no lines */
};

/* The list for the prompt's text. The cursor is on the best name until the user moves it. */
void command_list_make(const struct viewer *viewer, struct command_list *list);

#endif
