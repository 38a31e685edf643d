/* What the panels of structures have in common. */
#include "tui/panels/parts.h"

#include <stdarg.h>
#include <string.h>

#include "base/utf8.h"

#define PROGRESS_COLUMNS 40

/* Marks the spaces that `text`, drawn from `start` to `end`, begins or finishes with. */
static void mark_spaces(struct canvas canvas, int row, int start, int end, enum style style)
{
    for (int step = 1; step >= -1; step -= 2) {
        for (int column = step > 0 ? start : end - 1; column >= start && column < end;
             column += step) {
            const struct cell *cell = canvas_cell(canvas, row, column);
            if (!cell || strcmp(cell->text, " ") != 0)
                break;
            canvas_repeat(canvas, row, column, style, "␣", 1);
        }
    }
}

int part_string(struct canvas canvas, int row, int column, enum style style, struct bytes text,
                int columns)
{
    const int end = canvas_label(canvas, row, column, style, text, columns);
    mark_spaces(canvas, row, column, end, style);
    return end;
}

static struct bytes tail_of(struct bytes text, size_t start)
{
    return (struct bytes){text.data + start, text.length - start};
}

int part_ending(struct canvas canvas, int row, int column, enum style style, struct bytes text,
                int columns)
{
    if (columns <= 0 || glyph_width(text, columns) <= columns)
        return part_string(canvas, row, column, style, text, columns);
    const size_t reach = MIN(text.length, (size_t)columns * UTF8_MAX);
    text = tail_of(text, utf8_start(text.data, text.length, text.length - reach));
    canvas_repeat(canvas, row, column, style, "…", 1);
    const int end = canvas_text(canvas, row, column + 1, style,
                                tail_of(text, glyph_fit_ending(text, columns - 1)));
    mark_spaces(canvas, row, column, end, style);
    return end;
}

void part_restyle_ending(struct canvas canvas, int row, int start, int end, struct bytes text,
                         size_t length, enum style style)
{
    const int width = glyph_width(tail_of(text, text.length - length), end - start);
    const int first = MAX(start, end - width);
    canvas_restyle(canvas, (struct rectangle){row, first, 1, end - first}, style);
}

void part_progress(struct canvas canvas, const char *status, unsigned progress)
{
    const struct canvas inside =
        canvas_window(canvas, (struct rectangle){0, 1, canvas.rows, canvas.columns - 2});
    const int row = canvas_paragraph(inside, canvas.rows > 4, STYLE_DIM, status);
    const int columns = MIN(inside.columns, PROGRESS_COLUMNS);
    if (progress > 0) {
        canvas_repeat(inside, row, 0, STYLE_DIM, "░", columns);
        canvas_repeat(inside, row, 0, STYLE_ACCENT, "█", (int)progress * columns / PROGRESS_DONE);
    }
}

bool part_awaits_index(const struct panel_input *input, struct canvas canvas)
{
    if (segments_count(input->segments) > 0)
        return false;
    if (document_length(input->document) == 0 && document_info(input->document).complete)
        part_progress(canvas, "The document is empty.", 0);
    else
        part_progress(canvas, input->index_status ? input->index_status : "indexing",
                      input->index_progress);
    return true;
}

void part_no_model(const struct model_cache *cache, struct canvas canvas)
{
    part_progress(canvas, cache->job ? "working…" : failure_cause(NULL, cache->status), 0);
}

void part_note(struct panel_caption *caption, const char *format, ...)
{
    char clause[sizeof caption->detail];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(clause, sizeof clause, format, arguments);
    va_end(arguments);
    const size_t used = strlen(caption->detail);
    const char *joint = used ? " · " : "";
    if (used + strlen(joint) + strlen(clause) < sizeof caption->detail)
        stpcpy(stpcpy(caption->detail + used, joint), clause);
}

void part_note_scope(struct panel_caption *caption, const struct panel_input *input)
{
    const struct match_options rest = match_options_unfolded(&input->options);
    if (!match_options_exact(&rest))
        part_note(caption, "literal");
    else if (*input->folding)
        part_note(caption, "%s", input->folding);
    if (segments_covered(input->segments) < document_length(input->document))
        part_note(caption, "indexed part");
}

struct remainder part_remainder(struct bytes pattern, struct locus found)
{
    struct remainder rest = {.length = 0};
    if (found.length < pattern.length) {
        pattern = tail_of(pattern, found.length);
        rest.length = utf8_start(pattern.data, pattern.length, sizeof rest.bytes);
        memcpy(rest.bytes, pattern.data, rest.length);
    }
    return rest;
}

void part_draw_remainder(struct canvas canvas, int row, int column, const struct remainder *rest)
{
    static const char WORDS[] = " falls off here";
    column = canvas_print(canvas, row, column, STYLE_BAD, "✗ ");
    column = part_string(canvas, row, column, STYLE_BAD, (struct bytes){rest->bytes, rest->length},
                         MAX(canvas.columns - column - (int)sizeof WORDS, 4));
    canvas_print(canvas, row, column, STYLE_DIM, WORDS);
}

struct span part_clip(const struct panel_input *input, struct span span)
{
    const struct bytes text = part_bytes(input, span);
    return (struct span){span.start,
                         span.start + utf8_start(text.data, text.length, CHOICE_BYTES_MAX)};
}

void part_choose(const struct panel_input *input, struct span span, struct panel_request *request)
{
    request->kind = REQUEST_PATTERN;
    request->span = part_clip(input, span);
    if (request->span.end < span.end)
        request->message = "a long string: the pattern is its first 4,096 bytes";
}

void scroll_fit(struct scroll *scroll, int64_t count, int rows)
{
    scroll->rows = MAX(rows, 1);
    scroll->cursor = MAX(MIN(scroll->cursor, count - 1), 0);
    scroll->top = MAX(MIN(scroll->top, scroll->cursor), scroll->cursor - scroll->rows + 1);
    scroll->top = MAX(MIN(scroll->top, count - scroll->rows), 0);
}

bool scroll_move(struct scroll *scroll, int64_t count, enum panel_action action)
{
    switch (action) {
    case PANEL_UP:
    case PANEL_DOWN:
        scroll->cursor += action == PANEL_UP ? -1 : 1;
        break;
    case PANEL_PAGE_UP:
    case PANEL_PAGE_DOWN:
        scroll->cursor += action == PANEL_PAGE_UP ? -scroll->rows : scroll->rows;
        scroll->top += action == PANEL_PAGE_UP ? -scroll->rows : scroll->rows;
        break;
    case PANEL_FIRST:
    case PANEL_LAST:
        scroll->cursor = action == PANEL_FIRST ? 0 : count;
        break;
    default:
        return false;
    }
    scroll_fit(scroll, count, scroll->rows);
    return true;
}

void part_highlight(struct canvas canvas, int row)
{
    canvas_restyle(canvas, (struct rectangle){row, 0, 1, canvas.columns}, STYLE_CHOSEN);
}

const char *part_record_unit(const struct document_info *info)
{
    return info->sequence                 ? "sequence"
           : strstr(info->format, "EPUB") ? "chapter"
           : strstr(info->format, "PDF")  ? "page"
           : info->records == info->files ? "file"
                                          : "part";
}
