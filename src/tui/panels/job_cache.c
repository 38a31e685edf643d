/* Keeps the last finished job beside the running one. */
#include "tui/panels/job_cache.h"

#include "tui/panels/parts.h"

/* Quick work is done before the frame is drawn. */
#define WAIT_MICROSECONDS 2000

static void show(struct job_cache *cache)
{
    job_drop(&cache->shown);
    cache->shown = cache->running;
    cache->running = NULL;
}

const void *job_cache_newest(struct job_cache *cache)
{
    if (cache->running && job_done(cache->running))
        show(cache);
    const struct job *newest = cache->running ? cache->running : cache->shown;
    return newest ? job_data(newest) : NULL;
}

void job_cache_start(struct job_cache *cache, struct job *job)
{
    job_drop(&cache->running);
    cache->running = job;
    if (!job || job_wait(job, WAIT_MICROSECONDS))
        show(cache);
}

const void *job_cache_get(const struct job_cache *cache)
{
    return cache->shown && job_status(cache->shown) == SUFEX_OK ? job_data(cache->shown) : NULL;
}

void job_cache_explain(const struct job_cache *cache, struct canvas canvas)
{
    if (cache->running)
        part_progress(canvas, "working…", job_progress(cache->running));
    else if (cache->shown)
        part_progress(canvas, job_cause(cache->shown), 0);
    else
        part_progress(canvas, failure_cause(NULL, SUFEX_NO_MEMORY), 0);
}

void job_cache_close(struct job_cache *cache)
{
    job_drop(&cache->running);
    job_drop(&cache->shown);
}
