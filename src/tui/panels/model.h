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

/* How to build one kind of model. A model is a struct of `size` bytes. Its first member, of
 * `params_size` bytes, holds the panel's parameters, such as the number of rows to fill. */
struct model_kind {
    size_t size, params_size;
    sufex_status (*build)(void *model, struct forest *forest, struct bytes pattern);
    void (*release)(void *model); /* frees what it points to; may be NULL */
};

struct model_entry;

/* Starts as {0}. */
struct model_cache {
    struct model_entry *shown;
    struct model_entry *root; /* of the empty pattern: slow to build, and often needed again */
    struct job *job;          /* not NULL while `shown` is out of date */
    sufex_status status;
};

/* The model for this input and these parameters or, while a job builds that, the previous one.
 * NULL before the first, and after a failure. */
const void *model_cache_update(struct model_cache *cache, const struct model_kind *kind,
                               const struct panel_input *input, const void *params);

/* What model_cache_update() last returned. */
const void *model_cache_get(const struct model_cache *cache);
void model_cache_close(struct model_cache *cache);

/* The pattern that a panel last saw, to tell an edit from other changes of its input.
 * Starts as {0}. */
struct last_pattern {
    uint64_t version;
    struct buffer pattern;
};

/* Returns whether the pattern has changed. */
bool last_pattern_update(struct last_pattern *last, const struct panel_input *input);

#endif
