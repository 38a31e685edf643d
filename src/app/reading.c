/* The open document and the work that goes on around it. */
#include "app/reading.h"

#include <stdio.h>
#include <stdlib.h>

#include "app/clock.h"
#include "index/file/store.h"

/* How often a key may ask the system whether the file has changed. */
#define CHANGE_SECONDS 0.5

/* Long enough for a small file to be whole in the first frame. */
#define LOAD_WAIT_MICROSECONDS 300

struct saving {
    struct document *document;
    struct segments *segments;
    const char *path;
};

static void tell(struct reading *reading, bool bad, const char *start, const char *end)
{
    buffer_printf(&reading->news, "%s%s%s", reading->news.length ? " · " : "", start, end);
    reading->bad_news |= bad;
}

static sufex_status load(void *document, struct task *task, struct failure *failure)
{
    return document_load(document, task, failure);
}

static sufex_status follow(void *document, struct task *task, struct failure *failure)
{
    return document_follow(document, task, failure);
}

static sufex_status check(void *store, struct task *task, struct failure *failure)
{
    task->threads = 1;
    return store_check(store, task, failure);
}

static sufex_status save(void *data, struct task *task, struct failure *failure)
{
    const struct saving *saving = data;
    return store_save(saving->document, saving->segments,
                      &(struct save_options){.path = saving->path}, task, failure);
}

static void free_saving(void *data)
{
    struct saving *saving = data;
    segments_release(saving->segments);
    free(saving);
}

static void use_saved_index(struct reading *reading)
{
    struct failure failure = {""};
    const sufex_status status = store_open(reading->document, reading->request.index_path,
                                           FRESH_BY_STAMP, &reading->store, &failure);
    if (status != SUFEX_OK)
        tell(reading, true, failure_cause(&failure, status), "");
    if (!reading->store)
        return;
    indexer_reset(&reading->indexer, store_segments(reading->store));
    reading->check = job_start(reading->jobs, check, reading->store, NULL);
}

sufex_status reading_open(struct reading *reading, const struct reading_request *request,
                          struct failure *failure)
{
    *reading = (struct reading){.request = *request, .following = request->follow};
    reading->request.options.lines = true;
    reading->request.options.live_last = request->follow;
    const sufex_status status =
        document_open(request->sources, request->source_count, &reading->request.options,
                      &reading->document, failure);
    if (status != SUFEX_OK)
        return status;
    reading->jobs = jobs_create(request->threads);
    if (!reading->jobs)
        return SUFEX_NO_MEMORY;
    indexer_start(&reading->indexer, reading->document, reading->jobs);
    reading->indexer.stopped = request->scan_only;
    if (!request->ignore_saved && !request->scan_only)
        use_saved_index(reading);
    reading->load = job_start(reading->jobs, load, reading->document, NULL);
    if (!reading->load)
        return FAIL(failure, SUFEX_NO_MEMORY, "there is no memory for a thread");
    job_wait(reading->load, LOAD_WAIT_MICROSECONDS);
    return SUFEX_OK;
}

void reading_stop(struct reading *reading)
{
    job_drop(&reading->load);
    job_drop(&reading->follow);
    job_drop(&reading->check);
    job_drop(&reading->save);
    indexer_stop(&reading->indexer);
    jobs_free(reading->jobs);
}

void reading_close(struct reading *reading)
{
    if (reading->document)
        document_close(reading->document);
    if (reading->store)
        store_close(reading->store);
    buffer_free(&reading->news);
}

/* Drops a job that has ended. True if it failed, which the user is then told. */
static bool collect(struct reading *reading, struct job **job, const char *consequence)
{
    if (!*job || !job_done(*job))
        return false;
    const bool failed = job_status(*job) != SUFEX_OK && job_status(*job) != SUFEX_CANCELLED;
    if (failed)
        tell(reading, true, job_cause(*job), consequence);
    job_drop(job);
    return failed;
}

/* Of many notices at once, only the last few can be read. */
static void tell_notices(struct reading *reading)
{
    const size_t notices = document_info(reading->document).notices;
    for (size_t i = MAX(reading->notices_told, notices - MIN(notices, 2)); i < notices; i++)
        tell(reading, false, document_notice(reading->document, i), "");
    reading->notices_told = notices;
    if (reading->changed || clock_now() < reading->checked_at + CHANGE_SECONDS)
        return;
    reading->checked_at = clock_now();
    reading->changed = document_changed(reading->document);
    if (reading->changed)
        tell(reading, true, "The file has changed on disk: open it again for true counts", "");
}

void reading_update(struct reading *reading, double *deadline)
{
    reading->failed |= collect(reading, &reading->load, "; this is the part that could be read");
    if (collect(reading, &reading->follow, ""))
        reading->following = false;
    if (collect(reading, &reading->check, "; going on without it")) {
        indexer_reset(&reading->indexer, NULL);
        reading->resets++;
    }
    if (reading->save && job_done(reading->save) && job_status(reading->save) == SUFEX_OK)
        tell(reading, false, "The index is saved: next time this file opens at once", "");
    collect(reading, &reading->save, "");
    reading->following &= !reading->failed;
    if (reading->following && !reading->load && !reading->follow && !reading->save)
        reading->follow = job_start(reading->jobs, follow, reading->document, NULL);
    tell_notices(reading);

    struct failure failure = {""};
    const bool ended = !reading->load && !reading->follow;
    const sufex_status status = indexer_update(&reading->indexer, ended, deadline, &failure);
    if (status != SUFEX_OK) {
        tell(reading, false, "Searching by scan: ", failure_cause(&failure, status));
        buffer_printf(&reading->news, ". 'sufex index FILE' or C-x C-s indexes it to disk");
    }
}

bool reading_rests(const struct reading *reading)
{
    return !reading->load || document_info(reading->document).waiting;
}

bool reading_grows(const struct reading *reading)
{
    return reading->load || reading->following;
}

bool reading_whole(const struct reading *reading)
{
    return !reading->load && !reading->failed;
}

void reading_follow(struct reading *reading, bool wanted)
{
    reading->following = wanted;
    if (!wanted && reading->follow)
        job_cancel(reading->follow);
}

void reading_save(struct reading *reading)
{
    if (reading->save)
        return;
    if (reading->load || reading->follow || reading->failed) {
        tell(reading, true, "The index can be saved once the whole file is read",
             reading->follow ? " and not followed" : "");
        return;
    }
    struct saving *saving = malloc(sizeof *saving);
    if (saving) {
        *saving = (struct saving){reading->document, segments_retain(reading->indexer.segments),
                                  reading->request.index_path};
        reading->save = job_start(reading->jobs, save, saving, free_saving);
    }
    if (!reading->save)
        tell(reading, true, "There is no memory to save the index", "");
}

static struct reading_state under_way(const char *work, unsigned progress)
{
    struct reading_state state = {.progress = progress};
    snprintf(state.words, sizeof state.words, "%s %u%%", work,
             MIN(progress * 100 / PROGRESS_DONE, 99));
    return state;
}

struct reading_state reading_state(const struct reading *reading)
{
    const struct indexer *indexer = &reading->indexer;
    const struct document_info info = document_info(reading->document);
    const position_t length = document_length(reading->document);
    const position_t tail = length - segments_covered(indexer->segments);
    const bool keeps_up = indexer->segments && (reading->follow || (reading->load && info.stream));
    if (reading->save)
        return under_way("saving", job_progress(reading->save));
    if (indexer->stopped)
        return (struct reading_state){"scan only", 0};
    if (indexer->tail && !keeps_up)
        return under_way("indexing", job_progress(indexer->tail));
    if ((tail || (reading->load && !indexer->segments)) && !keeps_up)
        return under_way("indexing", 0);
    struct reading_state state = {"indexed", PROGRESS_DONE};
    if (indexer->floor)
        snprintf(state.words, sizeof state.words, "indexed on disk");
    else if (!keeps_up && indexer->seconds >= 0.05)
        snprintf(state.words, sizeof state.words, "indexed in %.1f s", indexer->seconds);
    return state;
}
