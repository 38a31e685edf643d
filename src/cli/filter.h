/* The lines that count and find choose with --lines. */
#ifndef CLI_FILTER_H
#define CLI_FILTER_H

#include "cli/query.h"

/* The complete line set for `count` of the query's patterns, from number `first`, and for the
 * filter's own terms. Release it whatever this returns. */
enum outcome filter_run(struct query *query, size_t first, size_t count, struct line_set **lines);

#endif
