/* The index of one span of a document. This is the seam: callers ask for the occurrences of a
 * string, their continuations and their positions, and do not learn what kind of index answers.
 * A segment never changes, so any number of threads may read it. It knows its own span alone: an
 * occurrence that crosses its end is for forest.h to find. */
#ifndef INDEX_SEGMENT_H
#define INDEX_SEGMENT_H

#include "base/task.h"
#include "index/page_checks.h"
#include "index/prefix.h"

/* The values are part of the saved format. */
enum index_kind {
    INDEX_FULL,    /* suffix array, inverse and LCP */
    INDEX_COMPACT, /* an FM-index */
    INDEX_AUTO,    /* as an option: by the size of the text */
};

struct segment {
    atomic_size_t references;
    struct span span;
    const uint8_t *text; /* of the span */
    /* One of these. Only work that needs a true suffix array may look: see segments_suffix_array().
     */
    struct full_index *full;
    struct compact_index *compact;
};

/* Indexes `span` of the document whose bytes are `text`. Unless they are `stable`, which the bytes
 * of a mapped file are not, it sorts a copy. */
sufex_status segment_build(const uint8_t *text, struct span span, enum index_kind kind, bool stable,
                           struct task *task, struct segment **segment);
struct segment *segment_retain(struct segment *segment);
void segment_release(struct segment *segment);

/* The most memory that building a segment of this length takes, a copy of its text included. */
uint64_t segment_peak_memory(enum index_kind kind, position_t length);

/* The longest segment that can be built in `memory` bytes. */
position_t segment_longest(enum index_kind kind, uint64_t memory);

/* A segment is stored as runs of bytes. segment_adopt() borrows such runs, each aligned to 64
 * bytes, in O(1); SUFEX_INVALID if their sizes do not fit. `checks` may be NULL. */
#define SEGMENT_ARRAYS_MAX 6
size_t segment_array_count(enum index_kind kind);
void segment_arrays(const struct segment *segment, struct bytes arrays[SEGMENT_ARRAYS_MAX]);
sufex_status segment_adopt(const uint8_t *text, struct span span, enum index_kind kind,
                           const struct bytes arrays[SEGMENT_ARRAYS_MAX],
                           struct page_checks *checks, struct segment **segment);

/* The bytes of those runs together. */
uint64_t segment_size(const struct segment *segment);

static inline enum index_kind segment_kind(const struct segment *segment)
{
    return segment->full ? INDEX_FULL : INDEX_COMPACT;
}

/* The empty string. */
struct prefix segment_root(const struct segment *segment);

/* The occurrences of `string`: an empty range if there are none. */
struct prefix segment_find(const struct segment *segment, struct bytes string);

/* `prefix` followed by as much of `more` as occurs after it. */
struct prefix segment_extend(const struct segment *segment, struct prefix prefix,
                             struct bytes more);

/* The continuations of `prefix` by the bytes from `first` to `last`, in order; returns how many. */
size_t segment_continuations(const struct segment *segment, struct prefix prefix, uint8_t first,
                             uint8_t last, struct continuation continuations[256]);

/* Where the occurrences of `prefix` start in the span, in no particular order. */
void segment_offsets(const struct segment *segment, struct prefix prefix, offset_t *offsets);

/* Where the occurrence at one rank of `prefix` starts in the document. */
position_t segment_position(const struct segment *segment, struct prefix prefix, rank_t rank);

/* What one position costs, in cache misses. */
unsigned segment_position_cost(const struct segment *segment);

/* A segment may be able to count occurrences by region without listing them. The regions have
 * 2^shift bytes, and there are at most SEGMENT_REGIONS_MAX. False if it cannot. */
#define SEGMENT_REGIONS_MAX 4096
bool segment_regions(const struct segment *segment, unsigned *shift);

/* Adds to each counts[region] the occurrences that start there, whatever their number. */
void segment_histogram(const struct segment *segment, struct prefix prefix, uint32_t *counts);

#endif
