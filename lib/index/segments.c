/* Shared lists of segments, and when to merge them. */
#include "index/segments.h"

#include <stdlib.h>

/* A segment joins a merge once the newer ones are together this many times its length, so a byte's
 * segment grows fourfold each time that it is sorted again. */
#define MERGE_RATIO 3

static void append(struct segments *segments, struct segment *segment)
{
    segments->items[segments->count++] = segment_retain(segment);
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
                             enum index_kind kind, offset_t most, struct task *task)
{
    for (position_t start = segments_covered(*segments); start < length; start += most) {
        struct segment *segment;
        const struct span span = {start, MIN(length, start + most)};
        const sufex_status status = segment_build(text, span, kind, true, task, &segment);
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

const struct full_index *segments_suffix_array(const struct segments *segments)
{
    return segments_count(segments) == 1 ? segments->items[0]->full : NULL;
}

bool segments_compact(const struct segments *segments)
{
    for (size_t i = 0; i < segments_count(segments); i++)
        if (segments->items[i]->compact)
            return true;
    return false;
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
    folded_release(segments->folded);
    free(segments);
}
