/* Hard-wrapped prose. A break was made by wrapping if the lines on both sides are words, and the
 * first has no room for the next word. That only counts where many breaks fall inside sentences. */
#include "app/rows/prose.h"

#include <string.h>
#include <uchar.h>

#include "base/buffer.h"
#include "base/utf8.h"

/* Prose is wrapped between these columns. */
#define WIDTH_MIN 40
#define WIDTH_MAX 132
#define LINE_BYTES_MAX ((position_t)UTF8_MAX * WIDTH_MAX)
#define INDENT_MAX 32

/* Programs that even out the margin, and people, break this many columns early. */
#define SLACK 8

/* The breaks in one stretch of this length share a sample, which takes in the stretches beside. */
#define STRETCH ((position_t)2048)

/* A paragraph is ended at a multiple of PART_BYTES if it has more than PART_LINES by then. */
#define PART_BYTES 8192
#define PART_LINES 64

/* A record of the document. */
struct prose_text {
    struct prose *prose;
    const uint8_t *bytes;
    struct span span;
};

static bool is_letter(uint32_t code)
{
    if (code < 0x80)
        return (code | 0x20) - 'a' < 26;
    const utf8proc_category_t category = utf8proc_category((utf8proc_int32_t)code);
    return category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_ME;
}

static int width_of(uint32_t code)
{
    return code < 0x80 ? 1 : utf8proc_charwidth((utf8proc_int32_t)code);
}

static bool is_among(uint32_t code, const char32_t *set)
{
    while (*set && *set != code)
        set++;
    return *set;
}

static bool is_bracket_or_quote(uint32_t code)
{
    return is_among(code, U"\"'`_()“”‘’„«»‹›¿¡（）「」『』《》");
}

static enum opening opening_of(uint32_t code)
{
    if (!is_letter(code))
        return code - '0' < 10 ? OPENS_NUMBER : OPENS_OTHER;
    return utf8proc_category((utf8proc_int32_t)code) == UTF8PROC_CATEGORY_LU ? OPENS_CAPITAL
                                                                             : OPENS_SMALL;
}

/* A wide character is a word by itself. */
static void read_first_word(struct prose_line *line, struct bytes rest)
{
    bool opened = false, closed = false;
    size_t at = 0;
    line->first_is_plain = true;
    while (at < rest.length && rest.data[at] != ' ') {
        const struct character character = utf8_first(rest.data + at, rest.length - at);
        const uint32_t code = character.code;
        at += character.length;
        line->first_width += width_of(code);
        if (!opened && is_bracket_or_quote(code))
            continue;
        if (!opened)
            line->opening = opening_of(code);
        opened = true;
        if (is_among(code, U".,;:!?"))
            closed = true;
        else if (is_letter(code) ? closed : !is_among(code, U"-'’—\"”»)"))
            line->first_is_plain = false;
        if (width_of(code) > 1)
            break;
    }
    line->first_word = (struct bytes){rest.data, at};
}

static void read_ending(struct prose_line *line, struct bytes rest)
{
    struct character last = utf8_last(rest.data, rest.length);
    while (rest.length > last.length && is_bracket_or_quote(last.code)) {
        rest.length -= last.length;
        last = utf8_last(rest.data, rest.length);
    }
    line->stops = is_among(last.code, U".!?。！？।");
    line->pauses = line->stops || is_among(last.code, U",;:，；：");
}

static struct prose_line examine_line(const struct prose_text *text, struct span span)
{
    struct prose_line line = {.span = span};
    if (span_length(span) > LINE_BYTES_MAX)
        return line;
    while (span.start < span.end && text->bytes[span.start] == ' ')
        span.start++;
    while (span.start < span.end && text->bytes[span.end - 1] == ' ')
        span.end--;
    const struct bytes rest = {text->bytes + span.start, span_length(span)};
    int letters = 0, spaces = 0, run = 0, wide = 0, width = 0;
    for (size_t at = 0; at < rest.length;) {
        const struct character character = utf8_first(rest.data + at, rest.length - at);
        const uint32_t code = character.code;
        const int columns = width_of(code);
        run = (run + 1) * (code == ' '); /* a branch here would be missed at every word */
        if (run > 3 || code < ' ' || code == '=' || code == '|' || code >= UTF8_STRAY ||
            (code >= U'─' && code <= U'╿'))
            return line;
        letters += is_letter(code) * columns;
        spaces += code == ' ';
        wide += columns > 1;
        width += columns;
        at += character.length;
    }
    line.indent = (int)(span.start - line.span.start);
    line.width = line.indent + width;
    line.words = letters && 2 * letters >= width - spaces && 24 * (spaces + wide + 1) >= width &&
                 line.indent <= INDENT_MAX && line.width <= WIDTH_MAX &&
                 rest.data[rest.length - 1] != '{';
    if (line.words) {
        read_first_word(&line, rest);
        read_ending(&line, rest);
    }
    return line;
}

/* A frame asks about each line several times, and the next frame mostly about the same. */
static struct prose_line read_line(const struct prose_text *text, struct span span)
{
    struct prose_line *kept = &text->prose->lines[span.start / WIDTH_MIN % PROSE_LINES];
    if (!span_length(span))
        return (struct prose_line){.span = span};
    if (kept->span.start != span.start || kept->span.end != span.end)
        *kept = examine_line(text, span);
    return *kept;
}

/* These give a line that is not words where there is none, or a very long one. */
static struct prose_line line_from(const struct prose_text *text, position_t start)
{
    if (start >= text->span.end)
        return (struct prose_line){.span = {start, start}};
    const position_t reach = MIN(text->span.end - start, LINE_BYTES_MAX + 1);
    const uint8_t *found = memchr(text->bytes + start, '\n', reach);
    return read_line(
        text, (struct span){start, found ? (position_t)(found - text->bytes) : start + reach});
}

static struct prose_line line_before(const struct prose_text *text, position_t start)
{
    if (start <= text->span.start)
        return (struct prose_line){.span = {start, start}};
    const position_t end = start - 1, reach = MIN(end - text->span.start, LINE_BYTES_MAX + 1);
    const uint8_t *found = memrchr(text->bytes + end - reach, '\n', reach);
    return read_line(
        text, (struct span){found ? (position_t)(found - text->bytes) + 1 : end - reach, end});
}

/* The width that `above` would have with the first word of `below`. */
static int joined_width(const struct prose_line *above, const struct prose_line *below)
{
    return above->width + 1 + below->first_width;
}

/* The lines of a log start alike, and those of verse with a capital. */
static bool breaks_a_sentence(const struct prose_line *above, const struct prose_line *below)
{
    return above->words && below->words && !above->stops && below->first_is_plain &&
           !bytes_equal(above->first_word, below->first_word) &&
           (below->opening == OPENS_SMALL || (below->indent < above->indent && !above->pauses));
}

/* The text is prose if a quarter of its long lines, the last of each paragraph aside, break a
 * sentence near one margin. */
static int wrap_width(const struct prose_text *text, struct span span)
{
    int reaching[WIDTH_MAX + 1] = {0};
    int long_lines = 0, width = 0, at_margin = 0;
    for (struct prose_line above = line_from(text, span.start); above.span.end < span.end;) {
        const struct prose_line below = line_from(text, above.span.end + 1);
        long_lines += span_length(above.span) >= WIDTH_MIN && span_length(below.span);
        if (above.width >= WIDTH_MIN && breaks_a_sentence(&above, &below)) {
            reaching[MIN(joined_width(&above, &below), WIDTH_MAX)]++;
            width = MAX(width, above.width);
        }
        above = below;
    }
    for (int column = MAX(width - SLACK, 0); column <= WIDTH_MAX; column++)
        at_margin += reaching[column];
    return 4 * at_margin >= long_lines ? width : 0;
}

static int wrap_width_at(const struct prose_text *text, position_t position)
{
    const position_t stretch = position / STRETCH;
    const struct span span = {MAX((stretch - (stretch > 0)) * STRETCH, text->span.start),
                              MIN((stretch + 2) * STRETCH, text->span.end)};
    struct prose_sample *sample = &text->prose->samples[stretch % PROSE_SAMPLES];
    if (sample->span.start != span.start || sample->span.end != span.end)
        *sample = (struct prose_sample){span, wrap_width(text, span)};
    return sample->width;
}

/* Whether `below` opens an item of a list, a verse or a paragraph, however full `above` is. */
static bool opens_afresh(const struct prose_text *text, const struct prose_line *above,
                         const struct prose_line *below)
{
    switch (below->opening) {
    case OPENS_SMALL:
        return above->stops && below->indent > above->indent;
    case OPENS_CAPITAL:
        return above->pauses &&
               (below->indent > above->indent ||
                (above->opening == OPENS_CAPITAL && below->indent == above->indent &&
                 line_from(text, below->span.end + 1).opening == OPENS_CAPITAL));
    case OPENS_NUMBER:
        return below->indent > above->indent || above->stops ||
               (above->opening == OPENS_NUMBER && below->indent == above->indent) ||
               (above->pauses && below->indent);
    default:
        return above->pauses || below->first_width == 1;
    }
}

/* Whether the break between two lines only wraps a paragraph, at more than `columns`. */
static bool only_wraps(const struct prose_text *text, const struct prose_line *above,
                       const struct prose_line *below, int columns)
{
    if (!above->words || !below->words)
        return false;
    const int width = wrap_width_at(text, above->span.end);
    const int slack = below->opening == OPENS_SMALL && !above->stops ? width / 4 : SLACK;
    return width > columns && joined_width(above, below) > width - slack &&
           !opens_afresh(text, above, below);
}

static bool joins(const struct prose_text *text, struct prose_line above, struct prose_line below,
                  int columns)
{
    if (above.span.start / PART_BYTES == below.span.start / PART_BYTES)
        return only_wraps(text, &above, &below, columns);
    for (int lines = 0; lines < PART_LINES; lines++) {
        if (!only_wraps(text, &above, &below, columns))
            return lines > 0;
        below = above;
        above = line_before(text, below.span.start);
    }
    return false;
}

struct span prose_paragraph(struct prose *prose, const uint8_t *text, struct span record,
                            struct span line, int columns)
{
    const struct prose_text within = {prose, text, record};
    if (!span_length(line) || columns >= WIDTH_MAX ||
        (wrap_width_at(&within, line.end) <= columns &&
         wrap_width_at(&within, line.start - (line.start > record.start)) <= columns))
        return line;
    struct prose_line first = read_line(&within, line), last = first, next;
    while (next = line_before(&within, first.span.start), joins(&within, next, first, columns))
        first = next;
    while (next = line_from(&within, last.span.end + 1), joins(&within, last, next, columns))
        last = next;
    return (struct span){first.span.start, last.span.end};
}
