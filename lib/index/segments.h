/* The indexed part of a document: indexes of consecutive spans, from position 0 up to `covered`.
 * What lies beyond is the tail, which is scanned. A list never changes: a change makes a new list
 * that shares the indexes, so a worker keeps the list that it started with. NULL is the empty list.
 */
#ifndef INDEX_SEGMENTS_H
#define INDEX_SEGMENTS_H

#include "index/segment.h"
#include "text/folded.h"

struct segments {
    atomic_size_t references;
    struct folded_text *folded; /* retained, if that is what they index; otherwise NULL */
    position_t covered;
    size_t count;
    struct segment *items[];
};

/* A new list with `segment` after the others, or in place of those that it covers exactly. The
 * caller keeps its references to both. NULL without memory. */
struct segments *segments_with(const struct segments *segments, struct segment *segment);

/* Makes `*segments` cover `text`, which is stable, up to `length`, with segments of at most `most`
 * bytes. */
sufex_status segments_extend(struct segments **segments, const uint8_t *text, position_t length,
                             enum index_kind kind, offset_t most, struct task *task);

/* The suffix array of all that is covered, if that is one full segment; otherwise NULL. */
const struct full_index *segments_suffix_array(const struct segments *segments);

/* Whether any segment is compact. */
bool segments_compact(const struct segments *segments);

/* The span of the newest run of segments that is worth indexing again as one, at most `most` bytes
 * long; empty if there is none. Following it keeps O(log n) segments and sorts each byte O(log n)
 * times. Segments that start before `floor` are left alone. */
struct span segments_plan_merge(const struct segments *segments, position_t floor, offset_t most);

struct segments *segments_retain(struct segments *segments);
void segments_release(struct segments *segments);

static inline size_t segments_count(const struct segments *segments)
{
    return segments ? segments->count : 0;
}

/* The document's bytes. There must be a segment. */
static inline const uint8_t *segments_text(const struct segments *segments)
{
    return segments->items[0]->text;
}

static inline position_t segments_covered(const struct segments *segments)
{
    return segments ? segments->covered : 0;
}

#endif
