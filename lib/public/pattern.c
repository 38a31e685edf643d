/* The installed interface to bytes in memory: handles around the index and the dynamic pattern. */
#include "sufex.h"

#include <stdlib.h>

#include "base/failure.h"
#include "pattern/pattern.h"

struct sufex_index {
    struct full_index *inner;
};

struct sufex_pattern {
    const struct full_index *index;
    struct pattern *inner;
};

const char *sufex_status_text(sufex_status status)
{
    return failure_cause(NULL, status);
}

sufex_status sufex_index_create(const void *text, size_t length, sufex_index **index)
{
    *index = NULL;
    if (!text && length > 0)
        return SUFEX_INVALID;
    sufex_index *made = malloc(sizeof *made);
    const sufex_status status =
        made ? full_build(text ? text : "", length, NULL, &made->inner) : SUFEX_NO_MEMORY;
    if (status == SUFEX_OK)
        *index = made;
    else
        free(made);
    return status;
}

void sufex_index_free(sufex_index *index)
{
    if (index)
        full_free(index->inner);
    free(index);
}

sufex_status sufex_pattern_create(const sufex_index *index, sufex_pattern **pattern)
{
    *pattern = NULL;
    struct pattern *inner;
    if (!index)
        return SUFEX_INVALID;
    if (pattern_create(index->inner, &inner) == SUFEX_OK)
        *pattern = malloc(sizeof **pattern);
    if (!*pattern) {
        pattern_free(inner);
        return SUFEX_NO_MEMORY;
    }
    **pattern = (sufex_pattern){index->inner, inner};
    return SUFEX_OK;
}

void sufex_pattern_free(sufex_pattern *pattern)
{
    if (pattern)
        pattern_free(pattern->inner);
    free(pattern);
}

sufex_status sufex_pattern_replace(sufex_pattern *pattern, uint64_t position, uint64_t length,
                                   const void *text, size_t text_length)
{
    if (!text && text_length > 0)
        return SUFEX_INVALID;
    return pattern_replace(pattern->inner, position, length, (struct bytes){text, text_length});
}

sufex_status sufex_pattern_move(sufex_pattern *pattern, uint64_t position, uint64_t length,
                                uint64_t to)
{
    return pattern_move(pattern->inner, position, length, to);
}

sufex_status sufex_pattern_copy(sufex_pattern *pattern, uint64_t position, uint64_t length,
                                uint64_t to)
{
    return pattern_copy(pattern->inner, position, length, to);
}

sufex_status sufex_pattern_reverse(sufex_pattern *pattern, uint64_t position, uint64_t length)
{
    return pattern_reverse(pattern->inner, position, length);
}

sufex_status sufex_pattern_repeat(sufex_pattern *pattern, uint64_t times)
{
    return pattern_repeat(pattern->inner, times);
}

sufex_status sufex_pattern_undo(sufex_pattern *pattern)
{
    return pattern_undo(pattern->inner);
}

uint64_t sufex_pattern_length(const sufex_pattern *pattern)
{
    return pattern_length(pattern->inner);
}

uint64_t sufex_pattern_count(const sufex_pattern *pattern)
{
    return range_size(pattern_range(pattern->inner));
}

sufex_status sufex_pattern_occurrence(const sufex_pattern *pattern, uint64_t number,
                                      uint64_t *position)
{
    const struct range range = pattern_range(pattern->inner);
    if (number >= range_size(range))
        return SUFEX_INVALID;
    *position = full_suffix(pattern->index, range.first + (rank_t)number);
    return SUFEX_OK;
}
