/* What every kind of scan reads from and writes to. */
#ifndef SEARCH_SCAN_SCOPE_H
#define SEARCH_SCAN_SCOPE_H

#include "search/matches.h"

/* A scan sees text[bounds.start] up to text[bounds.end] and nothing else. */
struct scope {
    const uint8_t *text;
    struct span bounds;
    const struct task *task;
    struct failure *failure;
};

/* Takes matches in document order. Without `take` they are only counted. */
struct sink {
    void (*take)(struct sink *sink, struct match match);
    uint64_t count;
};

static inline void sink_put(struct sink *sink, struct match match)
{
    if (sink->take)
        sink->take(sink, match);
    sink->count++;
}

static inline position_t position_back(position_t position, position_t distance)
{
    return position - MIN(position, distance);
}

#endif
