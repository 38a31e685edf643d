/* What an index tells of where a pattern cannot be, for much less than a scan costs. */
#ifndef SEARCH_INDEXED_CHUNKS_H
#define SEARCH_INDEXED_CHUNKS_H

#include "index/segment.h"
#include "search/query/finder.h"

/* Cuts the segment into chunks of this many bytes, from its start. */
#define CANDIDATE_CHUNK ((position_t)1 << 14)

/* Makes a bit vector with a bit for each chunk, which is clear only if no match starts there; for a
 * regex, if the text that it requires does not. All are set where asking would cost too much. Free
 * it whatever this returns. */
sufex_status candidate_chunks(const struct finder *finder, const struct segment *segment,
                              const struct task *task, uint64_t **bits);

#endif
