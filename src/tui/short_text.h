/* A text that fits on the screen is printed there, and the viewer is not started. */
#ifndef TUI_SHORT_TEXT_H
#define TUI_SHORT_TEXT_H

#include "app/reading.h"

/* Waits until the text has ended or has outgrown the terminal. True if it was printed, with its
 * attributes and with nothing else that could command a terminal. */
bool short_text_print(struct reading *reading, bool colour);

#endif
