/* The dynamic pattern over a text that changes (Monteiro, section 5.7, and removals as well).
 *
 * While the text has no seam, which is while it changes at one end only, a pattern edit and its
 * count cost amortised O(log n). Dropping text that a piece of the pattern was found in costs the
 * next count one pattern search. With a seam each count costs O(m + log n). */
#ifndef ONLINE_ONLINE_PATTERN_H
#define ONLINE_ONLINE_PATTERN_H

#include "online/deque.h"
#include "pattern/pattern.h"

struct online_pattern;

/* The text starts as that of `index`, which must outlive this. Until it first changes, this costs
 * nothing over a plain pattern; that change takes O(n) time and 33 bytes a byte. */
sufex_status online_pattern_create(const struct full_index *index, struct online_pattern **online);
void online_pattern_free(struct online_pattern *online);

/* Edit it with pattern.h. Its ranges and pieces are those of the text as it started. */
struct pattern *online_pattern_engine(struct online_pattern *online);

position_t online_pattern_text_length(const struct online_pattern *online);

/* As deque_add() and deque_drop(). */
sufex_status online_pattern_add(struct online_pattern *online, enum text_end end,
                                struct bytes text);
sufex_status online_pattern_drop(struct online_pattern *online, enum text_end end, uint64_t count);

/* The occurrences of the pattern in the text as it is now. */
sufex_status online_pattern_count(struct online_pattern *online, uint64_t *count);

#endif
