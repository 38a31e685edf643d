/* Users' bytes as something safe to show. Whatever could command a terminal, or could not be
 * seen on one, becomes a visible escape: ^[, \xFF, <U+202E>. */
#ifndef DRAW_GLYPH_H
#define DRAW_GLYPH_H

#include "base/buffer.h"

#define GLYPH_BYTES 16

struct glyph {
    char text[GLYPH_BYTES]; /* one character with its accents, or an escape in ASCII */
    uint8_t length;         /* the bytes that it stands for */
    uint8_t width;          /* in columns, at least 1 */
    bool escape;
};

/* From now on, measures characters as the locale does, and escapes those that it cannot show.
 * Call it before drawing on a screen, where our widths must agree with those of ncurses. */
void glyph_follow_locale(void);

/* Whether the byte at `at` is a glyph by itself, one column wide: printable ASCII with no accent
 * after it. Most are, so loops ask this before they ask for a glyph. */
static inline bool glyph_is_byte(struct bytes text, size_t at)
{
    return text.data[at] >= ' ' && text.data[at] <= '~' &&
           (at + 1 == text.length || text.data[at + 1] < 0x80);
}

/* The first glyph of `text`, which is not empty. A line break is ↵ and a tab is ⇥. */
struct glyph glyph_first(struct bytes text);

/* The columns that `text` takes, counted no further than `most` + 1. */
int glyph_width(struct bytes text, int most);

/* Where the longest ending of `text` that fits in `columns` starts. */
size_t glyph_fit_ending(struct bytes text, int columns);

/* Where the grapheme cluster that holds byte `at` starts. It may be several glyphs: a flag, joined
 * emoji, a consonant with its vowel sign. `text` starts with a whole one. */
size_t glyph_cluster_start(struct bytes text, size_t at);

/* Appends the glyphs of `text`. */
void glyph_append(struct buffer *buffer, struct bytes text);

#endif
