/* Applies a line filter to one chunk. The first clause scans all of it, and each later one only
 * the lines that are left. Sets of lines are bit vectors, with a bit at each line's first byte. */
#include <string.h>

#include "search/results/line_choice.h"
#include "search/scan/probes.h"

/* Lines that start this close together are scanned as one stretch. */
#define NEAR_BYTES 256

/* A long line is scanned in steps, to stop at its first match or at cancellation. */
#define STEP_BYTES (4 * LINE_CHUNK)

struct chunk {
    const struct scope *scope;
    position_t origin;
    struct span lines; /* the whole lines that start in it, with their line ends */
};

/* A sink that sets the bit of each line with a match. */
struct marker {
    struct sink sink;
    const struct chunk *chunk;
    uint64_t *bits;
    position_t unmarked; /* the start of the line after the last one marked */
};

/* The start of the line after the one that holds `position`, but at most `limit`. */
static position_t line_after(const uint8_t *text, position_t position, position_t limit)
{
    const uint8_t *end = memchr(text + position, '\n', limit - position);
    return end ? (position_t)(end - text) + 1 : limit;
}

/* As line_after(), for a position in the chunk's lines: it never reads past the chunk. */
static position_t next_line(const struct chunk *chunk, position_t position)
{
    const position_t limit = MIN(chunk->origin + LINE_CHUNK, chunk->lines.end);
    const position_t next =
        position < limit ? line_after(chunk->scope->text, position, limit) : limit;
    return next < limit ? next : chunk->lines.end;
}

static void put_bit(uint64_t *bits, position_t offset, bool value)
{
    bits[offset / 64] &= ~((uint64_t)1 << offset % 64);
    bits[offset / 64] |= (uint64_t)value << offset % 64;
}

static void mark_line(struct sink *sink, struct match match)
{
    struct marker *marker = (struct marker *)sink;
    const struct chunk *chunk = marker->chunk;
    if (match.position < marker->unmarked)
        return;
    const uint8_t *text = chunk->scope->text;
    const position_t inside = MIN(match.position, chunk->origin + LINE_CHUNK - 1);
    const uint8_t *end = memrchr(text + marker->unmarked, '\n', inside - marker->unmarked);
    const position_t start = end ? (position_t)(end - text) + 1 : marker->unmarked;
    put_bit(marker->bits, start - chunk->origin, true);
    marker->unmarked = next_line(chunk, match.position);
}

/* Sets the bits of the lines in `span` that have a match of one of the clause's terms. */
static sufex_status mark_clause(const struct clause *clause, const struct chunk *chunk,
                                struct span span, uint64_t *bits, bool *any)
{
    sufex_status status = SUFEX_OK;
    for (size_t i = 0; i < clause->count; i++) {
        struct marker marker = {{mark_line, 0}, chunk, NULL, span.start};
        marker.bits = bits;
        for (position_t at = span.start; status == SUFEX_OK && MAX(at, marker.unmarked) < span.end;
             at += STEP_BYTES)
            status =
                task_cancelled(chunk->scope->task)
                    ? SUFEX_CANCELLED
                    : finder_scan(&clause->terms[i].finder, chunk->scope,
                                  (struct span){at, MIN(span.end, at + STEP_BYTES)}, &marker.sink);
        *any |= marker.sink.count > 0;
    }
    /* An empty sequence at the very end has no byte to scan. */
    if (clause->matches_empty_line && span.end == chunk->scope->bounds.end &&
        span.end < chunk->origin + LINE_CHUNK)
        put_bit(bits, span.end - chunk->origin, true);
    return status;
}

/* Clears the bits of the lines that fail the clause. */
static sufex_status narrow(const struct clause *clause, const struct chunk *chunk, uint64_t *bits)
{
    uint64_t found[LINE_CHUNK_WORDS] = {0};
    sufex_status status = SUFEX_OK;
    bool any = false;
    for (size_t next = marks_next(bits, 0, LINE_CHUNK); status == SUFEX_OK && next < LINE_CHUNK;) {
        const size_t first = next;
        size_t last;
        do {
            last = next;
            next = last + 1 < LINE_CHUNK ? marks_next(bits, last + 1, LINE_CHUNK) : LINE_CHUNK;
        } while (next < LINE_CHUNK && next - last <= NEAR_BYTES);
        const struct span span = {chunk->origin + first, next_line(chunk, chunk->origin + last)};
        status = mark_clause(clause, chunk, span, found, &any);
    }
    const uint64_t flip = clause->negative ? UINT64_MAX : 0;
    for (size_t word = 0; word < LINE_CHUNK_WORDS; word++)
        bits[word] &= found[word] ^ flip;
    return status;
}

/* Sets the bit of every line. What follows a file's last line end is no line, but a sequence is
 * one even if it is empty. */
static void mark_all(const struct document *document, const struct chunk *chunk, uint64_t *bits)
{
    const position_t length = chunk->scope->bounds.end, limit = chunk->origin + LINE_CHUNK;
    for (position_t at = chunk->lines.start; at < chunk->lines.end; at = next_line(chunk, at))
        put_bit(bits, at - chunk->origin, true);
    const size_t last = document_record_at(document, MIN(limit - 1, length));
    for (size_t number = document_record_at(document, chunk->origin); number <= last; number++) {
        const struct record record = document_record(document, number);
        if (record.span.end >= chunk->origin && record.span.end < limit &&
            record.span.end <= length)
            put_bit(bits, record.span.end - chunk->origin,
                    record.name && !span_length(record.span));
    }
}

static struct chunk chunk_at(const struct scope *scope, position_t origin)
{
    const position_t limit = MIN(origin + LINE_CHUNK, scope->bounds.end);
    const position_t start = origin ? line_after(scope->text, origin - 1, limit) : 0;
    const position_t end =
        start < limit ? line_after(scope->text, limit - 1, scope->bounds.end) : start;
    return (struct chunk){scope, origin, {start, end}};
}

sufex_status line_choice_apply(const struct line_choice *choice, const struct scope *scope,
                               position_t origin, position_t from, struct chosen_lines *chosen)
{
    const struct chunk chunk = chunk_at(scope, origin);
    const struct clause *clause = choice->clauses, *end = clause + choice->clause_count;
    sufex_status status = SUFEX_OK;
    bool any = false;
    memset(chosen->starts, 0, sizeof chosen->starts);
    /* What follows a file's last line end would pass for an empty line, so such a clause only
     * narrows. */
    if (clause < end && !clause->negative && !clause->matches_empty_line) {
        const struct span span = {MAX(chunk.lines.start, from), chunk.lines.end};
        status = mark_clause(clause++, &chunk, span, chosen->starts, &any);
    } else {
        mark_all(choice->document, &chunk, chosen->starts);
        any = true;
    }
    for (; any && status == SUFEX_OK && clause < end; clause++)
        status = narrow(clause, &chunk, chosen->starts);
    if (choice->invert) {
        uint64_t all[LINE_CHUNK_WORDS] = {0};
        mark_all(choice->document, &chunk, all);
        for (size_t word = 0; word < LINE_CHUNK_WORDS; word++)
            chosen->starts[word] = all[word] & ~chosen->starts[word];
    }
    chosen->end = chunk.lines.end;
    chosen->hopeless = !any;
    return status;
}
