/* The textbook ways to sort a text's suffixes, by name. */
#ifndef CLASSIC_SORTING_SORTERS_H
#define CLASSIC_SORTING_SORTERS_H

#include "base/failure.h"
#include "base/task.h"
#include "classic/observer.h"

#define SORTER_TEXT_MAX ((size_t)1 << 30)

/* Fills suffixes[0, text.length) with the starts of the suffixes in their order. No sentinel is
 * added: a suffix goes before those that it is a prefix of. The text has at most SORTER_TEXT_MAX
 * letters, and may have none. */
typedef sufex_status sorter_function(struct bytes text, offset_t *suffixes,
                                     const struct observer *observer, struct task *task);

struct sorter {
    const char *name;
    sorter_function *sort;
    unsigned memory; /* at worst, in bytes a letter, beside the text and the array */
};

/* NULL past the last. */
const struct sorter *sorter_at(size_t number);

/* Refuses an unknown name, and lists the known ones. */
sufex_status sorter_find(const char *name, const struct sorter **sorter, struct failure *failure);

/* Sorts, but first refuses a text past SORTER_TEXT_MAX or too large for the memory at hand. */
sufex_status sorter_run(const struct sorter *sorter, struct bytes text, offset_t *suffixes,
                        struct task *task, struct failure *failure);

#endif
