/* Reading text that is a view of its file without touching the mapping. For a single pass, copying
 * through the cache costs less than mapping each page, and far less in a virtual machine. */
#ifndef TEXT_SOURCE_EXCERPT_H
#define TEXT_SOURCE_EXCERPT_H

#include "text/document.h"

/* A size that stays in the processor's cache. */
#define EXCERPT_BYTES ((size_t)96 << 10)

/* Copies the start of `span` and returns how much of it: nothing where the text is in memory, or
 * where counting lines has mapped it anyway. Then read document_bytes(). */
size_t excerpt_read(const struct document *document, struct span span, uint8_t *copy);

struct stable_codes;

/* For the loader: how far from its start compose_find() finds nothing in `span`, as far as copies
 * can tell. */
position_t excerpt_unchanged_end(const struct document *document, struct span span, unsigned also,
                                 struct stable_codes *stable);

#endif
