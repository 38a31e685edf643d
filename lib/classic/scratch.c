/* Working arrays, and counting sort. */
#include "classic/scratch.h"

#include <string.h>

#include "base/memory.h"

void *scratch_allocate(struct scratch *scratch, size_t count, size_t item_size)
{
    const size_t size = MAX(count, 1) * item_size;
    void *items = scratch->count < SCRATCH_ARRAYS_MAX ? pages_allocate(size) : NULL;
    if (!items) {
        scratch->failed = true;
        return NULL;
    }
    scratch->arrays[scratch->count].items = items;
    scratch->arrays[scratch->count++].size = size;
    return items;
}

void scratch_free(struct scratch *scratch)
{
    for (size_t array = 0; array < scratch->count; array++)
        pages_free(scratch->arrays[array].items, scratch->arrays[array].size);
    *scratch = (struct scratch){0};
}

void counting_sort(const uint32_t *items, uint32_t *sorted, size_t count, const uint32_t *keys,
                   size_t key_end, uint32_t *counts, const struct task *task)
{
    memset(counts, 0, key_end * sizeof *counts);
    for (size_t i = 0; i < count && !task_cancelled(task); i++)
        counts[keys[items[i]]]++;
    uint32_t smaller = 0;
    for (size_t key = 0; key < key_end; key++) {
        const uint32_t equal = counts[key];
        counts[key] = smaller;
        smaller += equal;
    }
    for (size_t i = 0; i < count && !task_cancelled(task); i++)
        sorted[counts[keys[items[i]]]++] = items[i];
}
