/* Commands that edit the pattern beyond what readline does. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/utf8.h"
#include "tui/commands/handlers.h"
#include "tui/prompt/prompt.h"
#include "tui/structures.h"

static void insert(struct viewer *viewer, struct bytes text)
{
    const size_t point = prompt_line().point;
    viewer_replace(viewer, (struct span){point, point}, text);
}

void clear_pattern(struct viewer *viewer, int unused)
{
    (void)unused;
    viewer_remember(viewer);
    viewer->base = viewer->origin;
    viewer_replace(viewer, (struct span){0, prompt_line().text.length}, bytes_of(""));
    viewer_catch_up(viewer);
}

void complete(struct viewer *viewer, int unused)
{
    (void)unused;
    viewer_catch_up(viewer);
    if (viewer->search.options.regex)
        viewer_say(viewer, STYLE_STRONG, "Tab does not complete a regular expression");
    else
        structures_complete(viewer);
}

void insert_line_break(struct viewer *viewer, int unused)
{
    (void)unused;
    insert(viewer, bytes_of("\n"));
}

static void insert_bytes(struct viewer *viewer, const char *answer)
{
    struct buffer bytes = {0};
    const char *pair = answer + strspn(answer, " ");
    for (; isxdigit((uint8_t)pair[0]) && isxdigit((uint8_t)pair[1]);
         pair += 2 + strspn(pair + 2, " ")) {
        const uint8_t byte = (uint8_t)strtoul((char[]){pair[0], pair[1], '\0'}, NULL, 16);
        buffer_append(&bytes, &byte, 1);
    }
    if (*pair)
        viewer_say(viewer, STYLE_BAD, "'%.20s' is not pairs of hex digits, such as 00 ff", pair);
    else if (viewer_has_memory(viewer, !bytes.failed))
        insert(viewer, buffer_bytes(&bytes));
    buffer_free(&bytes);
}

void ask_for_byte(struct viewer *viewer, int unused)
{
    static const struct question BYTES = {"Bytes, in hex: ", insert_bytes};
    (void)unused;
    viewer_ask(viewer, &BYTES);
}

void set_mark(struct viewer *viewer, int unused)
{
    (void)unused;
    if (viewer->selection.active) {
        viewer->selection.mark = viewer->selection.cursor;
        return;
    }
    const size_t point = prompt_line().point;
    prompt_place(point, point);
    viewer->marking = true;
}

/* Empty, with a word of help, if there is no region. */
static struct span region(struct viewer *viewer)
{
    const struct prompt_line line = prompt_line();
    if (viewer->marking && line.point != line.mark)
        return (struct span){MIN(line.point, line.mark), MAX(line.point, line.mark)};
    viewer_say(viewer, STYLE_STRONG, "Mark a region first: C-Space, then move the cursor");
    return (struct span){0, 0};
}

void kill_region(struct viewer *viewer, int cut)
{
    const struct span span = region(viewer);
    if (span_length(span))
        prompt_kill(span, cut);
    viewer->marking = false;
}

/* Replaces `span` by `text`, which it frees, and makes `marked` the region. */
static void rearrange(struct viewer *viewer, struct span span, struct buffer *text,
                      struct span marked)
{
    if (!text->failed && viewer_rearrange(viewer, span, buffer_bytes(text))) {
        prompt_place(marked.end, marked.start);
        viewer->marking = span_length(marked) > 0;
    }
    buffer_free(text);
}

static void append_span(struct buffer *buffer, struct bytes text, struct span span)
{
    buffer_append(buffer, text.data + span.start, span_length(span));
}

void duplicate_region(struct viewer *viewer, int unused)
{
    (void)unused;
    const struct span span = region(viewer);
    if (!span_length(span))
        return;
    struct buffer copy = {0};
    append_span(&copy, prompt_line().text, span);
    rearrange(viewer, (struct span){span.end, span.end}, &copy,
              (struct span){span.end, span.end + span_length(span)});
}

void shift_region(struct viewer *viewer, int direction)
{
    const struct span span = region(viewer);
    const struct bytes text = prompt_line().text;
    if (!span_length(span) || (direction < 0 ? span.start == 0 : span.end == text.length))
        return;
    /* The region changes places with the character beside it. */
    struct span both = span;
    if (direction < 0)
        both.start -= utf8_last(text.data, span.start).length;
    else
        both.end += utf8_first(text.data + span.end, text.length - span.end).length;
    const position_t middle = direction < 0 ? span.start : span.end;
    const position_t to = direction < 0 ? both.start : both.end - span_length(span);
    struct buffer swapped = {0};
    append_span(&swapped, text, (struct span){middle, both.end});
    append_span(&swapped, text, (struct span){both.start, middle});
    rearrange(viewer, both, &swapped, (struct span){to, to + span_length(span)});
}

void reverse_region(struct viewer *viewer, int unused)
{
    (void)unused;
    const struct span span =
        viewer->marking ? region(viewer) : (struct span){0, prompt_line().text.length};
    const struct bytes text = prompt_line().text;
    if (!span_length(span))
        return;
    struct buffer reversed = {0};
    append_span(&reversed, text, span);
    for (position_t at = span.start; at < span.end && !reversed.failed;) {
        const size_t length = glyph_first((struct bytes){text.data + at, span.end - at}).length;
        memcpy(reversed.data + (span.end - at - length), text.data + at, length);
        at += length;
    }
    rearrange(viewer, span, &reversed,
              (struct span){viewer->marking ? span.start : span.end, span.end});
}
