/* How a document's escapes and overstrikes asked for its text to look. They are not in the text,
 * so they are kept beside it, as a sorted list of the places where the look changes. */
#ifndef TEXT_ATTRIBUTES_H
#define TEXT_ATTRIBUTES_H

#include "base/types.h"

struct document;

/* These values are part of the saved format. */
enum attribute_flag {
    ATTRIBUTE_BOLD = 1 << 0,
    ATTRIBUTE_DIM = 1 << 1,
    ATTRIBUTE_ITALIC = 1 << 2,
    ATTRIBUTE_UNDERLINE = 1 << 3,
    ATTRIBUTE_REVERSE = 1 << 4,
    ATTRIBUTE_FOREGROUND = 1 << 5, /* it has a colour of its own */
    ATTRIBUTE_BACKGROUND = 1 << 6,
};

/* Plain text has {0}. Colours are numbers of xterm's palette of 256. */
struct attributes {
    uint8_t flags, foreground, background;
};

/* A stretch of text that looks the same throughout. */
struct attribute_run {
    struct span span;
    struct attributes attributes;
};

/* The run around `position`, in O(log n). Only a document with `options.lines` has any but plain
 * text. */
struct attribute_run document_attributes(const struct document *document, position_t position);

/* The same attributes, in O(1) within a run. `run` starts as {0}, and serves one pass. */
static inline struct attributes attributes_at(const struct document *document,
                                              struct attribute_run *run, position_t position)
{
    if (position < run->span.start || position >= run->span.end)
        *run = document_attributes(document, position);
    return run->attributes;
}

static inline bool attributes_equal(struct attributes a, struct attributes b)
{
    return a.flags == b.flags && a.foreground == b.foreground && a.background == b.background;
}

/* A colour of the palette as 0xRRGGBB, and the nearest to such a colour from 16 on. */
uint32_t palette_colour(uint8_t number);
uint8_t palette_nearest(uint32_t colour);

#endif
