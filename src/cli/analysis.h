/* What stats, repeats and dump share: the input's suffix array, and surveys of it. */
#ifndef CLI_ANALYSIS_H
#define CLI_ANALYSIS_H

#include "analysis/repeats.h"
#include "cli/input.h"

/* Prints the answer for one full segment, which is NULL for an empty document. */
typedef enum outcome part_printer(struct input *input, const struct segment *segment,
                                  const void *context);

/* Calls `print` with the suffix array of the whole of an open input. If that does not fit in
 * memory, it says so, and calls it for each part of the text in turn, after a line that starts with
 * # and names the part. */
enum outcome print_by_parts(struct input *input, const struct options *options, part_printer *print,
                            const void *context);

/* Opens the input, prints by parts with the options as context, and closes it. */
enum outcome run_by_parts(const struct options *options, part_printer *print);

/* Free the survey whatever this returns. */
enum outcome analyse(struct input *input, const struct segment *segment, struct survey *survey);

/* Prints a string of the document, escaped, and ends the line. */
enum outcome print_last_field(const struct input *input, struct span span);

#endif
