/* Keeps a document indexed as it arrives. */
#include "app/indexer.h"

#include <stdlib.h>

#include "app/clock.h"
#include "base/memory.h"
#include "draw/numbers.h"

/* A growing document's tail is indexed when it is this long, or has rested this long. */
#define TAIL_BYTES ((position_t)1 << 20)
#define REST_SECONDS 0.3

/* A pipe gets this long to end, so that `cat FILE |` is sorted once. */
#define PIPE_SECONDS 1.0

struct build {
    struct document *document;
    struct span span;
    position_t wanted; /* the bytes that this and later builds must find room for */
    bool modest;       /* it shares the machine with the other lane, and takes one thread */
    struct segment *segment;
    double seconds;
};

static sufex_status build_segment(void *data, struct task *task, struct failure *failure)
{
    struct build *build = data;
    const double start = clock_now();
    task->threads = build->modest ? 1 : task->threads;
    const position_t length = span_length(build->span);
    const double share = (double)build->wanted / (double)length;
    const uint64_t needed = (uint64_t)(share * (double)(full_peak_memory(length) + length));
    const uint64_t available = memory_available();
    if (needed > available)
        return FAIL(failure, SUFEX_NO_MEMORY, "its index needs %s of memory and %s is free",
                    number_bytes(needed).text, number_bytes(available).text);
    sufex_status status = document_pin(build->document, build->span, task);
    if (status == SUFEX_OK)
        status = segment_build(document_bytes(build->document), build->span, task, &build->segment);
    build->seconds = clock_now() - start;
    return status;
}

static void free_build(void *data)
{
    struct build *build = data;
    if (build->segment)
        segment_release(build->segment);
    free(build);
}

static struct job *start_build(const struct indexer *indexer, struct span span, bool modest)
{
    struct build *build = malloc(sizeof *build);
    if (!build)
        return NULL;
    const position_t wanted = span_length(span);
    const position_t parts = (wanted - 1) / INDEX_LENGTH_MAX + 1;
    span.end = span.start + (wanted - 1) / parts + 1;
    *build = (struct build){
        .document = indexer->document, .span = span, .wanted = wanted, .modest = modest};
    return job_start(indexer->jobs, build_segment, build, free_build);
}

/* Puts the segment of a job that has ended into the list. */
static sufex_status collect(struct indexer *indexer, struct job **job, struct failure *failure)
{
    if (!*job || !job_done(*job))
        return SUFEX_OK;
    const struct build *build = job_data(*job);
    sufex_status status = job_status(*job);
    struct segments *grown =
        status == SUFEX_OK ? segments_with(indexer->segments, build->segment) : NULL;
    if (grown) {
        segments_release(indexer->segments);
        indexer->segments = grown;
        indexer->seconds += job == &indexer->tail ? build->seconds : 0;
    } else if (status == SUFEX_OK) {
        status = SUFEX_NO_MEMORY;
    } else {
        failure_set(failure, "%s", job_cause(*job));
    }
    job_drop(job);
    return status;
}

void indexer_start(struct indexer *indexer, struct document *document, struct jobs *jobs)
{
    *indexer = (struct indexer){.document = document, .jobs = jobs, .started_at = clock_now()};
}

void indexer_stop(struct indexer *indexer)
{
    indexer_reset(indexer, NULL);
}

void indexer_reset(struct indexer *indexer, struct segments *saved)
{
    job_drop(&indexer->tail);
    job_drop(&indexer->merge);
    segments_release(indexer->segments);
    indexer->segments = segments_retain(saved);
    indexer->floor = segments_covered(saved);
}

/* When to index the tail of a document that may still grow. */
static double tail_due(struct indexer *indexer, struct span tail)
{
    const struct document_info info = document_info(indexer->document);
    if (tail.end != indexer->seen) {
        indexer->seen = tail.end;
        indexer->grown_at = clock_now();
    }
    if (!info.complete && !info.stream)
        return NEVER;
    const double due = span_length(tail) >= TAIL_BYTES ? 0 : indexer->grown_at + REST_SECONDS;
    return info.complete ? due : fmax(due, indexer->started_at + PIPE_SECONDS);
}

/* A document that has ended becomes one segment if it can, so that its repeats are global. */
static struct span merge_plan(const struct indexer *indexer, bool ended)
{
    const position_t covered = segments_covered(indexer->segments);
    if (ended && indexer->tail)
        return (struct span){0, 0};
    if (ended && !indexer->floor && segments_count(indexer->segments) > 1 &&
        covered <= INDEX_LENGTH_MAX)
        return (struct span){0, covered};
    return segments_plan_merge(indexer->segments, indexer->floor, INDEX_LENGTH_MAX);
}

sufex_status indexer_update(struct indexer *indexer, bool ended, double *deadline,
                            struct failure *failure)
{
    if (indexer->stopped)
        return SUFEX_OK;
    indexer->merges_fail |= collect(indexer, &indexer->merge, NULL) != SUFEX_OK;
    sufex_status status = collect(indexer, &indexer->tail, failure);

    const struct span tail = {segments_covered(indexer->segments),
                              document_length(indexer->document)};
    if (status == SUFEX_OK && !indexer->tail && tail.start < tail.end) {
        const double due = ended ? 0 : tail_due(indexer, tail);
        if (due > clock_now())
            *deadline = fmin(*deadline, due);
        else if (!(indexer->tail = start_build(indexer, tail, !ended && indexer->segments)))
            status = SUFEX_NO_MEMORY;
    }
    indexer->stopped = status != SUFEX_OK;
    if (indexer->stopped) {
        job_drop(&indexer->merge);
    } else if (!indexer->merge && !indexer->merges_fail && indexer->segments) {
        const struct span plan = merge_plan(indexer, ended);
        if (span_length(plan))
            indexer->merge = start_build(indexer, plan, !ended);
    }
    return status;
}
