/* A result that is made in a job, and is still shown while the next one is made. */
#ifndef TUI_PANELS_JOB_CACHE_H
#define TUI_PANELS_JOB_CACHE_H

#include "tui/panels/panel.h"

/* Starts as {0}. */
struct job_cache {
    struct job *shown;   /* done */
    struct job *running; /* not NULL while `shown` is out of date */
};

/* Collects a finished job, and returns the data of the newest, done or not; NULL if there is none.
 * Of a running job, read only what its work does not write. */
const void *job_cache_newest(struct job_cache *cache);

/* Puts `job` in the place of the running one, and gives it a moment. NULL is one that failed to
 * start. */
void job_cache_start(struct job_cache *cache, struct job *job);

/* The data of the job that is shown; NULL before the first, and after a failure. */
const void *job_cache_get(const struct job_cache *cache);

/* Says why there is none. */
void job_cache_explain(const struct job_cache *cache, struct canvas canvas);
void job_cache_close(struct job_cache *cache);

#endif
