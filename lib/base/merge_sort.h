/* A merge sort that can be cancelled. It is inlined, and with it the comparison. */
#ifndef BASE_MERGE_SORT_H
#define BASE_MERGE_SORT_H

#include <stdlib.h>
#include <string.h>

#include "base/cpu.h"
#include "base/task.h"

#define MERGED_BETWEEN_CHECKS 65536

typedef bool sort_before(const void *context, const void *first, const void *second);

/* After a failure the items are in disorder, and some may be lost. */
static ALWAYS_INLINE sufex_status merge_sort(void *items, size_t count, size_t size,
                                             sort_before *before, const void *context,
                                             const struct task *task)
{
    if (count < 2)
        return SUFEX_OK;
    uint8_t *spare = malloc(count * size);
    if (!spare)
        return SUFEX_NO_MEMORY;
    uint8_t *from = items, *to = spare;
    bool cancelled = false;
    for (size_t width = 1; width < count && !cancelled; width *= 2) {
        for (size_t out = 0; out < count && !cancelled;) {
            const size_t middle = MIN(out + width, count), end = MIN(middle + width, count);
            for (size_t left = out, right = middle; out < end && !cancelled; out++) {
                const bool second =
                    left == middle ||
                    (right < end && before(context, from + right * size, from + left * size));
                memcpy(to + out * size, from + (second ? right : left) * size, size);
                right += second;
                left += !second;
                cancelled = out % MERGED_BETWEEN_CHECKS == 0 && task_cancelled(task);
            }
        }
        uint8_t *merged = to;
        to = from;
        from = merged;
    }
    if (from == spare && !cancelled)
        memcpy(items, spare, count * size);
    free(spare);
    return cancelled ? SUFEX_CANCELLED : SUFEX_OK;
}

#endif
