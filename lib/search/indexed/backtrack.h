/* Inexact search in an index: a walk down its virtual suffix tree. */
#ifndef SEARCH_INDEXED_BACKTRACK_H
#define SEARCH_INDEXED_BACKTRACK_H

#include "search/indexed/ranges.h"
#include "search/query/atoms.h"

/* Every match that lies well inside the index's text starts at a suffix of one of these. */
struct candidates {
    struct ranges certain;  /* each suffix is one match */
    struct ranges doubtful; /* to be aligned; a suffix may be listed twice, but not as certain */
};

/* Whether a walk can be certain of any match. */
bool backtrack_proves(const struct atoms *atoms);

/* SUFEX_TOO_LARGE as soon as the walk has cost as much as a scan would. With `doubt_all` nothing
 * is certain. `result` starts as {0}; free its items whatever this returns. */
sufex_status backtrack_index(const struct atoms *atoms, const struct segment *segment,
                             bool doubt_all, const struct task *task, struct candidates *result);

#endif
