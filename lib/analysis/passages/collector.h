/* Gathers exact matches: all of them, or the best few. The two ways to find them end here. */
#ifndef ANALYSIS_PASSAGES_COLLECTOR_H
#define ANALYSIS_PASSAGES_COLLECTOR_H

#include "analysis/passages/comparison.h"

/* Set the first five fields; free `items`. */
struct match_collector {
    const struct comparison *comparison;
    struct task *task;
    position_t min_length;
    size_t top; /* 0 for all */
    size_t limit;

    struct exact_match *items;
    size_t count, capacity;
    struct exact_match last; /* of the best `top`, once more have been seen; or of length 0 */
    bool overflowed;         /* there are more than `limit` */
};

/* Whether a match of this length, at this place in the first text, might be kept. */
static inline bool collector_wants(const struct match_collector *collector, position_t length,
                                   position_t start)
{
    const struct exact_match *last = &collector->last;
    return length >= collector->min_length &&
           (length != last->length ? length > last->length : start <= last->starts[0]);
}

sufex_status collector_add(struct match_collector *collector, struct exact_match match);
void collector_clear(struct match_collector *collector);

/* Sorts the matches as a passage_list is, and keeps the best `top`. */
sufex_status collector_finish(struct match_collector *collector);

/* Given all matches of the least length, keeps those whose text occurs once on each side. */
sufex_status collector_keep_unique(struct match_collector *collector);

/* seeds.c. Each pair of equal seeds is a step, and SUFEX_TOO_LARGE says that there were more than
 * `budget` beyond those that the matches found account for. */
sufex_status collect_by_seeds(struct match_collector *collector, const struct passage_query *query,
                              uint64_t budget);

/* joint_array.c. O(n + z) for z matches. SUFEX_TOO_LARGE if it does not fit. */
bool joint_array_fits(const struct comparison *comparison, const struct passage_query *query);
sufex_status collect_by_array(struct match_collector *collector, const struct passage_query *query);

/* join.c. Makes passages of the matches, and reorders those. The spans are left as compared. */
sufex_status passages_join(const struct comparison *comparison, position_t gap, size_t match_count,
                           struct task *task, struct passage_list *list);

/* align.c. Sets the passage's `identical`. */
sufex_status passage_count_identical(const struct comparison *comparison,
                                     const struct passage_list *list, struct passage *passage,
                                     const struct task *task);

#endif
