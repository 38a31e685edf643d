/* Another program, run without a shell or a terminal, whose output is read through a pipe. */
#ifndef BASE_CHILD_H
#define BASE_CHILD_H

#include "base/buffer.h"
#include "base/failure.h"
#include "base/task.h"

struct child_request {
    const char *const *arguments;   /* the first is sought in PATH; NULL ends them */
    const char *const *environment; /* "NAME=value" sets and "NAME" unsets; NULL ends them */
    unsigned seconds_max;
    size_t output_max;
};

/* Runs the program to its end and appends its output. SUFEX_IO if it cannot be started or its exit
 * status is above `exit_max`, and SUFEX_TOO_LARGE if it passes a limit and is killed. The cause is
 * the first line of its standard error, if it wrote one. */
sufex_status child_run(const struct child_request *request, int exit_max, struct buffer *output,
                       const struct task *task, struct failure *failure);

#endif
