/* Finds lines and columns, and writes places. */
#include "cli/places.h"

#include <stdlib.h>
#include <string.h>

#include "base/utf8.h"
#include "cli/report.h"
#include "draw/quote.h"

#define COLUMN_BLOCK 1024

#define BED_FIELD_MAX 255
#define BED_CUT "..."

struct locator locator_of(const struct document *document)
{
    return (struct locator){.document = document, .sequence = document_info(document).sequence};
}

void locator_free(struct locator *locator)
{
    free(locator->columns);
    locator->columns = NULL;
}

/* Goes to the last border before `position` whose column is known. Without memory, none is. */
static void skip_known_blocks(struct locator *locator, position_t position)
{
    const position_t length = document_length(locator->document);
    if (!locator->columns)
        locator->columns = calloc(length / COLUMN_BLOCK + 1, sizeof *locator->columns);
    for (position_t block = position / COLUMN_BLOCK;
         locator->columns && block * COLUMN_BLOCK > locator->counted; block--) {
        if (!locator->columns[block])
            continue;
        locator->column = locator->columns[block];
        locator->counted =
            utf8_start(document_bytes(locator->document), length, block * COLUMN_BLOCK);
        return;
    }
}

void locator_move(struct locator *locator, position_t position)
{
    const struct document *document = locator->document;
    if (locator->sequence) {
        locator->record = document_record(document, document_record_at(document, position));
        locator->column = position - locator->record.span.start + 1;
        return;
    }
    if (!locator->column || position > locator->place.span.end || position < locator->counted) {
        locator->place = document_place(document, position);
        locator->record = document_record(document, locator->place.record);
        locator->counted = locator->place.span.start;
        locator->column = 1;
    }
    if (position - locator->counted > COLUMN_BLOCK)
        skip_known_blocks(locator, position);
    const uint8_t *text = document_bytes(document);
    while (locator->counted < position) {
        const position_t start = locator->counted;
        const position_t end =
            start + utf8_first(text + start, locator->place.span.end - start).length;
        if (end > position)
            break;
        if (locator->columns && (end - 1) % COLUMN_BLOCK < end - start)
            locator->columns[(end - 1) / COLUMN_BLOCK] = locator->column;
        locator->counted = end;
        locator->column++;
    }
}

const char *locator_name(const struct locator *locator)
{
    return locator->record.name ? locator->record.name : "";
}

static void append_string(struct buffer *output, const char *string)
{
    buffer_append(output, string, strlen(string));
}

int append_number(struct buffer *output, uint64_t number)
{
    char digits[20];
    size_t start = sizeof digits;
    do
        digits[--start] = (char)('0' + number % 10);
    while (number /= 10);
    buffer_append(output, digits + start, sizeof digits - start);
    return (int)(sizeof digits - start);
}

static void append_after(struct buffer *output, const char *before, uint64_t number)
{
    append_string(output, before);
    append_number(output, number);
}

void locator_append(const struct locator *locator, struct buffer *output)
{
    append_string(output, locator->record.file_name);
    if (locator->record.part) {
        append_string(output, ":");
        append_string(output, locator->record.part);
    }
    if (locator->sequence)
        buffer_printf(output, ":%s", locator_name(locator));
    else
        append_after(output, ":", locator->place.line);
    append_after(output, ":", locator->column);
}

void locator_append_json(struct locator *locator, struct span span, struct buffer *output)
{
    locator_move(locator, span.start);
    append_string(output, "\"file\":");
    quote_json(output, bytes_of(locator->record.file_name));
    if (locator->record.part) {
        append_string(output, ",\"part\":");
        quote_json(output, bytes_of(locator->record.part));
    }
    if (locator->sequence) {
        append_string(output, ",\"record\":");
        quote_json(output, bytes_of(locator_name(locator)));
    } else {
        append_after(output, ",\"line\":", locator->place.line);
    }
    append_after(output, locator->sequence ? ",\"base\":" : ",\"column\":", locator->column);
    append_after(output, ",\"offset\":", span.start);
    append_after(output, ",\"length\":", span_length(span));
}

/* A field has from 1 to BED_FIELD_MAX characters of printable ASCII, and no spaces. A line that
 * starts with '#' would be a comment. False if the field had to be cut short, to end in dots. */
static bool append_bed_field(struct buffer *output, struct bytes text, bool first)
{
    const size_t start = output->length;
    size_t cut = start;
    buffer_append(output, ".", !text.length);
    for (size_t i = 0; i < text.length; i++) {
        const uint8_t byte = text.data[i];
        if (byte > ' ' && byte <= '~' && !(first && !i && byte == '#'))
            buffer_append(output, &byte, 1);
        else
            buffer_printf(output, "\\x%02X", byte);
        if (output->length - start > BED_FIELD_MAX) {
            buffer_splice(output, cut, output->length - cut, bytes_of(BED_CUT));
            return false;
        }
        if (output->length - start + strlen(BED_CUT) <= BED_FIELD_MAX)
            cut = output->length;
    }
    return true;
}

void locator_append_bed(struct locator *locator, struct span span, struct bytes name, bool reverse,
                        struct buffer *output)
{
    locator_move(locator, span.start);
    if (!append_bed_field(output, bytes_of(locator_name(locator)), true) && !locator->told_cut) {
        locator->told_cut = true;
        report("%s: a sequence's name is cut to the %d characters that BED allows",
               locator->record.file_name, BED_FIELD_MAX);
    }
    append_after(output, "\t", locator->column - 1);
    append_after(output, "\t", locator->column - 1 + span_length(span));
    append_string(output, "\t");
    append_bed_field(output, name, false);
    append_string(output, reverse ? "\t0\t-" : "\t0\t+");
}
