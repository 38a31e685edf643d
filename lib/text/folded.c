/* The map cuts both texts into blocks of whole units. In an even block every unit keeps its length,
 * so a position maps by its offset. Any other is short and is folded again, or is a single unit. */
#include "text/folded.h"

#include <stdlib.h>

#include "text/internal.h"

#define BLOCK_BYTES 256
#define REPORT_BYTES ((position_t)1 << 20)

/* Where a block starts. The last one is empty, and stands at the end of both texts. */
struct map_block {
    position_t real, folded;
    bool even;
};

struct folded_text {
    atomic_size_t references;
    const struct document *real;
    struct document *document;
    enum folding folding;
    struct map_block *blocks;
    size_t count, capacity;
    /* The bytes on either side of a place between two characters that come from one. */
    bool before_split[256], after_split[256];
    bool joins; /* stray bytes may have made a character, as what parted them is left out */
};

enum folding folding_for(const struct document *document, enum folding folding)
{
    return folding == FOLD_NONE || document_info(document).sequence ? FOLD_NONE : folding;
}

static bool add_block(struct folded_text *text, struct map_block block)
{
    if (!ARRAY_RESERVE(text->blocks, text->capacity, text->count + 1))
        return false;
    if (!block.even || !text->count || !text->blocks[text->count - 1].even)
        text->blocks[text->count++] = block;
    return true;
}

static size_t write_unit(struct folded_text *text, const struct fold_unit *unit, uint8_t *folded)
{
    size_t length = 0;
    for (size_t i = 0; i < unit->count; i++) {
        const size_t start = length;
        length += utf8_encode(unit->codes[i], folded + start);
        if (start)
            text->before_split[folded[start - 1]] = text->after_split[folded[start]] = true;
    }
    return length;
}

/* Folds the first block of `rest`, and takes it off. */
static sufex_status fold_block(struct folded_text *text, struct span *rest)
{
    struct arena *arena = &text->document->tables[TABLE_TEXT];
    const sufex_status status = arena_grow(arena, BLOCK_BYTES * FOLDED_UNIT_MAX);
    if (status != SUFEX_OK)
        return status;
    const enum folding folding = text->folding;
    const uint8_t *real = document_bytes(text->real) + rest->start;
    const size_t available = span_length(*rest);
    uint8_t *folded = arena->bytes + arena->used;
    size_t read = 0, written = 0;
    bool even = true;
    while (read < MIN(available, BLOCK_BYTES)) {
        const struct fold_unit unit = fold_first(folding, real + read, available - read);
        if (unit.length == 1 && unit.count == 1 && unit.codes[0] < 0x80) {
            folded[written++] = (uint8_t)unit.codes[0];
            read++;
            continue;
        }
        if (read && read + unit.length > BLOCK_BYTES)
            break;
        const size_t length = write_unit(text, &unit, folded + written);
        read += unit.length;
        written += length;
        even &= unit.count == 1 && length == unit.length;
        text->joins |= length < unit.length && read < available && utf8_continues(real[read]) &&
                       arena->used + written > 0 && *(folded + written - 1) >= 0x80;
    }
    if (!add_block(text, (struct map_block){rest->start, arena->used, even}))
        return SUFEX_NO_MEMORY;
    arena->used += written;
    rest->start += read;
    return SUFEX_OK;
}

static sufex_status fold_record(struct folded_text *text, size_t number, position_t length,
                                struct task *task)
{
    const struct record record = document_record(text->real, number);
    const position_t end = text->document->tables[TABLE_TEXT].used;
    if (number && !add_block(text, (struct map_block){record.span.start - 1, end, true}))
        return SUFEX_NO_MEMORY;
    sufex_status status = records_begin(text->document, record.file);
    if (status == SUFEX_OK && record.name)
        status = records_name(text->document, bytes_of(record.name), bytes_of(record.description));
    struct span rest = {record.span.start, MIN(record.span.end, length)};
    while (status == SUFEX_OK && rest.start < rest.end) {
        if (rest.start % REPORT_BYTES < BLOCK_BYTES)
            task_report(task, (unsigned)(PROGRESS_DONE * rest.start / length));
        status = task_cancelled(task) ? SUFEX_CANCELLED : fold_block(text, &rest);
    }
    return status;
}

static sufex_status fold_document(struct folded_text *text, struct task *task)
{
    const position_t length = document_length(text->real);
    const size_t records = document_record_at(text->real, length) + 1;
    sufex_status status = document_open_like(text->real, &text->document);
    for (size_t number = 0; status == SUFEX_OK && number < records; number++)
        status = fold_record(text, number, length, task);
    if (status != SUFEX_OK)
        return status;
    if (!add_block(text,
                   (struct map_block){length, text->document->tables[TABLE_TEXT].used, false}))
        return SUFEX_NO_MEMORY;
    return document_publish(text->document, task);
}

sufex_status folded_create(const struct document *real, enum folding folding, struct task *task,
                           struct folded_text **result)
{
    struct folded_text *text = calloc(1, sizeof *text);
    *result = NULL;
    if (!text)
        return SUFEX_NO_MEMORY;
    atomic_init(&text->references, 1);
    text->real = real;
    text->folding = folding;
    const sufex_status status = fold_document(text, task);
    if (status == SUFEX_OK)
        *result = text;
    else
        folded_release(text);
    return status;
}

struct folded_text *folded_retain(struct folded_text *text)
{
    if (text)
        atomic_fetch_add(&text->references, 1);
    return text;
}

void folded_release(struct folded_text *text)
{
    if (!text || atomic_fetch_sub(&text->references, 1) != 1)
        return;
    document_close(text->document);
    free(text->blocks);
    free(text);
}

struct document *folded_document(const struct folded_text *text)
{
    return text->document;
}

enum folding folded_how(const struct folded_text *text)
{
    return text->folding;
}

position_t folded_real_length(const struct folded_text *text)
{
    return text->blocks[text->count - 1].real;
}

enum text_side {
    REAL,
    FOLDED,
};

/* One unit in both texts. In an even block, a byte stands for its unit. */
struct mapped_unit {
    struct span sides[2];
};

static const struct map_block *block_at(const struct folded_text *text, enum text_side side,
                                        position_t position)
{
    size_t low = 0, high = text->count;
    while (high - low > 1) {
        const size_t middle = low + (high - low) / 2;
        const struct map_block *block = &text->blocks[middle];
        if ((side == REAL ? block->real : block->folded) <= position)
            low = middle;
        else
            high = middle;
    }
    return &text->blocks[low];
}

/* It stays within the block even if the real text has been rewritten. */
static struct mapped_unit unit_at(const struct folded_text *text, enum text_side side,
                                  position_t position)
{
    const struct map_block *block = block_at(text, side, position);
    const struct map_block *next = block + (block + 1 < text->blocks + text->count);
    struct mapped_unit rest = {{{block->real, next->real}, {block->folded, next->folded}}};
    struct span *real = &rest.sides[REAL], *folded = &rest.sides[FOLDED];
    if (block->even) {
        const position_t offset = position - rest.sides[side].start;
        return (struct mapped_unit){{{real->start + offset, real->start + offset + 1},
                                     {folded->start + offset, folded->start + offset + 1}}};
    }
    const uint8_t *bytes = document_bytes(text->real);
    while (span_length(*real) && span_length(*real) <= BLOCK_BYTES) {
        const struct fold_unit unit =
            fold_first(text->folding, bytes + real->start, span_length(*real));
        uint8_t encoded[UTF8_MAX];
        position_t end = folded->start;
        for (size_t i = 0; i < unit.count; i++)
            end += unit.codes[i] < 0x80 ? 1 : utf8_encode(unit.codes[i], encoded);
        const struct mapped_unit first = {
            {{real->start, real->start + unit.length}, {folded->start, MIN(end, folded->end)}}};
        if (position < first.sides[side].end)
            return first;
        real->start = first.sides[REAL].end;
        folded->start = first.sides[FOLDED].end;
    }
    return rest;
}

struct span folded_to_real(const struct folded_text *text, struct span span)
{
    const position_t start = unit_at(text, FOLDED, span.start).sides[REAL].start;
    if (!span_length(span))
        return (struct span){start, start};
    return (struct span){start, MAX(start, unit_at(text, FOLDED, span.end - 1).sides[REAL].end)};
}

position_t folded_from_real(const struct folded_text *text, position_t position)
{
    const struct mapped_unit unit = unit_at(text, REAL, position);
    return position == unit.sides[REAL].start ? unit.sides[FOLDED].start : unit.sides[FOLDED].end;
}

bool folded_may_split(const struct folded_text *text, struct bytes pattern)
{
    for (size_t at = 0; at < pattern.length;) {
        const struct character character = utf8_first(pattern.data + at, pattern.length - at);
        if (character.code >= UTF8_STRAY)
            return true;
        at += character.length;
    }
    return text->joins || text->after_split[pattern.data[0]] ||
           text->before_split[pattern.data[pattern.length - 1]];
}
