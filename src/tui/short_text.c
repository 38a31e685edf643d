/* Prints a text that fits on the screen. */
#include "tui/short_text.h"

#include <poll.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "draw/glyph.h"
#include "text/attributes.h"

#define TAB_COLUMNS 8

/* The first eight colours have codes that every terminal knows. */
static void append_colour(struct buffer *output, int base, uint8_t colour)
{
    if (colour < 8)
        buffer_printf(output, ";%d", base + colour);
    else
        buffer_printf(output, ";%d;5;%d", base + 8, colour);
}

static void append_attributes(struct buffer *output, struct attributes attributes)
{
    static const uint8_t CODES[][2] = {{ATTRIBUTE_BOLD, 1},
                                       {ATTRIBUTE_DIM, 2},
                                       {ATTRIBUTE_ITALIC, 3},
                                       {ATTRIBUTE_UNDERLINE, 4},
                                       {ATTRIBUTE_REVERSE, 7}};
    buffer_printf(output, "\033[0");
    for (size_t i = 0; i < COUNT_OF(CODES); i++)
        if (attributes.flags & CODES[i][0])
            buffer_printf(output, ";%d", CODES[i][1]);
    if (attributes.flags & ATTRIBUTE_FOREGROUND)
        append_colour(output, 30, attributes.foreground);
    if (attributes.flags & ATTRIBUTE_BACKGROUND)
        append_colour(output, 40, attributes.background);
    buffer_printf(output, "m");
}

/* False if the text so far would leave no row for the shell's prompt. */
static bool lay_out(const struct document *document, struct winsize screen, bool colour,
                    struct buffer *output)
{
    const uint8_t *text = document_bytes(document);
    const position_t length = document_length(document);
    struct attribute_run run = {0};
    struct attributes shown = {0};
    int rows = 0, column = 0;
    buffer_clear(output);
    for (position_t at = 0; at < length || column;) {
        const bool line_end = at >= length || text[at] == '\n';
        struct attributes wanted =
            line_end ? (struct attributes){0} : attributes_at(document, &run, at);
        if (!colour)
            wanted = (struct attributes){.flags = wanted.flags & (ATTRIBUTE_FOREGROUND - 1)};
        if (!attributes_equal(wanted, shown))
            append_attributes(output, shown = wanted);
        if (line_end || text[at] == '\t') {
            buffer_printf(output, line_end ? "\n" : "\t");
            column = line_end ? 0 : MIN(column + TAB_COLUMNS - column % TAB_COLUMNS, screen.ws_col);
            rows += line_end;
            at++;
        } else {
            const struct glyph glyph = glyph_first((struct bytes){text + at, length - at});
            buffer_printf(output, "%s", glyph.text);
            rows += column + glyph.width > screen.ws_col;
            column = column + glyph.width > screen.ws_col ? glyph.width : column + glyph.width;
            at += glyph.length;
        }
        if (rows >= screen.ws_row)
            return false;
    }
    return true;
}

/* Headings and notices need the viewer. */
static bool is_plain(const struct reading *reading)
{
    const struct document_info info = document_info(reading->document);
    return info.records == 1 && !info.sequence && !info.unread &&
           (!job_done(reading->load) || job_status(reading->load) == SUFEX_OK);
}

bool short_text_print(struct reading *reading, bool colour)
{
    struct winsize screen = {0};
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &screen) != 0 || !screen.ws_row || !screen.ws_col)
        screen = (struct winsize){.ws_row = 24, .ws_col = 80};
    glyph_follow_locale();
    struct buffer output = {0};
    bool fits = true;
    for (bool ended = false; fits && !ended;) {
        jobs_drain(reading->jobs);
        ended = job_done(reading->load);
        fits = lay_out(reading->document, screen, colour, &output) && !output.failed &&
               is_plain(reading);
        if (fits && !ended)
            poll(&(struct pollfd){jobs_descriptor(reading->jobs), POLLIN, 0}, 1, -1);
    }
    if (fits)
        fputs(buffer_string(&output), stdout);
    buffer_free(&output);
    return fits;
}
