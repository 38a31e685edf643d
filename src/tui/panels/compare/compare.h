/* What the comparison panel gives to the rest of the screen. */
#ifndef TUI_PANELS_COMPARE_COMPARE_H
#define TUI_PANELS_COMPARE_COMPARE_H

#include "tui/panels/panel.h"

/* Sets shared[i] to 1 for each byte span.start + i that the passages on show have on both sides.
 * `state` is the panel's, or NULL while it is closed. */
void compare_panel_cover(const void *state, struct span span, uint8_t *shared);

#endif
