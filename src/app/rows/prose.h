/* Tells the line breaks that only wrap a paragraph from those that mean something: in code, tables,
 * verse and logs. Each answer comes from the text nearby, so it is the same from any direction. */
#ifndef APP_ROWS_PROSE_H
#define APP_ROWS_PROSE_H

#include "base/types.h"

#define PROSE_SAMPLES 8
#define PROSE_LINES 256

enum opening {
    OPENS_OTHER,
    OPENS_SMALL, /* a small letter, or one of a script without capitals */
    OPENS_CAPITAL,
    OPENS_NUMBER,
};

struct prose_line {
    struct span span;
    bool words; /* it is neither blank nor laid out in columns, and is mostly letters */
    int indent, width;
    struct bytes first_word;
    int first_width;
    bool first_is_plain; /* letters, and then at most punctuation */
    enum opening opening;
    bool stops, pauses; /* it ends a sentence; it ends that or a clause */
};

/* The column at which the lines of `span` were wrapped, or 0 if they are not prose. */
struct prose_sample {
    struct span span;
    int width;
};

/* The samples and lines of one document that were read last. It starts as {0}. */
struct prose {
    struct prose_sample samples[PROSE_SAMPLES];
    struct prose_line lines[PROSE_LINES];
};

/* The paragraph around `line` if that is prose which was wrapped wider than `columns`; otherwise
 * the line. Both are in `record`, and lack their last '\n'. It reads a few kilobytes: a paragraph
 * that is longer is given in parts. */
struct span prose_paragraph(struct prose *prose, const uint8_t *text, struct span record,
                            struct span line, int columns);

#endif
