/* Copies of a viewed file, by pread(). */
#include "text/source/excerpt.h"

#include <stdlib.h>
#include <unistd.h>

#include "text/decode/compose.h"
#include "text/internal.h"

/* On each side: more than the longest cluster that is composed. */
#define CONTEXT ((size_t)1024)

size_t excerpt_read(const struct document *document, struct span span, uint8_t *copy)
{
    const struct view *view = &document->view;
    const position_t viewed = atomic_load(&view->end), end = MIN(span.end, viewed);
    if (document->options.lines || span.start >= end || span.start < atomic_load(&view->start))
        return 0;
    const ssize_t got = pread(view->descriptor, copy, end - span.start, (off_t)span.start);
    return got > 0 ? (size_t)got : 0;
}

position_t excerpt_unchanged_end(const struct document *document, struct span span, unsigned also,
                                 struct stable_codes *stable)
{
    uint8_t *copy = malloc(EXCERPT_BYTES);
    while (copy && span.start < span.end) {
        const size_t from = MIN(span.start, CONTEXT);
        const position_t origin = span.start - from;
        const position_t end = MIN(span.end + CONTEXT, origin + EXCERPT_BYTES);
        const size_t got = excerpt_read(document, (struct span){origin, end}, copy);
        if (got <= from + CONTEXT)
            break;
        const size_t to = got - CONTEXT;
        span.start = origin + compose_find((struct bytes){copy, got}, from, to, also, stable);
        if (span.start < origin + to)
            break;
    }
    free(copy);
    return span.start;
}
