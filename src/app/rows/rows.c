/* How a document falls into blocks, and the walk along their rows. */
#include "app/rows/rows.h"

#include <string.h>

#include "text/decode/scan.h"

static uint64_t count_breaks(const uint8_t *text, struct span span)
{
    return scan_count_lines(cpu_best(), text + span.start, span_length(span));
}

static struct row_block block_of(const struct layout *layout, struct place place,
                                 struct span record)
{
    const uint8_t *text = document_bytes(layout->document);
    struct row_block block = {place.span, place.record, place.line, .flowed = false};
    if (!layout->prose || !layout->wrap || layout->lines)
        return block;
    block.span = prose_paragraph(layout->prose, text, record, place.span, layout->columns);
    const uint8_t *first_end = span_length(block.span) > span_length(place.span)
                                   ? memchr(text + block.span.start, '\n', span_length(block.span))
                                   : NULL;
    if (!first_end)
        return block;
    int indent = 0;
    while (first_end[indent + 1] == ' ')
        indent++;
    block.flowed = true;
    block.line -= count_breaks(text, (struct span){block.span.start, place.span.start});
    block.indent = MIN(indent, layout->columns / 3);
    return block;
}

static struct row_block block_at(const struct layout *layout, position_t position)
{
    const struct place place = document_place(layout->document, position);
    return block_of(layout, place, document_record(layout->document, place.record).span);
}

/* Moves to the block above, if there is one and it is known. */
static bool step_up(const struct layout *layout, struct row_block *block)
{
    if (layout->lines) {
        struct shown_line above;
        if (lines_previous(layout->lines, layout->context, block->span.start, &above) != LINE_FOUND)
            return false;
        *block = block_at(layout, above.start);
        return true;
    }
    if (!block->span.start)
        return false;
    const uint8_t *text = document_bytes(layout->document);
    const struct span record = document_record(layout->document, block->record).span;
    const position_t end = block->span.start - 1;
    const position_t reach = end < record.start ? 0 : MIN(end - record.start, SHORT_LINE);
    const uint8_t *before = memrchr(text + end - reach, '\n', reach);
    if (before) {
        const struct span line = {(position_t)(before - text) + 1, end};
        *block = block_of(layout, (struct place){block->record, block->line - 1, line}, record);
    } else {
        *block = block_at(layout, end);
    }
    return true;
}

/* Moves from a hidden block to the next that is shown, if there is one and it is known. */
static enum line_answer skip_hidden(const struct layout *layout, struct row_block *block)
{
    if (!layout->lines)
        return LINE_FOUND;
    struct shown_line line;
    const enum line_answer answer =
        lines_next(layout->lines, layout->context, block->span.start, &line);
    if (answer != LINE_FOUND)
        return answer;
    if (line.start != block->span.start)
        *block = block_at(layout, line.start);
    block->context = !line.chosen;
    return answer;
}

/* The kind of a block's first row. */
static enum row_kind first_kind(const struct layout *layout, const struct row_block *block)
{
    bool opens_record = block->line == 1, follows = true;
    if (layout->lines) {
        struct row_block above = *block;
        const bool found = step_up(layout, &above);
        opens_record = !found || above.record != block->record;
        follows = !found || above.span.end + 1 == block->span.start;
    }
    if (opens_record) {
        const struct document_info info = document_info(layout->document);
        return info.records > 1 || info.sequence ? ROW_HEADING : ROW_TEXT;
    }
    return !follows && (layout->context.before || layout->context.after) ? ROW_GAP : ROW_TEXT;
}

struct row_walk rows_from(const struct layout *layout, position_t position)
{
    struct row_walk walk = {layout, .length = document_length(layout->document)};
    walk.position = MIN(position, walk.length);
    walk.block = block_at(layout, walk.position);
    const enum line_answer answer = skip_hidden(layout, &walk.block);
    if (answer != LINE_FOUND) {
        walk.waiting = answer == LINE_UNKNOWN;
        walk.position = walk.waiting ? walk.position : walk.length;
        return walk;
    }
    walk.record = document_record(layout->document, walk.block.record).span;
    if (!layout->wrap || walk.position < walk.block.span.start)
        walk.position = walk.block.span.start;
    if (walk.position == walk.block.span.start)
        walk.due = first_kind(layout, &walk.block);
    return walk;
}

/* Moves to the first block that is shown from walk->position on. */
static void enter_block(struct row_walk *walk)
{
    const uint8_t *text = document_bytes(walk->layout->document);
    const struct row_block *last = &walk->block;
    const position_t start = walk->position;
    const uint8_t *end = NULL;
    if (start < walk->record.end && !walk->layout->lines)
        end = memchr(text + start, '\n', MIN(walk->record.end - start, SHORT_LINE));
    if (end) {
        const uint64_t line = last->line + 1 + (last->flowed ? count_breaks(text, last->span) : 0);
        const struct place place = {last->record, line, {start, (position_t)(end - text)}};
        walk->block = block_of(walk->layout, place, walk->record);
    } else if (start <= walk->length) {
        *walk = rows_from(walk->layout, start);
    }
}

bool rows_next(struct row_walk *walk, struct row *row)
{
    const struct layout *layout = walk->layout;
    const position_t start = walk->position, end = walk->block.span.end;
    if (walk->waiting || (start >= walk->length && walk->due == ROW_TEXT))
        return false;
    *row = (struct row){walk->due,
                        {start, start},
                        start,
                        walk->block,
                        .indent = block_indent(&walk->block, start),
                        .starts_block = start == walk->block.span.start};
    if (walk->due != ROW_TEXT) {
        walk->due = ROW_TEXT;
        return true;
    }
    if (layout->wrap)
        row->span.end = block_row_end(layout, &walk->block, start);
    else
        row_cut(layout, row);
    const bool last = row->span.end >= end;
    walk->position = last || !layout->wrap ? end + 1 : row->span.end;
    if (last && end < walk->length)
        row->span.end++;
    if (walk->position > end)
        enter_block(walk);
    row->next = walk->position;
    return true;
}

position_t rows_start(const struct layout *layout, position_t position)
{
    const position_t length = document_length(layout->document);
    position = MIN(position, length - (length > 0));
    struct row_block block = block_at(layout, position);
    const enum line_answer answer = skip_hidden(layout, &block);
    if (answer == LINE_UNKNOWN || (answer == LINE_NONE && !step_up(layout, &block)))
        return block.span.start;
    return block_row_start(layout, &block, MIN(MAX(position, block.span.start), block.span.end));
}

position_t rows_back(const struct layout *layout, position_t start, int rows)
{
    position_t from = MIN(start, document_length(layout->document));
    struct row_block block = block_at(layout, from), shown = block;
    if (skip_hidden(layout, &shown) != LINE_FOUND || shown.span.start != block.span.start)
        from = block.span.start;
    position_t below = from; /* the start of the highest row so far */
    for (start = from; rows > 0; start = block.span.end + 1) {
        const position_t reached = block_ascend(layout, &block, start, &rows);
        rows -= reached < start && reached == block.span.start &&
                first_kind(layout, &block) != ROW_TEXT;
        if (rows < 0) {
            /* The heading or gap has no room, so the block's first row has none. */
            const position_t second = block_descend(layout, &block, reached, start - 1, &(int){1});
            below = second > reached ? second : below;
            return below < from ? below : reached;
        }
        below = reached;
        if (!rows || !step_up(layout, &block))
            break;
    }
    return below;
}
