/* Another program, run without a shell or a terminal, whose output is read through a pipe. */
#ifndef BASE_CHILD_H
#define BASE_CHILD_H

#include "base/buffer.h"
#include "base/failure.h"
#include "base/task.h"

struct child_request {
    const char *const *arguments;   /* the first is sought in PATH; NULL ends them */
    const char *const *environment; /* "NAME=value" sets and "NAME" unsets; NULL ends them */
    unsigned seconds_max;           /* only the time spent waiting for it counts */
    size_t output_max;
    unsigned silent_seconds_max; /* without taking or giving a byte; 0 for no such limit */
};

/* Where its input comes from and its output goes, a piece at a time. */
struct child_streams {
    /* Gives at least one byte, or none at the end. NULL for no input. */
    sufex_status (*give)(void *context, uint8_t *data, size_t room, size_t *got,
                         struct failure *failure);
    sufex_status (*take)(void *context, struct bytes output, struct failure *failure);
    void *context;
};

struct child_result {
    bool missing;      /* there is no such program, and no input has been asked for */
    int exit_status;   /* 128 and its number for a signal, as in a shell */
    char errors[4096]; /* the start of its standard error */
};

/* Runs the program to its end. SUFEX_IO if it cannot be started. After SUFEX_TOO_LARGE for a limit,
 * or a failure of the streams, it has been killed. */
sufex_status child_stream(const struct child_request *request, struct child_streams streams,
                          const struct task *task, struct child_result *result,
                          struct failure *failure);

/* Runs the program to its end and appends its output. SUFEX_IO if it cannot be started or its exit
 * status is above `exit_max`, and SUFEX_TOO_LARGE if it passes a limit and is killed. The cause is
 * the first line of its standard error, if it wrote one. */
sufex_status child_run(const struct child_request *request, int exit_max, struct buffer *output,
                       const struct task *task, struct failure *failure);

#endif
