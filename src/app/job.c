/* Background work on threads that wake the terminal loop. */
#include "app/job.h"

#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include "base/os/os.h"

#define NANOSECONDS 1000000000L

struct jobs {
    int pipe[2];
    atomic_bool woken; /* a byte is in the pipe */
    unsigned threads;
    pthread_mutex_t lock;
    pthread_cond_t changed;
    clockid_t clock; /* of timed waits for `changed` */
    size_t running;
};

struct job {
    struct jobs *jobs;
    job_work *work;
    void *data;
    void (*dispose)(void *data);
    struct task task;
    struct failure failure;
    sufex_status status;
    bool urgent;
    atomic_bool done;
    atomic_int owners; /* its thread, and whoever started it */
};

struct jobs *jobs_create(unsigned threads)
{
    struct jobs *jobs = calloc(1, sizeof *jobs);
    if (!jobs || !os_pipe(jobs->pipe, O_NONBLOCK)) {
        free(jobs);
        return NULL;
    }
    jobs->threads = threads;
    pthread_mutex_init(&jobs->lock, NULL);
    jobs->clock = os_condition_init(&jobs->changed);
    return jobs;
}

void jobs_free(struct jobs *jobs)
{
    if (!jobs)
        return;
    pthread_mutex_lock(&jobs->lock);
    while (jobs->running)
        pthread_cond_wait(&jobs->changed, &jobs->lock);
    pthread_mutex_unlock(&jobs->lock);
    pthread_cond_destroy(&jobs->changed);
    pthread_mutex_destroy(&jobs->lock);
    close(jobs->pipe[0]);
    close(jobs->pipe[1]);
    free(jobs);
}

int jobs_descriptor(const struct jobs *jobs)
{
    return jobs->pipe[0];
}

void jobs_drain(struct jobs *jobs)
{
    char byte;
    if (read(jobs->pipe[0], &byte, 1) == 1)
        atomic_store(&jobs->woken, false);
}

static void wake(void *context)
{
    struct jobs *jobs = context;
    if (!atomic_exchange(&jobs->woken, true) && write(jobs->pipe[1], "", 1) != 1)
        atomic_store(&jobs->woken, false);
}

static void release(struct job *job)
{
    if (atomic_fetch_sub(&job->owners, 1) != 1)
        return;
    if (job->dispose)
        job->dispose(job->data);
    free(job);
}

static void count_running(struct jobs *jobs, bool started)
{
    pthread_mutex_lock(&jobs->lock);
    jobs->running = started ? jobs->running + 1 : jobs->running - 1;
    pthread_cond_broadcast(&jobs->changed);
    pthread_mutex_unlock(&jobs->lock);
}

static void *run(void *argument)
{
    struct job *job = argument;
    struct jobs *jobs = job->jobs;
    if (!job->urgent)
        os_set_priority(OS_BACKGROUND);
    job->status = job->work(job->data, &job->task, &job->failure);
    atomic_store(&job->done, true);
    wake(jobs);
    release(job);
    count_running(jobs, false);
    return NULL;
}

/* Signals from outside are for the terminal thread; a worker takes only its own faults. */
static bool start_thread(struct job *job)
{
    static const int FAULTS[] = {SIGBUS, SIGSEGV, SIGFPE, SIGILL, SIGABRT};
    sigset_t blocked, before;
    sigfillset(&blocked);
    for (size_t i = 0; i < COUNT_OF(FAULTS); i++)
        sigdelset(&blocked, FAULTS[i]);
    pthread_sigmask(SIG_BLOCK, &blocked, &before);
    pthread_t thread;
    const bool started = pthread_create(&thread, NULL, run, job) == 0;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    if (started)
        pthread_detach(thread);
    return started;
}

static struct job *start(struct jobs *jobs, job_work *work, void *data, void (*dispose)(void *data),
                         bool urgent)
{
    struct job *job = malloc(sizeof *job);
    if (job) {
        *job = (struct job){
            .jobs = jobs, .work = work, .data = data, .dispose = dispose, .urgent = urgent};
        job->task = (struct task){
            .background = !urgent, .threads = jobs->threads, .notify = wake, .context = jobs};
        atomic_init(&job->owners, 2);
        count_running(jobs, true);
        if (start_thread(job))
            return job;
        count_running(jobs, false);
    }
    free(job);
    if (dispose)
        dispose(data);
    return NULL;
}

struct job *job_start(struct jobs *jobs, job_work *work, void *data, void (*dispose)(void *data))
{
    return start(jobs, work, data, dispose, false);
}

struct job *job_start_urgent(struct jobs *jobs, job_work *work, void *data,
                             void (*dispose)(void *data))
{
    return start(jobs, work, data, dispose, true);
}

bool job_done(const struct job *job)
{
    return atomic_load(&job->done);
}

bool job_wait(struct job *job, unsigned microseconds)
{
    struct timespec limit;
    clock_gettime(job->jobs->clock, &limit);
    limit.tv_nsec += (long)microseconds * 1000;
    limit.tv_sec += limit.tv_nsec / NANOSECONDS;
    limit.tv_nsec %= NANOSECONDS;
    struct jobs *jobs = job->jobs;
    pthread_mutex_lock(&jobs->lock);
    while (!job_done(job) && pthread_cond_timedwait(&jobs->changed, &jobs->lock, &limit) == 0)
        continue;
    pthread_mutex_unlock(&jobs->lock);
    return job_done(job);
}

void *job_data(const struct job *job)
{
    return job->data;
}

unsigned job_progress(const struct job *job)
{
    return atomic_load(&job->task.progress);
}

sufex_status job_status(const struct job *job)
{
    return job->status;
}

const char *job_cause(const struct job *job)
{
    return failure_cause(&job->failure, job->status);
}

void job_cancel(struct job *job)
{
    atomic_store(&job->task.cancelled, true);
}

void job_drop(struct job **job)
{
    if (!*job)
        return;
    job_cancel(*job);
    release(*job);
    *job = NULL;
}
