/* Tells a text's encoding from a sample of it. */
#ifndef TEXT_ENCODING_DETECT_H
#define TEXT_ENCODING_DETECT_H

#include "text/image.h"

#define SAMPLE ((size_t)64 << 10)

enum charset {
    CHARSET_UNSEEN,
    CHARSET_ASCII, /* so far, but for stray bytes: Windows-1252 if `guessed`, or else left alone */
    CHARSET_UTF8,
    CHARSET_CONVERTED, /* by iconv */
    CHARSET_BYTES,
};

/* Whether a text starts with the byte-order mark of UTF-8. */
bool starts_with_mark(struct bytes text);

size_t leading_nuls(struct bytes text);

/* A part of a file to judge by. */
struct sample {
    struct bytes rest; /* all that is at hand, from the sample's start on */
    size_t length;     /* how much of that to judge */
    uint64_t offset;   /* in the file */
    uint8_t previous;  /* the byte before */
    bool ended;        /* nothing follows `rest` */
    bool mapped;       /* the file has needed no copy so far */
};

/* Sets the charset from the start of a file, or from what follows the NULs that it starts with.
 * At least 2 * SAMPLE bytes are at hand, unless no more are to be had. */
sufex_status detect_head(struct decoding *decoding, struct sample head, struct failure *failure);

/* Sets the charset of a text that has been ASCII so far, from a sample that starts at the first
 * byte that is not. If it stays CHARSET_ASCII, that holds up to `judged`. */
sufex_status detect_later(struct decoding *decoding, const struct sample *sample,
                          struct failure *failure);

#endif
