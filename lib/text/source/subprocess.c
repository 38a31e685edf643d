/* Feeds a program and reads its two outputs from one thread, without being stuck in any of them. */
#include "text/source/subprocess.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/os/os.h"

#define TICK_MILLISECONDS 50

/* The program's standard input, output and error. */
#define CHANNELS 3

extern char **environ;

struct subprocess {
    struct stream output;
    struct subprocess_request request;
    pid_t process;      /* 0 once it has been waited for */
    int ends[CHANNELS]; /* ours; -1 once closed */
    bool succeeded;
    double silent, total; /* seconds */
    struct bytes unsent;  /* in `block` */
    uint8_t block[64 << 10];
    char errors[4096];
    size_t errors_length;
};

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

/* Returns 0 or an error number. This thread may block signals that the program should not. */
static int spawn(struct subprocess *subprocess, const int theirs[CHANNELS])
{
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    if (posix_spawn_file_actions_init(&actions) != 0)
        return ENOMEM;
    int error = posix_spawnattr_init(&attributes);
    if (!error) {
        sigset_t signals;
        sigemptyset(&signals);
        posix_spawnattr_setsigmask(&attributes, &signals);
        sigaddset(&signals, SIGPIPE);
        posix_spawnattr_setsigdefault(&attributes, &signals);
        posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);
        for (int i = 0; i < CHANNELS && !error; i++)
            error = posix_spawn_file_actions_adddup2(&actions, theirs[i], i);
        char *const *arguments = (char *const *)subprocess->request.arguments;
        if (!error)
            error = posix_spawnp(&subprocess->process, arguments[0], &actions, &attributes, arguments,
                                 environ);
        posix_spawnattr_destroy(&attributes);
    }
    posix_spawn_file_actions_destroy(&actions);
    subprocess->process = error ? 0 : subprocess->process;
    return error;
}

static sufex_status feed(struct subprocess *subprocess, struct failure *failure)
{
    struct bytes *unsent = &subprocess->unsent;
    if (!unsent->length) {
        unsent->data = subprocess->block;
        const sufex_status status = stream_read(subprocess->request.input, subprocess->block,
                                                sizeof subprocess->block, &unsent->length, failure);
        if (status != SUFEX_OK)
            return status;
    }
    const ssize_t sent = unsent->length ? send(subprocess->ends[STDIN_FILENO], unsent->data,
                                               unsent->length, MSG_NOSIGNAL)
                                        : 0;
    if (sent > 0) {
        *unsent = (struct bytes){unsent->data + sent, unsent->length - (size_t)sent};
        subprocess->silent = 0;
    } else if (!sent || (errno != EAGAIN && errno != EINTR)) {
        shutdown(subprocess->ends[STDIN_FILENO], SHUT_WR);
        close_end(&subprocess->ends[STDIN_FILENO]);
    }
    return SUFEX_OK;
}

/* Closes the channel at its end. */
static size_t receive(int *end, void *data, size_t room)
{
    const ssize_t length = read(*end, data, room);
    if (!length || (length < 0 && errno != EAGAIN && errno != EINTR))
        close_end(end);
    return (size_t)MAX(length, 0);
}

static void receive_errors(struct subprocess *subprocess)
{
    char piece[sizeof subprocess->errors];
    const size_t length = receive(&subprocess->ends[STDERR_FILENO], piece, sizeof piece);
    const size_t kept = MIN(length, sizeof subprocess->errors - 1 - subprocess->errors_length);
    memcpy(subprocess->errors + subprocess->errors_length, piece, kept);
    subprocess->errors_length += kept;
}

static double seconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

/* Waits a moment. A longer wait than was asked for means that we were suspended. */
static sufex_status await(struct subprocess *subprocess, struct pollfd waited[CHANNELS],
                          struct failure *failure)
{
    for (int i = 0; i < CHANNELS; i++)
        waited[i] = (struct pollfd){subprocess->ends[i], i == STDIN_FILENO ? POLLOUT : POLLIN, 0};
    const double start = seconds_now();
    poll(waited, CHANNELS, subprocess->ends[STDOUT_FILENO] < 0 ? 1 : TICK_MILLISECONDS);
    const double elapsed = seconds_now() - start, spent = MIN(elapsed, TICK_MILLISECONDS / 500.0);
    const struct subprocess_limits limits = subprocess->request.limits;
    subprocess->silent += spent;
    subprocess->total += spent;
    if (task_cancelled(subprocess->request.task))
        return SUFEX_CANCELLED;
    if (subprocess->silent > limits.silent_seconds)
        return FAIL(failure, SUFEX_TOO_LARGE, "%s gave nothing for %g seconds, which is the limit",
                    subprocess->request.arguments[0], limits.silent_seconds);
    if (subprocess->total > limits.total_seconds)
        return FAIL(failure, SUFEX_TOO_LARGE, "%s did not finish in %g seconds, which is the limit",
                    subprocess->request.arguments[0], limits.total_seconds);
    return SUFEX_OK;
}

/* Where SIGCHLD is ignored there is no exit status, and only silence tells of success. */
static void reap(struct subprocess *subprocess)
{
    int status;
    const pid_t ended = waitpid(subprocess->process, &status, WNOHANG);
    if (!ended || (ended < 0 && errno == EINTR))
        return;
    subprocess->process = 0;
    subprocess->succeeded =
        ended < 0 ? !subprocess->errors_length : WIFEXITED(status) && WEXITSTATUS(status) == 0;
}

static sufex_status subprocess_read(struct stream *stream, uint8_t *data, size_t room, size_t *got,
                                struct failure *failure)
{
    struct subprocess *subprocess = (struct subprocess *)stream;
    sufex_status status = SUFEX_OK;
    for (*got = 0; status == SUFEX_OK && !*got && subprocess->process;) {
        struct pollfd waited[CHANNELS];
        status = await(subprocess, waited, failure);
        if (status == SUFEX_OK && waited[STDIN_FILENO].revents)
            status = feed(subprocess, failure);
        if (status == SUFEX_OK && waited[STDOUT_FILENO].revents)
            *got = receive(&subprocess->ends[STDOUT_FILENO], data, room);
        if (waited[STDERR_FILENO].revents)
            receive_errors(subprocess);
        if (subprocess->ends[STDOUT_FILENO] < 0 && subprocess->ends[STDERR_FILENO] < 0)
            reap(subprocess);
    }
    subprocess->silent = 0;
    return status;
}

sufex_status subprocess_open(struct subprocess_request request, struct subprocess **result,
                         struct failure *failure)
{
    struct subprocess *subprocess = *result = calloc(1, sizeof *subprocess);
    if (!subprocess)
        return SUFEX_NO_MEMORY;
    subprocess->output.read = subprocess_read;
    subprocess->request = request;
    int theirs[CHANNELS];
    for (int i = 0; i < CHANNELS; i++)
        subprocess->ends[i] = theirs[i] = -1;
    const int error = open_channels(subprocess->ends, theirs) ? spawn(subprocess, theirs) : errno;
    for (int i = 0; i < CHANNELS; i++)
        close_end(&theirs[i]);
    if (!error)
        return SUFEX_OK;
    subprocess_close(subprocess);
    *result = NULL;
    /* EACCES is also what a folder in PATH that cannot be searched gives. */
    return error == ENOENT || error == EACCES ? SUFEX_OK
                                              : FAIL(failure, SUFEX_IO, "cannot run %s: %s",
                                                     request.arguments[0], strerror(error));
}

void subprocess_close(struct subprocess *subprocess)
{
    if (!subprocess)
        return;
    for (int i = 0; i < CHANNELS; i++)
        close_end(&subprocess->ends[i]);
    if (subprocess->process && waitpid(subprocess->process, NULL, WNOHANG) == 0) {
        kill(subprocess->process, SIGKILL);
        while (waitpid(subprocess->process, NULL, 0) < 0 && errno == EINTR)
            continue;
    }
    free(subprocess);
}

struct stream *subprocess_output(struct subprocess *subprocess)
{
    return &subprocess->output;
}

bool subprocess_succeeded(const struct subprocess *subprocess)
{
    return subprocess->succeeded;
}

const char *subprocess_errors(const struct subprocess *subprocess)
{
    return subprocess->errors;
}
