/* The bar that lists the pins. */
#ifndef TUI_SCREEN_PIN_BAR_H
#define TUI_SCREEN_PIN_BAR_H

#include "tui/viewer.h"

void pin_bar_draw(const struct viewer *viewer, struct canvas line);

#endif
