/* One pass over a segment's suffixes, each cut at the end of its record, in an order where those
 * that share a prefix are neighbours: the generalised suffix array, without building it. */
#ifndef ANALYSIS_SUFFIX_ORDER_H
#define ANALYSIS_SUFFIX_ORDER_H

#include "index/segments.h"
#include "text/document.h"

struct cut_suffix {
    offset_t offset;
    offset_t length; /* never 0 */
    offset_t shared; /* with the suffix before it in the traversal */
    bool opens;      /* it starts its record, or the segment */
};

typedef sufex_status suffix_visitor(void *context, const struct cut_suffix *suffixes, size_t count);

/* Hands the suffixes to `visit` in batches, and stops at the first status that is not SUFEX_OK.
 * O(n) for one record, and O(n log n) at worst for several. */
sufex_status traverse_suffixes(const struct document *document, const struct segment *segment,
                               struct task *task, suffix_visitor *visit, void *context);

#endif
