/* Knows compressed data by its first bytes. */
#ifndef TEXT_UNPACK_MAGIC_H
#define TEXT_UNPACK_MAGIC_H

#include "text/source/stream.h"

enum magic_verdict {
    MAGIC_NONE,
    MAGIC_PARTIAL, /* all of `head` agrees with a longer magic number */
    MAGIC_WHOLE,
};

/* Sets `packing`, unless the verdict is MAGIC_NONE. MAGIC_MAX bytes always decide. */
enum magic_verdict magic_find(struct bytes head, enum packing *packing);

/* The name of a format that hides its words and is no stream to unpack, or NULL. */
const char *magic_sealed(struct bytes head);

#endif
