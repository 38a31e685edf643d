/* Builds a panel's model within a budget, or else in a job. */
#include "tui/panels/model.h"

#include <stdlib.h>
#include <string.h>

/* Set in the version of a model of the empty pattern, which depends on the text's length alone. */
#define ROOT_VERSION (UINT64_C(1) << 63)

/* A cached model, with the inputs that a job needs to build it. */
struct model_entry {
    const struct model_kind *kind;
    uint64_t version;
    const struct document *document;
    struct segments *segments; /* this and the pattern are set only for a job */
    struct buffer pattern;
    void *model;
};

static uint64_t version_of(const struct panel_input *input)
{
    return input->pattern.length ? input->version & ~ROOT_VERSION
                                 : segments_covered(input->segments) | ROOT_VERSION;
}

static void entry_free(void *data)
{
    struct model_entry *entry = data;
    if (!entry)
        return;
    if (entry->model && entry->kind->release)
        entry->kind->release(entry->model);
    free(entry->model);
    segments_release(entry->segments);
    buffer_free(&entry->pattern);
    free(entry);
}

static struct model_entry *entry_create(const struct model_kind *kind,
                                        const struct panel_input *input, const void *params)
{
    struct model_entry *entry = malloc(sizeof *entry);
    void *model = calloc(1, kind->size);
    if (!entry || !model) {
        free(entry);
        free(model);
        return NULL;
    }
    memcpy(model, params, kind->params_size);
    *entry = (struct model_entry){kind, version_of(input), input->document, .model = model};
    return entry;
}

static bool has_params(const struct model_entry *entry, const void *params)
{
    return memcmp(entry->model, params, entry->kind->params_size) == 0;
}

static bool is_current(const struct model_entry *entry, const struct panel_input *input,
                       const void *params)
{
    return entry && entry->version == version_of(input) && has_params(entry, params);
}

static sufex_status build_in_job(void *data, struct task *task, struct failure *failure)
{
    (void)failure;
    struct model_entry *entry = data;
    struct forest forest = forest_of(entry->document, entry->segments);
    forest.task = task;
    const sufex_status status =
        entry->kind->build(entry->model, &forest, buffer_bytes(&entry->pattern));
    return forest.stopped ? SUFEX_CANCELLED : status;
}

static void show(struct model_cache *cache, struct model_entry *entry, sufex_status status)
{
    if (model_cache_get(cache) && (cache->shown->version & ROOT_VERSION)) {
        entry_free(cache->root);
        cache->root = cache->shown;
    } else {
        entry_free(cache->shown);
    }
    cache->shown = entry;
    cache->status = entry ? status : SUFEX_NO_MEMORY;
}

/* Takes the model of a job that is done. */
static void collect(struct model_cache *cache)
{
    struct model_entry *done = job_data(cache->job), *taken = malloc(sizeof *taken);
    if (taken) {
        *taken = (struct model_entry){done->kind, done->version, .model = done->model};
        done->model = NULL;
    }
    show(cache, taken, job_status(cache->job));
    job_drop(&cache->job);
}

static void start_job(struct model_cache *cache, struct model_entry *entry,
                      const struct panel_input *input)
{
    if (entry && buffer_append(&entry->pattern, input->pattern.data, input->pattern.length)) {
        entry->segments = segments_retain(input->segments);
        cache->job = job_start(input->jobs, build_in_job, entry, entry_free);
    } else {
        entry_free(entry);
    }
    if (!cache->job)
        show(cache, NULL, SUFEX_NO_MEMORY);
}

const void *model_cache_update(struct model_cache *cache, const struct model_kind *kind,
                               const struct panel_input *input, const void *params)
{
    if (cache->job && job_done(cache->job))
        collect(cache);
    if (cache->job) {
        /* New segments alone do not stop a job: on a growing text none would ever end. */
        const struct model_entry *running = job_data(cache->job);
        if (has_params(running, params) &&
            (running->version == version_of(input) ||
             bytes_equal(buffer_bytes(&running->pattern), input->pattern)))
            return model_cache_get(cache);
        job_drop(&cache->job);
    }
    if (!is_current(cache->shown, input, params) && is_current(cache->root, input, params)) {
        struct model_entry *root = cache->root;
        cache->root = NULL;
        show(cache, root, SUFEX_OK);
    }
    if (is_current(cache->shown, input, params))
        return model_cache_get(cache);

    struct model_entry *entry = entry_create(kind, input, params);
    struct forest forest = forest_of(input->document, input->segments);
    forest.budget = MODEL_BUDGET;
    const sufex_status status =
        entry ? kind->build(entry->model, &forest, input->pattern) : SUFEX_NO_MEMORY;
    if (forest.stopped) {
        entry_free(entry);
        start_job(cache, entry_create(kind, input, params), input);
    } else {
        show(cache, entry, status);
    }
    return model_cache_get(cache);
}

const void *model_cache_get(const struct model_cache *cache)
{
    return cache->shown && cache->status == SUFEX_OK ? cache->shown->model : NULL;
}

void model_cache_close(struct model_cache *cache)
{
    job_drop(&cache->job);
    entry_free(cache->shown);
    entry_free(cache->root);
    *cache = (struct model_cache){0};
}

bool last_pattern_update(struct last_pattern *last, const struct panel_input *input)
{
    const bool same =
        last->pattern.data && (last->version == input->version ||
                               bytes_equal(buffer_bytes(&last->pattern), input->pattern));
    last->version = input->version;
    if (!same) {
        buffer_clear(&last->pattern);
        buffer_append(&last->pattern, input->pattern.data, input->pattern.length);
    }
    return !same;
}
