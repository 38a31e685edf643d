/* libsufex: a suffix-array index, and a pattern whose count follows each edit.
 *
 * Texts and patterns are any bytes, and positions count bytes from 0. A call that fails changes
 * nothing. Any number of threads may share an index; a pattern serves one thread at a time. */
#ifndef SUFEX_H
#define SUFEX_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

typedef enum sufex_status {
    SUFEX_OK = 0,
    SUFEX_NO_MEMORY = 1,
    SUFEX_CANCELLED = 2,
    SUFEX_INVALID = 3,   /* an argument or the input makes no sense */
    SUFEX_TOO_LARGE = 4, /* past a documented limit */
    SUFEX_IO = 5,        /* the system could not read or write */
} sufex_status;

/* A constant string, such as "out of memory". */
const char *sufex_status_text(sufex_status status);

typedef struct sufex_index sufex_index;
typedef struct sufex_pattern sufex_pattern;

/* Indexes `text`, which is not copied and must stay as it is until the index is freed. O(n).
 * `*index` is NULL after a failure. */
sufex_status sufex_index_create(const void *text, size_t length, sufex_index **index);

/* Free its patterns first. NULL is ignored. */
void sufex_index_free(sufex_index *index);

/* An empty pattern. `*pattern` is NULL after a failure. */
sufex_status sufex_pattern_create(const sufex_index *index, sufex_pattern **pattern);

/* NULL is ignored. */
void sufex_pattern_free(sufex_pattern *pattern);

/* Each edit takes O(log n), however long its span, and gives SUFEX_INVALID for a place outside the
 * pattern. */

/* Replaces `length` bytes at `position` by `text`: so also insert, delete and set. The search for
 * `text` is extra. */
sufex_status sufex_pattern_replace(sufex_pattern *pattern, uint64_t position, uint64_t length,
                                   const void *text, size_t text_length);

/* `to` counts in the pattern with the span taken out. */
sufex_status sufex_pattern_move(sufex_pattern *pattern, uint64_t position, uint64_t length,
                                uint64_t to);

/* `to` counts in the pattern as it was. */
sufex_status sufex_pattern_copy(sufex_pattern *pattern, uint64_t position, uint64_t length,
                                uint64_t to);

/* The first reversal also searches for the whole pattern backwards. */
sufex_status sufex_pattern_reverse(sufex_pattern *pattern, uint64_t position, uint64_t length);

/* Makes the pattern `times` copies of itself, in O(log times) edits' time. */
sufex_status sufex_pattern_repeat(sufex_pattern *pattern, uint64_t times);

/* Takes back the last edit; SUFEX_INVALID when the history holds no more. */
sufex_status sufex_pattern_undo(sufex_pattern *pattern);

uint64_t sufex_pattern_length(const sufex_pattern *pattern);

/* How often the pattern occurs, overlaps included; the empty pattern never does. O(1). */
uint64_t sufex_pattern_count(const sufex_pattern *pattern);

/* Where occurrence `number` starts; SUFEX_INVALID unless it is below the count. Occurrences are
 * numbered in the sorted order of their suffixes, not by position. O(1). */
sufex_status sufex_pattern_occurrence(const sufex_pattern *pattern, uint64_t number,
                                      uint64_t *position);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif

#ifdef __cplusplus
}
#endif

#endif
