/* A stream of what a compressed stream holds. */
#ifndef TEXT_UNPACK_UNPACK_H
#define TEXT_UNPACK_UNPACK_H

#include "text/source/stream.h"

/* Each layer may grow to EXPANSION_FREE bytes, and beyond that to EXPANSION_RATIO_MAX times what
 * has been read of the file. */
#define EXPANSION_FREE ((uint64_t)512 << 20)
#define EXPANSION_RATIO_MAX 1000

#define PACKING_DEPTH_MAX 3

const char *packing_name(enum packing packing);

/* If `*packed` is compressed, replaces it by a stream of what it holds under all its layers, and
 * sets `packing` to the outermost. That stream gives all that it can decode before it reports a
 * failure. `raw` is the stream under all the others. */
sufex_status stream_unpack(struct stream **packed, const struct raw_stream *raw,
                           enum packing *packing, struct failure *failure);

#endif
