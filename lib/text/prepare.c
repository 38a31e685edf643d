/* Brings a typed pattern into the form that decoding gives the text. */
#include <string.h>

#include "text/decode/compose.h"
#include "text/document.h"

/* CRLF becomes LF, and a lone CR becomes `lone`. */
static void unify_line_ends(struct buffer *text, uint8_t lone)
{
    uint8_t *first = memchr(text->data, '\r', text->length);
    if (!first)
        return;
    size_t length = (size_t)(first - text->data);
    for (size_t at = length; at < text->length; at++) {
        at += text->data[at] == '\r' && text->data[at + 1] == '\n';
        text->data[length++] = text->data[at] == '\r' ? lone : text->data[at];
    }
    buffer_splice(text, length, text->length - length, (struct bytes){0});
}

/* A sequence has no line ends or blanks, though a primer that was pasted may. */
static void make_bases(struct buffer *text)
{
    size_t length = 0;
    for (size_t at = 0; at < text->length; at++) {
        const uint8_t byte = text->data[at];
        text->data[length] = byte >= 'a' && byte <= 'z' ? (uint8_t)(byte - ('a' - 'A')) : byte;
        length += byte != '\n' && byte != '\r' && byte != ' ' && byte != '\t';
    }
    buffer_splice(text, length, text->length - length, (struct bytes){0});
}

bool document_is_decoded(const struct document *document)
{
    const struct document_info info = document_info(document);
    return strcmp(info.encoding, "raw") != 0 && strcasecmp(info.encoding, "binary") != 0;
}

sufex_status document_prepare(const struct document *document, struct bytes typed, bool regex,
                              struct buffer *prepared)
{
    const bool bytes = !document_is_decoded(document);
    buffer_clear(prepared);
    if (bytes || !typed.length)
        buffer_append(prepared, typed.data, typed.length);
    else
        compose_append(typed, NULL, prepared);
    if (prepared->failed)
        return SUFEX_NO_MEMORY;
    if (!bytes)
        unify_line_ends(prepared, document_info(document).returns ? '\n' : '\r');
    const struct document_info info = document_info(document);
    if (info.sequence && !regex) {
        make_bases(prepared);
        respell(prepared->data, prepared->length, info.spelling);
    }
    return SUFEX_OK;
}
