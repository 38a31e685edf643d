/* Completion of a pattern, from the suffix tree of the indexed text. */
#ifndef ANALYSIS_COMPLETE_H
#define ANALYSIS_COMPLETE_H

#include "index/segments.h"
#include "text/document.h"

#define COMPLETIONS_MAX 16
#define COMPLETION_FORCED_MAX 256 /* bytes */
#define COMPLETION_OFFER_MAX 32

/* Spans are of the document, and hold whole characters. */
struct completion {
    struct span forced; /* what follows every occurrence */
    size_t count, more; /* the continuations after that: those offered, and the others */
    struct {
        struct span span; /* as far as it goes without a choice */
        uint64_t matches;
    } offers[COMPLETIONS_MAX]; /* the most frequent first */
};

/* All is empty for a pattern that does not occur, and on failure. The cost is that of a search and
 * of the letters that can follow. */
sufex_status complete_pattern(const struct document *document, const struct segments *segments,
                              struct bytes pattern, struct completion *completion);

#endif
