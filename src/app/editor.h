/* The user's editor. */
#ifndef APP_EDITOR_H
#define APP_EDITOR_H

#include "base/failure.h"
#include "text/document.h"

/* Whether the text at `position` is in a file that an editor could open; if not, says why. */
sufex_status editor_check(const struct document *document, position_t position,
                          struct failure *failure);

/* Runs $VISUAL, $EDITOR or vi on that file, reading keys from `terminal`, and waits for it. As in
 * git, the variable is a shell command, and the place and the file are its arguments. */
sufex_status editor_run(const struct document *document, position_t position, int terminal,
                        struct failure *failure);

#endif
