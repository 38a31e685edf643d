/* The whole tree or automaton of a small text, drawn as in a textbook, with the pattern's path lit
 * and a cursor that pans it. */
#ifndef TUI_PANELS_DRAWING_H
#define TUI_PANELS_DRAWING_H

#include "analysis/whole_graph.h"
#include "tui/panels/parts.h"

/* In bytes: a text is drawn unasked up to the first, and on request up to the second. */
#define DRAWING_TEXT_SMALL 32
#define DRAWING_TEXT_MAX 48

/* Starts as {0}. */
struct drawing {
    bool toggled; /* against what the text's length suggests */
    bool links, positions;

    struct model_cache cache;
    struct last_pattern last;
    bool walked; /* the cursor has left the pattern's node */
    uint32_t cursor;
    int pan;               /* rows, beyond where the cursor puts the view */
    struct rectangle view; /* as last drawn */
};

/* Whether this text is to be drawn whole. */
bool drawing_wanted(const struct drawing *drawing, const struct panel_input *input);

void drawing_draw(struct drawing *drawing, const struct panel_input *input,
                  enum structure structure, struct canvas canvas, struct panel_caption *caption);

/* Returns whether the event was the drawing's: all are while it is wanted, but for PANEL_CYCLE. */
bool drawing_act(struct drawing *drawing, const struct panel_input *input, struct panel_event event,
                 struct panel_request *request);

/* Saves the whole structure while the drawing is wanted, or else the part around the pattern. */
sufex_status drawing_save(const struct drawing *drawing, const struct panel_input *input,
                          enum structure structure, const char *format, FILE *file,
                          struct failure *failure);
void drawing_close(struct drawing *drawing);

/* A new drawing with the user's choices from an old one. */
static inline struct drawing drawing_settings(const struct drawing *drawing)
{
    return (struct drawing){.toggled = drawing->toggled, .links = drawing->links};
}

#endif
