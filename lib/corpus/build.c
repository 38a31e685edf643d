/* Builds the index of a corpus in memory. */
#include <inttypes.h>

#include "base/memory.h"
#include "corpus/internal.h"
#include "index/full/full.h"

static position_t covered(struct corpus *corpus)
{
    struct segments *segments = corpus_segments(corpus);
    const position_t length = segments_covered(segments);
    segments_release(segments);
    return length;
}

static sufex_status publish(struct corpus *corpus, unsigned resets, struct segment *segment)
{
    pthread_mutex_lock(&corpus->lock);
    const bool current = resets == corpus->resets;
    struct segments *grown = current ? segments_with(corpus->segments, segment) : NULL;
    if (grown) {
        segments_release(corpus->segments);
        corpus->segments = grown;
    }
    pthread_mutex_unlock(&corpus->lock);
    return grown ? SUFEX_OK : current ? SUFEX_NO_MEMORY : SUFEX_CANCELLED;
}

static sufex_status build(struct corpus *corpus, unsigned resets, struct span span,
                          struct task *task)
{
    struct segment *segment;
    sufex_status status = document_pin(corpus->document, span, task);
    if (status == SUFEX_OK)
        status =
            segment_build(document_bytes(corpus->document), span, INDEX_FULL, true, task, &segment);
    if (status != SUFEX_OK)
        return status;
    status = publish(corpus, resets, segment);
    segment_release(segment);
    task_notify(task);
    return status;
}

static sufex_status check_memory(position_t length, struct failure *failure)
{
    uint64_t needed = length;
    for (position_t start = 0; start < length; start += INDEX_LENGTH_MAX)
        needed += full_peak_memory(MIN(length - start, INDEX_LENGTH_MAX));
    /* Asking the system costs more than a small index. */
    if (needed <= 16 * HUGE_PAGE || needed <= memory_available())
        return SUFEX_OK;
    return FAIL(failure, SUFEX_NO_MEMORY,
                "too large to index in memory: it needs %" PRIu64 " MiB and %" PRIu64
                " MiB are available ('sufex index' builds on disk)",
                needed >> 20, memory_available() >> 20);
}

sufex_status corpus_index(struct corpus *corpus, struct task *task, struct failure *failure)
{
    const unsigned resets = corpus->resets;
    const position_t first = covered(corpus), length = document_length(corpus->document);
    sufex_status status = check_memory(length - first, failure);
    for (position_t start = first, end; status == SUFEX_OK && start < length; start = end) {
        const position_t parts = (length - start - 1) / INDEX_LENGTH_MAX + 1;
        end = start + (length - start - 1) / parts + 1;
        struct task part = task_part(task, start - first, end - first, length - first);
        status = build(corpus, resets, (struct span){start, end}, &part);
    }
    return status;
}

sufex_status corpus_index_whole(struct corpus *corpus, struct task *task, struct failure *failure)
{
    const position_t length = document_length(corpus->document);
    if (length > INDEX_LENGTH_MAX)
        return FAIL(failure, SUFEX_TOO_LARGE,
                    "too large: this needs one index, which holds at most %" PRIu32 " bytes",
                    INDEX_LENGTH_MAX);
    const sufex_status status = corpus_check(corpus, task);
    struct segments *segments = corpus_segments(corpus);
    const bool whole = segments_count(segments) <= 1 && segments_covered(segments) == length;
    segments_release(segments);
    if (status != SUFEX_OK || whole)
        return status;
    corpus_reset(corpus, NULL, NULL);
    return corpus_index(corpus, task, failure);
}

/* A text that has ended becomes one segment if it can, so that it has a suffix array. */
static struct span plan_merge(struct corpus *corpus, bool ended)
{
    pthread_mutex_lock(&corpus->lock);
    const struct segments *segments = corpus->segments;
    struct span plan = {0, segments_covered(segments)};
    if (!ended || corpus->saved_length || segments_count(segments) < 2 ||
        plan.end > INDEX_LENGTH_MAX)
        plan = segments_plan_merge(segments, corpus->saved_length, INDEX_LENGTH_MAX);
    pthread_mutex_unlock(&corpus->lock);
    return plan;
}

bool corpus_wants_merge(struct corpus *corpus, bool ended)
{
    return span_length(plan_merge(corpus, ended)) > 0;
}

sufex_status corpus_merge(struct corpus *corpus, bool ended, struct task *task)
{
    const unsigned resets = corpus->resets;
    const struct span span = plan_merge(corpus, ended);
    const sufex_status status = check_memory(span_length(span), NULL);
    return status == SUFEX_OK && span_length(span) ? build(corpus, resets, span, task) : status;
}
