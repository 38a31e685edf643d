/* Plans segments, and builds them side by side. */
#include "index/batch.h"

#include "base/utf8.h"
#include "index/compact/compact.h"

#define FULL_BYTES_A_BYTE 11
#define FULL_IN_MEMORY_MAX ((uint64_t)1 << 30) /* bytes of index */
#define FULL_ON_DISK_MAX 16000000              /* bytes of text */

/* More segments sort sooner and answer sooner, but a key has to ask each of them. */
#define COMPACT_SEGMENTS 16
#define COMPACT_LENGTH_MIN ((position_t)8 << 20)

enum index_kind index_kind_in_memory(enum index_kind asked, position_t length, uint64_t memory)
{
    const bool small = length < MIN(FULL_IN_MEMORY_MAX, memory / 8) / FULL_BYTES_A_BYTE;
    return asked != INDEX_AUTO ? asked : small ? INDEX_FULL : INDEX_COMPACT;
}

enum index_kind index_kind_on_disk(enum index_kind asked, position_t length)
{
    return asked != INDEX_AUTO ? asked : length <= FULL_ON_DISK_MAX ? INDEX_FULL : INDEX_COMPACT;
}

position_t index_segment_length(enum index_kind kind, position_t length)
{
    /* The cuts move back to the starts of characters, and that must not make one more segment. */
    const position_t share = length / COMPACT_SEGMENTS + (position_t)UTF8_MAX * COMPACT_SEGMENTS;
    return kind == INDEX_FULL ? INDEX_LENGTH_MAX
                              : MIN(MAX(share, COMPACT_LENGTH_MIN), COMPACT_LENGTH_MAX);
}

static struct span next_span(struct bytes text, position_t start, position_t most)
{
    const position_t rest = text.length - start, parts = (rest - 1) / most + 1;
    const position_t end = start + (rest - 1) / parts + 1;
    const position_t cut = utf8_start(text.data, text.length, end);
    return (struct span){start, cut > start ? cut : end};
}

struct batch batch_plan(struct bytes text, position_t start, enum index_kind kind, uint64_t memory,
                        position_t least, const struct task *task)
{
    struct batch batch = {.text = text.data, .kind = kind, .span = {start, start}};
    const position_t most =
        MIN(index_segment_length(kind, text.length), segment_longest(kind, memory));
    if (!most || most < MIN(least, text.length - start))
        return batch;
    const size_t wanted = kind == INDEX_COMPACT ? MIN(task_threads(task), BATCH_MAX) : 1;
    while (batch.count < wanted && batch.span.end < text.length) {
        const struct span span = next_span(text, batch.span.end, most);
        const uint64_t peak = segment_peak_memory(kind, span_length(span));
        if (peak > memory)
            break;
        memory -= peak;
        batch.spans[batch.count++] = span;
        batch.span.end = span.end;
    }
    return batch;
}

struct building {
    struct batch *batch;
    bool stable;
    struct task *task;
};

static sufex_status build_one(void *context, size_t number, unsigned thread)
{
    (void)thread;
    const struct building *building = context;
    struct batch *batch = building->batch;
    struct task part = task_part(building->task, 0, 1, 1);
    part.threads = (unsigned)((task_threads(building->task) + number) / batch->count);
    return segment_build(batch->text, batch->spans[number], batch->kind, building->stable, &part,
                         &batch->segments[number]);
}

sufex_status batch_build(struct batch *batch, bool stable, struct task *task)
{
    return task_for_each(task, batch->count, build_one, &(struct building){batch, stable, task});
}

void batch_release(struct batch *batch)
{
    for (size_t i = 0; i < batch->count; i++)
        segment_release(batch->segments[i]);
}
