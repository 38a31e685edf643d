/* Prints the lines of a line set, for find --lines. */
#ifndef CLI_LINE_LISTING_H
#define CLI_LINE_LISTING_H

#include "cli/listing.h"

/* Prints each line of a complete set once, in its context. */
enum outcome listing_print_lines(struct listing *listing, struct line_set *lines);

#endif
