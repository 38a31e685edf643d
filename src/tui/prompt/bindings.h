/* Makes the commands named readline functions, and gives them their keys. */
#ifndef TUI_PROMPT_BINDINGS_H
#define TUI_PROMPT_BINDINGS_H

#include <stdio.h>

#include <readline/readline.h>

#include "tui/prompt/prompt.h"

/* Initialises readline. A binding under `$if sufex` in the user's inputrc beats a default key; one
 * that is meant for every program does not, or the common binding of Up would take it from us. */
void bindings_install(const struct prompt_command *commands, size_t count,
                      void (*run)(size_t command));

bool bindings_is_command(rl_command_func_t *function);

/* What `keys` lead to from `keymap`, or NULL if a command ends before they do. */
const KEYMAP_ENTRY *bindings_find(Keymap keymap, struct bytes keys);

/* The keymap of an ISKMAP entry. */
Keymap bindings_keymap(const KEYMAP_ENTRY *entry);

#endif
