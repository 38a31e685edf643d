/* The inside of a match set, for the files that fill it and those that read it. */
#ifndef SEARCH_RESULTS_SET_H
#define SEARCH_RESULTS_SET_H

#include <pthread.h>

#include "base/shared_buffer.h"
#include "index/segments.h"
#include "search/query/finder.h"
#include "search/results/blocks.h"

/* Room for a packed block, or for that many bytes with a match on each strand at every one. */
#define WINDOW_MAX (2 * (size_t)PACKED_MAX)

/* The matches that start in `span`, listed. Even when empty it ties a position to an ordinal. */
struct window {
    struct sink sink; /* its count is that of the items */
    struct span span;
    uint64_t first;
    struct match *items;
};

struct matches {
    atomic_size_t references;
    struct finder finder;
    struct buffer copy;           /* of the pattern, unless it is lasting */
    struct shared_buffer *shared; /* what makes a searcher's pattern last */
    struct segments *segments;
    struct range *ranges; /* of an exact pattern, in each segment */

    struct matches *folded; /* the same matches in the folded text, to answer for this; or NULL */

    /* Only the filling thread changes these, under the lock and never for long. */
    pthread_mutex_t lock;
    struct block_list block_list;
    position_t length;           /* of the document, as far as the blocks know */
    position_t settled;          /* matches from here on may change when the document grows */
    _Atomic position_t searched; /* the blocks are complete up to here */
    position_t counted;          /* the length for which the index has given `total`; or 0 */
    uint64_t total;

    struct window window; /* the asking thread's, under the lock */
};

/* An empty set. With `lasting`, `text` lives as long as the set. The caller fills `ranges`. */
sufex_status matches_create(const struct document *document, struct segments *segments,
                            struct bytes text, bool lasting, const struct match_options *options,
                            struct matches **matches, struct failure *failure);

/* Fills `ranges` by binary search, for those who have no dynamic pattern. */
void matches_find_ranges(struct matches *matches);

/* Takes from the index what costs no more than a key may. */
sufex_status matches_start(struct matches *matches);

/* For a set that is kept long after its run: lets go of the indexes. */
void matches_forget_segments(struct matches *matches);

/* Appends `found`, which completes the set up to `searched`, and empties it. */
sufex_status matches_commit(struct matches *matches, struct block_list *found, position_t searched);

/* The longest block to write: short enough to look into, and to place on a scroll bar. */
uint32_t matches_grain(const struct matches *matches);

/* For a set with `folded`: the bytes that have come since the text was folded. */
static inline position_t matches_unfolded(const struct matches *matches)
{
    return document_length(matches->finder.document) -
           folded_real_length(matches->folded->segments->folded);
}

static inline struct scope matches_scope(const struct matches *matches, const struct task *task,
                                         struct failure *failure)
{
    return (struct scope){
        document_bytes(matches->finder.document), {0, matches->length}, task, failure};
}

/* Searches from `searched` up to `end` by scanning, on every core. */
sufex_status matches_scan(struct matches *matches, position_t end, struct task *task,
                          struct failure *failure);

/* Searches segment `number`, which starts at `searched`, by its index: as far as the index alone
 * can tell, and not at all if a scan would be cheaper, or if it is `hurried` and would be slow. */
sufex_status matches_look_up(struct matches *matches, size_t number, bool hurried,
                             const struct task *task, struct failure *failure);

/* Counts the matches that start in the segments, without their places. SUFEX_TOO_LARGE if the
 * indexes cannot, or if it is `hurried` and would be slow. */
sufex_status matches_count_indexed(struct matches *matches, bool hurried, const struct task *task,
                                   uint64_t *total);

#endif
