/* Tells the line breaks that only wrap a paragraph from those that mean something: in code, tables,
 * verse and logs. Each answer comes from the text nearby, so it is the same from any direction. */
#ifndef APP_ROWS_PROSE_H
#define APP_ROWS_PROSE_H

#include "base/types.h"

#define PROSE_SAMPLES 8

/* The column at which the lines of `span` were wrapped, or 0 if they are not prose. */
struct prose_sample {
    struct span span;
    int width;
};

/* The samples of one document that were taken last. It starts as {0}. */
struct prose {
    struct prose_sample samples[PROSE_SAMPLES];
};

/* The paragraph around `line` if that is prose which was wrapped wider than `columns`; otherwise
 * the line. Both are in `record`, and lack their last '\n'. It reads a few kilobytes: a paragraph
 * that is longer is given in parts. */
struct span prose_paragraph(struct prose *prose, const uint8_t *text, struct span record,
                            struct span line, int columns);

#endif
