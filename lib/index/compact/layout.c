/* The sizes of the arrays, and indexes made over such arrays. */
#include "index/compact/layout.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

size_t compact_array_size(offset_t length, uint32_t symbols, enum compact_array array)
{
    const size_t blocks = compact_blocks(length);
    const size_t sizes[COMPACT_ARRAYS] = {
        [COMPACT_SUMMARY] = sizeof(struct compact_summary),
        [COMPACT_CODES] = (blocks + 1) * symbols * sizeof(struct symbol_code),
        [COMPACT_NODES] = blocks * compact_nodes(symbols) * sizeof(struct wavelet_node),
        [COMPACT_BLOCKS] = blocks * sizeof(uint32_t),
        [COMPACT_LINES] = sizeof(struct digit_line),
        [COMPACT_SAMPLES] = ((size_t)length / SAMPLE_SPACING + 1) * sizeof(offset_t),
    };
    return sizes[array];
}

static bool makes_sense(const struct compact_summary *summary, offset_t length,
                        const struct bytes arrays[COMPACT_ARRAYS])
{
    bool sound = summary->symbols >= 1 && summary->symbols <= 256 && summary->last_row <= length &&
                 summary->longest_gap <= length && summary->starts[summary->symbols] == length + 1;
    for (uint32_t symbol = 0; sound && symbol < summary->symbols; symbol++)
        sound = summary->starts[symbol] <= summary->starts[symbol + 1];
    for (unsigned array = 0; sound && array < COMPACT_ARRAYS; array++) {
        const size_t size = compact_array_size(length, summary->symbols, array);
        sound = array == COMPACT_LINES ? arrays[array].length && arrays[array].length % size == 0
                                       : arrays[array].length == size;
    }
    return sound;
}

sufex_status compact_adopt(struct bytes text, const struct bytes arrays[COMPACT_ARRAYS],
                           struct page_checks *checks, struct compact_index **index)
{
    *index = NULL;
    struct compact_summary summary;
    if (text.length > COMPACT_LENGTH_MAX || arrays[COMPACT_SUMMARY].length != sizeof summary)
        return SUFEX_INVALID;
    page_check_all(checks, arrays[COMPACT_SUMMARY].data, sizeof summary);
    memcpy(&summary, arrays[COMPACT_SUMMARY].data, sizeof summary);
    if (!makes_sense(&summary, (offset_t)text.length, arrays))
        return SUFEX_INVALID;
    struct compact_index *made = *index = malloc(sizeof *made);
    if (!made)
        return SUFEX_NO_MEMORY;
    *made = (struct compact_index){
        .text = text.data,
        .length = (offset_t)text.length,
        .cpu = cpu_best(),
        .checks = checks,
        .nodes_each = compact_nodes(summary.symbols),
        .line_count = (uint32_t)(arrays[COMPACT_LINES].length / sizeof(struct digit_line)),
        .codes = (const struct symbol_code *)arrays[COMPACT_CODES].data,
        .nodes = (const struct wavelet_node *)arrays[COMPACT_NODES].data,
        .blocks = (const uint32_t *)arrays[COMPACT_BLOCKS].data,
        .lines = (const struct digit_line *)arrays[COMPACT_LINES].data,
        .samples = (const offset_t *)arrays[COMPACT_SAMPLES].data,
        .summary = summary,
    };
    memcpy(made->arrays, arrays, sizeof made->arrays);
    for (size_t byte = 0; byte < COUNT_OF(made->symbols); byte++)
        made->symbols[byte] = NO_SYMBOL;
    for (uint32_t symbol = 0; symbol < summary.symbols; symbol++)
        made->symbols[summary.bytes[symbol]] = (uint16_t)symbol;
    return SUFEX_OK;
}

void compact_arrays(const struct compact_index *index, struct bytes arrays[COMPACT_ARRAYS])
{
    memcpy(arrays, index->arrays, sizeof index->arrays);
}

void compact_free(struct compact_index *index)
{
    for (unsigned array = 0; index && index->owned && array < COMPACT_ARRAYS; array++)
        pages_free((void *)index->arrays[array].data, index->arrays[array].length);
    free(index);
}
