/* Builds the index of a corpus in memory, as far as it fits. */
#include <inttypes.h>

#include "base/memory.h"
#include "corpus/internal.h"
#include "index/batch.h"

/* Where memory allows only shorter segments than this, scanning is as good. */
#define SEGMENT_LEAST ((position_t)1 << 20)

/* Asking the system what is available costs more than an index of this size. */
#define MEMORY_TAKEN_FOR_GRANTED ((uint64_t)32 << 20)

#define MEBIBYTES(bytes) (((bytes) + (1 << 20) - 1) >> 20)

/* The index as one builder found it. */
struct snapshot {
    unsigned resets;
    position_t covered;
    uint64_t held; /* the memory that it takes */
    bool compact;
    struct span merge;
};

/* A text that has ended becomes one full segment if it can, so that it has a suffix array. */
static struct span plan_merge(const struct corpus *corpus, bool ended)
{
    const struct segments *segments = corpus->segments;
    const enum index_kind kind = segments_compact(segments) ? INDEX_COMPACT : INDEX_FULL;
    const position_t covered = segments_covered(segments);
    const position_t most = index_segment_length(kind, covered);
    if (ended && kind == INDEX_FULL && !corpus->saved_length && segments_count(segments) > 1 &&
        covered <= most)
        return (struct span){0, covered};
    return segments_plan_merge(segments, corpus->saved_length, (offset_t)most);
}

static struct snapshot snapshot_of(struct corpus *corpus, bool ended)
{
    pthread_mutex_lock(&corpus->lock);
    const struct segments *segments = corpus->segments;
    struct snapshot snapshot = {corpus->resets, segments_covered(segments), 0,
                                segments_compact(segments), plan_merge(corpus, ended)};
    for (size_t i = 0; i < segments_count(segments); i++)
        if (segments->items[i]->span.start >= corpus->saved_length)
            snapshot.held += segment_size(segments->items[i]);
    pthread_mutex_unlock(&corpus->lock);
    return snapshot;
}

/* What the system could give the index, with what it has already. */
static uint64_t system_memory(const struct snapshot *snapshot, position_t length)
{
    return segment_peak_memory(INDEX_FULL, length) <= MEMORY_TAKEN_FOR_GRANTED
               ? UINT64_MAX
               : memory_available() + snapshot->held;
}

static uint64_t within_cap(const struct corpus *corpus, uint64_t memory)
{
    return corpus->memory ? MIN(memory, corpus->memory) : memory;
}

uint64_t corpus_memory_left(struct corpus *corpus)
{
    if (!corpus->memory)
        return 0;
    return corpus->memory - MIN(snapshot_of(corpus, false).held, corpus->memory - 1);
}

/* What the next build may take. A compact index grows until it is stopped, so it leaves a quarter
 * of the memory to the text and to other programs. */
static uint64_t room(const struct corpus *corpus, const struct snapshot *snapshot,
                     enum index_kind kind, uint64_t system)
{
    const uint64_t all = within_cap(corpus, kind == INDEX_COMPACT ? system / 4 * 3 : system);
    return all - MIN(all, snapshot->held);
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

/* A full index sorts the text where it lies, so that must not change. A compact one sorts a copy,
 * and leaves a mapped file mapped. */
static sufex_status build(struct corpus *corpus, unsigned resets, struct batch *batch,
                          struct task *task)
{
    const bool pinned = batch->kind == INDEX_FULL;
    sufex_status status = pinned ? document_pin(corpus->document, batch->span, task) : SUFEX_OK;
    if (status == SUFEX_OK)
        status = batch_build(batch, pinned, task);
    for (size_t i = 0; status == SUFEX_OK && i < batch->count; i++)
        status = publish(corpus, resets, batch->segments[i]);
    batch_release(batch);
    task_notify(task);
    return status;
}

static sufex_status build_one(struct corpus *corpus, const struct snapshot *snapshot,
                              struct span span, enum index_kind kind, struct task *task,
                              struct failure *failure)
{
    const uint64_t needed = segment_peak_memory(kind, span_length(span));
    const uint64_t available =
        room(corpus, snapshot, kind, system_memory(snapshot, span_length(span)));
    if (needed > available)
        return FAIL(failure, SUFEX_NO_MEMORY,
                    "too large to index in memory: it needs %" PRIu64 " MiB and %" PRIu64
                    " MiB are available",
                    MEBIBYTES(needed), available >> 20);
    struct batch batch = {document_bytes(corpus->document), kind, 1, span, {span}, {NULL}};
    return build(corpus, snapshot->resets, &batch, task);
}

sufex_status corpus_index(struct corpus *corpus, struct task *task, struct failure *failure)
{
    const struct bytes text = {document_bytes(corpus->document), document_length(corpus->document)};
    struct snapshot now = snapshot_of(corpus, false);
    const struct snapshot first = now;
    sufex_status status = SUFEX_OK;
    while (status == SUFEX_OK && now.covered < text.length) {
        const uint64_t system = system_memory(&now, text.length);
        /* A text only grows, so once compact it stays so. */
        const enum index_kind kind = index_kind_in_memory(
            corpus->kind, text.length, now.compact ? 0 : within_cap(corpus, system));
        struct batch batch = batch_plan(text, now.covered, kind, room(corpus, &now, kind, system),
                                        SEGMENT_LEAST, task);
        struct task part = task_part(task, now.covered - first.covered,
                                     batch.span.end - first.covered, text.length - first.covered);
        status = batch.count ? build(corpus, first.resets, &batch, &part) : SUFEX_NO_MEMORY;
        now = snapshot_of(corpus, false);
        status = now.resets == first.resets ? status : SUFEX_CANCELLED;
    }
    if (status != SUFEX_NO_MEMORY)
        return status;
    if (!now.covered)
        return FAIL(failure, status, "there is too little memory for an index");
    return FAIL(failure, status, "there is too little memory to index the last %" PRIu64 " MiB",
                MEBIBYTES(text.length - now.covered));
}

sufex_status corpus_index_whole(struct corpus *corpus, struct task *task, struct failure *failure)
{
    const position_t length = document_length(corpus->document);
    if (length > INDEX_LENGTH_MAX)
        return FAIL(failure, SUFEX_TOO_LARGE,
                    "too large: this needs one index, which holds at most %" PRIu32 " bytes",
                    INDEX_LENGTH_MAX);
    struct segments *segments = corpus_segments(corpus);
    const bool whole = segments_suffix_array(segments) && segments_covered(segments) == length;
    segments_release(segments);
    const sufex_status status = whole ? corpus_check(corpus, task) : SUFEX_OK;
    if (status != SUFEX_OK || !length || (whole && !corpus_damaged(corpus)))
        return status;
    corpus_reset(corpus, NULL);
    const struct snapshot empty = snapshot_of(corpus, false);
    return build_one(corpus, &empty, (struct span){0, length}, INDEX_FULL, task, failure);
}

bool corpus_wants_merge(struct corpus *corpus, bool ended)
{
    pthread_mutex_lock(&corpus->lock);
    const struct span plan = plan_merge(corpus, ended);
    pthread_mutex_unlock(&corpus->lock);
    return span_length(plan) > 0;
}

sufex_status corpus_merge(struct corpus *corpus, bool ended, struct task *task)
{
    const struct snapshot now = snapshot_of(corpus, ended);
    const enum index_kind kind = now.compact ? INDEX_COMPACT : INDEX_FULL;
    return span_length(now.merge) ? build_one(corpus, &now, now.merge, kind, task, NULL) : SUFEX_OK;
}
