/* Progress, cancellation, causes and options for the installed functions. */
#include "public/call.h"

#include <stdlib.h>
#include <string.h>

/* No struct of options will grow so large: such a size was never set. */
#define OPTIONS_SIZE_MAX 4096

struct sufex_task {
    struct task whole; /* each call is a part of it, to be cancelled with it */
    sufex_progress progress;
    void *context;
    pthread_mutex_t lock; /* held during `progress` */
};

static _Thread_local struct failure last_failure;

sufex_status sufex_task_create(sufex_progress progress, void *context, sufex_task **task)
{
    *task = malloc(sizeof **task);
    if (!*task)
        return FAIL(&last_failure, SUFEX_NO_MEMORY, "%s", sufex_status_text(SUFEX_NO_MEMORY));
    **task = (sufex_task){.progress = progress, .context = context};
    pthread_mutex_init(&(*task)->lock, NULL);
    return SUFEX_OK;
}

void sufex_task_cancel(sufex_task *task)
{
    atomic_store(&task->whole.cancelled, true);
}

void sufex_task_free(sufex_task *task)
{
    if (task)
        pthread_mutex_destroy(&task->lock);
    free(task);
}

const char *sufex_last_error(void)
{
    return last_failure.cause;
}

static void tell(struct call *call, unsigned progress)
{
    sufex_task *watcher = call->watcher;
    if (!watcher || !watcher->progress)
        return;
    pthread_mutex_lock(&watcher->lock);
    if (progress > call->told) {
        call->told = progress;
        watcher->progress(watcher->context, (double)progress / PROGRESS_DONE);
    }
    pthread_mutex_unlock(&watcher->lock);
}

static void on_news(void *context)
{
    struct call *call = context;
    const unsigned progress = atomic_load(&call->task.progress);
    tell(call, MIN(progress, PROGRESS_DONE - 1));
}

sufex_status call_start(struct call *call, sufex_task *watcher, unsigned threads)
{
    call->task = (struct task){.threads = threads,
                               .notify = on_news,
                               .context = call,
                               .whole = watcher ? &watcher->whole : NULL};
    call->failure.cause[0] = '\0';
    call->watcher = watcher;
    call->told = 0;
    return task_cancelled(&call->task) ? SUFEX_CANCELLED : SUFEX_OK;
}

sufex_status call_end(struct call *call, sufex_status status)
{
    if (status == SUFEX_OK)
        tell(call, PROGRESS_DONE);
    else
        failure_set(&last_failure, "%s", failure_cause(&call->failure, status));
    return status;
}

sufex_status call_take_options(struct call *call, const void *given, void *options,
                               size_t first_size, size_t size)
{
    memset(options, 0, size);
    if (!given)
        return SUFEX_OK;
    uint32_t given_size;
    memcpy(&given_size, given, sizeof given_size);
    if (given_size < first_size || given_size > OPTIONS_SIZE_MAX)
        return FAIL(&call->failure, SUFEX_INVALID,
                    "the options' `size` is not that of their struct");
    for (size_t at = size; at < given_size; at++)
        if (((const uint8_t *)given)[at])
            return FAIL(&call->failure, SUFEX_INVALID, "an option needs a newer libsufex");
    memcpy(options, given, MIN(size, given_size));
    return SUFEX_OK;
}
