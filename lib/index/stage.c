/* Loops in slices, with progress and cancellation. */
#include "index/stage.h"

#include <sched.h>
#include <string.h>
#include <time.h>

#include "base/memory.h"

/* The wait is a few microseconds, unless the thread ahead has no core. So this spins first, then
 * yields its core, and at last sleeps. */
#define TURN_SPINS 10000
#define TURN_YIELDS 200
#define TURN_NAP_NANOSECONDS 20000

struct stage stage_part(struct stage stage, unsigned from, unsigned to)
{
    const float percent = (stage.to - stage.from) / 100;
    return (struct stage){stage.task, stage.from + percent * (float)from,
                          stage.from + percent * (float)to};
}

sufex_status stage_report(struct stage stage, size_t done, size_t total)
{
    const float share = (float)done / (float)MAX(total, 1);
    const unsigned progress = (unsigned)(stage.from + (stage.to - stage.from) * share);
    task_yield(stage.task);
    task_report(stage.task, MIN(progress, PROGRESS_DONE - 1));
    return task_cancelled(stage.task) ? SUFEX_CANCELLED : SUFEX_OK;
}

struct sliced_loop {
    struct stage stage;
    size_t total, slice;
    slice_body *body;
    void *context;
};

static sufex_status run_slice(void *context, size_t item, unsigned thread)
{
    (void)thread;
    const struct sliced_loop *loop = context;
    const size_t first = item * loop->slice, end = MIN(first + loop->slice, loop->total);
    const sufex_status status = loop->body(loop->context, first, end);
    return status == SUFEX_OK ? stage_report(loop->stage, end, loop->total) : status;
}

sufex_status stage_spread(struct stage stage, size_t total, size_t slice, slice_body *body,
                          void *context)
{
    struct sliced_loop loop = {stage, total, slice, body, context};
    return task_for_each(stage.task, (total + slice - 1) / slice, run_slice, &loop);
}

sufex_status stage_walk(struct stage stage, size_t total, size_t slice, slice_body *body,
                        void *context)
{
    struct sliced_loop loop = {stage, total, slice, body, context};
    sufex_status status = SUFEX_OK;
    for (size_t item = 0; item * slice < total && status == SUFEX_OK; item++)
        status = run_slice(&loop, item, 0);
    return status;
}

static sufex_status clear_slice(void *memory, size_t first, size_t end)
{
    memset((uint8_t *)memory + first, 0, end - first);
    return SUFEX_OK;
}

sufex_status stage_clear(struct stage stage, void *memory, size_t size)
{
    return stage_spread(stage, size, HUGE_PAGE, clear_slice, memory);
}

bool turn_await(const struct turn *turn, size_t first, const struct task *task)
{
    for (size_t spins = 0; atomic_load_explicit(&turn->reached, memory_order_acquire) < first;
         spins++) {
        if (task_cancelled(task))
            return false;
        if (spins >= TURN_SPINS + TURN_YIELDS)
            nanosleep(&(struct timespec){.tv_nsec = TURN_NAP_NANOSECONDS}, NULL);
        else if (spins >= TURN_SPINS)
            sched_yield();
    }
    return true;
}
