/* Builds the arrays of an index, one phase after another. */
#include "index/full/build.h"

#include <string.h>

#include "base/memory.h"
#include "index/sort/level.h"

/* What does not grow with the text: each thread's stack and spares, and part-used pages. */
#define FIXED_MEMORY ((uint64_t)40 << 20)
#define FIXED_MEMORY_PER_BYTE 8 /* a short text uses less of it */

static sufex_status sort_bytes(struct bytes text, offset_t *suffixes, enum cpu_level cpu,
                               struct stage stage)
{
    if (text.length == 0)
        return SUFEX_OK;
    const sufex_status status =
        stage_clear(stage_part(stage, 0, 4), suffixes, text.length * sizeof *suffixes);
    const struct level level = {text.data, 1, (offset_t)text.length, BYTE_VALUES, suffixes, cpu,
                                NULL,      0};
    return status == SUFEX_OK ? sort_level(level, stage_part(stage, 4, 100)) : status;
}

sufex_status suffix_sort(const uint8_t *text, offset_t length, offset_t *suffixes,
                         struct task *task)
{
    if (length > INDEX_LENGTH_MAX)
        return SUFEX_TOO_LARGE;
    const sufex_status status =
        sort_bytes((struct bytes){text, length}, suffixes, cpu_best(), stage_of(task));
    if (status == SUFEX_OK)
        task_report(task, PROGRESS_DONE);
    return status;
}

/* The sorter takes at most 8.25 bytes a byte beside the suffix array, and has given them back
 * before the other arrays, which can take more, are made. */
uint64_t full_peak_memory(size_t length)
{
    const offset_t part = (offset_t)MIN(length, INDEX_LENGTH_MAX);
    uint64_t memory = build_lcp_memory(part);
    for (unsigned array = 0; array < FULL_ARRAYS; array++) {
        const size_t size = full_array_size(part, array);
        memory += size < HUGE_PAGE ? size : size + HUGE_PAGE;
    }
    if (length > part)
        memory = (memory / part + 1) * length;
    return memory + MIN(FIXED_MEMORY, (uint64_t)length * FIXED_MEMORY_PER_BYTE);
}

/* Fills `owned`, which is the caller's to free whatever happens. */
static sufex_status build_arrays(struct bytes text, enum cpu_level cpu, struct stage stage,
                                 void *owned[FULL_ARRAYS])
{
    const offset_t length = (offset_t)text.length;
    for (unsigned array = 0; array < FULL_ARRAYS; array++) {
        owned[array] = pages_allocate(full_array_size(length, array));
        if (!owned[array])
            return SUFEX_NO_MEMORY;
        if (array != ARRAY_SUFFIXES)
            continue;
        const sufex_status status = sort_bytes(text, owned[array], cpu, stage_part(stage, 0, 65));
        if (status != SUFEX_OK)
            return status;
    }
    struct full_draft draft = {
        .text = text.data,
        .length = length,
        .cpu = cpu,
        .shape = full_shape_of(length),
        .suffixes = owned[ARRAY_SUFFIXES],
        .ranks = owned[ARRAY_RANKS],
        .minima = owned[ARRAY_MINIMA],
        .places = owned[ARRAY_PLACES],
        .differences = owned[ARRAY_DIFFERENCES],
        .counts = owned[ARRAY_COUNTS],
    };
    const sufex_status status = build_ranks(&draft, stage_part(stage, 65, 80));
    return status == SUFEX_OK ? build_lcp(&draft, stage_part(stage, 80, 100)) : status;
}

sufex_status full_build_with(struct bytes text, enum cpu_level cpu, struct task *task,
                             struct full_index **index)
{
    *index = NULL;
    if (text.length > INDEX_LENGTH_MAX)
        return SUFEX_TOO_LARGE;
    const offset_t length = (offset_t)text.length;
    void *owned[FULL_ARRAYS] = {NULL};
    sufex_status status = build_arrays(text, cpu, stage_of(task), owned);
    if (status == SUFEX_OK) {
        struct bytes arrays[FULL_ARRAYS];
        for (unsigned array = 0; array < FULL_ARRAYS; array++)
            arrays[array] = (struct bytes){owned[array], full_array_size(length, array)};
        const uint32_t *places = owned[ARRAY_PLACES];
        arrays[ARRAY_DIFFERENCES].length = (size_t)places[full_shape_of(length).blocks] * LCP_BLOCK;
        status = full_adopt(text, arrays, index);
    }
    if (status != SUFEX_OK) {
        for (unsigned array = 0; array < FULL_ARRAYS; array++)
            pages_free(owned[array], full_array_size(length, array));
        return status;
    }
    struct full_layout *layout = (struct full_layout *)*index;
    memcpy(layout->owned, owned, sizeof owned);
    layout->cpu = cpu;
    task_report(task, PROGRESS_DONE);
    return SUFEX_OK;
}

sufex_status full_build(const uint8_t *text, size_t length, struct task *task,
                        struct full_index **index)
{
    return full_build_with((struct bytes){text, length}, cpu_best(), task, index);
}
