/* The lines around the document. Each function gets a canvas of one row, unless it says otherwise.
 */
#ifndef TUI_SCREEN_BARS_H
#define TUI_SCREEN_BARS_H

#include "tui/viewer.h"

void bars_title(const struct viewer *viewer, struct canvas line);
void bars_status(const struct viewer *viewer, struct canvas line);

/* Lays a message or Tab's offers, if there are any, over the last rows of `body`. */
void bars_message(const struct viewer *viewer, struct canvas body);

#endif
