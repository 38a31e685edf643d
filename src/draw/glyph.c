/* Users' bytes as something safe to show. */
#include "draw/glyph.h"

#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <wchar.h>

#include "base/utf8.h"

/* A curses cell holds five characters. */
#define ACCENTS_MAX 4

/* A grapheme cluster is looked for this far back. */
#define CLUSTER_BYTES_MAX 512

static bool by_locale;

void glyph_follow_locale(void)
{
    by_locale = true;
}

/* Columns: 0 for a mark that joins the character before it, -1 for what must be escaped. */
static int character_width(uint32_t code)
{
    if (code >= UTF8_STRAY)
        return -1;
    switch (utf8proc_category((utf8proc_int32_t)code)) {
    case UTF8PROC_CATEGORY_CC:
    case UTF8PROC_CATEGORY_CN:
    case UTF8PROC_CATEGORY_ZL:
    case UTF8PROC_CATEGORY_ZP:
        return -1;
    case UTF8PROC_CATEGORY_CF:
        /* The joiners are part of spelling; the others hide or reorder text. */
        if (code != 0x200C && code != 0x200D)
            return -1;
        break;
    default:
        break;
    }
    return by_locale ? wcwidth((wchar_t)code) : utf8proc_charwidth((utf8proc_int32_t)code);
}

static struct glyph escape(struct character character)
{
    static const char HEX[] = "0123456789ABCDEF";
    const uint32_t code = character.code;
    if (code == '\n')
        return (struct glyph){"↵", 1, 1, true};
    if (code == '\t')
        return (struct glyph){"⇥", 1, 1, true};
    if (code < 0x80)
        return (struct glyph){{'^', (char)(code ^ 0x40)}, 1, 2, true};
    if (code >= UTF8_STRAY)
        return (struct glyph){{'\\', 'x', HEX[code >> 4 & 15], HEX[code & 15]}, 1, 4, true};
    struct glyph glyph = {.length = (uint8_t)character.length, .escape = true};
    glyph.width = (uint8_t)snprintf(glyph.text, GLYPH_BYTES, "<U+%04X>", code);
    return glyph;
}

struct glyph glyph_first(struct bytes text)
{
    if (glyph_is_byte(text, 0))
        return (struct glyph){{(char)text.data[0]}, 1, 1, false};
    const struct character base = utf8_first(text.data, text.length);
    const bool printable = base.code >= ' ' && base.code <= '~';
    const int width = printable ? 1 : base.code < 0x80 ? -1 : character_width(base.code);
    if (width <= 0)
        return escape(base);
    size_t length = base.length;
    for (int accents = 0; accents < ACCENTS_MAX && length < text.length; accents++) {
        const struct character next = utf8_first(text.data + length, text.length - length);
        if (next.length == 1 || length + next.length >= GLYPH_BYTES || character_width(next.code))
            break;
        length += next.length;
    }
    struct glyph glyph = {.length = (uint8_t)length, .width = (uint8_t)width};
    memcpy(glyph.text, text.data, length);
    return glyph;
}

int glyph_width(struct bytes text, int most)
{
    int width = 0;
    for (size_t at = 0; at < text.length && width <= most;) {
        const struct glyph glyph = glyph_first((struct bytes){text.data + at, text.length - at});
        width += glyph.width;
        at += glyph.length;
    }
    return width > most ? most + 1 : width;
}

size_t glyph_fit_ending(struct bytes text, int columns)
{
    const size_t reach = (size_t)MAX(columns, 0) * GLYPH_BYTES;
    size_t start = text.length;
    int width = 0;
    /* Most text fills the columns long before `reach`. */
    for (size_t back = 0; width <= columns && back < MIN(text.length, reach);) {
        back = MIN(2 * back + (size_t)columns + GLYPH_BYTES, MIN(text.length, reach));
        start = utf8_start(text.data, text.length, text.length - back);
        width = glyph_width((struct bytes){text.data + start, text.length - start}, INT_MAX - 16);
    }
    while (width > columns && start < text.length) {
        const struct glyph glyph =
            glyph_first((struct bytes){text.data + start, text.length - start});
        width -= glyph.width;
        start += glyph.length;
    }
    return start;
}

void glyph_append(struct buffer *buffer, struct bytes text)
{
    for (size_t at = 0; at < text.length;) {
        const struct glyph glyph = glyph_first((struct bytes){text.data + at, text.length - at});
        buffer_append(buffer, glyph.text, strlen(glyph.text));
        at += glyph.length;
    }
}

/* Whether a cluster is sure to start at `at`. Only after a mark, a joiner or half of a flag does
 * that depend on earlier characters. */
static bool surely_starts_cluster(struct bytes text, size_t at)
{
    const uint32_t before = utf8_last(text.data, at).code;
    const uint32_t code = utf8_first(text.data + at, text.length - at).code;
    if (before >= UTF8_STRAY || code >= UTF8_STRAY)
        return false;
    const unsigned class = utf8proc_get_property((utf8proc_int32_t)before)->boundclass;
    return class != UTF8PROC_BOUNDCLASS_EXTEND && class != UTF8PROC_BOUNDCLASS_ZWJ &&
           class != UTF8PROC_BOUNDCLASS_REGIONAL_INDICATOR &&
           utf8proc_grapheme_break((utf8proc_int32_t)before, (utf8proc_int32_t)code);
}

size_t glyph_cluster_start(struct bytes text, size_t at)
{
    if (at == 0 || at >= text.length || (text.data[at] < 0x80 && text.data[at - 1] < 0x80) ||
        surely_starts_cluster(text, at))
        return at;
    size_t start = utf8_start(text.data, text.length, at - MIN(at, CLUSTER_BYTES_MAX));
    utf8proc_int32_t state = 0, before = 0;
    for (size_t next = start; next <= at;) {
        const struct character character = utf8_first(text.data + next, text.length - next);
        const utf8proc_int32_t code = character.code < UTF8_STRAY ? (int32_t)character.code : 0;
        if (utf8proc_grapheme_break_stateful(before, code, &state))
            start = next;
        before = code;
        next += character.length;
    }
    return start;
}
