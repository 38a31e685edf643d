/* Characters in bytes that are mostly UTF-8. A byte that belongs to no valid sequence is a
 * character of its own, so every string splits into characters in exactly one way. */
#ifndef BASE_UTF8_H
#define BASE_UTF8_H

#include <utf8proc.h>

#include "base/types.h"

#define UTF8_MAX 4

/* A stray byte's code is UTF8_STRAY plus its value: past every code point. */
#define UTF8_STRAY UINT32_C(0x110000)

struct character {
    uint32_t code;
    uint32_t length; /* in bytes */
};

static inline bool utf8_continues(uint8_t byte)
{
    return (byte & 0xC0) == 0x80;
}

/* The length of a character that starts with `lead`, if the right bytes follow. */
static inline size_t utf8_promised(uint8_t lead)
{
    return lead < 0xC2 || lead > 0xF4 ? 1 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
}

/* The first character of `text`, which holds `available` bytes, at least one. */
static inline struct character utf8_first(const uint8_t *text, size_t available)
{
    if (text[0] < 0x80)
        return (struct character){text[0], 1};
    utf8proc_int32_t code;
    const utf8proc_ssize_t length =
        utf8proc_iterate(text, (utf8proc_ssize_t)MIN(available, UTF8_MAX), &code);
    if (length <= 0)
        return (struct character){UTF8_STRAY + text[0], 1};
    return (struct character){(uint32_t)code, (uint32_t)length};
}

/* Where the character that holds text[position] starts. */
static inline size_t utf8_start(const uint8_t *text, size_t length, size_t position)
{
    if (position >= length)
        return length;
    size_t start = position;
    while (start > 0 && position - start < UTF8_MAX - 1 && utf8_continues(text[start]))
        start--;
    return start + utf8_first(text + start, length - start).length > position ? start : position;
}

/* The last character of `text`, which holds `length` bytes, at least one. */
static inline struct character utf8_last(const uint8_t *text, size_t length)
{
    const size_t start = utf8_start(text, length, length - 1);
    return utf8_first(text + start, length - start);
}

/* Writes a character, a stray byte too, and returns its length. */
static inline size_t utf8_encode(uint32_t code, uint8_t bytes[UTF8_MAX])
{
    if (code < UTF8_STRAY)
        return (size_t)utf8proc_encode_char((utf8proc_int32_t)code, bytes);
    bytes[0] = (uint8_t)(code - UTF8_STRAY);
    return 1;
}

/* Whether the text has no stray byte. */
static inline bool utf8_valid(const uint8_t *text, size_t length)
{
    for (size_t at = 0; at < length;) {
        const struct character character = utf8_first(text + at, length - at);
        if (character.code >= UTF8_STRAY)
            return false;
        at += character.length;
    }
    return true;
}

#endif
