/* Tables of numbers for the suffix sorters, and the counting sort that they share. */
#ifndef CLASSIC_SCRATCH_H
#define CLASSIC_SCRATCH_H

#include "base/task.h"

#define TABLES_MAX 16

/* The tables that one level of an algorithm takes and gives back together. Starts as {0}. */
struct tables {
    struct {
        void *items;
        size_t size;
    } taken[TABLES_MAX];
    size_t count;
    bool failed; /* one of them is NULL */
};

/* `count` items of `item_size` bytes, all zero. */
void *tables_take(struct tables *tables, size_t count, size_t item_size);
void tables_free(struct tables *tables);

static inline uint32_t *tables_numbers(struct tables *tables, size_t count)
{
    return tables_take(tables, count, sizeof(uint32_t));
}

/* Copies `items` to `sorted` in the order of keys[item], keeping the order of equals. Keys are
 * below `key_end`, and `counts` has room for as many numbers. O(count + key_end). */
void counting_sort(const uint32_t *items, uint32_t *sorted, size_t count, const uint32_t *keys,
                   size_t key_end, uint32_t *counts, const struct task *task);

/* The long loops of these algorithms stop when their task is cancelled, and so do all loops that
 * would read what they left unfinished. This is the status after them. */
static inline sufex_status status_after(const struct task *task)
{
    return task_cancelled(task) ? SUFEX_CANCELLED : SUFEX_OK;
}

#endif
