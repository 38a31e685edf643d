/* Starts a program, feeds it and reads its two outputs from one thread, and waits for it. */
#include "base/child.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/os/os.h"

#define CANCEL_MILLISECONDS 50
#define COMPLAINT_MAX 400
#define PIECE_SIZE 16384

/* The program's standard input, output and error. */
#define CHANNELS 3

extern char **environ; /* NOLINT(readability-redundant-declaration): only some systems declare it */

struct child_process {
    const struct child_request *request;
    struct child_streams streams;
    struct child_result *result;
    pid_t process;        /* 0 once it has been waited for */
    int ends[CHANNELS];   /* ours; -1 once closed */
    double silent, total; /* seconds */
    size_t output_length, errors_length;
    struct bytes unsent; /* in `input` */
    uint8_t input[PIECE_SIZE];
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

static void close_end(int *end)
{
    if (*end >= 0)
        close(*end);
    *end = -1;
}

/* The input is a socket, because sending to a program that has gone must not raise SIGPIPE. */
static bool open_channels(int ours[CHANNELS], int theirs[CHANNELS])
{
    for (int i = 0; i < CHANNELS; i++) {
        int ends[2];
        if (i == STDIN_FILENO ? socketpair(AF_UNIX, SOCK_STREAM, 0, ends) != 0 : !os_pipe(ends, 0))
            return false;
        ours[i] = ends[0];
        theirs[i] = fcntl(ends[1], F_DUPFD_CLOEXEC, CHANNELS);
        close(ends[1]);
        if (theirs[i] < 0 || fcntl(ours[i], F_SETFD, FD_CLOEXEC) != 0 ||
            fcntl(ours[i], F_SETFL, O_NONBLOCK) != 0)
            return false;
    }
    return true;
}

/* Returns an error number. The calling thread may have signals blocked, and the child must not. */
static int spawn(const struct child_request *request, const int theirs[CHANNELS], pid_t *process)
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
    bool ready = environment && posix_spawnattr_setsigmask(&attributes, &none) == 0 &&
                 posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK) == 0;
    for (int i = 0; ready && i < CHANNELS; i++)
        ready = posix_spawn_file_actions_adddup2(&actions, theirs[i], i) == 0;
    const int error = ready ? posix_spawnp(process, request->arguments[0], &actions, &attributes,
                                           (char *const *)request->arguments, environment)
                            : ENOMEM;
    free(environment);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    return error;
}

static sufex_status start(struct child_process *child, struct failure *failure)
{
    int theirs[CHANNELS] = {-1, -1, -1};
    pid_t process = 0;
    const int error =
        open_channels(child->ends, theirs) ? spawn(child->request, theirs, &process) : errno;
    for (int i = 0; i < CHANNELS; i++)
        close_end(&theirs[i]);
    child->process = error ? 0 : process;
    /* EACCES is also what a folder in PATH that cannot be searched gives. */
    child->result->missing = error == ENOENT || error == EACCES;
    if (!error)
        return SUFEX_OK;
    return FAIL(failure, error == ENOMEM ? SUFEX_NO_MEMORY : SUFEX_IO, "cannot run %s: %s",
                child->request->arguments[0], strerror(error));
}

static sufex_status send_input(struct child_process *child, struct failure *failure)
{
    struct bytes *unsent = &child->unsent;
    int *end = &child->ends[STDIN_FILENO];
    if (!unsent->length && child->streams.give) {
        unsent->data = child->input;
        const sufex_status status = child->streams.give(
            child->streams.context, child->input, sizeof child->input, &unsent->length, failure);
        if (status != SUFEX_OK)
            return status;
    }
    const ssize_t sent =
        unsent->length ? send(*end, unsent->data, unsent->length, MSG_NOSIGNAL) : 0;
    if (sent > 0) {
        *unsent = (struct bytes){unsent->data + sent, unsent->length - (size_t)sent};
        child->silent = 0;
    } else if (!sent || (errno != EAGAIN && errno != EINTR)) {
        shutdown(*end, SHUT_WR);
        close_end(end);
    }
    return SUFEX_OK;
}

/* Closes the channel at its end. */
static size_t receive(int *end, uint8_t piece[static PIECE_SIZE])
{
    const ssize_t length = read(*end, piece, PIECE_SIZE);
    if (!length || (length < 0 && errno != EAGAIN && errno != EINTR))
        close_end(end);
    return (size_t)MAX(length, 0);
}

static sufex_status receive_output(struct child_process *child, struct failure *failure)
{
    uint8_t piece[PIECE_SIZE];
    const struct bytes output = {piece, receive(&child->ends[STDOUT_FILENO], piece)};
    child->silent = 0;
    child->output_length += output.length;
    if (child->output_length > child->request->output_max)
        return FAIL(failure, SUFEX_TOO_LARGE, "%s wrote more than %zu MiB",
                    child->request->arguments[0], child->request->output_max >> 20);
    return child->streams.take(child->streams.context, output, failure);
}

static void receive_errors(struct child_process *child)
{
    uint8_t piece[PIECE_SIZE];
    const size_t length = receive(&child->ends[STDERR_FILENO], piece);
    const size_t kept = MIN(length, sizeof child->result->errors - 1 - child->errors_length);
    memcpy(child->result->errors + child->errors_length, piece, kept);
    child->errors_length += kept;
}

static double seconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

/* Waits a moment. A far longer wait than was asked for means that we were suspended. */
static sufex_status await(struct child_process *child, struct pollfd waited[CHANNELS],
                          struct failure *failure)
{
    const struct child_request *request = child->request;
    for (int i = 0; i < CHANNELS; i++)
        waited[i] = (struct pollfd){child->ends[i], i == STDIN_FILENO ? POLLOUT : POLLIN, 0};
    const double before = seconds_now();
    poll(waited, CHANNELS, child->ends[STDOUT_FILENO] < 0 ? 1 : CANCEL_MILLISECONDS);
    const double elapsed = seconds_now() - before;
    const double spent = MIN(elapsed, 2 * CANCEL_MILLISECONDS / 1e3);
    child->silent += spent;
    child->total += spent;
    if (request->silent_seconds_max && child->silent > request->silent_seconds_max)
        return FAIL(failure, SUFEX_TOO_LARGE, "%s gave nothing for %u s", request->arguments[0],
                    request->silent_seconds_max);
    if (child->total > request->seconds_max)
        return FAIL(failure, SUFEX_TOO_LARGE, "%s took more than %u s", request->arguments[0],
                    request->seconds_max);
    return SUFEX_OK;
}

/* If SIGCHLD is ignored the exit status is lost, and only a complaint tells of a failure. */
static void reap(struct child_process *child, int options)
{
    int state;
    const pid_t ended = waitpid(child->process, &state, options);
    if (!ended || (ended < 0 && errno == EINTR))
        return;
    child->process = 0;
    child->result->exit_status = ended < 0          ? (child->errors_length ? 255 : 0)
                                 : WIFEXITED(state) ? WEXITSTATUS(state)
                                                    : 128 + WTERMSIG(state);
}

sufex_status child_stream(const struct child_request *request, struct child_streams streams,
                          const struct task *task, struct child_result *result,
                          struct failure *failure)
{
    *result = (struct child_result){0};
    struct child_process child = {request, streams, result, .ends = {-1, -1, -1}};
    sufex_status status = start(&child, failure);
    while (status == SUFEX_OK && child.process) {
        struct pollfd waited[CHANNELS];
        status = task_cancelled(task) ? SUFEX_CANCELLED : await(&child, waited, failure);
        if (status == SUFEX_OK && waited[STDIN_FILENO].revents)
            status = send_input(&child, failure);
        if (status == SUFEX_OK && waited[STDOUT_FILENO].revents)
            status = receive_output(&child, failure);
        if (status == SUFEX_OK && waited[STDERR_FILENO].revents)
            receive_errors(&child);
        if (child.ends[STDOUT_FILENO] < 0 && child.ends[STDERR_FILENO] < 0)
            reap(&child, WNOHANG);
    }
    if (child.process)
        kill(child.process, SIGKILL);
    while (child.process)
        reap(&child, 0);
    for (int i = 0; i < CHANNELS; i++)
        close_end(&child.ends[i]);
    return status;
}

static sufex_status append_output(void *buffer, struct bytes output, struct failure *failure)
{
    (void)failure;
    return buffer_append(buffer, output.data, output.length) ? SUFEX_OK : SUFEX_NO_MEMORY;
}

sufex_status child_run(const struct child_request *request, int exit_max, struct buffer *output,
                       const struct task *task, struct failure *failure)
{
    struct child_result result;
    const sufex_status status = child_stream(
        request, (struct child_streams){NULL, append_output, output}, task, &result, failure);
    if (status != SUFEX_OK || result.exit_status <= exit_max)
        return status;
    const char *complaint = result.errors[0] ? result.errors : "it failed";
    return FAIL(failure, SUFEX_IO, "%s: %.*s", request->arguments[0],
                (int)MIN(strcspn(complaint, "\n"), COMPLAINT_MAX), complaint);
}
