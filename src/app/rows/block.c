/* How one block falls into rows, and a row into glyphs. */
#include "app/rows/block.h"

#include <string.h>

#include "base/utf8.h"

#define TAB_COLUMNS 8

/* A row is found by laying its line out from the start. So that this stays quick, a longer line is
 * cut into parts of about this many bytes, each of which starts a row. */
#define LINE_PART_BYTES 8192U
#define WORD_BYTES_MAX 64

/* Glyphs */

static bool is_wide(struct character character)
{
    return character.length > 2 && utf8proc_charwidth((utf8proc_int32_t)character.code) > 1;
}

static position_t past_spaces(const uint8_t *text, struct span span)
{
    while (span.start < span.end && text[span.start] == ' ')
        span.start++;
    return span.start;
}

/* The first glyph of `rest`, which runs to the end of a block. */
static struct glyph first_glyph(const uint8_t *text, struct span rest, int column)
{
    if (text[rest.start] == '\t')
        return (struct glyph){" ", 1, (uint8_t)(TAB_COLUMNS - column % TAB_COLUMNS), false};
    if (text[rest.start] != '\n' || !rest.start)
        return glyph_first((struct bytes){text + rest.start, span_length(rest)});
    const position_t word =
        past_spaces(text, (struct span){rest.start + 1, MIN(rest.end, rest.start + UINT8_MAX)});
    const bool spaced =
        text[rest.start - 1] == ' ' || (word < rest.end && is_wide(utf8_last(text, rest.start)) &&
                                        is_wide(utf8_first(text + word, rest.end - word)));
    return (struct glyph){" ", (uint8_t)(word - rest.start), !spaced, false};
}

/* Whether eight bytes are printable ASCII, with no accent after them. */
static bool is_plain_run(const uint8_t *text)
{
    const uint64_t ones = UINT64_MAX / 255;
    uint64_t bytes;
    memcpy(&bytes, text, sizeof bytes);
    return !((bytes | (bytes - ' ' * ones) | (bytes + ones)) & 0x80 * ones) && text[8] < 0x80;
}

/* Passes the glyphs of `rest` that start before `until` and fit between `*column` and `columns`. */
static position_t advance(const uint8_t *text, struct span rest, position_t until, int columns,
                          int *column)
{
    int reached = *column;
    while (rest.start < MIN(rest.end, until)) {
        if (rest.start + 8 < MIN(rest.end, until) && reached + 8 <= columns &&
            is_plain_run(text + rest.start)) {
            reached += 8;
            rest.start += 8;
            continue;
        }
        /* A control character is shown as ^ and a sign. Binary files have long runs of them. */
        const uint8_t byte = text[rest.start];
        if (byte < ' ' && byte != '\t' && byte != '\n' && reached + 2 <= columns) {
            reached += 2;
            rest.start++;
            continue;
        }
        const bool plain = glyph_is_byte((struct bytes){text, rest.end}, rest.start);
        const struct glyph glyph =
            plain ? (struct glyph){.length = 1, .width = 1} : first_glyph(text, rest, reached);
        if (reached + glyph.width > columns)
            break;
        reached += glyph.width;
        rest.start += glyph.length;
    }
    *column = reached;
    return rest.start;
}

/* The start of the grapheme that holds `position`, unless that is the first of `rest`. */
static position_t between_graphemes(const uint8_t *text, struct span rest, position_t position)
{
    const size_t start = glyph_cluster_start((struct bytes){text + rest.start, span_length(rest)},
                                             position - rest.start);
    return start ? rest.start + start : position;
}

/* Where the graphemes of `rest` that fit in `columns` end. */
static position_t fit(const uint8_t *text, struct span rest, int columns)
{
    return between_graphemes(text, rest, advance(text, rest, rest.end, columns, &(int){0}));
}

/* Goes back from `end` in a line over at most `columns`, but over one character at least. */
static position_t retreat(const uint8_t *text, struct span line, position_t end, int columns)
{
    position_t start = end;
    while (start > line.start) {
        const struct span last = {start - utf8_last(text, start).length, start};
        columns -= first_glyph(text, last, 0).width;
        if (columns < 0 && start < end)
            break;
        start = MAX(last.start, line.start);
    }
    return between_graphemes(text, line, start);
}

/* Rows of a block */

int block_indent(const struct row_block *block, position_t start)
{
    return start > block->span.start ? block->indent : 0;
}

/* Whether a row of a paragraph may start at `position`: at a word, or at any wide character but
 * for punctuation. */
static bool may_start_row(const uint8_t *text, struct span rest, position_t position)
{
    const struct character next = utf8_first(text + position, rest.end - position);
    if (next.code == ' ' || next.code == '\n')
        return false;
    if (text[position - 1] == ' ' || text[position - 1] == '\n')
        return true;
    if (next.code >= UTF8_STRAY || (!is_wide(next) && !is_wide(utf8_last(text, position))))
        return false;
    const utf8proc_category_t category = utf8proc_category((utf8proc_int32_t)next.code);
    return category != UTF8PROC_CATEGORY_PO && category != UTF8PROC_CATEGORY_PE;
}

/* A cut at or just before `position`, which is far into a line: at a word, if one starts near. */
static position_t cut_near(const struct layout *layout, struct span line, position_t position)
{
    const uint8_t *text = document_bytes(layout->document);
    if (position <= line.start || position >= line.end)
        return MIN(position, line.end);
    const uint8_t *space = memrchr(text + position - WORD_BYTES_MAX, ' ', WORD_BYTES_MAX);
    return between_graphemes(
        text, line, space ? (position_t)(space + 1 - text) : utf8_start(text, line.end, position));
}

/* The part of a block that holds `position`. Parts are whole rows of plain letters, so that a line
 * without spaces, such as a genome, shows no cut. */
static struct span part_at(const struct layout *layout, const struct row_block *block,
                           position_t position)
{
    const struct span line = block->span;
    if (!layout->wrap || block->flowed || span_length(line) <= LINE_PART_BYTES)
        return line;
    const position_t columns = (unsigned)layout->columns;
    const position_t length = (LINE_PART_BYTES / columns + 1) * columns;
    position = MIN(position, line.end - 1);
    const position_t mark = position - (position - line.start) % length;
    const position_t cut = cut_near(layout, line, mark + length);
    return position < cut ? (struct span){cut_near(layout, line, mark), cut}
                          : (struct span){cut, cut_near(layout, line, mark + 2 * length)};
}

position_t block_row_end(const struct layout *layout, const struct row_block *block,
                         position_t start)
{
    const uint8_t *text = document_bytes(layout->document);
    const struct span rest = {start, part_at(layout, block, start).end};
    position_t end = fit(text, rest, layout->columns - block_indent(block, start));
    if (end == start && end < rest.end)
        end += first_glyph(text, rest, 0).length;
    while (block->flowed && end < rest.end && (text[end] == ' ' || text[end] == '\n'))
        end++;
    if (end == rest.end)
        return end;
    const position_t least = start + (end - start) * (block->flowed ? 1 : 2) / 3;
    for (position_t gap = end; gap > least; gap--)
        if (block->flowed ? may_start_row(text, rest, gap) : text[gap - 1] == ' ')
            return between_graphemes(text, rest, gap);
    return end;
}

position_t block_descend(const struct layout *layout, const struct row_block *block,
                         position_t start, position_t position, int *rows)
{
    int gone = 0;
    for (; layout->wrap && gone < *rows; gone++) {
        const position_t end = block_row_end(layout, block, start);
        if (end > position || end >= block->span.end)
            break;
        start = end;
    }
    *rows = gone;
    return start;
}

position_t block_row_start(const struct layout *layout, const struct row_block *block,
                           position_t position)
{
    return block_descend(layout, block, part_at(layout, block, position).start, position,
                         &(int){INT32_MAX});
}

void row_cut(const struct layout *layout, struct row *row)
{
    const uint8_t *text = document_bytes(layout->document);
    const struct span line = row->block.span;
    struct span rest = line;
    if (layout->left_in_bytes)
        rest.start =
            between_graphemes(text, line, utf8_start(text, line.end, line.start + layout->left));
    else
        rest.start = fit(text, line, (int)layout->left);
    row->span = (struct span){rest.start, fit(text, rest, layout->columns)};
    row->cut_left = rest.start > line.start;
    row->cut_right = row->span.end < line.end;
    if (row->cut_right && layout->columns > 1)
        row->span.end = fit(text, rest, layout->columns - 1);
}

position_t block_ascend(const struct layout *layout, const struct row_block *block,
                        position_t start, int *rows)
{
    while (*rows > 0 && start > block->span.start) {
        const position_t first = part_at(layout, block, start - 1).start;
        int above = INT32_MAX;
        block_descend(layout, block, first, start - 1, &above);
        int skipped = MAX(above + 1 - *rows, 0);
        *rows -= above + 1 - skipped;
        start = block_descend(layout, block, first, start - 1, &skipped);
    }
    return start;
}

void layout_pan_to(struct layout *layout, struct span span)
{
    const uint8_t *text = document_bytes(layout->document);
    const struct span line = document_place(layout->document, span.start).span;
    layout->left = 0;
    layout->left_in_bytes = false;
    if (fit(text, line, layout->columns) == line.end ||
        fit(text, line, layout->columns - 1) >= span.end)
        return;
    const position_t first = retreat(text, line, span.start, layout->columns / 3);
    int columns = 0;
    layout->left_in_bytes = span.start - line.start > SHORT_LINE;
    if (!layout->left_in_bytes)
        advance(text, line, first, INT32_MAX / 2, &columns);
    layout->left = layout->left_in_bytes ? first - line.start : (position_t)columns;
}

struct glyph row_glyph(const struct layout *layout, const struct row *row, position_t position,
                       int column)
{
    if (position >= row->block.span.end)
        return glyph_first(bytes_of("\n"));
    return first_glyph(document_bytes(layout->document),
                       (struct span){position, row->block.span.end}, column);
}

position_t row_position(const struct layout *layout, const struct row *row, int column)
{
    const uint8_t *text = document_bytes(layout->document);
    const position_t position = advance(text, (struct span){row->span.start, row->block.span.end},
                                        row->span.end, column, &(int){row->indent});
    if (position < row->span.end || !span_length(row->span))
        return position;
    return row->span.end - utf8_last(text, row->span.end).length;
}

int row_column(const struct layout *layout, const struct row *row, position_t position)
{
    int column = row->indent;
    advance(document_bytes(layout->document), (struct span){row->span.start, row->block.span.end},
            position, layout->columns, &column);
    return column;
}

int row_line_width(const struct layout *layout, const struct row *row, int most)
{
    const uint8_t *text = document_bytes(layout->document);
    int widest = 0;
    for (struct span rest = row->block.span; rest.start < rest.end;) {
        const uint8_t *found =
            row->block.flowed ? memchr(text + rest.start, '\n', span_length(rest)) : NULL;
        const struct span line = {rest.start, found ? (position_t)(found - text) : rest.end};
        int width = 0;
        if (advance(text, line, line.end, most, &width) < line.end)
            return most + 1;
        widest = MAX(widest, width);
        rest.start = line.end + 1;
    }
    return widest;
}
