/* How a document falls into blocks, and the walk along their rows. */
#include "app/rows/rows.h"

#include <string.h>

#include "text/decode/scan.h"

static uint64_t count_breaks(const uint8_t *text, struct span span)
{
    return scan_count_lines(cpu_best(), text + span.start, span_length(span));
}

static struct block block_of(const struct layout *layout, struct place place, struct span record)
{
    const uint8_t *text = document_bytes(layout->document);
    struct block block = {place.span, place.record, place.line, false, 0};
    if (!layout->prose || !layout->wrap)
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

static struct block block_at(const struct layout *layout, position_t position)
{
    const struct place place = document_place(layout->document, position);
    return block_of(layout, place, document_record(layout->document, place.record).span);
}

/* The block that ends just before `block` starts, which is not the document's first. */
static struct block block_before(const struct layout *layout, const struct block *block)
{
    const uint8_t *text = document_bytes(layout->document);
    const struct span record = document_record(layout->document, block->record).span;
    const position_t end = block->span.start - 1;
    const position_t reach = end < record.start ? 0 : MIN(end - record.start, SHORT_LINE);
    const uint8_t *before = memrchr(text + end - reach, '\n', reach);
    if (!before)
        return block_at(layout, end);
    const struct span line = {(position_t)(before - text) + 1, end};
    return block_of(layout, (struct place){block->record, block->line - 1, line}, record);
}

static bool has_heading(const struct layout *layout, const struct block *block)
{
    if (block->line > 1)
        return false;
    const struct document_info info = document_info(layout->document);
    return info.records > 1 || info.sequence;
}

struct row_walk rows_from(const struct layout *layout, position_t position)
{
    struct row_walk walk = {layout, .length = document_length(layout->document)};
    walk.position = MIN(position, walk.length);
    walk.block = block_at(layout, walk.position);
    walk.record = document_record(layout->document, walk.block.record).span;
    if (!layout->wrap)
        walk.position = walk.block.span.start;
    if (walk.position == walk.block.span.start && has_heading(layout, &walk.block))
        walk.due = ROW_HEADING;
    return walk;
}

/* Moves to the block that starts at walk->position. */
static void enter_block(struct row_walk *walk)
{
    const uint8_t *text = document_bytes(walk->layout->document);
    const struct block *last = &walk->block;
    const position_t start = walk->position;
    const uint8_t *end = NULL;
    if (start < walk->record.end)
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
    if (start >= walk->length && walk->due == ROW_TEXT)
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
    row->next = walk->position = last || !layout->wrap ? end + 1 : row->span.end;
    if (last && end < walk->length)
        row->span.end++;
    if (walk->position > end)
        enter_block(walk);
    return true;
}

position_t rows_start(const struct layout *layout, position_t position)
{
    const position_t length = document_length(layout->document);
    position = MIN(position, length - (length > 0));
    const struct block block = block_at(layout, position);
    return block_row_start(layout, &block, position);
}

position_t rows_back(const struct layout *layout, position_t start, int rows)
{
    const position_t from = MIN(start, document_length(layout->document));
    struct block block = block_at(layout, from);
    position_t below = from; /* the start of the highest row so far */
    for (start = from; rows > 0; start = block.span.end + 1) {
        const position_t reached = block_ascend(layout, &block, start, &rows);
        rows -= reached < start && reached == block.span.start && has_heading(layout, &block);
        if (rows < 0) {
            /* The heading has no room, so the block's first row has none. */
            const position_t second = block_descend(layout, &block, reached, start - 1, &(int){1});
            below = second > reached ? second : below;
            return below < from ? below : reached;
        }
        below = reached;
        if (!rows || !block.span.start)
            break;
        block = block_before(layout, &block);
    }
    return below;
}
