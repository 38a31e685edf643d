/* Which part of the document is on the screen, and how it falls into rows. */
#include "app/viewport.h"

#include <string.h>

#include "base/utf8.h"

#define TAB_COLUMNS 8

/* What is revealed keeps off the last rows, which a message may cover. */
#define MARGIN_ROWS 2

/* Yields the rows one after another. */
struct row_iterator {
    const struct viewport *viewport;
    const uint8_t *text;
    position_t length, position;
    struct place place;
    struct span record;
    bool headings, heading_due;
};

const char *place_unit(const struct document *document)
{
    if (document_info(document).sequence)
        return "base";
    const position_t length = document_length(document);
    return length > SHORT_LINE && document_place(document, 0).span.end + 1 >= length ? "byte"
                                                                                     : NULL;
}

struct glyph viewport_glyph(const struct viewport *viewport, struct span span, int column)
{
    const uint8_t *text = document_bytes(viewport->document) + span.start;
    if (*text == '\t')
        return (struct glyph){" ", 1, (uint8_t)(TAB_COLUMNS - column % TAB_COLUMNS), false};
    return glyph_first((struct bytes){text, span_length(span)});
}

/* Passes the glyphs of `span` that fit in `columns`, and counts their columns in `*used`. */
static position_t advance(const struct viewport *viewport, struct span span, int columns, int *used)
{
    const uint8_t *text = document_bytes(viewport->document);
    int column = 0;
    while (span.start < span.end) {
        const bool plain = text[span.start] >= ' ' && text[span.start] <= '~' &&
                           (span.start + 1 == span.end || text[span.start + 1] < 0x80);
        const struct glyph glyph = plain ? (struct glyph){.length = 1, .width = 1}
                                         : viewport_glyph(viewport, span, column);
        if (column + glyph.width > columns)
            break;
        column += glyph.width;
        span.start += glyph.length;
    }
    if (used)
        *used = column;
    return span.start;
}

/* Goes back from span.end over at most `columns`, but over one character at least. */
static position_t retreat(const struct viewport *viewport, struct span span, int columns)
{
    const uint8_t *text = document_bytes(viewport->document);
    position_t start = span.end;
    while (start > span.start) {
        const struct span last = {start - utf8_last(text, start).length, start};
        columns -= viewport_glyph(viewport, last, 0).width;
        if (columns < 0 && start < span.end)
            break;
        start = MAX(last.start, span.start);
    }
    return start;
}

/* Where the wrapped row that starts at `start` of `line` ends. */
static position_t wrap_end(const struct viewport *viewport, struct span line, position_t start)
{
    const uint8_t *text = document_bytes(viewport->document);
    const struct span rest = {start, line.end};
    const position_t end = advance(viewport, rest, viewport->columns, NULL);
    if (end == line.end)
        return end;
    if (end == start)
        return start + viewport_glyph(viewport, rest, 0).length;
    if (span_length(line) <= SHORT_LINE)
        for (position_t gap = end; gap > start + (end - start) * 2 / 3; gap--)
            if (text[gap - 1] == ' ')
                return gap;
    return end;
}

static struct row_iterator walk_from(const struct viewport *viewport, position_t position)
{
    const struct document *document = viewport->document;
    struct row_iterator walk = {viewport, document_bytes(document),
                                .length = document_length(document)};
    walk.position = MIN(position, walk.length);
    walk.place = document_place(document, walk.position);
    walk.record = document_record(document, walk.place.record).span;
    const struct document_info info = document_info(document);
    walk.headings = info.records > 1 || info.sequence;
    if (!viewport->wrap)
        walk.position = walk.place.span.start;
    walk.heading_due = walk.headings && walk.position == walk.record.start;
    return walk;
}

/* Moves to the line that starts at walk->position. */
static void enter_line(struct row_iterator *walk)
{
    const position_t start = walk->position;
    const uint8_t *end = NULL;
    if (start < walk->record.end)
        end = memchr(walk->text + start, '\n', MIN(walk->record.end - start, SHORT_LINE));
    if (end) {
        walk->place.line++;
        walk->place.span = (struct span){start, (position_t)(end - walk->text)};
    } else if (start <= walk->length) {
        *walk = walk_from(walk->viewport, start);
    }
}

static struct span unwrapped_part(const struct row_iterator *walk)
{
    const struct viewport *viewport = walk->viewport;
    struct span part = walk->place.span;
    if (viewport->left_in_bytes)
        part.start = utf8_start(walk->text, part.end, part.start + viewport->left);
    else
        part.start = advance(viewport, part, (int)viewport->left, NULL);
    part.end = advance(viewport, part, viewport->columns, NULL);
    return part;
}

static bool next_row(struct row_iterator *walk, struct row *row)
{
    if (walk->position >= walk->length && !walk->heading_due)
        return false;
    const struct span line = walk->place.span;
    *row = (struct row){
        {walk->position, walk->position}, walk->position,   walk->place.record, walk->place.line,
        walk->position == line.start,     walk->heading_due};
    if (walk->heading_due) {
        walk->heading_due = false;
        return true;
    }
    if (walk->viewport->wrap)
        row->span.end = wrap_end(walk->viewport, line, walk->position);
    else
        row->span = unwrapped_part(walk);
    const bool last = row->span.end >= line.end;
    row->next = walk->position = last || !walk->viewport->wrap ? line.end + 1 : row->span.end;
    if (last && line.end < walk->length)
        row->span.end++;
    if (walk->position > line.end)
        enter_line(walk);
    return true;
}

int viewport_rows(const struct viewport *viewport, struct row *rows)
{
    struct row_iterator walk = walk_from(viewport, viewport->top);
    int count = 0;
    while (count < viewport->rows && next_row(&walk, &rows[count]))
        count++;
    return count;
}

position_t viewport_position(const struct viewport *viewport, const struct row *row, int column)
{
    const position_t position = advance(viewport, row->span, column, NULL);
    if (position < row->span.end || !span_length(row->span))
        return position;
    return position - utf8_last(document_bytes(viewport->document), position).length;
}

int viewport_column(const struct viewport *viewport, const struct row *row, position_t position)
{
    int column;
    advance(viewport, (struct span){row->span.start, position}, viewport->columns, &column);
    return column;
}

/* The start of the row that holds `position`. In a long line it is a guess that is right for
 * characters of one byte and one column. */
static position_t row_start(const struct viewport *viewport, struct span line, position_t position)
{
    position_t start = line.start;
    if (!viewport->wrap)
        return start;
    if (position - line.start > SHORT_LINE)
        start = utf8_start(document_bytes(viewport->document), line.end,
                           position - (position - line.start) % (unsigned)viewport->columns);
    for (position_t end; (end = wrap_end(viewport, line, start)) <= position && end < line.end;)
        start = end;
    return start;
}

/* The start of the row that lies `rows` above the one at `start`. */
static position_t rows_back(const struct viewport *viewport, position_t start, int rows)
{
    const uint8_t *text = document_bytes(viewport->document);
    struct span line = {start, start};
    for (bool known = false; rows > 0 && start > 0; rows--, known = true) {
        if (!known || start == line.start) {
            const position_t reach = MIN(start - 1, SHORT_LINE);
            const uint8_t *before = memrchr(text + start - 1 - reach, '\n', reach);
            line = before && text[start - 1] == '\n'
                       ? (struct span){(position_t)(before - text) + 1, start - 1}
                       : document_place(viewport->document, start - 1).span;
        }
        if (viewport->wrap && start - line.start > SHORT_LINE && start <= line.end)
            start = retreat(viewport, (struct span){line.start, start}, viewport->columns);
        else
            start = row_start(viewport, line, start - 1);
    }
    return start;
}

/* Counts rows from the top until one passes `position` or the screen ends. True if one did. */
static bool find_row(const struct viewport *viewport, position_t position, struct row *row,
                     int *count)
{
    struct row_iterator walk = walk_from(viewport, viewport->top);
    for (*count = 0; *count < viewport->rows && next_row(&walk, row); ++*count)
        if (row->next > position)
            return true;
    return false;
}

/* Scrolls back over blank rows below the end of the text. */
static void fill_screen(struct viewport *viewport)
{
    const position_t length = document_length(viewport->document);
    struct row row;
    int count;
    find_row(viewport, UINT64_MAX, &row, &count);
    if (count == viewport->rows || !length)
        return;
    struct viewport filled = *viewport;
    for (int blank = viewport->rows - count; blank > 0; blank--) {
        filled.top = rows_back(viewport, viewport->top, blank);
        if (find_row(&filled, length - 1, &row, &count)) {
            *viewport = filled;
            return;
        }
    }
}

void viewport_scroll(struct viewport *viewport, int rows)
{
    if (rows < 0) {
        viewport->top = rows_back(viewport, viewport->top, -rows);
        return;
    }
    const position_t before = viewport->top;
    struct row_iterator walk = walk_from(viewport, viewport->top);
    for (struct row row; (rows > 0 || viewport->top == before) && next_row(&walk, &row); rows--)
        viewport->top = row.next < walk.length ? row.next : viewport->top;
    fill_screen(viewport);
    viewport->top = MAX(viewport->top, before);
}

void viewport_pan(struct viewport *viewport, int columns)
{
    viewport->left = (position_t)MAX((int64_t)viewport->left + columns, 0);
    viewport->left_in_bytes =
        viewport->left > SHORT_LINE || (viewport->left_in_bytes && viewport->left);
}

static position_t row_holding(const struct viewport *viewport, position_t position)
{
    const position_t length = document_length(viewport->document);
    position = MIN(position, length - (length > 0));
    return row_start(viewport, document_place(viewport->document, position).span, position);
}

void viewport_jump(struct viewport *viewport, position_t position)
{
    viewport->top = row_holding(viewport, position);
    fill_screen(viewport);
}

position_t viewport_beside(const struct viewport *viewport, position_t position, bool below)
{
    struct viewport near = *viewport;
    struct row here, there;
    int count;
    near.rows = 2; /* a heading may come first */
    near.top = row_holding(viewport, position);
    if (!find_row(&near, near.top, &here, &count))
        return position;
    near.top = below ? here.next : rows_back(viewport, near.top, 1);
    if (!find_row(&near, near.top, &there, &count))
        return position;
    return viewport_position(viewport, &there, viewport_column(viewport, &here, position));
}

position_t viewport_end(const struct viewport *viewport)
{
    struct row row = {.next = viewport->top};
    int count;
    find_row(viewport, UINT64_MAX, &row, &count);
    return MIN(row.next, document_length(viewport->document));
}

bool viewport_shows(const struct viewport *viewport, position_t position)
{
    struct row row;
    int count;
    return position >= viewport->top && find_row(viewport, position, &row, &count) &&
           position >= row.span.start && position < row.span.end;
}

/* Pans so that `position` is in the left half of the screen, or not at all if `last` fits. */
static void pan_to(struct viewport *viewport, position_t position, position_t last)
{
    const struct span line = document_place(viewport->document, position).span;
    const struct span before = {line.start, position};
    viewport->left = 0;
    viewport->left_in_bytes = false;
    if (advance(viewport, line, viewport->columns, NULL) > MIN(last, line.end - 1))
        return;
    const position_t first = retreat(viewport, before, viewport->columns / 3);
    int columns = 0;
    viewport->left_in_bytes = span_length(before) > SHORT_LINE;
    if (!viewport->left_in_bytes)
        advance(viewport, (struct span){line.start, first}, INT32_MAX / 2, &columns);
    viewport->left = viewport->left_in_bytes ? first - line.start : (position_t)columns;
}

void viewport_reveal(struct viewport *viewport, struct span span)
{
    /* Of a long span, a row's worth is enough. */
    const position_t last =
        span.start + MIN(MAX(span_length(span), 1), (unsigned)viewport->columns) - 1;
    if (!viewport->wrap)
        pan_to(viewport, span.start, last);
    struct viewport upper = *viewport;
    upper.rows -= viewport->rows > 4 * MARGIN_ROWS ? MARGIN_ROWS : 0;
    if (viewport_shows(&upper, span.start) && viewport_shows(viewport, last))
        return;
    const position_t start = row_holding(viewport, span.start);
    viewport->top = rows_back(viewport, start, (viewport->rows - 1) / 3);
    if (document_length(viewport->document) - start < (position_t)viewport->rows * SHORT_LINE)
        fill_screen(viewport);
    if (!viewport_shows(viewport, span.start))
        viewport->top = start;
}
