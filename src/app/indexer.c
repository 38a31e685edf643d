/* Keeps a document indexed as it arrives. */
#include "app/indexer.h"

#include "app/clock.h"

/* A growing document's tail is indexed when it is this long, or has rested this long. */
#define TAIL_BYTES ((position_t)1 << 20)
#define REST_SECONDS 0.3

/* A pipe gets this long to end, so that `cat FILE |` is sorted once. */
#define PIPE_SECONDS 1.0

static sufex_status index_tail(void *corpus, struct task *task, struct failure *failure)
{
    return corpus_index(corpus, task, failure);
}

static sufex_status merge_ended(void *corpus, struct task *task, struct failure *failure)
{
    (void)failure;
    return corpus_merge(corpus, true, task);
}

/* While the document grows, the two jobs share the machine and take a thread each. */
static sufex_status index_growing(void *corpus, struct task *task, struct failure *failure)
{
    task->threads = 1;
    return corpus_index(corpus, task, failure);
}

static sufex_status merge_growing(void *corpus, struct task *task, struct failure *failure)
{
    (void)failure;
    task->threads = 1;
    return corpus_merge(corpus, false, task);
}

/* Drops a job that has ended. One that the corpus cancelled has not failed. */
static sufex_status collect(struct job **job, struct failure *failure)
{
    if (!*job || !job_done(*job))
        return SUFEX_OK;
    const sufex_status status = job_status(*job) == SUFEX_CANCELLED ? SUFEX_OK : job_status(*job);
    if (status != SUFEX_OK)
        failure_set(failure, "%s", job_cause(*job));
    job_drop(job);
    return status;
}

void indexer_start(struct indexer *indexer, struct corpus *corpus, struct jobs *jobs)
{
    *indexer = (struct indexer){.corpus = corpus, .jobs = jobs, .started_at = clock_now()};
}

void indexer_stop(struct indexer *indexer)
{
    job_drop(&indexer->tail);
    job_drop(&indexer->merge);
    segments_release(indexer->segments);
    indexer->segments = NULL;
}

/* When to index the tail of a document that may still grow. */
static double tail_due(struct indexer *indexer, enum growth growth, struct span tail)
{
    if (tail.end != indexer->seen) {
        indexer->seen = tail.end;
        indexer->grown_at = clock_now();
    }
    const double due = span_length(tail) >= TAIL_BYTES ? 0 : indexer->grown_at + REST_SECONDS;
    if (growth == GROWTH_FOLLOWING)
        return due;
    return document_info(corpus_document(indexer->corpus)).stream
               ? fmax(due, indexer->started_at + PIPE_SECONDS)
               : NEVER;
}

static sufex_status start_tail(struct indexer *indexer, enum growth growth, double *deadline)
{
    const struct span tail = {segments_covered(indexer->segments),
                              document_length(corpus_document(indexer->corpus))};
    if (indexer->tail || tail.start >= tail.end)
        return SUFEX_OK;
    const double due = growth == GROWTH_ENDED ? 0 : tail_due(indexer, growth, tail);
    if (due > clock_now()) {
        *deadline = fmin(*deadline, due);
        return SUFEX_OK;
    }
    const bool shares = growth != GROWTH_ENDED && indexer->segments;
    indexer->tail_started_at = clock_now();
    indexer->tail =
        job_start(indexer->jobs, shares ? index_growing : index_tail, indexer->corpus, NULL);
    return indexer->tail ? SUFEX_OK : SUFEX_NO_MEMORY;
}

sufex_status indexer_update(struct indexer *indexer, enum growth growth, double *deadline,
                            struct failure *failure)
{
    const bool ended = growth == GROWTH_ENDED, was_indexing = indexer->tail != NULL;
    indexer->merges_fail |= collect(&indexer->merge, NULL) != SUFEX_OK;
    sufex_status status = collect(&indexer->tail, failure);
    if (was_indexing && !indexer->tail)
        indexer->seconds += clock_now() - indexer->tail_started_at;
    segments_release(indexer->segments);
    indexer->segments = corpus_segments(indexer->corpus);
    if (indexer->stopped)
        return SUFEX_OK;

    if (status == SUFEX_OK)
        status = start_tail(indexer, growth, deadline);
    indexer->stopped = status != SUFEX_OK;
    if (indexer->stopped)
        job_drop(&indexer->merge);
    else if (!indexer->merge && !indexer->merges_fail && !(ended && indexer->tail) &&
             corpus_wants_merge(indexer->corpus, ended))
        indexer->merge =
            job_start(indexer->jobs, ended ? merge_ended : merge_growing, indexer->corpus, NULL);
    return status;
}
