/* Files that hold their text in a form of their own, and how they are known. */
#ifndef TEXT_FORMATS_CONTAINER_H
#define TEXT_FORMATS_CONTAINER_H

#include "text/source/stream.h"

/* These values are in saved indexes: add only at the end. */
enum container {
    CONTAINER_NONE,
    CONTAINER_ZIP,
    CONTAINER_TAR,
    CONTAINER_HTML,
    CONTAINER_EPUB,
    CONTAINER_DOCX,
    CONTAINER_ODT,
    CONTAINER_PDF,
    CONTAINERS,
};

const char *container_name(enum container container);

/* A book or an office file, as against an archive or a web page. */
static inline bool container_is_document(enum container container)
{
    return container >= CONTAINER_EPUB;
}

/* What a file is by its first PEEK_MAX bytes. EPUB, DOCX and ODT are CONTAINER_ZIP to it. */
enum container container_detect(struct bytes head);

/* Peeks at a stream for zip and PDF, no further than it takes to know, as a pipe may have no more
 * yet. With `thorough` it waits for PEEK_MAX bytes, and knows tar and HTML too. */
sufex_status container_peek(struct stream *stream, bool thorough, enum container *container,
                            struct failure *failure);

/* What a regular file is, under any compression. It reads the file's start and, of a zip, the list
 * of members. CONTAINER_NONE if it cannot be read; a damaged zip is CONTAINER_ZIP. */
enum container container_of_file(const char *path, struct task *task);

#endif
