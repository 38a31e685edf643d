/* Scans a stretch of the document on every core. Threads finish their jobs in any order; the
 * results enter the set in document order. */
#include <stdlib.h>

#include "search/results/set.h"

/* One page table maps this much, so that two threads seldom wait for the same one. */
#define JOB_BYTES ((position_t)2 << 20)

/* Matches are crowded when they are less than this far apart on average. */
#define CROWDED_DISTANCE 128

/* The task is notified of the first match at once, and then once in this many jobs. */
#define JOBS_PER_NOTICE 16

struct scan_job {
    struct block_list found;
    bool done;
};

struct parallel_scan {
    struct matches *matches;
    struct task *task;
    struct span span;
    position_t job_bytes;

    pthread_mutex_t lock; /* for what follows */
    struct scan_job *jobs;
    size_t count, committed;
    struct failure *failure;
};

static struct span job_span(const struct parallel_scan *scan, size_t number)
{
    const position_t start = scan->span.start + number * scan->job_bytes;
    return (struct span){start, MIN(scan->span.end, start + scan->job_bytes)};
}

/* Where a quick finder can find them again, exact or crowded matches are only counted. */
static sufex_status scan_job(const struct matches *matches, const struct scope *scope,
                             struct span span, struct block_list *found)
{
    const struct finder *finder = &matches->finder;
    const uint32_t grain = matches_grain(matches);
    sufex_status status = SUFEX_OK;
    bool crowded = false;
    for (struct span part = span; status == SUFEX_OK && part.start < span.end;
         part.start = part.end) {
        part.end = finder->quick ? MIN(span.end, part.start + grain) : span.end;
        const bool counted = finder->quick && (crowded || finder_exact(finder));
        struct packer packer = packer_of(found, grain);
        struct sink counter = {0}, *sink = counted ? &counter : &packer.sink;
        status = finder_scan(finder, scope, part, sink);
        if (counted)
            blocks_add(found, part, counter.count, BLOCK_SCANNED, 0);
        else
            packer_close(&packer);
        crowded = sink->count * CROWDED_DISTANCE > grain;
    }
    return status;
}

static sufex_status commit_ready(struct parallel_scan *scan, bool *news)
{
    struct matches *matches = scan->matches;
    for (; scan->committed < scan->count && scan->jobs[scan->committed].done; scan->committed++) {
        struct scan_job *job = &scan->jobs[scan->committed];
        *news |= (job->found.total && !matches->block_list.total) ||
                 (scan->committed + 1) % JOBS_PER_NOTICE == 0;
        job->done = false;
        const sufex_status status =
            matches_commit(matches, &job->found, job_span(scan, scan->committed).end);
        if (status != SUFEX_OK)
            return status;
    }
    return SUFEX_OK;
}

static sufex_status run_job(void *context, size_t number, unsigned thread)
{
    (void)thread;
    struct parallel_scan *scan = context;
    struct failure failure = {""};
    const struct scope scope = matches_scope(scan->matches, scan->task, &failure);
    struct block_list found = {0};
    sufex_status status = scan_job(scan->matches, &scope, job_span(scan, number), &found);

    bool news = false;
    pthread_mutex_lock(&scan->lock);
    scan->jobs[number] = (struct scan_job){found, status == SUFEX_OK};
    if (status == SUFEX_OK)
        status = commit_ready(scan, &news);
    else if (failure.cause[0])
        failure_set(scan->failure, "%s", failure.cause);
    pthread_mutex_unlock(&scan->lock);
    if (news)
        task_notify(scan->task);
    return status;
}

sufex_status matches_scan(struct matches *matches, position_t end, struct task *task,
                          struct failure *failure)
{
    if (end <= matches->searched)
        return SUFEX_OK;
    struct parallel_scan scan = {
        .matches = matches,
        .task = task,
        .span = {matches->searched, end},
        /* A job may read the whole pattern, so it must not be shorter than that. */
        .job_bytes = MAX(JOB_BYTES, matches->finder.literal.text.length),
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .failure = failure,
    };
    scan.count = (span_length(scan.span) - 1) / scan.job_bytes + 1;
    scan.jobs = calloc(scan.count, sizeof *scan.jobs);
    if (!scan.jobs)
        return SUFEX_NO_MEMORY;
    const sufex_status status = task_for_each(task, scan.count, run_job, &scan);
    for (size_t i = scan.committed; i < scan.count; i++)
        blocks_free(&scan.jobs[i].found);
    free(scan.jobs);
    pthread_mutex_destroy(&scan.lock);
    return status;
}
