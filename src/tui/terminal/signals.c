/* Signals and job control. */
#include "tui/terminal/signals.h"

#include <errno.h>
#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "base/os/os.h"

/* Ignoring a fault does not survive it, so these are caught whatever was inherited. */
static const int FAULTS[] = {SIGABRT, SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGSYS};
static const int FATAL[] = {SIGHUP,  SIGINT,  SIGQUIT, SIGTERM, SIGPIPE,  SIGALRM,
                            SIGUSR1, SIGUSR2, SIGXCPU, SIGPROF, SIGVTALRM};
static const int DEFERRED[] = {SIGWINCH, SIGTSTP, SIGCONT}; /* in the order of the CAUGHT bits */

static atomic_uint caught;
static struct document *_Atomic guarded;
static atomic_int last_input = -1;
static struct termios last_modes;
static char exit_sequence[EXIT_SEQUENCE_BYTES];
static sigset_t waiting_mask;

static void note(int number)
{
    for (unsigned i = 0; i < COUNT_OF(DEFERRED); i++)
        if (number == DEFERRED[i])
            atomic_fetch_or(&caught, 1U << i);
}

bool signals_in_background(int terminal)
{
    const pid_t foreground = tcgetpgrp(terminal);
    return foreground > 0 && foreground != getpgrp();
}

static void die(int number, siginfo_t *info, void *context)
{
    (void)context;
    struct document *document = guarded;
    const int error = errno;
    if (number == SIGBUS && document && document_survive_fault(document, info->si_addr)) {
        errno = error;
        return;
    }
    const int input = atomic_exchange(&last_input, -1);
    if (input >= 0) {
        const ssize_t written = write(STDOUT_FILENO, exit_sequence, strlen(exit_sequence));
        (void)written;
        /* In the background, the modes are those of whoever has the terminal now. */
        if (!signals_in_background(input))
            tcsetattr(input, TCSANOW, &last_modes);
    }
    signal(number, SIG_DFL);
    raise(number);
}

static bool is_ignored(int number)
{
    struct sigaction present;
    return sigaction(number, NULL, &present) == 0 && present.sa_handler == SIG_IGN;
}

static void catch_unless_ignored(int number, const struct sigaction *action)
{
    if (!is_ignored(number))
        sigaction(number, action, NULL);
}

void signals_catch(void)
{
    /* A stack of its own lets the handler run when the usual one has overflowed. */
    static char stack[1 << 16];
    stack_t present;
    if (sigaltstack(NULL, &present) == 0 && present.ss_flags & SS_DISABLE)
        sigaltstack(&(stack_t){.ss_sp = stack, .ss_size = sizeof stack}, NULL);
    struct sigaction fatal = {.sa_sigaction = die, .sa_flags = SA_SIGINFO | SA_ONSTACK};
    sigemptyset(&fatal.sa_mask);
    sigaddset(&fatal.sa_mask, SIGTTOU); /* a dying process must not be stopped for writing */
    for (size_t i = 0; i < COUNT_OF(FAULTS); i++)
        sigaction(FAULTS[i], &fatal, NULL);
    for (size_t i = 0; i < COUNT_OF(FATAL); i++)
        catch_unless_ignored(FATAL[i], &fatal);
#ifdef SIGRTMIN
    for (int number = SIGRTMIN; number <= SIGRTMAX; number++)
        catch_unless_ignored(number, &fatal);
#endif

    /* Saving past a limit on file size is an error to report. */
    signal(SIGXFSZ, SIG_IGN);

    sigset_t deferred;
    sigemptyset(&deferred);
    for (size_t i = 0; i < COUNT_OF(DEFERRED); i++) {
        sigaddset(&deferred, DEFERRED[i]);
        if (DEFERRED[i] != SIGTSTP || signals_can_stop())
            sigaction(DEFERRED[i], &(struct sigaction){.sa_handler = note}, NULL);
    }
    pthread_sigmask(SIG_BLOCK, &deferred, &waiting_mask);
    for (size_t i = 0; i < COUNT_OF(DEFERRED); i++)
        sigdelset(&waiting_mask, DEFERRED[i]);
}

void signals_on_fatal(int input, const struct termios *modes, const char *words)
{
    last_input = -1;
    if (input < 0)
        return;
    last_modes = *modes;
    snprintf(exit_sequence, sizeof exit_sequence, "%s", words);
    last_input = input;
}

void signals_guard(struct document *document)
{
    guarded = document;
}

unsigned signals_poll(struct pollfd *waited, nfds_t count, double seconds)
{
    double whole = 0;
    const double part = isinf(seconds) ? 0 : modf(fmax(seconds, 0), &whole);
    const struct timespec limit = {(time_t)whole, (long)(part * 1e9)};
    os_poll(waited, count, seconds == (double)INFINITY ? NULL : &limit, &waiting_mask);
    return atomic_exchange(&caught, 0);
}

bool signals_can_stop(void)
{
    return !is_ignored(SIGTSTP);
}

/* How a signal was handled before override(). */
struct disposition {
    int number;
    struct sigaction action;
    sigset_t mask;
};

static struct disposition override(int number, void (*handler)(int))
{
    struct disposition before = {.number = number};
    sigset_t only;
    sigemptyset(&only);
    sigaddset(&only, number);
    sigaction(number, &(struct sigaction){.sa_handler = handler}, &before.action);
    pthread_sigmask(SIG_UNBLOCK, &only, &before.mask);
    return before;
}

static void restore(const struct disposition *before)
{
    pthread_sigmask(SIG_SETMASK, &before->mask, NULL);
    sigaction(before->number, &before->action, NULL);
}

void signals_stop(bool whole_job)
{
    const struct disposition before = override(SIGTSTP, SIG_DFL);
    kill(whole_job ? 0 : getpid(), SIGTSTP);
    restore(&before);
}

/* The two signals are caught and not ignored, which the child would inherit. */
void signals_leave_to_child(void (*action)(void *context), void *context)
{
    const struct disposition interrupt = override(SIGINT, is_ignored(SIGINT) ? SIG_IGN : note);
    const struct disposition quit = override(SIGQUIT, is_ignored(SIGQUIT) ? SIG_IGN : note);
    const struct disposition stop = override(SIGTSTP, signals_can_stop() ? SIG_DFL : SIG_IGN);
    action(context);
    restore(&stop);
    restore(&quit);
    restore(&interrupt);
}

void signals_run_unstopped(void (*action)(void))
{
    const struct disposition before = override(SIGTTOU, SIG_IGN);
    action();
    restore(&before);
}

/* In the background tcdrain() stops the job with SIGTTOU, and fails if the job is orphaned. */
bool signals_await_foreground(int terminal)
{
    for (bool stoppable = true; stoppable && signals_in_background(terminal);) {
        const struct disposition before = override(SIGTTOU, SIG_DFL);
        stoppable = tcdrain(terminal) == 0 || errno == EINTR;
        /* ThreadSanitizer holds a signal back until such a call, so it comes before the next stop.
         */
        restore(&before);
    }
    return !signals_in_background(terminal);
}
