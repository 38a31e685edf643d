/* Builds a compact index: reverses the text, sorts its suffixes, reads the transform and the
 * samples off them, and turns each block of the transform into a wavelet tree. */
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "index/compact/wavelet.h"
#include "index/full/full.h"
#include "index/stage.h"

/* The sorter takes at most 8.25 bytes a byte beside the text and its suffix array, and has given
 * them back before the index, which takes less, is made. */
#define PEAK_QUARTERS_A_BYTE 53
#define FIXED_MEMORY ((uint64_t)24 << 20)
#define FIXED_MEMORY_PER_BYTE 8 /* a short text uses less of it */

struct compact_build {
    struct bytes text;
    enum cpu_level cpu;
    uint8_t *reversed;
    offset_t *suffixes; /* of the reversed text: row r is suffixes[r - 1] */
    uint8_t *transform;
    atomic_bool present[256];
    uint8_t symbols[256]; /* by byte */
    void *arrays[COMPACT_ARRAYS];
    size_t sizes[COMPACT_ARRAYS];
    struct compact_summary *summary;
};

uint64_t compact_peak_memory(size_t length)
{
    return length * PEAK_QUARTERS_A_BYTE / 4 + MIN(FIXED_MEMORY, length * FIXED_MEMORY_PER_BYTE);
}

static bool allocate(struct compact_build *build, enum compact_array array, size_t size)
{
    build->sizes[array] = size;
    return (build->arrays[array] = pages_allocate(size)) != NULL;
}

static sufex_status reverse_slice(void *context, size_t first, size_t end)
{
    struct compact_build *build = context;
    const uint8_t *last = build->text.data + build->text.length - 1;
    uint8_t *reversed = build->reversed;
    bool present[256] = {false};
    for (size_t at = first; at < end; at++) {
        const uint8_t byte = *(last - at);
        reversed[at] = byte;
        present[byte] = true;
    }
    for (size_t byte = 0; byte < COUNT_OF(present); byte++)
        if (present[byte])
            atomic_store_explicit(&build->present[byte], true, memory_order_relaxed);
    return SUFEX_OK;
}

static void number_symbols(struct compact_build *build)
{
    struct compact_summary *summary = build->summary;
    for (size_t byte = 0; byte < COUNT_OF(build->present); byte++) {
        if (!atomic_load(&build->present[byte]))
            continue;
        build->symbols[byte] = (uint8_t)summary->symbols;
        summary->bytes[summary->symbols++] = (uint8_t)byte;
    }
    summary->symbols = MAX(summary->symbols, 1);
}

static offset_t suffix_of(const struct compact_build *build, size_t row)
{
    return row ? build->suffixes[row - 1] : (offset_t)build->text.length;
}

static struct symbol_code *codes_of(const struct compact_build *build, size_t block)
{
    return (struct symbol_code *)build->arrays[COMPACT_CODES] + block * build->summary->symbols;
}

static struct wavelet_node *nodes_of(const struct compact_build *build, size_t block)
{
    return (struct wavelet_node *)build->arrays[COMPACT_NODES] +
           block * compact_nodes(build->summary->symbols);
}

static size_t block_end(const struct compact_build *build, size_t block)
{
    return MIN((block + 1) * BLOCK_ROWS, build->text.length + 1);
}

/* Reads one block of the transform and its samples, and shapes its tree. */
static sufex_status read_block(void *context, size_t block, size_t next)
{
    (void)next;
    struct compact_build *build = context;
    const size_t length = build->text.length, first = block * BLOCK_ROWS,
                 end = block_end(build, block);
    const uint8_t *reversed = build->reversed;
    const offset_t *suffixes = build->suffixes;
    uint8_t *transform = build->transform;
    for (size_t row = first; row < end; row++) {
        if (row + LOOKAHEAD < length)
            __builtin_prefetch(reversed + suffixes[row + LOOKAHEAD]);
        const offset_t suffix = row ? suffixes[row - 1] : (offset_t)length;
        if (!suffix)
            build->summary->last_row = (rank_t)row;
        transform[row] = suffix ? build->symbols[reversed[suffix - 1]] : 0;
    }
    /* Runs are common, and one counter would make each step wait for the last. */
    uint32_t counts[4][256] = {{0}};
    for (size_t row = first; row < end; row++)
        counts[row % 4][transform[row]]++;
    struct symbol_code *codes = codes_of(build, block);
    for (size_t symbol = 0; symbol < build->summary->symbols; symbol++)
        codes[symbol].before =
            counts[0][symbol] + counts[1][symbol] + counts[2][symbol] + counts[3][symbol];
    ((uint32_t *)build->arrays[COMPACT_BLOCKS])[block] =
        wavelet_shape(codes, build->summary->symbols, nodes_of(build, block));
    offset_t *samples = build->arrays[COMPACT_SAMPLES];
    for (size_t group = first / SAMPLE_SPACING; group * SAMPLE_SPACING < end; group++) {
        const rank_t row = sampled_row((uint32_t)group);
        samples[group] = (offset_t)length - (row < end ? suffix_of(build, row) : 0);
    }
    return SUFEX_OK;
}

/* Turns each block's counts and lines into running totals. Returns the number of lines. */
static uint32_t add_up(struct compact_build *build)
{
    struct compact_summary *summary = build->summary;
    const uint32_t blocks = compact_blocks((offset_t)build->text.length);
    uint32_t totals[256] = {0}, lines = 0, *first_lines = build->arrays[COMPACT_BLOCKS];
    for (size_t block = 0; block <= blocks; block++) {
        struct symbol_code *codes = codes_of(build, block);
        for (size_t symbol = 0; symbol < summary->symbols; symbol++) {
            totals[symbol] += codes[symbol].before;
            codes[symbol].before = totals[symbol] - codes[symbol].before;
        }
        if (block < blocks) {
            lines += first_lines[block];
            first_lines[block] = lines - first_lines[block];
        }
    }
    /* Symbol 0 has been counted once for the last row, and row 0 ends with no symbol. */
    summary->starts[0] = 1;
    totals[0]--;
    for (size_t symbol = 0; symbol < summary->symbols; symbol++)
        summary->starts[symbol + 1] = summary->starts[symbol] + totals[symbol];
    return lines;
}

static sufex_status write_block(void *context, size_t block, size_t next)
{
    (void)next;
    struct compact_build *build = context;
    const uint32_t first_line = ((uint32_t *)build->arrays[COMPACT_BLOCKS])[block];
    wavelet_fill(build->cpu, build->transform + block * BLOCK_ROWS,
                 (uint32_t)(block_end(build, block) - block * BLOCK_ROWS), codes_of(build, block),
                 build->summary->symbols, nodes_of(build, block),
                 (struct digit_line *)build->arrays[COMPACT_LINES] + first_line);
    return SUFEX_OK;
}

/* A bound that is right for this text, so that a walk through a damaged index ends soon. It looks
 * at the samples in stretches of 64 bytes, marked in `marks`, which starts as zeros. */
static uint32_t longest_gap(const struct compact_build *build, uint8_t *marks)
{
    const offset_t *samples = build->arrays[COMPACT_SAMPLES];
    for (size_t i = 0; i < build->sizes[COMPACT_SAMPLES] / sizeof *samples; i++)
        marks[samples[i] / 64] = true;
    size_t longest = 0;
    for (size_t i = 0, run = 0; i <= build->text.length / 64; i++) {
        run = marks[i] ? 0 : run + 1;
        longest = MAX(longest, run);
    }
    return (uint32_t)MIN((longest + 2) * 64, build->text.length);
}

static sufex_status make_transform(struct compact_build *build, struct task *task)
{
    const offset_t length = (offset_t)build->text.length;
    const struct stage stage = stage_of(task);
    sufex_status status =
        stage_spread(stage_part(stage, 0, 2), length, HUGE_PAGE, reverse_slice, build);
    struct task sorting = task_part(task, 2, 80, 100);
    if (status == SUFEX_OK)
        status = suffix_sort(build->reversed, length, build->suffixes, &sorting);
    if (status != SUFEX_OK)
        return status;
    number_symbols(build);
    build->transform = pages_allocate(length + 1);
    for (unsigned array = COMPACT_CODES; array < COMPACT_ARRAYS; array++)
        if (!build->transform ||
            (array != COMPACT_LINES &&
             !allocate(build, array, compact_array_size(length, build->summary->symbols, array))))
            return SUFEX_NO_MEMORY;
    return stage_spread(stage_part(stage, 80, 90), compact_blocks(length), 1, read_block, build);
}

static sufex_status make_arrays(struct compact_build *build, struct task *task)
{
    const size_t length = build->text.length;
    build->reversed = pages_allocate(length + 1);
    build->suffixes = pages_allocate(length * sizeof *build->suffixes);
    sufex_status status = SUFEX_NO_MEMORY;
    if (build->reversed && build->suffixes &&
        allocate(build, COMPACT_SUMMARY, sizeof *build->summary)) {
        build->summary = build->arrays[COMPACT_SUMMARY];
        status = make_transform(build, task);
    }
    if (status == SUFEX_OK)
        build->summary->longest_gap =
            longest_gap(build, memset(build->reversed, 0, length / 64 + 1));
    pages_free(build->reversed, length + 1);
    pages_free(build->suffixes, length * sizeof *build->suffixes);
    if (status == SUFEX_OK &&
        !allocate(build, COMPACT_LINES, add_up(build) * sizeof(struct digit_line)))
        status = SUFEX_NO_MEMORY;
    if (status == SUFEX_OK)
        status = stage_spread(stage_part(stage_of(task), 90, 100), compact_blocks((offset_t)length),
                              1, write_block, build);
    pages_free(build->transform, length + 1);
    return status;
}

sufex_status compact_build(struct bytes text, enum cpu_level cpu, struct task *task,
                           struct compact_index **index)
{
    *index = NULL;
    if (text.length > COMPACT_LENGTH_MAX)
        return SUFEX_TOO_LARGE;
    struct compact_build build = {.text = text, .cpu = cpu};
    sufex_status status = make_arrays(&build, task);
    struct bytes arrays[COMPACT_ARRAYS];
    for (unsigned array = 0; array < COMPACT_ARRAYS; array++)
        arrays[array] = (struct bytes){build.arrays[array], build.sizes[array]};
    if (status == SUFEX_OK)
        status = compact_adopt(text, arrays, NULL, index);
    if (status != SUFEX_OK) {
        for (unsigned array = 0; array < COMPACT_ARRAYS; array++)
            pages_free(build.arrays[array], build.sizes[array]);
        return status;
    }
    (*index)->owned = true;
    (*index)->cpu = cpu;
    task_report(task, PROGRESS_DONE);
    return SUFEX_OK;
}
