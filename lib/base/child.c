/* Starts a program, collects what it writes, and waits for it. */
#include "base/child.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/os/os.h"

#define CANCEL_MILLISECONDS 50
#define COMPLAINT_MAX 400

extern char **environ; /* NOLINT(readability-redundant-declaration): only some systems declare it */

enum {
    OUTPUT,
    ERRORS,
    PIPES
};

static size_t count_strings(const char *const *strings)
{
    size_t count = 0;
    while (strings && strings[count])
        count++;
    return count;
}

static bool is_changed(const char *variable, const char *const *changes)
{
    for (; changes && *changes; changes++) {
        const size_t length = strcspn(*changes, "=");
        if (strncmp(variable, *changes, length) == 0 && variable[length] == '=')
            return true;
    }
    return false;
}

/* The caller frees the array, but not its strings. */
static char **make_environment(const char *const *changes)
{
    const size_t inherited = count_strings((const char *const *)environ);
    char **variables = calloc(inherited + count_strings(changes) + 1, sizeof *variables);
    size_t count = 0;
    for (size_t i = 0; variables && i < inherited; i++)
        if (!is_changed(environ[i], changes))
            variables[count++] = environ[i];
    for (; variables && changes && *changes; changes++)
        if (strchr(*changes, '='))
            variables[count++] = (char *)*changes;
    return variables;
}

/* Returns an error number. The calling thread may have signals blocked, and the child must not. */
static int spawn(const struct child_request *request, int pipes[PIPES][2], pid_t *child)
{
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    if (posix_spawn_file_actions_init(&actions) != 0)
        return ENOMEM;
    if (posix_spawnattr_init(&attributes) != 0) {
        posix_spawn_file_actions_destroy(&actions);
        return ENOMEM;
    }
    sigset_t none;
    sigemptyset(&none);
    char **environment = make_environment(request->environment);
    const bool ready =
        environment && posix_spawnattr_setsigmask(&attributes, &none) == 0 &&
        posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK) == 0 &&
        posix_spawn_file_actions_adddup2(&actions, pipes[OUTPUT][1], STDOUT_FILENO) == 0 &&
        posix_spawn_file_actions_adddup2(&actions, pipes[ERRORS][1], STDERR_FILENO) == 0 &&
        posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0) == 0;
    const int error = ready ? posix_spawnp(child, request->arguments[0], &actions, &attributes,
                                           (char *const *)request->arguments, environment)
                            : ENOMEM;
    free(environment);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    return error;
}

/* Takes what a pipe has, and keeps it if `most` bytes have not been passed. */
static void take(struct pollfd *end, struct buffer *taken, size_t most)
{
    uint8_t piece[16384];
    const ssize_t got = end->revents ? read(end->fd, piece, sizeof piece) : 0;
    if (got > 0 && taken->length <= most)
        buffer_append(taken, piece, (size_t)got);
    if (end->revents && (got == 0 || (got < 0 && errno != EINTR)))
        end->fd = -1;
}

static time_t seconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec;
}

static sufex_status collect(const struct child_request *request, int pipes[PIPES][2],
                            struct buffer *output, struct buffer *errors, const struct task *task,
                            struct failure *failure)
{
    struct pollfd ends[PIPES] = {{pipes[OUTPUT][0], POLLIN, 0}, {pipes[ERRORS][0], POLLIN, 0}};
    const time_t deadline = seconds_now() + (time_t)request->seconds_max;
    while (ends[OUTPUT].fd >= 0 || ends[ERRORS].fd >= 0) {
        if (poll(ends, PIPES, CANCEL_MILLISECONDS) > 0) {
            take(&ends[OUTPUT], output, request->output_max);
            take(&ends[ERRORS], errors, COMPLAINT_MAX);
        }
        if (task_cancelled(task))
            return SUFEX_CANCELLED;
        if (output->failed || errors->failed)
            return SUFEX_NO_MEMORY;
        if (output->length > request->output_max)
            return FAIL(failure, SUFEX_TOO_LARGE, "%s wrote more than %zu MiB",
                        request->arguments[0], request->output_max >> 20);
        if (seconds_now() > deadline)
            return FAIL(failure, SUFEX_TOO_LARGE, "%s took more than %u s", request->arguments[0],
                        request->seconds_max);
    }
    return SUFEX_OK;
}

/* If SIGCHLD is ignored the exit status is lost, and only a complaint tells of a failure. */
static bool ended_well(pid_t child, int exit_max, bool complained)
{
    int state = 0;
    while (waitpid(child, &state, 0) < 0)
        if (errno != EINTR)
            return !complained;
    return WIFEXITED(state) && WEXITSTATUS(state) <= exit_max;
}

sufex_status child_run(const struct child_request *request, int exit_max, struct buffer *output,
                       const struct task *task, struct failure *failure)
{
    const char *program = request->arguments[0];
    int pipes[PIPES][2] = {{-1, -1}, {-1, -1}};
    pid_t child = 0;
    const bool piped = os_pipe(pipes[OUTPUT], 0) && os_pipe(pipes[ERRORS], 0);
    const int error = piped ? spawn(request, pipes, &child) : errno;
    for (size_t i = 0; i < PIPES && pipes[i][1] >= 0; i++)
        close(pipes[i][1]);

    struct buffer errors = {0};
    sufex_status status = SUFEX_OK;
    if (!piped || error) {
        status = FAIL(failure, error == ENOMEM ? SUFEX_NO_MEMORY : SUFEX_IO, "cannot run %s: %s",
                      program, strerror(error));
    } else {
        status = collect(request, pipes, output, &errors, task, failure);
        if (status != SUFEX_OK)
            kill(child, SIGKILL);
        const char *complaint = errors.length ? buffer_string(&errors) : "it failed";
        if (!ended_well(child, exit_max, errors.length > 0) && status == SUFEX_OK)
            status = FAIL(failure, SUFEX_IO, "%s: %.*s", program,
                          (int)MIN(strcspn(complaint, "\n"), COMPLAINT_MAX), complaint);
    }
    for (size_t i = 0; i < PIPES && pipes[i][0] >= 0; i++)
        close(pipes[i][0]);
    buffer_free(&errors);
    return status;
}
