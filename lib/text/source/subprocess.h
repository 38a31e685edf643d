/* A stream of what another program makes of a stream. No shell is involved. */
#ifndef TEXT_SOURCE_SUBPROCESS_H
#define TEXT_SOURCE_SUBPROCESS_H

#include "text/source/stream.h"

struct subprocess;

/* Only the time that is spent waiting for the program counts. */
struct subprocess_limits {
    double silent_seconds; /* without taking or giving a byte */
    double total_seconds;
};

struct subprocess_request {
    const char *const *arguments; /* the first is looked for in PATH; NULL ends them */
    struct stream *input;
    struct subprocess_limits limits;
    struct task *task;
};

/* Starts the program, and reads nothing yet. If there is no such program the result is NULL. */
sufex_status subprocess_open(struct subprocess_request request, struct subprocess **result,
                         struct failure *failure);

/* Ends the program if it is still running. NULL is ignored. */
void subprocess_close(struct subprocess *subprocess);

/* Reading it fails with SUFEX_TOO_LARGE past a limit. */
struct stream *subprocess_output(struct subprocess *subprocess);

/* Once the output has ended: whether the program exited with 0, and the start of what it wrote to
 * standard error. */
bool subprocess_succeeded(const struct subprocess *subprocess);
const char *subprocess_errors(const struct subprocess *subprocess);

#endif
