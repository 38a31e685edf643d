/* Quotes any bytes for JSON, DOT or CSV, or as a field of a line. */
#include "draw/quote.h"

#include <inttypes.h>
#include <string.h>

#include "base/utf8.h"
#include "draw/glyph.h"
#include "text/characters.h"

/* Graphviz refuses a quoted string of more than 16 kB, but joins strings with +. */
#define DOT_STRING_BYTES 4096

static bool is_control(uint32_t code)
{
    return code < 0x20 || (code >= 0x7F && code < 0xA0) || code == 0x2028 || code == 0x2029;
}

static void append_escape(struct buffer *buffer, uint32_t code)
{
    static const char SPECIAL[] = "\"\\\n\t\r", LETTERS[] = "\"\\ntr";
    const char *special = code > 0 && code < 0x80 ? strchr(SPECIAL, (int)code) : NULL;
    if (special)
        buffer_printf(buffer, "\\%c", LETTERS[special - SPECIAL]);
    else
        buffer_printf(buffer, "\\u%04" PRIx32, code >= UTF8_STRAY ? code - UTF8_STRAY : code);
}

void quote_json(struct buffer *buffer, struct bytes text)
{
    buffer_append(buffer, "\"", 1);
    size_t written = 0;
    for (size_t at = 0; at < text.length;) {
        const struct character next = utf8_first(text.data + at, text.length - at);
        if (next.code == '"' || next.code == '\\' || is_control(next.code) ||
            next.code >= UTF8_STRAY) {
            buffer_append(buffer, text.data + written, at - written);
            append_escape(buffer, next.code);
            written = at + next.length;
        }
        at += next.length;
    }
    if (written < text.length)
        buffer_append(buffer, text.data + written, text.length - written);
    buffer_append(buffer, "\"", 1);
}

void quote_dot(struct buffer *buffer, struct bytes text)
{
    buffer_append(buffer, "\"", 1);
    size_t opened = buffer->length;
    for (size_t at = 0; at < text.length;) {
        if (buffer->length - opened > DOT_STRING_BYTES) {
            buffer_printf(buffer, "\" + \"");
            opened = buffer->length;
        }
        const struct glyph glyph = glyph_first((struct bytes){text.data + at, text.length - at});
        for (const char *byte = glyph.text; *byte; byte++) {
            if (*byte == '"' || *byte == '\\')
                buffer_append(buffer, "\\", 1);
            buffer_append(buffer, byte, 1);
            /* Graphviz reads HTML entities even in plain labels. */
            if (*byte == '&')
                buffer_printf(buffer, "amp;");
        }
        at += glyph.length;
    }
    buffer_append(buffer, "\"", 1);
}

/* Some spreadsheets trim a field before they look at it. */
static bool looks_like_formula(struct bytes text)
{
    for (size_t at = 0; at < text.length;) {
        const struct character next = utf8_first(text.data + at, text.length - at);
        if (!character_is_space(next.code))
            return next.code == '=' || next.code == '+' || next.code == '-' || next.code == '@';
        at += next.length;
    }
    return false;
}

void quote_field(struct buffer *buffer, struct bytes text)
{
    size_t written = 0;
    for (size_t at = 0; at < text.length;) {
        const uint8_t byte = text.data[at];
        const struct glyph glyph = glyph_first((struct bytes){text.data + at, text.length - at});
        if (!glyph.escape && byte != '\\') {
            at += glyph.length;
            continue;
        }
        buffer_append(buffer, text.data + written, at - written);
        if (byte == '\\' || byte == '\n' || byte == '\t')
            append_escape(buffer, byte);
        else
            buffer_printf(buffer, "\\x%02X", byte);
        written = ++at;
    }
    if (written < text.length)
        buffer_append(buffer, text.data + written, text.length - written);
}

void quote_csv(struct buffer *buffer, struct bytes text)
{
    buffer_append(buffer, "\"'", looks_like_formula(text) ? 2 : 1);
    size_t written = 0;
    for (size_t at = 0; at < text.length;) {
        const struct character next = utf8_first(text.data + at, text.length - at);
        const bool unsafe = next.code >= UTF8_STRAY ||
                            (is_control(next.code) && next.code != '\n' && next.code != '\t');
        if (unsafe || next.code == '"') {
            buffer_append(buffer, text.data + written, at - written);
            written = at + next.length;
        }
        if (next.code == '"')
            buffer_append(buffer, "\"\"", 2);
        for (size_t i = 0; unsafe && i < next.length; i++)
            buffer_printf(buffer, "\\x%02X", text.data[at + i]);
        at += next.length;
    }
    if (written < text.length)
        buffer_append(buffer, text.data + written, text.length - written);
    buffer_append(buffer, "\"", 1);
}

void quote_markup(struct buffer *buffer, struct bytes text)
{
    for (size_t at = 0; at < text.length;) {
        const struct glyph glyph = glyph_first((struct bytes){text.data + at, text.length - at});
        for (const char *byte = glyph.text; *byte; byte++) {
            if (strchr("&<>\"'", *byte))
                buffer_printf(buffer, "&#%d;", *byte);
            else
                buffer_append(buffer, byte, 1);
        }
        at += glyph.length;
    }
}
