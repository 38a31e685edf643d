/* The full index of one text: suffix array, inverse, LCP with its minima, and the order histogram.
 * It never changes once built, so any number of threads may read it.
 *
 * The arrays may be mapped from a damaged file. Whatever they hold, these functions end, stay in
 * bounds and return values in bounds; so read the arrays through them alone. */
#ifndef INDEX_FULL_FULL_H
#define INDEX_FULL_FULL_H

#include "base/task.h"
#include "index/page_checks.h"
#include "index/prefix.h"

struct full_index {
    const uint8_t *text; /* borrowed; nothing is read past text[length - 1] */
    offset_t length;
    const offset_t *suffixes;   /* by rank */
    const rank_t *ranks;        /* by offset */
    struct page_checks *checks; /* if the arrays are a saved index's */
};

/* Sorts the suffixes of `text` into `suffixes`, which has `length` entries. O(n). */
sufex_status suffix_sort(const uint8_t *text, offset_t length, offset_t *suffixes,
                         struct task *task);

/* Indexes `text`, which must stay as it is for the life of the index. O(n). */
sufex_status full_build(const uint8_t *text, size_t length, struct task *task,
                        struct full_index **index);
void full_free(struct full_index *index);

/* The most memory that full_build() takes for any text of this length, the text not counted. */
uint64_t full_peak_memory(size_t length);

/* An index is stored as FULL_ARRAYS runs of bytes. full_adopt() makes one that borrows such
 * runs, each aligned to 64 bytes, in O(1); SUFEX_INVALID if their sizes do not fit the text. */
#define FULL_ARRAYS 6
void full_arrays(const struct full_index *index, struct bytes arrays[FULL_ARRAYS]);
sufex_status full_adopt(struct bytes text, const struct bytes arrays[FULL_ARRAYS],
                        struct full_index **index);

/* SA[rank]. */
static inline offset_t full_suffix(const struct full_index *index, rank_t rank)
{
    page_check(index->checks, &index->suffixes[rank]);
    return MIN(index->suffixes[rank], index->length - 1);
}

/* ISA[offset]. */
static inline rank_t full_rank(const struct full_index *index, offset_t offset)
{
    page_check(index->checks, &index->ranks[offset]);
    return MIN(index->ranks[offset], index->length - 1);
}

/* Says that full_rank() of this offset will soon be wanted. */
static inline void full_prefetch_rank(const struct full_index *index, offset_t offset)
{
    __builtin_prefetch(&index->ranks[offset]);
}

/* The common prefix of the suffixes at rank - 1 and rank; 0 at rank 0. O(1). A damaged index may
 * claim more than the suffix holds: clamp before reading text by it. */
offset_t full_lcp(const struct full_index *index, rank_t rank);

/* full_lcp() for every rank of `range`, faster than one by one. */
void full_lcp_run(const struct full_index *index, struct range range, offset_t *values);

/* The common prefix of all suffixes in a range that is not empty: the string depth of its node. */
offset_t full_depth(const struct full_index *index, struct range range);

/* The range of the first `length` bytes of the suffix at `rank`, from the nearest smaller LCP
 * values on both sides. It always holds `rank`. A few cache lines; O(log n) at worst. */
struct range full_range_around(const struct full_index *index, rank_t rank, offset_t length);

/* The `end` of that range alone. Repeating it with depth + 1 lists a node's children. */
rank_t full_range_end(const struct full_index *index, rank_t rank, offset_t length);

/* The range of one byte, empty if the text lacks it. O(1). */
struct range full_range_of_byte(const struct full_index *index, uint8_t byte);

/* The range of AB, from the ranges of A and B (Monteiro's Theorem 5.1); {0, 0} if it does not
 * occur. O(log n). */
struct range full_range_concat(const struct full_index *index, struct range left,
                               offset_t left_length, struct range right, offset_t right_length);

/* All suffixes in `within` share `depth` bytes: finds how much of `more` can follow those, by
 * binary search with the LCP (Manber and Myers). `length` counts bytes of `more` alone, and with 0
 * the range is `within`. For a whole pattern pass {0, length} and 0. O(m + log n). */
struct prefix full_search(const struct full_index *index, struct range within, offset_t depth,
                          struct bytes more);

/* The continuations of `parent` by the bytes from `first` to `last`, in order; returns how many. */
size_t full_continuations(const struct full_index *index, struct prefix parent, uint8_t first,
                          uint8_t last, struct continuation continuations[256]);

/* The text is cut into full_regions() regions of 2^full_region_shift() bytes. */
#define INDEX_REGIONS_MAX 4096
size_t full_regions(const struct full_index *index);
unsigned full_region_shift(const struct full_index *index);

/* Adds to each counts[region] the suffixes of `range` that start there: two stored rows and two
 * short scans, whatever the size of the range. */
void full_histogram(const struct full_index *index, struct range range, uint32_t *counts);

#endif
