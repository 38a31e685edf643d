/* What escapes and overstrikes mean, and where that applies. */
#include "text/decode/rendition.h"

#include <string.h>

#include "text/internal.h"

#define PARAMETER_MAX 9999U
#define COLOUR_PARTS_MAX 5

void rendition_reset(struct rendition *rendition, struct attributes attributes)
{
    rendition->current = rendition->passed = attributes;
    rendition->count = rendition->composed = 0;
}

/* How many changes lie before `offset` of the stripped text. */
static size_t count_before(const struct rendition *rendition, size_t offset)
{
    size_t count = rendition->count;
    while (count > rendition->composed && rendition->changes[count - 1].offset >= offset)
        count--;
    return count;
}

struct attributes rendition_at(const struct rendition *rendition, size_t offset)
{
    const size_t count = count_before(rendition, offset + 1);
    return count > rendition->composed ? rendition->changes[count - 1].attributes
                                       : rendition->passed;
}

/* Replaces every change from `offset` on. Without memory, the text only keeps its old look. */
static void change(struct rendition *rendition, size_t offset, struct attributes attributes)
{
    rendition->count = count_before(rendition, offset);
    if (!attributes_equal(attributes, rendition_at(rendition, offset)) &&
        ARRAY_RESERVE(rendition->changes, rendition->capacity, rendition->count + 1))
        rendition->changes[rendition->count++] = (struct attribute_change){offset, attributes};
}

/* Takes one parameter and the separator after it, which is 0 at the end. */
static unsigned take_number(struct bytes *text, uint8_t *separator)
{
    unsigned number = 0;
    *separator = 0;
    while (text->length && !*separator) {
        const uint8_t byte = text->data[0];
        *text = (struct bytes){text->data + 1, text->length - 1};
        if (byte > '9')
            *separator = byte;
        else
            number = MIN(number * 10 + (unsigned)(byte - '0'), PARAMETER_MAX);
    }
    return number;
}

/* After 38, 48 or 58: 5;N or 2;R;G;B. With colons a colour space may come before R. -1 if it is
 * none of those. */
static int take_colour(struct bytes *text, uint8_t *separator)
{
    const bool colons = *separator == ':';
    unsigned parts[COLOUR_PARTS_MAX] = {0};
    size_t count = 0;
    while (count < COLOUR_PARTS_MAX &&
           (colons ? *separator == ':' : *separator && count < (parts[0] == 2 ? 4U : 2U))) {
        const unsigned part = take_number(text, separator);
        parts[count++] = MIN(part, UINT8_MAX);
    }
    if (parts[0] == 2 && count >= 4)
        return palette_nearest(parts[count - 3] << 16 | parts[count - 2] << 8 | parts[count - 1]);
    return parts[0] == 5 && count >= 2 ? (int)parts[1] : -1;
}

/* A negative colour is the terminal's own. */
static void set_colour(struct attributes *attributes, bool background, int colour)
{
    const unsigned flag = background ? ATTRIBUTE_BACKGROUND : ATTRIBUTE_FOREGROUND;
    *(background ? &attributes->background : &attributes->foreground) = (uint8_t)MAX(colour, 0);
    attributes->flags =
        (uint8_t)(colour < 0 ? attributes->flags & ~flag : attributes->flags | flag);
}

/* Blinking and concealing are not obeyed: all text stays readable. */
static void obey(struct attributes *attributes, unsigned code)
{
    static const uint8_t SET[30] = {
        [1] = ATTRIBUTE_BOLD,      [2] = ATTRIBUTE_DIM,     [3] = ATTRIBUTE_ITALIC,
        [4] = ATTRIBUTE_UNDERLINE, [7] = ATTRIBUTE_REVERSE, [21] = ATTRIBUTE_UNDERLINE};
    static const uint8_t CLEARED[30] = {[22] = ATTRIBUTE_BOLD | ATTRIBUTE_DIM,
                                        [23] = ATTRIBUTE_ITALIC,
                                        [24] = ATTRIBUTE_UNDERLINE,
                                        [27] = ATTRIBUTE_REVERSE};
    const unsigned tens = code / 10;
    const int units = (int)(code % 10);
    if (code == 0)
        *attributes = (struct attributes){0};
    else if (code < COUNT_OF(SET))
        attributes->flags = (uint8_t)((attributes->flags | SET[code]) & ~CLEARED[code]);
    else if (tens == 3 || tens == 4)
        set_colour(attributes, tens == 4, units < 8 ? units : -1);
    else if ((tens == 9 || tens == 10) && units < 8)
        set_colour(attributes, tens == 10, 8 + units);
}

void rendition_select(struct rendition *rendition, struct bytes parameters, size_t offset)
{
    /* Parameters that start with one of <=>? are private, and set no attribute. */
    if (!rendition->wanted || (parameters.length && parameters.data[0] >= '<'))
        return;
    for (uint8_t separator = ';'; separator;) {
        unsigned code = take_number(&parameters, &separator);
        if (code == 38 || code == 48 || code == 58) {
            const int colour = take_colour(&parameters, &separator);
            if (code != 58 && colour >= 0)
                set_colour(&rendition->current, code == 48, colour);
        } else {
            /* 4:0 is no underline, and 4:1 and above are its shapes. */
            if (code == 4 && separator == ':' && !take_number(&parameters, &separator))
                code = 24;
            obey(&rendition->current, code);
        }
        while (separator == ':')
            take_number(&parameters, &separator);
    }
    change(rendition, offset, rendition->current);
}

void rendition_strike(struct rendition *rendition, struct span span, enum attribute_flag flag)
{
    if (!rendition->wanted)
        return;
    struct attributes attributes = rendition_at(rendition, span.start);
    attributes.flags |= (uint8_t)flag;
    change(rendition, span.start, attributes);
    change(rendition, span.end, rendition->current);
}

void rendition_move(struct rendition *rendition, struct span from, struct span to, bool same)
{
    for (; rendition->composed < rendition->count; rendition->composed++) {
        struct attribute_change *next = &rendition->changes[rendition->composed];
        if (next->offset >= from.end)
            return;
        next->offset =
            same || next->offset == from.start ? to.start + (next->offset - from.start) : to.end;
        rendition->passed = next->attributes;
    }
}

void rendition_drop(struct rendition *rendition, size_t length, bool all, size_t end)
{
    if (all)
        rendition_move(rendition, (struct span){length, SIZE_MAX}, (struct span){end, end}, false);
    for (size_t i = rendition->composed; i < rendition->count; i++)
        rendition->changes[i].offset -= length;
}

void rendition_commit(struct rendition *rendition, struct document *document)
{
    if (!rendition->composed)
        return;
    for (size_t i = 0; document && i < rendition->composed; i++)
        attributes_append(document,
                          document->tables[TABLE_TEXT].used + rendition->changes[i].offset,
                          rendition->changes[i].attributes);
    rendition->count -= rendition->composed;
    memmove(rendition->changes, rendition->changes + rendition->composed,
            rendition->count * sizeof *rendition->changes);
    rendition->composed = 0;
}
