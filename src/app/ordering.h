/* Matches sorted by the text beside them, as the match mode sees it, in the background. */
#ifndef APP_ORDERING_H
#define APP_ORDERING_H

#include "app/job.h"
#include "search/searcher.h"

/* Matches whose contexts agree this far stay in document order. */
#define ORDERING_BYTES 64

enum context_side {
    SIDE_RIGHT, /* by the bytes that follow */
    SIDE_LEFT,  /* by the word before, then the word before that */
};

struct ordering_request {
    const struct document *document;
    struct segments *segments;
    struct bytes pattern;
    struct match_options options;
    enum context_side side;
};

/* NULL without memory. */
struct job *ordering_start(struct jobs *jobs, const struct ordering_request *request);

/* For a job that has ended well. */
uint64_t ordering_count(const struct job *job);
struct match ordering_match(const struct job *job, uint64_t number);

#endif
