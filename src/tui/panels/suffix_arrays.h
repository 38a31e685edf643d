/* The suffix arrays that the array and repeats panels read. They are the index's own segments if
 * those are full. Beside a compact index a job builds them: of the whole text if that fits in half
 * of the memory, and otherwise of one part at a time. */
#ifndef TUI_PANELS_SUFFIX_ARRAYS_H
#define TUI_PANELS_SUFFIX_ARRAYS_H

#include "index/array_parts.h"
#include "tui/panels/panel.h"

/* Starts as {0}. */
struct suffix_arrays {
    struct array_parts parts;
    size_t number; /* of the job's part */
    struct job *job;
};

/* How many there are to choose from; at least 1. The input must have segments. */
size_t suffix_arrays_count(struct suffix_arrays *arrays, const struct panel_input *input);

/* The full segment with this number; NULL while it is being built, or if that has failed. */
struct segment *suffix_arrays_get(struct suffix_arrays *arrays, const struct panel_input *input,
                                  size_t number);

/* Says why suffix_arrays_get() gave NULL. */
void suffix_arrays_explain(const struct suffix_arrays *arrays, struct canvas canvas);

/* Notes in the caption whatever of the text this one leaves out. */
void suffix_arrays_note(struct suffix_arrays *arrays, const struct panel_input *input,
                        size_t number, struct panel_caption *caption);

void suffix_arrays_close(struct suffix_arrays *arrays);

#endif
