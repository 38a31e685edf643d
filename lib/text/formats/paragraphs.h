/* Builds text with one paragraph on each line. */
#ifndef TEXT_FORMATS_PARAGRAPHS_H
#define TEXT_FORMATS_PARAGRAPHS_H

#include "text/formats/extraction.h"

enum spacing {
    SPACING_COLLAPSED, /* a run of white space is one space, and none starts a line */
    SPACING_ONE_LINE,  /* it is kept, but a line end becomes a space */
    SPACING_KEPT,
};

/* Appends UTF-8 as it would be shown: without soft hyphens. */
void line_append(struct buffer *line, struct bytes text, enum spacing spacing);

/* Drops the spaces at the end. */
void line_trim(struct buffer *line);

/* Deeper paragraphs share a line. */
#define PARAGRAPH_DEPTH_MAX 8

/* The paragraphs of an office file. One that lies inside another, as in a text box, comes after
 * it. Starts as {extraction, failure}. */
struct paragraphs {
    struct extraction *extraction;
    struct failure *failure;
    size_t depth;
    struct buffer open[PARAGRAPH_DEPTH_MAX];
    struct buffer inner, ready;
    size_t in_notes;     /* while this is not 0, paragraphs are put off to the end */
    struct buffer notes; /* those paragraphs */
};

/* The innermost paragraph that is open, or the next to be opened. */
struct buffer *paragraphs_line(struct paragraphs *paragraphs);

static inline void paragraphs_open(struct paragraphs *paragraphs)
{
    paragraphs->depth++;
}

/* With `joined`, the next paragraph goes on in the same line. */
sufex_status paragraphs_close(struct paragraphs *paragraphs, bool joined);

/* Hands over the rest, and frees the paragraphs. Returns `status` if that is a failure. */
sufex_status paragraphs_finish(struct paragraphs *paragraphs, sufex_status status);

#endif
