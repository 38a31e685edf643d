/* Background work. A job runs on a thread of its own, at low priority, and wakes the terminal loop
 * through a pipe when it has progress or a result. Only the terminal thread calls these, and only
 * jobs_free() waits without a limit. */
#ifndef APP_JOB_H
#define APP_JOB_H

#include "base/failure.h"
#include "base/task.h"

struct jobs;
struct job;

typedef sufex_status job_work(void *data, struct task *task, struct failure *failure);

/* `threads` is what each job's task may use. NULL on failure. */
struct jobs *jobs_create(unsigned threads);

/* Waits for the threads of all jobs, which must have been dropped. */
void jobs_free(struct jobs *jobs);

/* Readable when a job has notified or ended, until jobs_drain(). */
int jobs_descriptor(const struct jobs *jobs);
void jobs_drain(struct jobs *jobs);

/* Starts `work`. The job owns `data`, and passes it to `dispose` (if not NULL), on any thread, once
 * the work has ended and the job has been dropped. So `data` must retain all that the work reads,
 * but for the document. NULL, with `data` disposed of, if no thread can be had. */
struct job *job_start(struct jobs *jobs, job_work *work, void *data, void (*dispose)(void *data));

/* The same at the usual priority, for short work that the screen waits for. On a busy machine a low
 * one can wait tens of milliseconds for its turn. */
struct job *job_start_urgent(struct jobs *jobs, job_work *work, void *data,
                             void (*dispose)(void *data));

/* Once this is true, the data may be read. */
bool job_done(const struct job *job);

/* Gives a job a moment to end, so that quick work does not flicker. Returns job_done(). */
bool job_wait(struct job *job, unsigned microseconds);

void *job_data(const struct job *job);
unsigned job_progress(const struct job *job);

/* For a job that is done. */
sufex_status job_status(const struct job *job);
const char *job_cause(const struct job *job);

/* Asks the work to stop. */
void job_cancel(struct job *job);

/* Cancels `*job`, if there is one, lets go of it without waiting, and sets it to NULL. */
void job_drop(struct job **job);

#endif
