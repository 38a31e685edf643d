/* The keys of --pager, which are those of less. Any key that they leave has its usual command. */
#ifndef TUI_COMMANDS_PAGER_H
#define TUI_COMMANDS_PAGER_H

#include "tui/commands/table.h"

extern const struct command PAGER_COMMANDS[];
extern const size_t PAGER_COMMAND_COUNT;

/* Whether the pager takes the first key of a command for another. */
bool pager_hides(const struct command *command);

/* False if the event is not the pager's. */
bool pager_handle(struct viewer *viewer, const struct event *event);

#endif
