/* The open document and the work that goes on around it. */
#include "app/reading.h"

#include <stdio.h>
#include <string.h>

#include "app/clock.h"

/* How often a key may ask the system whether the file has changed. */
#define CHANGE_SECONDS 0.5

/* Long enough for a small file to be whole in the first frame. */
#define LOAD_WAIT_MICROSECONDS 300

/* A file up to this size, or a pipe, is read at the usual priority. */
#define URGENT_BYTES_MAX ((uint64_t)1 << 20)

static void tell(struct reading *reading, bool bad, const char *start, const char *end)
{
    buffer_printf(&reading->news, "%s%s%s", reading->news.length ? " · " : "", start, end);
    reading->bad_news |= bad;
}

static sufex_status load(void *corpus, struct task *task, struct failure *failure)
{
    return corpus_load(corpus, task, failure);
}

static sufex_status follow(void *document, struct task *task, struct failure *failure)
{
    return document_follow(document, task, failure);
}

static sufex_status save(void *corpus, struct task *task, struct failure *failure)
{
    return corpus_save(corpus, false, task, failure);
}

sufex_status reading_open(struct reading *reading, const struct reading_request *request,
                          struct failure *failure)
{
    *reading = (struct reading){.request = *request, .following = request->follow};
    struct corpus_options options = request->options;
    options.document.lines = options.document.list_late = true;
    options.document.live_last = request->follow;
    options.ignore_saved |= request->scan_only;
    const sufex_status status =
        corpus_open(request->sources, request->source_count, &options, &reading->corpus, failure);
    if (status != SUFEX_OK)
        return status;
    reading->document = corpus_document(reading->corpus);
    reading->jobs = jobs_create(request->threads);
    if (!reading->jobs)
        return SUFEX_NO_MEMORY;
    indexer_start(&reading->indexer, reading->corpus, reading->jobs);
    reading->indexer.stopped = request->scan_only;
    const bool small = document_info(reading->document).expected <= URGENT_BYTES_MAX;
    reading->load =
        (small ? job_start_urgent : job_start)(reading->jobs, load, reading->corpus, NULL);
    if (!reading->load)
        return FAIL(failure, SUFEX_NO_MEMORY, "there is no memory for a thread");
    return SUFEX_OK;
}

void reading_await_start(struct reading *reading)
{
    if (reading->load && !document_length(reading->document))
        job_wait(reading->load, LOAD_WAIT_MICROSECONDS);
}

void reading_stop(struct reading *reading)
{
    job_drop(&reading->load);
    job_drop(&reading->follow);
    job_drop(&reading->save);
    indexer_stop(&reading->indexer);
    jobs_free(reading->jobs);
}

void reading_close(struct reading *reading)
{
    corpus_close(reading->corpus);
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

bool reading_misled(const struct reading *reading)
{
    return !reading->resets && corpus_damaged(reading->corpus);
}

void reading_update(struct reading *reading, double *deadline)
{
    reading->failed |= collect(reading, &reading->load, "; this is the part that could be read");
    if (collect(reading, &reading->follow, ""))
        reading->following = false;
    if (reading_misled(reading)) {
        indexer_stop(&reading->indexer);
        reading->resets++;
    }
    struct failure failure = {""};
    if (corpus_take_warning(reading->corpus, &failure))
        tell(reading, true, failure.cause, "; going on without it");
    if (reading->save && job_done(reading->save) && job_status(reading->save) == SUFEX_OK)
        tell(reading, false, "The index is saved: next time this file opens at once", "");
    collect(reading, &reading->save, "");
    reading->following &= !reading->failed;
    if (reading->following && !reading->load && !reading->follow && !reading->save)
        reading->follow = job_start(reading->jobs, follow, reading->document, NULL);
    tell_notices(reading);

    const enum growth growth = reading->load     ? GROWTH_LOADING
                               : reading->follow ? GROWTH_FOLLOWING
                                                 : GROWTH_ENDED;
    const sufex_status status = indexer_update(&reading->indexer, growth, deadline, &failure);
    if (status != SUFEX_OK) {
        failure_set(&reading->shortage, "%s. 'sufex index FILE' or C-x C-s indexes it to disk",
                    failure_cause(&failure, status));
        tell(reading, false, "Searching by scan: ", reading->shortage.cause);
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
    reading->save = job_start(reading->jobs, save, reading->corpus, NULL);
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

static struct reading_state state_of_work(const struct reading *reading)
{
    const struct indexer *indexer = &reading->indexer;
    const struct document_info info = document_info(reading->document);
    const position_t length = document_length(reading->document);
    const position_t tail = length - segments_covered(indexer->segments);
    const bool keeps_up = indexer->segments && (reading->follow || (reading->load && info.stream));
    if (reading->save)
        return under_way("saving", job_progress(reading->save));
    if (indexer->stopped && !indexer->segments)
        return (struct reading_state){"scan only", 0};
    if (indexer->stopped)
        return under_way("indexed", (unsigned)((length - tail) * (PROGRESS_DONE - 1) / length));
    if (indexer->tail && !keeps_up)
        return under_way("indexing", job_progress(indexer->tail));
    if ((tail || (reading->load && !indexer->segments)) && !keeps_up)
        return under_way("indexing", 0);
    struct reading_state state = {"indexed", PROGRESS_DONE};
    if (corpus_saved_length(reading->corpus))
        snprintf(state.words, sizeof state.words, "indexed on disk");
    else if (!keeps_up && indexer->seconds >= 0.05)
        snprintf(state.words, sizeof state.words, "indexed in %.1f s", indexer->seconds);
    return state;
}

struct reading_state reading_state(const struct reading *reading)
{
    struct reading_state state = state_of_work(reading);
    const size_t used = strlen(state.words);
    if (segments_compact(reading->indexer.segments))
        snprintf(state.words + used, sizeof state.words - used, " · compact");
    return state;
}

const char *reading_why_unindexed(const struct reading *reading)
{
    if (reading->request.scan_only)
        return "--engine=scan builds no index; start without it to get one";
    return reading->indexer.stopped ? reading->shortage.cause : NULL;
}
