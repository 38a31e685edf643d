/* What stats, repeats and common share: one survey of the whole input, and its strings. */
#ifndef CLI_ANALYSIS_H
#define CLI_ANALYSIS_H

#include "analysis/repeats.h"
#include "cli/input.h"

/* Indexes an open input as one segment and surveys it. Free the survey whatever this returns. */
enum outcome analyse(struct input *input, struct survey *survey);

/* Prints a string of the document, escaped, and ends the line. */
enum outcome print_last_field(const struct input *input, struct span span);

#endif
