/* Finds an edit by comparing. */
#include "base/edit.h"

#include <string.h>

#define COMPARED_AT_ONCE ((size_t)4096)

/* How many bytes two strings share at their start, or at their end; at most `most`. */
static size_t shared_length(struct bytes a, struct bytes b, size_t most, bool at_end)
{
    size_t shared = 0;
    for (size_t step = COMPARED_AT_ONCE; step; step /= 8)
        while (shared + step <= most &&
               memcmp(a.data + (at_end ? a.length - shared - step : shared),
                      b.data + (at_end ? b.length - shared - step : shared), step) == 0)
            shared += step;
    return shared;
}

struct edit edit_between(struct bytes before, struct bytes after, size_t front_most,
                         size_t back_most)
{
    const size_t shorter = MIN(before.length, after.length);
    const size_t back = shared_length(before, after, MIN(shorter, back_most), true);
    const size_t front = shared_length(before, after, MIN(shorter - back, front_most), false);
    return (struct edit){
        .position = front,
        .removed = before.length - front - back,
        .inserted = {front ? after.data + front : after.data, after.length - front - back}};
}
