/* The job behind the repeats panel: one sweep of a segment that fills every list at once, so that
 * changing the order or the threshold costs nothing. */
#ifndef TUI_PANELS_REPEATS_MODEL_H
#define TUI_PANELS_REPEATS_MODEL_H

#include "analysis/repeats.h"
#include "tui/panels/panel.h"

#define CENSUS_THRESHOLDS 8
#define CENSUS_LIST_MAX 200

struct census {
    const struct document *document;
    struct segments *segments;
    const struct segment *segment;
    struct survey survey;

    /* The longest, for rising least counts; then the most frequent, for rising least lengths. */
    struct repeat_list lists[2 * CENSUS_THRESHOLDS];
};

/* A job whose data is a struct census; NULL on failure. */
struct job *census_start(const struct scene *scene, const struct segment *segment);

/* Writes the facts and one list, as "text" or "json". */
sufex_status census_save(const struct census *census, const struct repeat_list *list,
                         const struct scene *scene, const char *format, FILE *file);

#endif
