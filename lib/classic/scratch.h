/* Working arrays that are freed together, and the counting sort that several algorithms share. */
#ifndef CLASSIC_SCRATCH_H
#define CLASSIC_SCRATCH_H

#include "base/task.h"

#define SCRATCH_ARRAYS_MAX 16

/* The arrays of one algorithm, or of one level of its recursion. Starts as {0}. Allocate them
 * all, then check `failed` once. */
struct scratch {
    struct {
        void *items;
        size_t size;
    } arrays[SCRATCH_ARRAYS_MAX];
    size_t count;
    bool failed; /* an allocation returned NULL */
};

/* Returns `count` items of `item_size` bytes, all zero, or NULL. */
void *scratch_allocate(struct scratch *scratch, size_t count, size_t item_size);
void scratch_free(struct scratch *scratch);

static inline uint32_t *scratch_numbers(struct scratch *scratch, size_t count)
{
    return scratch_allocate(scratch, count, sizeof(uint32_t));
}

/* Copies `items` to `sorted` in the order of keys[item], keeping the order of equals. Keys are
 * below `key_end`, and `counts` has room for as many numbers. O(count + key_end). */
void counting_sort(const uint32_t *items, uint32_t *sorted, size_t count, const uint32_t *keys,
                   size_t key_end, uint32_t *counts, const struct task *task);

/* A long loop stops when its task is cancelled, and so does every loop that would read what it
 * left unfinished. An algorithm returns this status after such loops. */
static inline sufex_status status_after(const struct task *task)
{
    return task_cancelled(task) ? SUFEX_CANCELLED : SUFEX_OK;
}

#endif
