/* What a drawing gives in words below its picture: a state's strings, and the suffix links. */
#ifndef TUI_PANELS_DRAWING_NOTES_H
#define TUI_PANELS_DRAWING_NOTES_H

#include "tui/panels/drawing_model.h"
#include "tui/panels/parts.h"

/* "(13) issi … si · ends at 4 7 · link ⇢ (7) i". An end is the place of a string's last byte. */
void drawing_note_state(const struct drawing_model *model, const struct panel_input *input,
                        uint32_t state, struct canvas canvas, int row);

/* Fills the canvas with the links of all states, or of a tree's inner nodes, each in its style. */
void drawing_note_links(const struct drawing_model *model, const struct panel_input *input,
                        const enum style *styles, struct canvas canvas);

#endif
