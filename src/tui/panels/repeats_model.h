/* The job behind the repeats panel: one traversal of a segment that fills every list at once, so
 * that changing the order or the threshold costs nothing. */
#ifndef TUI_PANELS_REPEATS_MODEL_H
#define TUI_PANELS_REPEATS_MODEL_H

#include "analysis/repeats.h"
#include "tui/panels/panel.h"

#define REPEATS_THRESHOLDS 8
#define REPEATS_LIST_MAX 200

struct repeats_model {
    const struct document *document;
    struct folded_text *folded; /* retained, if that is the document */
    struct segment *segment;
    struct survey survey;

    /* The longest, for rising least counts; then the most frequent, for rising least lengths. */
    struct repeat_list lists[2 * REPEATS_THRESHOLDS];
};

/* A job whose data is a struct repeats_model; NULL on failure. */
struct job *repeats_model_start(const struct panel_input *input, struct segment *segment);

/* Writes the facts and one list, as "text" or "json". */
sufex_status repeats_model_save(const struct repeats_model *model, const struct repeat_list *list,
                                const struct panel_input *input, const char *format, FILE *file);

#endif
