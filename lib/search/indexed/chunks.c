/* Marks the chunks that hold a pattern's candidates: few by their positions, and many by the
 * index's histogram if it has one. */
#include "search/indexed/chunks.h"

#include <stdlib.h>

#include "search/indexed/backtrack.h"

/* More occurrences than this are quicker to count by region than to list. */
#define LISTED_MAX 2048

/* Listing may cost one cache miss for so many bytes of the segment: a fraction of a scan. */
#define BYTES_PER_MISS 4096

/* `span` counts from the segment's start. A damaged index may give one that is outside it. */
static void mark(const struct segment *segment, struct span span, uint64_t *bits)
{
    span.end = MIN(span.end, span_length(segment->span));
    for (position_t chunk = span.start / CANDIDATE_CHUNK;
         span.start < span.end && chunk * CANDIDATE_CHUNK < span.end; chunk++)
        bits[chunk / 64] |= (uint64_t)1 << chunk % 64;
}

static void mark_regions(const struct segment *segment, const struct ranges *ranges, unsigned shift,
                         uint64_t *bits)
{
    uint32_t counts[SEGMENT_REGIONS_MAX] = {0};
    for (size_t i = 0; i < ranges->count; i++)
        segment_histogram(segment, ranges->items[i], counts);
    for (position_t region = 0; region < SEGMENT_REGIONS_MAX; region++)
        if (counts[region])
            mark(segment, (struct span){region << shift, (region + 1) << shift}, bits);
}

static sufex_status mark_ranges(const struct segment *segment, const struct ranges *ranges,
                                uint64_t *bits)
{
    unsigned shift;
    if (ranges->suffixes > LISTED_MAX && segment_regions(segment, &shift)) {
        mark_regions(segment, ranges, shift, bits);
        return SUFEX_OK;
    }
    if (ranges->suffixes * segment_position_cost(segment) >
        LISTED_MAX + span_length(segment->span) / BYTES_PER_MISS)
        return SUFEX_TOO_LARGE;
    offset_t *offsets = ranges_offsets(ranges, segment);
    if (!offsets)
        return SUFEX_NO_MEMORY;
    for (size_t i = 0; i < ranges->suffixes; i++)
        mark(segment, (struct span){offsets[i], (position_t)offsets[i] + 1}, bits);
    free(offsets);
    return SUFEX_OK;
}

/* SUFEX_TOO_LARGE means that a scan is the better way. */
static sufex_status segment_candidates(const struct finder *finder, const struct segment *segment,
                                       const struct task *task, struct candidates *candidates)
{
    if (finder->atoms)
        return backtrack_index(finder->atoms, segment, false, task, candidates);
    if (!finder->literal.text.length)
        return SUFEX_TOO_LARGE;
    return ranges_add(&candidates->certain, segment_find(segment, finder->literal.text))
               ? SUFEX_OK
               : SUFEX_NO_MEMORY;
}

sufex_status candidate_chunks(const struct finder *finder, const struct segment *segment,
                              const struct task *task, uint64_t **bits)
{
    const struct span span = segment->span;
    *bits = calloc(span_length(span) / CANDIDATE_CHUNK / 64 + 1, sizeof **bits);
    if (!*bits)
        return SUFEX_NO_MEMORY;
    struct candidates candidates = {0};
    sufex_status status = segment_candidates(finder, segment, task, &candidates);
    if (status == SUFEX_OK)
        status = mark_ranges(segment, &candidates.certain, *bits);
    if (status == SUFEX_OK)
        status = mark_ranges(segment, &candidates.doubtful, *bits);
    free(candidates.certain.items);
    free(candidates.doubtful.items);

    /* The index knows nothing of a match that may reach past the segment's end. */
    const position_t known =
        status == SUFEX_OK ? finder_settled(finder, document_bytes(finder->document), span.end) : 0;
    mark(segment, (struct span){position_back(known, span.start), span_length(span)}, *bits);
    return status == SUFEX_TOO_LARGE ? SUFEX_OK : status;
}
