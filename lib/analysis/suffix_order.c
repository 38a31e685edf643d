/* The index sorts suffixes that run on through separators. Cut at its record's end, a suffix may
 * therefore stand among others that share more than it holds. It then waits until the sweep leaves
 * the range of its cut string. All that wait are prefixes of the current suffix, so the longest is
 * always the first to go. */
#include "analysis/suffix_order.h"

#include <stdlib.h>

#include "analysis/heap.h"

#define BATCH 1024

struct sweep {
    offset_t *ends; /* of the records in the segment, as offsets */
    size_t records;
    struct heap waiting;
    offset_t shared; /* between the last suffix sent and the current one */
    struct cut_suffix batch[BATCH];
    size_t count;
    struct task *task;
    sweep_visitor *visit;
    void *context;
    sufex_status status;
};

static bool list_ends(struct sweep *sweep, const struct document *document, struct span span)
{
    const size_t first = document_record_at(document, span.start);
    sweep->records = document_record_at(document, span.end - 1) - first + 1;
    sweep->ends = calloc(sweep->records, sizeof *sweep->ends);
    for (size_t i = 0; sweep->ends && i < sweep->records && !task_cancelled(sweep->task); i++) {
        const position_t end = document_record(document, first + i).span.end;
        sweep->ends[i] = (offset_t)(MIN(end, span.end) - span.start);
    }
    return sweep->ends != NULL;
}

/* A separator gives a suffix of length 0. */
static struct cut_suffix cut(const struct sweep *sweep, offset_t offset)
{
    size_t record = 0;
    for (size_t count = sweep->records; count > 1; count -= count / 2)
        record += sweep->ends[record + count / 2 - 1] < offset ? count / 2 : 0;
    return (struct cut_suffix){.offset = offset,
                               .length = sweep->ends[record] - offset,
                               .opens = offset == (record ? sweep->ends[record - 1] + 1 : 0)};
}

static void flush(struct sweep *sweep)
{
    if (sweep->status == SUFEX_OK)
        sweep->status = task_cancelled(sweep->task)
                            ? SUFEX_CANCELLED
                            : sweep->visit(sweep->context, sweep->batch, sweep->count);
    sweep->count = 0;
}

static void send(struct sweep *sweep, struct cut_suffix suffix)
{
    suffix.shared = MIN(sweep->shared, suffix.length);
    sweep->shared = suffix.length;
    sweep->batch[sweep->count++] = suffix;
    if (sweep->count == BATCH)
        flush(sweep);
}

/* The length of the longest suffix that waits; 0 if none does. */
static offset_t longest_waiting(const struct sweep *sweep)
{
    return sweep->waiting.count ? (offset_t)~sweep->waiting.items[0].key : 0;
}

/* `next` is what the suffix at `offset` shares with the one after it in the index. */
static void pass(struct sweep *sweep, offset_t offset, offset_t next)
{
    const struct cut_suffix suffix = cut(sweep, offset);
    if (suffix.length >= MAX(next, 1) && suffix.length >= longest_waiting(sweep))
        send(sweep, suffix);
    else if (suffix.length > 0 &&
             !heap_push(&sweep->waiting, (struct heap_item){~(uint64_t)suffix.length, offset}))
        sweep->status = SUFEX_NO_MEMORY;
    while (longest_waiting(sweep) >= MAX(next, 1) && sweep->status == SUFEX_OK)
        send(sweep, cut(sweep, heap_pop(&sweep->waiting).offset));
    sweep->shared = MIN(sweep->shared, next);
}

sufex_status sweep_suffixes(const struct document *document, const struct segment *segment,
                            struct task *task, sweep_visitor *visit, void *context)
{
    const struct full_index *index = segment->index;
    struct sweep sweep = {.task = task, .visit = visit, .context = context};
    if (!list_ends(&sweep, document, segment->span))
        return SUFEX_NO_MEMORY;
    for (rank_t first = 0; first < index->length && sweep.status == SUFEX_OK; first += BATCH) {
        if (task_cancelled(task))
            break;
        const rank_t count = MIN(BATCH, index->length - first);
        offset_t next[BATCH];
        next[count - 1] = 0;
        full_lcp_run(index, (struct range){first + 1, MIN(first + count + 1, index->length)}, next);
        for (rank_t i = 0; i < count; i++)
            pass(&sweep, full_suffix(index, first + i), next[i]);
        task_report(task, (unsigned)((uint64_t)first * PROGRESS_DONE / index->length));
    }
    flush(&sweep);
    free(sweep.ends);
    free(sweep.waiting.items);
    return sweep.status;
}
