/* The CR of CRLF, the escapes that set attributes (ECMA-48), and overstrikes. */
#include "text/decode/strip.h"

#include "base/utf8.h"
#include "text/decode/compose.h"

#define ESCAPE 0x1B
#define UNFINISHED SIZE_MAX

/* ESC [: an attribute (m), "erase in line" (K), which grep and gcc put after each colour, and the
 * BSD console's reset of the colours (x). */
static size_t attribute_length(struct bytes text)
{
    size_t at = 2;
    while (at < text.length && text.data[at] >= '0' && text.data[at] <= '?')
        at++;
    if (at == text.length)
        return UNFINISHED;
    const uint8_t final = text.data[at];
    return final == 'm' || final == 'K' || (final == 'x' && at == 2) ? at + 1 : 0;
}

/* The numbers of the commands that make a hyperlink, or set or reset a colour of the palette. */
static bool is_colour_or_link(unsigned command)
{
    return command == 4 || command == 8 || (command >= 10 && command <= 12) || command == 104 ||
           (command >= 110 && command <= 112);
}

/* ESC ]: one of those commands, up to BEL or ESC \. */
static size_t command_length(struct bytes text)
{
    size_t at = 2;
    unsigned command = 0;
    for (; at < MIN(text.length, 5) && text.data[at] >= '0' && text.data[at] <= '9'; at++)
        command = command * 10 + (unsigned)(text.data[at] - '0');
    if (at == text.length)
        return UNFINISHED;
    if (at == 2 && text.data[at] == 'R') /* The Linux console's reset of the palette has no end. */
        return 3;
    if (!is_colour_or_link(command) || (text.data[at] != ';' && text.data[at] >= ' '))
        return 0;
    for (; at < text.length; at++) {
        const uint8_t byte = text.data[at];
        if (text.data[at - 1] == ESCAPE)
            return byte == '\\' ? at + 1 : 0;
        if (byte < ' ' && byte != ESCAPE)
            return byte == '\a' ? at + 1 : 0;
    }
    return UNFINISHED;
}

/* ESC ( and ESC ): the choice of ASCII or of line drawing, which terminfo counts an attribute. */
static size_t character_set_length(struct bytes text)
{
    if (text.length < 3)
        return UNFINISHED;
    return text.data[2] == 'B' || text.data[2] == '0' ? 3 : 0;
}

/* The length of the escape sequence to take out at the start of `text`; 0 to leave it. */
static size_t escape_length(struct bytes text)
{
    text.length = MIN(text.length, ESCAPE_LENGTH_MAX);
    size_t length = 0;
    if (text.length < 2)
        length = UNFINISHED;
    else if (text.data[1] == '[')
        length = attribute_length(text);
    else if (text.data[1] == ']')
        length = command_length(text);
    else if (text.data[1] == '(' || text.data[1] == ')')
        length = character_set_length(text);
    return length == UNFINISHED && text.length == ESCAPE_LENGTH_MAX ? 0 : length;
}

/* What striking `over` on the last character, at `start`, means. An underscore on an underscore is
 * bold, unless it goes on an underlined word. */
static enum attribute_flag overstrike_flag(struct bytes stripped, size_t start, uint32_t over,
                                           const struct rendition *rendition)
{
    const uint32_t under = utf8_first(stripped.data + start, stripped.length - start).code;
    if (under != over)
        return under == '_' || over == '_' ? ATTRIBUTE_UNDERLINE : 0;
    const struct attributes before = start ? rendition_at(rendition, start - 1) : rendition->passed;
    return over == '_' && before.flags & ATTRIBUTE_UNDERLINE ? ATTRIBUTE_UNDERLINE : ATTRIBUTE_BOLD;
}

/* One backspace between two characters: the second shows, unless it only underlines or accents. A
 * run of backspaces rubs out real text, which should still be found. */
static size_t overstrike_length(struct bytes text, struct buffer *stripped,
                                struct rendition *rendition)
{
    const struct bytes next = {text.data + 1, text.length - 1};
    if (unfinished_length(next) == next.length)
        return UNFINISHED;
    const struct character over = utf8_first(next.data, next.length);
    const uint32_t code = over.code;
    if (code < ' ' || code >= UTF8_STRAY || !stripped->length ||
        stripped->data[stripped->length - 1] < ' ')
        return 0;
    if (compose_joins(next))
        return 1;
    const size_t unfinished = unfinished_length(buffer_bytes(stripped));
    size_t start =
        unfinished ? stripped->length - unfinished : compose_last_cluster(buffer_bytes(stripped));
    if (start == stripped->length)
        return 0;
    /* Marks may have nothing but a line end to lean on. */
    start += stripped->data[start] < ' ';
    const size_t end = code == '_' ? stripped->length : start + over.length;
    rendition_strike(rendition, (struct span){start, end},
                     overstrike_flag(buffer_bytes(stripped), start, code, rendition));
    if (code == '_')
        return 2;
    stripped->length = start;
    return 1;
}

/* Writes the CR that was held back, now that something other than an LF has followed it. */
static void keep_return(uint8_t *returned, struct buffer *stripped)
{
    if (*returned)
        buffer_append(stripped, "\r", 1);
    *returned = false;
}

/* Appends the text before the first control, for which there is room, and returns its length. */
static size_t keep_plain(enum cpu_level level, struct bytes text, uint8_t *returned,
                         struct buffer *stripped)
{
    const bool lone_return = *returned && text.data[0] != '\n';
    uint8_t *end = stripped->data + stripped->length;
    *end = '\r';
    const size_t length = scan_copy(level, text, end + lone_return);
    if (length) {
        stripped->length += lone_return + length;
        *returned = false;
    }
    stripped->data[stripped->length] = '\0';
    return length;
}

size_t strip_append(struct bytes text, bool last, uint8_t *returned, struct buffer *stripped,
                    struct rendition *rendition)
{
    const enum cpu_level level = cpu_best();
    if (text.length && !buffer_reserve(stripped, stripped->length + text.length + 1))
        return text.length;
    size_t at = 0;
    while (at < text.length) {
        at +=
            keep_plain(level, (struct bytes){text.data + at, text.length - at}, returned, stripped);
        if (at == text.length)
            break;
        const struct bytes rest = {text.data + at, text.length - at};
        const uint8_t byte = rest.data[0];
        if (byte == '\r' || byte == '\b')
            keep_return(returned, stripped);
        *returned |= byte == '\r';
        size_t skipped = 1; /* a CR, a shift in or a shift out */
        if (byte == ESCAPE)
            skipped = escape_length(rest);
        else if (byte == '\b')
            skipped = overstrike_length(rest, stripped, rendition);
        if (skipped == UNFINISHED && !last)
            break;
        if (skipped == 0 || skipped == UNFINISHED) {
            keep_return(returned, stripped);
            buffer_append(stripped, rest.data, 1);
            skipped = 1;
        } else if (byte == ESCAPE && rest.data[1] == '[' && rest.data[skipped - 1] == 'm') {
            rendition_select(rendition, (struct bytes){rest.data + 2, skipped - 3},
                             stripped->length);
        }
        at += skipped;
    }
    if (last)
        keep_return(returned, stripped);
    return at;
}
