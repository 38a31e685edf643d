/* The work of taking the text out of one file: where the text goes, and how much there may be. */
#ifndef TEXT_FORMATS_EXTRACTION_H
#define TEXT_FORMATS_EXTRACTION_H

#include "base/buffer.h"
#include "text/source/stream.h"

/* All that is unpacked from one file, at any depth, may come to EXTRACTION_FREE bytes, and beyond
 * that to EXTRACTION_RATIO_MAX times the file. Deflate alone can reach a thousand. */
#define EXTRACTION_FREE ((uint64_t)128 << 20)
#define EXTRACTION_RATIO_MAX 250

/* The most that is held in memory whole: a page, a chapter, or a zip that is not a plain file. */
#define EXTRACTION_HELD_MAX ((size_t)1 << 30)

#define ENCRYPTED "encrypted: it needs a password"

struct extraction {
    struct raw_stream *file; /* under all the streams; its task is the extraction's */
    uint64_t file_size;      /* 0 for a pipe */
    uint64_t unpacked;
    const char *encoding; /* as the user named it, or NULL */

    /* Starts a record, before any text. `title` is NULL for the only one. `encoding` is the one
     * that the text was in. */
    sufex_status (*begin)(struct extraction *extraction, const char *title, const char *encoding,
                          bool guessed);
    /* Adds UTF-8, with '\n' for line ends, and shows it. */
    sufex_status (*put)(struct extraction *extraction, struct bytes text, struct failure *failure);
    /* Gives a notice, after the file's name. `doubt` says that counts may be short. */
    sufex_status (*tell)(struct extraction *extraction, bool doubt, const char *notice);
};

/* Fails with SUFEX_TOO_LARGE if `more` bytes would pass the limit. */
sufex_status extraction_allow(const struct extraction *extraction, uint64_t more,
                              struct failure *failure);

/* Counts `more` bytes as unpacked. Fails past the limit, and when the task is cancelled. */
sufex_status extraction_count(struct extraction *extraction, uint64_t more,
                              struct failure *failure);

/* Replaces what `held` has by the rest of a stream. */
sufex_status extraction_hold(struct stream *stream, struct buffer *held, struct failure *failure);

#endif
