/* Tests of an index against its text that read only a few pages. They are for a saved index too
 * large to check whole before each search: passing them does not prove it sound. */
#ifndef SEARCH_INDEXED_AUDIT_H
#define SEARCH_INDEXED_AUDIT_H

#include "index/segments.h"
#include "search/matches.h"

/* Whether the arrays and the text agree at a few ranks spread over all segments. This notices
 * damage that is widespread, such as a copy whose end is zeros. */
bool audit_segments(const struct segments *segments);

/* Whether the index held together while a set was filled from it. For an exact pattern this also
 * confirms both ends of each range, on which the count rests. O(m log n) a segment. */
bool audit_matches(const struct matches *matches);

/* Whether so much of the indexed text was scanned that reading all of it again costs little more.
 */
bool audit_scanned_much(const struct matches *matches);

#endif
