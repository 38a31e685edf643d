/* Shift-and with errors (Wu and Manber, 1992), as a filter. It reads the text backwards against
 * the reversed pattern, so that it finds starts rather than ends. It may mark too much, never too
 * little: it takes only the pattern's first atoms, and characters beyond ASCII share masks. */
#ifndef SEARCH_SCAN_SHIFT_AND_FILTER_H
#define SEARCH_SCAN_SHIFT_AND_FILTER_H

#include "search/scan/scope.h"

#define FILTER_WORDS 4

struct atom;

/* Bit j stands for the last j + 1 of the `length` atoms taken. */
struct shift_and_filter {
    uint64_t *masks; /* `words` for each row of characters */
    uint64_t loops[FILTER_WORDS];
    size_t length, words;
    unsigned errors;
    bool edits;
};

sufex_status filter_compile(struct shift_and_filter *filter, const struct atom *atoms, size_t count,
                            unsigned errors, bool edits);
void filter_free(struct shift_and_filter *filter);

/* Sets bit p - origin of `marks` for each p where a match may start. */
void filter_mark(const struct shift_and_filter *filter, const struct scope *scope,
                 struct span starts, position_t origin, uint64_t *marks);

#endif
