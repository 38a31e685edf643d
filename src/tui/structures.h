/* The text that the structure panels, Tab and the colours of the pieces describe: the folded one
 * once the match mode has its index, and otherwise the real one. */
#ifndef TUI_STRUCTURES_H
#define TUI_STRUCTURES_H

#include "analysis/complete.h"
#include "app/isearch.h"
#include "tui/panels/panel.h"

struct viewer;

/* Makes a panel's input that of this text. */
void structures_input(const struct isearch *search, struct panel_input *input);

/* Has the folded index built if a panel or Tab needs it, and takes it up when it is done. */
void structures_update(struct viewer *viewer);

/* Tab. If the folded index is on its way, this is done when it comes, unless a key comes first. */
void structures_complete(struct viewer *viewer);

#endif
