/* White space, and the order of nested paragraphs. */
#include "text/formats/paragraphs.h"

#include <string.h>

/* A screenful or more, so that the first is shown long before the end is read. */
#define HANDED_AT_ONCE ((size_t)16 << 10)

#define SOFT_HYPHEN "\xC2\xAD"

static bool is_white(uint8_t byte)
{
    return byte == ' ' || byte == '\n' || byte == '\t' || byte == '\r';
}

void line_append(struct buffer *line, struct bytes text, enum spacing spacing)
{
    size_t length = line->length;
    if (!buffer_append(line, text.data, text.length))
        return;
    for (size_t at = 0; at < text.length; at++) {
        uint8_t byte = text.data[at];
        if (byte > ' ') {
            if (byte == (uint8_t)SOFT_HYPHEN[0] && at + 1 < text.length &&
                text.data[at + 1] == (uint8_t)SOFT_HYPHEN[1]) {
                at++;
                continue;
            }
        } else if (spacing == SPACING_COLLAPSED && is_white(byte)) {
            if (!length || is_white(line->data[length - 1]))
                continue;
            byte = ' ';
        } else if (spacing == SPACING_ONE_LINE && (byte == '\n' || byte == '\r')) {
            byte = ' ';
        }
        line->data[length++] = byte;
    }
    line->data[line->length = length] = '\0';
}

void line_trim(struct buffer *line)
{
    while (line->length && line->data[line->length - 1] == ' ')
        line->data[--line->length] = '\0';
}

struct buffer *paragraphs_line(struct paragraphs *paragraphs)
{
    return &paragraphs->open[MIN(MAX(paragraphs->depth, 1), PARAGRAPH_DEPTH_MAX) - 1];
}

static void move_text(struct buffer *to, struct buffer *from)
{
    to->failed |= from->failed;
    if (from->length)
        buffer_append(to, from->data, from->length);
    buffer_clear(from);
}

static sufex_status hand_over(struct paragraphs *paragraphs)
{
    struct extraction *extraction = paragraphs->extraction;
    const sufex_status status =
        paragraphs->ready.failed
            ? SUFEX_NO_MEMORY
            : extraction->put(extraction, buffer_bytes(&paragraphs->ready), paragraphs->failure);
    buffer_clear(&paragraphs->ready);
    return status;
}

sufex_status paragraphs_close(struct paragraphs *paragraphs, bool joined)
{
    struct buffer *line = paragraphs_line(paragraphs);
    paragraphs->depth--;
    if (joined)
        return SUFEX_OK;
    line_trim(line);
    buffer_append(line, "\n", 1);
    move_text(paragraphs->in_notes ? &paragraphs->notes
              : paragraphs->depth  ? &paragraphs->inner
                                   : &paragraphs->ready,
              line);
    if (!paragraphs->depth)
        move_text(&paragraphs->ready, &paragraphs->inner);
    return paragraphs->ready.length < HANDED_AT_ONCE ? SUFEX_OK : hand_over(paragraphs);
}

sufex_status paragraphs_finish(struct paragraphs *paragraphs, sufex_status status)
{
    for (size_t i = 0; i < PARAGRAPH_DEPTH_MAX; i++) {
        buffer_append(&paragraphs->open[i], "\n", paragraphs->open[i].length > 0);
        move_text(&paragraphs->ready, &paragraphs->open[i]);
        buffer_free(&paragraphs->open[i]);
    }
    move_text(&paragraphs->ready, &paragraphs->inner);
    move_text(&paragraphs->ready, &paragraphs->notes);
    /* What came before damage is still shown. */
    const sufex_status handed =
        status == SUFEX_OK || status == SUFEX_INVALID ? hand_over(paragraphs) : status;
    buffer_free(&paragraphs->inner);
    buffer_free(&paragraphs->ready);
    buffer_free(&paragraphs->notes);
    return status == SUFEX_OK ? handed : status;
}
