/* Passes each question about a segment to its kind of index. */
#include "index/segment.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "index/compact/compact.h"
#include "index/full/full.h"

_Static_assert(FULL_ARRAYS <= SEGMENT_ARRAYS_MAX && COMPACT_ARRAYS <= SEGMENT_ARRAYS_MAX, "arrays");
_Static_assert(INDEX_REGIONS_MAX <= SEGMENT_REGIONS_MAX, "regions");

static struct segment *segment_new(const uint8_t *text, struct span span)
{
    struct segment *segment = malloc(sizeof *segment);
    if (segment)
        *segment = (struct segment){.references = 1, .span = span, .text = text + span.start};
    return segment;
}

static sufex_status keep_if_made(sufex_status status, struct segment **segment)
{
    if (status != SUFEX_OK) {
        segment_release(*segment);
        *segment = NULL;
    }
    return status;
}

static sufex_status build_full_from_copy(struct segment *segment, struct task *task)
{
    const size_t length = span_length(segment->span);
    uint8_t *copy = pages_allocate(length);
    if (!copy)
        return SUFEX_NO_MEMORY;
    for (size_t done = 0; done < length && !task_cancelled(task); done += HUGE_PAGE)
        memcpy(copy + done, segment->text + done, MIN(length - done, HUGE_PAGE));
    const sufex_status status =
        task_cancelled(task) ? SUFEX_CANCELLED : full_build(copy, length, task, &segment->full);
    if (status == SUFEX_OK)
        segment->full->text = segment->text;
    pages_free(copy, length);
    return status;
}

sufex_status segment_build(const uint8_t *text, struct span span, enum index_kind kind, bool stable,
                           struct task *task, struct segment **segment)
{
    struct segment *made = *segment = segment_new(text, span);
    if (!made)
        return SUFEX_NO_MEMORY;
    const struct bytes own = {made->text, span_length(span)};
    if (kind == INDEX_COMPACT)
        return keep_if_made(compact_build(own, cpu_best(), task, &made->compact), segment);
    return keep_if_made(stable ? full_build(own.data, own.length, task, &made->full)
                               : build_full_from_copy(made, task),
                        segment);
}

struct segment *segment_retain(struct segment *segment)
{
    atomic_fetch_add(&segment->references, 1);
    return segment;
}

void segment_release(struct segment *segment)
{
    if (!segment || atomic_fetch_sub(&segment->references, 1) != 1)
        return;
    full_free(segment->full);
    compact_free(segment->compact);
    free(segment);
}

uint64_t segment_peak_memory(enum index_kind kind, position_t length)
{
    return kind == INDEX_COMPACT ? compact_peak_memory(length) : length + full_peak_memory(length);
}

position_t segment_longest(enum index_kind kind, uint64_t memory)
{
    position_t low = 0, high = kind == INDEX_COMPACT ? COMPACT_LENGTH_MAX : INDEX_LENGTH_MAX;
    while (low < high) {
        const position_t middle = high - (high - low) / 2;
        if (segment_peak_memory(kind, middle) <= memory)
            low = middle;
        else
            high = middle - 1;
    }
    return low;
}

size_t segment_array_count(enum index_kind kind)
{
    static const size_t COUNTS[] = {FULL_ARRAYS, COMPACT_ARRAYS};
    return COUNTS[kind == INDEX_COMPACT];
}

void segment_arrays(const struct segment *segment, struct bytes arrays[SEGMENT_ARRAYS_MAX])
{
    if (segment->full)
        full_arrays(segment->full, arrays);
    else
        compact_arrays(segment->compact, arrays);
}

sufex_status segment_adopt(const uint8_t *text, struct span span, enum index_kind kind,
                           const struct bytes arrays[SEGMENT_ARRAYS_MAX],
                           struct page_checks *checks, struct segment **segment)
{
    struct segment *made = *segment = segment_new(text, span);
    if (!made)
        return SUFEX_NO_MEMORY;
    const struct bytes own = {made->text, span_length(span)};
    if (kind == INDEX_COMPACT)
        return keep_if_made(compact_adopt(own, arrays, checks, &made->compact), segment);
    const sufex_status status = full_adopt(own, arrays, &made->full);
    if (status == SUFEX_OK)
        made->full->checks = checks;
    return keep_if_made(status, segment);
}

uint64_t segment_size(const struct segment *segment)
{
    struct bytes arrays[SEGMENT_ARRAYS_MAX] = {{0}};
    segment_arrays(segment, arrays);
    uint64_t size = 0;
    for (size_t i = 0; i < SEGMENT_ARRAYS_MAX; i++)
        size += arrays[i].length;
    return size;
}

struct prefix segment_root(const struct segment *segment)
{
    const rank_t length = (rank_t)span_length(segment->span);
    return (struct prefix){{0, segment->full ? length : length + 1}, 0};
}

struct prefix segment_find(const struct segment *segment, struct bytes string)
{
    const position_t length = span_length(segment->span);
    if (string.length > length)
        return (struct prefix){0};
    struct prefix found = {.length = (offset_t)string.length};
    /* The range of bytes that lie in the text itself takes a few cache lines, at any length. */
    const uintptr_t offset = (uintptr_t)string.data - (uintptr_t)segment->text;
    if (segment->compact) {
        compact_find_all((const struct compact_index *[]){segment->compact}, 1, string,
                         &found.range);
    } else if (string.length && offset <= length - string.length) {
        found.range = full_range_around(segment->full, full_rank(segment->full, (offset_t)offset),
                                        found.length);
    } else {
        const struct prefix prefix = segment_extend(segment, segment_root(segment), string);
        found.range = prefix.length == string.length ? prefix.range : found.range;
    }
    return found;
}

struct prefix segment_extend(const struct segment *segment, struct prefix prefix, struct bytes more)
{
    if (segment->compact)
        return compact_extend(segment->compact, prefix, more);
    const struct prefix found = full_search(segment->full, prefix.range, prefix.length, more);
    /* Only a damaged index leaves the range. */
    if (found.range.first >= found.range.end)
        return prefix;
    return (struct prefix){found.range, prefix.length + found.length};
}

size_t segment_continuations(const struct segment *segment, struct prefix prefix, uint8_t first,
                             uint8_t last, struct continuation continuations[256])
{
    return segment->full
               ? full_continuations(segment->full, prefix, first, last, continuations)
               : compact_continuations(segment->compact, prefix.range, first, last, continuations);
}

void segment_offsets(const struct segment *segment, struct prefix prefix, offset_t *offsets)
{
    if (segment->compact) {
        compact_offsets(segment->compact, prefix, offsets);
        return;
    }
    /* A damaged index may name a suffix that is too short. */
    const offset_t last = segment->full->length - MIN(prefix.length, segment->full->length);
    for (rank_t rank = prefix.range.first; rank < prefix.range.end; rank++) {
        const offset_t offset = full_suffix(segment->full, rank);
        *offsets++ = MIN(offset, last);
    }
}

position_t segment_position(const struct segment *segment, struct prefix prefix, rank_t rank)
{
    offset_t offset = 0;
    segment_offsets(segment, (struct prefix){{rank, rank + 1}, prefix.length}, &offset);
    return segment->span.start + offset;
}

unsigned segment_position_cost(const struct segment *segment)
{
    return segment->full ? 1 : COMPACT_POSITION_COST;
}

bool segment_regions(const struct segment *segment, unsigned *shift)
{
    *shift = segment->full ? full_region_shift(segment->full) : 0;
    return segment->full != NULL;
}

void segment_histogram(const struct segment *segment, struct prefix prefix, uint32_t *counts)
{
    full_histogram(segment->full, prefix.range, counts);
}
