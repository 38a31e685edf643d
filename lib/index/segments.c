/* Shared lists of segments, and when to merge them. */
#include "index/segments.h"

#include <stdlib.h>

/* A segment joins a merge once the newer ones are together this many times its length, so a byte's
 * segment grows fourfold each time that it is sorted again. */
#define MERGE_RATIO 3

struct segment *segment_wrap(position_t start, struct full_index *index)
{
    struct segment *segment = malloc(sizeof *segment);
    if (!segment) {
        full_free(index);
        return NULL;
    }
    *segment = (struct segment){1, {start, start + index->length}, index};
    return segment;
}

sufex_status segment_build(const uint8_t *text, struct span span, struct task *task,
                           struct segment **segment)
{
    struct full_index *index;
    const sufex_status status = full_build(text + span.start, span_length(span), task, &index);
    if (status != SUFEX_OK)
        return status;
    *segment = segment_wrap(span.start, index);
    return *segment ? SUFEX_OK : SUFEX_NO_MEMORY;
}

void segment_release(struct segment *segment)
{
    if (!segment || atomic_fetch_sub(&segment->references, 1) != 1)
        return;
    full_free(segment->index);
    free(segment);
}

static void append(struct segments *segments, struct segment *segment)
{
    atomic_fetch_add(&segment->references, 1);
    segments->items[segments->count++] = segment;
    segments->covered = segment->span.end;
}

struct segments *segments_with(const struct segments *segments, struct segment *segment)
{
    const size_t count = segments_count(segments);
    struct segments *result = calloc(1, sizeof *result + (count + 1) * sizeof(struct segment *));
    if (!result)
        return NULL;
    atomic_init(&result->references, 1);
    for (size_t i = 0; i < count && segments->items[i]->span.end <= segment->span.start; i++)
        append(result, segments->items[i]);
    append(result, segment);
    for (size_t i = 0; i < count; i++)
        if (segments->items[i]->span.start >= segment->span.end)
            append(result, segments->items[i]);
    return result;
}

sufex_status segments_extend(struct segments **segments, const uint8_t *text, position_t length,
                             offset_t most, struct task *task)
{
    for (position_t start = segments_covered(*segments); start < length; start += most) {
        struct segment *segment;
        const struct span span = {start, MIN(length, start + most)};
        const sufex_status status = segment_build(text, span, task, &segment);
        if (status != SUFEX_OK)
            return status;
        struct segments *longer = segments_with(*segments, segment);
        segment_release(segment);
        if (!longer)
            return SUFEX_NO_MEMORY;
        segments_release(*segments);
        *segments = longer;
    }
    return SUFEX_OK;
}

struct span segments_plan_merge(const struct segments *segments, position_t floor, offset_t most)
{
    const position_t end = segments_covered(segments);
    struct span plan = {end, end};
    for (size_t i = segments_count(segments); i-- > 0;) {
        const struct span span = segments->items[i]->span;
        if (span.start < floor || end - span.start > most)
            break;
        if (span_length(span) * MERGE_RATIO <= end - span.end)
            plan.start = span.start;
    }
    return plan;
}

struct segments *segments_retain(struct segments *segments)
{
    if (segments)
        atomic_fetch_add(&segments->references, 1);
    return segments;
}

void segments_release(struct segments *segments)
{
    if (!segments || atomic_fetch_sub(&segments->references, 1) != 1)
        return;
    for (size_t i = 0; i < segments->count; i++)
        segment_release(segments->items[i]);
    free(segments);
}
