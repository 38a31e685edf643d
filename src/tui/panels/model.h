/* What a panel shows, worked out from the forest and kept until something changes.
 *
 * A model is first built on the terminal thread, within a fixed budget. That is nearly always
 * enough. When it is not (a huge pattern, thousands of files, a large alphabet) the same function
 * runs again in a job, and the panel shows the last model meanwhile. */
#ifndef TUI_PANELS_MODEL_H
#define TUI_PANELS_MODEL_H

#include "analysis/walk.h"
#include "tui/panels/panel.h"

/* In a forest's steps: about half a millisecond. */
#define MODEL_BUDGET 12000

/* A model is a struct whose first member is its wish: what the panel wants of it. */
struct model_kind {
    size_t size, wish_size;
    sufex_status (*build)(void *model, struct forest *forest, struct bytes pattern);
    void (*release)(void *model); /* frees what it points to; may be NULL */
};

struct commission;

/* Starts as {0}. */
struct keeper {
    struct commission *shown;
    struct commission *root; /* of the empty pattern: the dearest, and often returned to */
    struct job *job;         /* not NULL while `shown` is out of date */
    sufex_status status;
};

/* The model for this scene and wish, or an older one. NULL before the first, and after a failure.
 */
const void *keeper_update(struct keeper *keeper, const struct model_kind *kind,
                          const struct scene *scene, const void *wish);

/* What keeper_update() last returned. */
const void *keeper_model(const struct keeper *keeper);
void keeper_close(struct keeper *keeper);

/* Notices edits of the pattern, as against other changes of the scene. Starts as {0}. */
struct watch {
    uint64_t version;
    struct buffer pattern;
};

bool watch_pattern_changed(struct watch *watch, const struct scene *scene);

#endif
