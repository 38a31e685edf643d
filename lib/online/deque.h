/* The deque index (Monteiro, section 3.4): a text that changes at both ends, as two online suffix
 * arrays that meet at a seam. The back half is kept reversed, so that its outer end is its front.
 * A change that fails leaves the text as it was. */
#ifndef ONLINE_DEQUE_H
#define ONLINE_DEQUE_H

#include "online/array.h"

enum text_end {
    TEXT_FRONT,
    TEXT_BACK,
    TEXT_ENDS
};

/* Starts as {0}: the empty text. It holds at most ONLINE_LENGTH_MAX bytes. */
struct deque {
    struct online_array halves[TEXT_ENDS];
    uint64_t rebuilds;
};

void deque_free(struct deque *deque);

static inline offset_t deque_length(const struct deque *deque)
{
    return deque->halves[TEXT_FRONT].length + deque->halves[TEXT_BACK].length;
}

/* Replaces the text, with the seam `seam` bytes from its start. O(n). */
sufex_status deque_set(struct deque *deque, struct bytes text, size_t seam);

/* Cuts the text down to `span`, with the seam `seam` bytes into it. O(n). */
sufex_status deque_rebuild(struct deque *deque, struct span span, size_t seam);

/* Puts `text` before or after the text. Amortised O(log n) a byte. */
sufex_status deque_add(struct deque *deque, enum text_end end, struct bytes text);

/* Removes `count` bytes. Amortised O(log n) a byte: when a half runs out, the rest of the text is
 * split anew in the middle. SUFEX_INVALID if the text is shorter. */
sufex_status deque_drop(struct deque *deque, enum text_end end, uint64_t count);

/* Writes the bytes of a span of the text. */
void deque_read(const struct deque *deque, struct span span, uint8_t *bytes);

struct deque_count {
    uint64_t inside[TEXT_ENDS], across;
};

static inline uint64_t deque_total(struct deque_count count)
{
    return count.inside[TEXT_FRONT] + count.across + count.inside[TEXT_BACK];
}

/* The occurrences of a pattern; none of the empty one. O(m + log n). */
sufex_status deque_count(const struct deque *deque, struct bytes pattern,
                         struct deque_count *count);

#endif
