/* The regular files of a zip or tar, one after another, through libarchive. */
#ifndef TEXT_FORMATS_MEMBERS_H
#define TEXT_FORMATS_MEMBERS_H

#include "text/formats/extraction.h"

struct members;

/* A zip is read from its end, so it is a regular file or else lies in memory. */
struct zip_source {
    int descriptor; /* -1 for `bytes` */
    struct bytes bytes;
    uint64_t size;
};

/* Close the result whatever these return. */
sufex_status members_open_zip(struct zip_source source, struct extraction *extraction,
                              struct members **result, struct failure *failure);
sufex_status members_open_tar(struct stream *source, struct extraction *extraction,
                              struct members **result, struct failure *failure);
void members_close(struct members *members);

/* It holds until the next member is asked for. */
struct member {
    const char *name; /* NULL after the last */
    bool encrypted;
    struct stream *contents;
};

sufex_status members_next(struct members *members, struct member *member, struct failure *failure);

/* Whether the archive itself has failed, so that no further member can be had. */
bool members_failed(const struct members *members);

#endif
