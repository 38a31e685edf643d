/* Long work: how it is cancelled, how it reports, and how it spreads over threads.
 * Wherever a task is asked for, NULL means: never cancelled, unwatched, on every core. */
#ifndef BASE_TASK_H
#define BASE_TASK_H

#include <stdatomic.h>

#include "base/types.h"

#define THREADS_MAX 64
#define PROGRESS_DONE 1000

struct task {
    atomic_bool cancelled;         /* the work returns SUFEX_CANCELLED within 100 ms */
    atomic_uint progress;          /* rises from 0 to PROGRESS_DONE */
    bool background;               /* someone waits at a terminal, but not for this */
    unsigned threads;              /* 0 for one a core */
    void (*notify)(void *context); /* optional; any of the work's threads may call it */
    void *context;
    struct task *whole; /* of which this is a part, or NULL */
    unsigned from, to;  /* the whole's progress at the start and the end of this part */
};

static inline bool task_cancelled(const struct task *task)
{
    while (task && !atomic_load_explicit(&task->cancelled, memory_order_relaxed))
        task = task->whole;
    return task != NULL;
}

/* A task for the items from `first` to `end` of the `total` that `whole` has to do. It is cancelled
 * with the whole, and its progress is that share of the whole's. */
struct task task_part(struct task *whole, uint64_t first, uint64_t end, uint64_t total);

/* Says that there is something new to see. */
void task_notify(const struct task *task);

/* Lets a waiting thread run, if the task or a whole of it is in the background. */
void task_yield(const struct task *task);

/* Raises the progress, and notifies at each whole percent. */
void task_report(struct task *task, unsigned progress);

/* How many threads the work may use, from 1 to THREADS_MAX. */
unsigned task_threads(const struct task *task);

/* Calls `body` once for each item below `count`, handing items out in rising order to at most
 * task_threads() threads, the caller's among them. `thread` is below task_threads(), for scratch
 * space. Stops at the first failure or at cancellation, and returns that status. */
typedef sufex_status task_body(void *context, size_t item, unsigned thread);
sufex_status task_for_each(struct task *task, size_t count, task_body *body, void *context);

#endif
