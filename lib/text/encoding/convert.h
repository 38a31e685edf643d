/* Other encodings to UTF-8, through iconv. */
#ifndef TEXT_ENCODING_CONVERT_H
#define TEXT_ENCODING_CONVERT_H

#include <iconv.h>

#include "base/buffer.h"

/* Starts as {0}. */
struct converter {
    iconv_t handle;
    size_t width;    /* of a code unit; 0 while it is closed */
    bool stateful;   /* it has shifts, or a byte order that its start gives */
    bool utf8;       /* under another name */
    bool multi_byte; /* some bytes start longer characters */
    uint64_t errors; /* characters that the encoding does not allow */
};

/* SUFEX_INVALID for a name that iconv does not know. A `guessed` name stands for the superset that
 * files so labelled are really in. */
sufex_status converter_open(struct converter *converter, const char *encoding, bool guessed);
void converter_close(struct converter *converter);

/* Appends the whole characters of `text`, and returns how many bytes they took. A bad byte is kept
 * as it is, and a bad character of several bytes becomes U+FFFD. With `last`, a letter that iconv
 * holds back in case an accent follows is let go. */
size_t converter_append(struct converter *converter, struct bytes text, bool last,
                        struct buffer *converted);

/* Appends UTF-8 `text` as a guessed encoding has it. False if that lacks one of its characters. */
bool encode_text(const char *encoding, struct bytes text, struct buffer *encoded);

#endif
