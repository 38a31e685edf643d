/* The index sorts suffixes that run on through separators. Cut at its record's end, a suffix may
 * therefore stand among others that share more than it holds. It then waits until the traversal
 * leaves the range of its cut string. All that wait are prefixes of the current suffix, so the
 * longest is always the first to go. */
#include "analysis/suffix_order.h"

#include <stdlib.h>

#include "analysis/heap.h"
#include "index/full/full.h"

#define BATCH 1024

struct traversal {
    offset_t *ends; /* of the records in the segment, as offsets */
    size_t records;
    struct heap waiting;
    offset_t shared; /* between the last suffix sent and the current one */
    struct cut_suffix batch[BATCH];
    size_t count;
    struct task *task;
    suffix_visitor *visit;
    void *context;
    sufex_status status;
};

static bool list_ends(struct traversal *traversal, const struct document *document,
                      struct span span)
{
    const size_t first = document_record_at(document, span.start);
    traversal->records = document_record_at(document, span.end - 1) - first + 1;
    traversal->ends = calloc(traversal->records, sizeof *traversal->ends);
    for (size_t i = 0;
         traversal->ends && i < traversal->records && !task_cancelled(traversal->task); i++) {
        const position_t end = document_record(document, first + i).span.end;
        traversal->ends[i] = (offset_t)(MIN(end, span.end) - span.start);
    }
    return traversal->ends != NULL;
}

/* A separator gives a suffix of length 0. */
static struct cut_suffix cut(const struct traversal *traversal, offset_t offset)
{
    size_t record = 0;
    for (size_t count = traversal->records; count > 1; count -= count / 2)
        record += traversal->ends[record + count / 2 - 1] < offset ? count / 2 : 0;
    return (struct cut_suffix){.offset = offset,
                               .length = traversal->ends[record] - offset,
                               .opens = offset == (record ? traversal->ends[record - 1] + 1 : 0)};
}

static void flush(struct traversal *traversal)
{
    if (traversal->status == SUFEX_OK)
        traversal->status =
            task_cancelled(traversal->task)
                ? SUFEX_CANCELLED
                : traversal->visit(traversal->context, traversal->batch, traversal->count);
    traversal->count = 0;
}

static void send(struct traversal *traversal, struct cut_suffix suffix)
{
    suffix.shared = MIN(traversal->shared, suffix.length);
    traversal->shared = suffix.length;
    traversal->batch[traversal->count++] = suffix;
    if (traversal->count == BATCH)
        flush(traversal);
}

/* The length of the longest suffix that waits; 0 if none does. */
static offset_t longest_waiting(const struct traversal *traversal)
{
    return traversal->waiting.count ? (offset_t)~traversal->waiting.items[0].key : 0;
}

/* `next` is what the suffix at `offset` shares with the one after it in the index. */
static void pass(struct traversal *traversal, offset_t offset, offset_t next)
{
    const struct cut_suffix suffix = cut(traversal, offset);
    if (suffix.length >= MAX(next, 1) && suffix.length >= longest_waiting(traversal))
        send(traversal, suffix);
    else if (suffix.length > 0 &&
             !heap_push(&traversal->waiting, (struct heap_item){~(uint64_t)suffix.length, offset}))
        traversal->status = SUFEX_NO_MEMORY;
    while (longest_waiting(traversal) >= MAX(next, 1) && traversal->status == SUFEX_OK)
        send(traversal, cut(traversal, heap_pop(&traversal->waiting).offset));
    traversal->shared = MIN(traversal->shared, next);
}

sufex_status traverse_suffixes(const struct document *document, const struct segment *segment,
                               struct task *task, suffix_visitor *visit, void *context)
{
    const struct full_index *index = segment->full;
    struct traversal traversal = {.task = task, .visit = visit, .context = context};
    if (!list_ends(&traversal, document, segment->span))
        return SUFEX_NO_MEMORY;
    for (rank_t first = 0; first < index->length && traversal.status == SUFEX_OK; first += BATCH) {
        if (task_cancelled(task))
            break;
        const rank_t count = MIN(BATCH, index->length - first);
        offset_t next[BATCH];
        next[count - 1] = 0;
        full_lcp_run(index, (struct range){first + 1, MIN(first + count + 1, index->length)}, next);
        for (rank_t i = 0; i < count; i++)
            pass(&traversal, full_suffix(index, first + i), next[i]);
        task_report(task, (unsigned)((uint64_t)first * PROGRESS_DONE / index->length));
    }
    flush(&traversal);
    free(traversal.ends);
    free(traversal.waiting.items);
    return traversal.status;
}
