/* Takes out of text what only a terminal or a printer should see: the CR of CRLF, the escapes
 * and shifts that set an attribute, and overstrikes. */
#ifndef TEXT_DECODE_STRIP_H
#define TEXT_DECODE_STRIP_H

#include "text/decode/rendition.h"

/* A longer escape sequence is left in the text. */
#define ESCAPE_LENGTH_MAX ((size_t)4096)

/* Appends `text` to `stripped`, whose last cluster an overstrike may replace. Stops before an
 * escape or overstrike that is not complete, unless `last`, and returns how many bytes it took.
 * `returned` starts as 0, and holds a CR back until it is known whether an LF follows. What the
 * escapes and overstrikes mean goes to `rendition`. */
size_t strip_append(struct bytes text, bool last, uint8_t *returned, struct buffer *stripped,
                    struct rendition *rendition);

#endif
