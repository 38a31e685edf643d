/* Lines, from a running count of line ends at every LINE_BLOCK bytes. The counts may disagree with
 * the text (a forged saved index, a rewritten file): answers then are wrong but in bounds. */
#include <string.h>

#include "text/decode/scan.h"
#include "text/internal.h"

#define BLOCKS_AN_ITEM ((size_t)512)

struct line_count_job {
    const uint8_t *text;
    uint64_t *counts;
    size_t first, end;
};

static sufex_status count_blocks(void *context, size_t item, unsigned thread)
{
    (void)thread;
    const struct line_count_job *job = context;
    const size_t first = job->first + item * BLOCKS_AN_ITEM;
    for (size_t block = first; block < MIN(first + BLOCKS_AN_ITEM, job->end); block++)
        job->counts[block] =
            scan_count_lines(cpu_best(), job->text + block * LINE_BLOCK, LINE_BLOCK);
    return SUFEX_OK;
}

sufex_status lines_extend(struct document *document, struct task *task)
{
    struct arena *table = &document->tables[TABLE_LINES];
    struct line_count_job job = {document_bytes(document), (uint64_t *)table->bytes,
                                 table->used / sizeof(uint64_t),
                                 document->tables[TABLE_TEXT].used / LINE_BLOCK};
    const size_t blocks = job.end - job.first;
    sufex_status status = arena_grow(table, blocks * sizeof(uint64_t));
    if (status == SUFEX_OK)
        status =
            task_for_each(task, (blocks + BLOCKS_AN_ITEM - 1) / BLOCKS_AN_ITEM, count_blocks, &job);
    if (status != SUFEX_OK)
        return status;
    for (size_t block = MAX(job.first, 1); block < job.end; block++)
        job.counts[block] += job.counts[block - 1];
    table->used = job.end * sizeof(uint64_t);
    return SUFEX_OK;
}

/* The text and its counts at one moment. */
struct lines {
    const uint8_t *text;
    position_t length;
    const uint64_t *counts;
    size_t blocks;
};

static struct lines lines_of(const struct document *document)
{
    const position_t length = document_length(document);
    const size_t blocks = atomic_load(&document->published[TABLE_LINES]) / sizeof(uint64_t);
    return (struct lines){document_bytes(document), length,
                          (const uint64_t *)document->tables[TABLE_LINES].bytes,
                          MIN(blocks, length / LINE_BLOCK)};
}

static uint64_t ends_before_block(const struct lines *lines, size_t block)
{
    return block ? lines->counts[block - 1] : 0;
}

static uint64_t ends_before(const struct lines *lines, position_t position)
{
    const size_t block = MIN((position + LINE_BLOCK / 2) / LINE_BLOCK, lines->blocks);
    const position_t mark = block * LINE_BLOCK, from = MIN(mark, position);
    const size_t between =
        scan_count_lines(cpu_best(), lines->text + from, MAX(mark, position) - from);
    const uint64_t before_mark = ends_before_block(lines, block);
    return mark <= position ? before_mark + between : before_mark - between;
}

/* Where the line end with `before` others before it is; the length if there is none. */
static position_t find_end(const struct lines *lines, uint64_t before)
{
    size_t low = 0, high = lines->blocks;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (lines->counts[middle] <= before)
            low = middle + 1;
        else
            high = middle;
    }
    const position_t limit = low < lines->blocks ? (low + 1) * LINE_BLOCK : lines->length;
    uint64_t seen = ends_before_block(lines, low);
    for (position_t at = low * LINE_BLOCK; at < limit; at++) {
        const uint8_t *end = memchr(lines->text + at, '\n', limit - at);
        if (!end)
            break;
        at = (position_t)(end - lines->text);
        if (seen++ >= before)
            return at;
    }
    return limit;
}

struct place document_place(const struct document *document, position_t position)
{
    const struct lines lines = lines_of(document);
    position = MIN(position, lines.length);
    struct place place = {.record = document_record_at(document, position), .line = 1};
    const struct span record = document_record(document, place.record).span;
    const position_t first = MIN(record.start, position);
    const position_t last = MAX(MIN(record.end, lines.length), position);
    const uint64_t before = ends_before(&lines, position);
    place.line += before - MIN(before, ends_before(&lines, first));

    const size_t behind = MIN(position - first, LINE_BLOCK);
    const size_t ahead = MIN(last - position, LINE_BLOCK);
    const uint8_t *start = behind ? memrchr(lines.text + position - behind, '\n', behind) : NULL;
    const uint8_t *end = ahead ? memchr(lines.text + position, '\n', ahead) : NULL;
    place.span = (struct span){first, last};
    if (start) {
        place.span.start = (position_t)(start - lines.text) + 1;
    } else if (place.line > 1) {
        const position_t found = find_end(&lines, before - 1) + 1;
        place.span.start = MIN(MAX(found, first), position);
    }
    if (end) {
        place.span.end = (position_t)(end - lines.text);
    } else if (position + ahead < last) {
        const position_t found = find_end(&lines, before);
        place.span.end = MIN(MAX(found, position), last);
    }
    return place;
}

position_t document_line(const struct document *document, size_t record, uint64_t line)
{
    const struct span span = document_record(document, record).span;
    const struct lines lines = lines_of(document);
    const uint64_t before = ends_before(&lines, span.start);
    const uint64_t inside = ends_before(&lines, span.end) - before;
    if (line <= 1 || inside == 0)
        return span.start;
    const position_t start = find_end(&lines, before + MIN(line - 1, inside) - 1) + 1;
    return MIN(MAX(start, span.start), span.end);
}
