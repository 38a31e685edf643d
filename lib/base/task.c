/* Progress, and loops spread over threads. */
#include "base/task.h"

#include <pthread.h>
#include <sched.h>
#include <time.h>

#include "base/os/os.h"

/* The default of 8 MiB would use up a small `ulimit -v`. */
#define STACK_SIZE ((size_t)1 << 20)

#define YIELD_MICROSECONDS 250

struct task task_part(struct task *whole, uint64_t first, uint64_t end, uint64_t total)
{
    return (struct task){.threads = whole ? whole->threads : 0,
                         .whole = whole,
                         .from = (unsigned)(first * (PROGRESS_DONE - 1) / MAX(total, 1)),
                         .to = (unsigned)(end * (PROGRESS_DONE - 1) / MAX(total, 1))};
}

void task_notify(const struct task *task)
{
    if (task && task->notify)
        task->notify(task->context);
}

/* A thread that is woken soon after it has run waits for the scheduler's next tick, some
 * milliseconds, however niced the running one is. Yielding at every call would forfeit most of this
 * thread's share of a busy machine. */
void task_yield(const struct task *task)
{
    static _Thread_local int64_t due;
    while (task && !task->background)
        task = task->whole;
    struct timespec clock;
    if (!task || clock_gettime(CLOCK_MONOTONIC, &clock) != 0)
        return;
    const int64_t microseconds = (int64_t)clock.tv_sec * 1000000 + clock.tv_nsec / 1000;
    if (microseconds < due)
        return;
    if (due)
        sched_yield();
    due = microseconds + YIELD_MICROSECONDS;
}

void task_report(struct task *task, unsigned progress)
{
    if (!task)
        return;
    task_report(task->whole, task->from + (task->to - task->from) * progress / PROGRESS_DONE);
    unsigned before = atomic_load(&task->progress);
    do {
        if (progress <= before)
            return;
    } while (!atomic_compare_exchange_weak(&task->progress, &before, progress));
    const unsigned percent = PROGRESS_DONE / 100;
    if (progress / percent != before / percent)
        task_notify(task);
}

unsigned task_threads(const struct task *task)
{
    if (task && task->threads)
        return MIN(task->threads, THREADS_MAX);
    const unsigned count = os_processors();
    return MIN(count, THREADS_MAX);
}

struct parallel_loop {
    struct task *task;
    size_t count;
    task_body *body;
    void *context;
    atomic_size_t next_item;
    atomic_uint next_thread;
    atomic_int status;
};

static void *run_loop(void *argument)
{
    struct parallel_loop *loop = argument;
    const unsigned thread = atomic_fetch_add(&loop->next_thread, 1);
    while (atomic_load(&loop->status) == SUFEX_OK) {
        const size_t item = atomic_fetch_add(&loop->next_item, 1);
        if (item >= loop->count)
            break;
        task_yield(loop->task);
        const sufex_status status =
            task_cancelled(loop->task) ? SUFEX_CANCELLED : loop->body(loop->context, item, thread);
        int first = SUFEX_OK;
        if (status != SUFEX_OK)
            atomic_compare_exchange_strong(&loop->status, &first, (int)status);
    }
    return NULL;
}

sufex_status task_for_each(struct task *task, size_t count, task_body *body, void *context)
{
    struct parallel_loop loop = {.task = task, .count = count, .body = body, .context = context};
    const size_t threads = count > 1 ? task_threads(task) : 1;
    pthread_t others[THREADS_MAX];
    size_t started = 0;
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_SIZE);
    /* A thread that cannot be had only makes the loop slower. */
    while (started + 1 < MIN(threads, count) &&
           pthread_create(&others[started], &attributes, run_loop, &loop) == 0)
        started++;
    pthread_attr_destroy(&attributes);
    run_loop(&loop);
    while (started)
        pthread_join(others[--started], NULL);
    return (sufex_status)atomic_load(&loop.status);
}
