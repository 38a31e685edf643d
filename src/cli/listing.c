/* The formats of find: lines, offsets, keyword in context, JSON Lines and BED. */
#include "cli/listing.h"

#include <string.h>
#include <unistd.h>

#include "base/utf8.h"
#include "draw/glyph.h"
#include "draw/quote.h"

/* A longer line is cut down to LINE_CONTEXT bytes on each side of the match. */
#define LINE_SHOWN_MAX 4096
#define LINE_CONTEXT 80

#define KWIC_CONTEXT 30 /* columns on each side */
#define KWIC_PLACE 12   /* columns for the line and column numbers */
#define KWIC_PART 20    /* columns for a chapter, a page or a member */
#define CSV_CONTEXT 60  /* characters on each side */
#define WRITTEN_AT_ONCE 65536

static void put(struct listing *listing, const char *text)
{
    buffer_append(&listing->output, text, strlen(text));
}

static void put_colour(struct listing *listing, const char *colour)
{
    if (listing->colour)
        put(listing, colour);
}

static void put_shown(struct listing *listing, struct bytes text)
{
    append_shown(&listing->output, text, listing->terminal);
}

static struct bytes text_of(const struct listing *listing, position_t start, position_t end)
{
    return (struct bytes){document_bytes(listing->query->input.document) + start, end - start};
}

static position_t match_end(const struct listing *listing)
{
    return listing->end;
}

static struct span match_span(const struct listing *listing)
{
    return (struct span){listing->match.position, listing->match.position + listing->match.length};
}

static struct bytes matched_text(const struct listing *listing)
{
    return listing->joined.length ? buffer_bytes(&listing->joined)
                                  : text_of(listing, listing->match.position, match_end(listing));
}

static const char *strand(const struct listing *listing)
{
    return listing->match.reverse ? "-" : "+";
}

static void locate(struct listing *listing)
{
    locator_move(&listing->at, listing->match.position);
}

/* A concordance has the same room for every part. Returns by how much this one falls short. */
static int put_part(struct listing *listing)
{
    const struct bytes part = bytes_of(listing->at.record.part);
    const bool kwic = listing->query->options->kwic;
    const bool cut = kwic && glyph_width(part, KWIC_PART + 1) > KWIC_PART;
    size_t length = cut ? 0 : part.length;
    for (int width = 1; cut;) {
        const struct glyph glyph =
            glyph_first((struct bytes){part.data + length, part.length - length});
        if ((width += glyph.width) > KWIC_PART)
            break;
        length += glyph.length;
    }
    put_colour(listing, COLOUR_FILE);
    put_shown(listing, (struct bytes){part.data, length});
    put(listing, cut ? "…" : "");
    put_colour(listing, COLOUR_NONE);
    put(listing, ":");
    return kwic ? KWIC_PART - cut - glyph_width((struct bytes){part.data, length}, KWIC_PART) : 0;
}

/* FILE:LINE:COLUMN: or FILE:RECORD:BASE:, with any part after the file. Returns the width of the
 * numbers, less the room that the part leaves. */
static int put_place(struct listing *listing, bool with_file)
{
    if (with_file) {
        put_colour(listing, COLOUR_FILE);
        put_shown(listing, bytes_of(listing->at.record.file_name));
        put_colour(listing, COLOUR_NONE);
        put(listing, ":");
    }
    int width = listing->at.record.part ? -put_part(listing) : 0;
    put_colour(listing, COLOUR_PLACE);
    if (listing->at.sequence)
        put_shown(listing, bytes_of(locator_name(&listing->at)));
    else
        width += append_number(&listing->output, listing->at.place.line);
    put(listing, ":");
    width += append_number(&listing->output, listing->at.column);
    put_colour(listing, COLOUR_NONE);
    put(listing, ":");
    if (listing->query->options->match.both_strands)
        buffer_printf(&listing->output, "(%s) ", strand(listing));
    return width;
}

static void format_line(struct listing *listing)
{
    locate(listing);
    put_place(listing, true);
    if (listing->at.sequence) {
        put_colour(listing, COLOUR_MATCH);
        put_shown(listing, matched_text(listing));
        put_colour(listing, COLOUR_NONE);
        return;
    }
    const uint8_t *text = document_bytes(listing->query->input.document);
    const position_t start = listing->match.position;
    const struct span line = listing->at.place.span;
    const position_t end = MIN(match_end(listing), line.end);
    struct span shown = line;
    if (span_length(line) > LINE_SHOWN_MAX) {
        if (start - line.start > LINE_CONTEXT)
            shown.start = utf8_start(text, line.end, start - LINE_CONTEXT);
        shown.end = MAX(end, utf8_start(text, line.end, end + LINE_CONTEXT));
    }
    put(listing, shown.start > line.start ? "…" : "");
    put_shown(listing, text_of(listing, shown.start, start));
    put_colour(listing, COLOUR_MATCH);
    put_shown(listing, text_of(listing, start, end));
    put_colour(listing, COLOUR_NONE);
    put_shown(listing, text_of(listing, end, shown.end));
    put(listing, shown.end < line.end ? "…" : "");
}

static void format_offset(struct listing *listing)
{
    append_number(&listing->output, listing->match.position);
}

static void format_kwic(struct listing *listing)
{
    locate(listing);
    const int numbers = put_place(listing, listing->many_files);
    struct bytes left = text_of(listing, listing->at.record.span.start, listing->match.position);
    const size_t hidden = glyph_fit_ending(left, KWIC_CONTEXT);
    left = (struct bytes){left.data + hidden, left.length - hidden};
    const int padding =
        MAX(KWIC_PLACE - numbers, 1) + KWIC_CONTEXT - glyph_width(left, KWIC_CONTEXT);
    buffer_printf(&listing->output, "%*s", padding, "");
    glyph_append(&listing->output, left);
    put(listing, listing->colour ? COLOUR_MATCH "[" : "[");
    glyph_append(&listing->output, matched_text(listing));
    put(listing, listing->colour ? "]" COLOUR_NONE : "]");
    position_t at = match_end(listing);
    for (int width = 0; at < listing->at.record.span.end;) {
        const struct glyph glyph = glyph_first(text_of(listing, at, listing->at.record.span.end));
        width += glyph.width;
        if (width > KWIC_CONTEXT)
            break;
        put(listing, glyph.text);
        at += glyph.length;
    }
}

static void put_csv_field(struct listing *listing)
{
    listing->output.failed |= listing->field.failed;
    quote_csv(&listing->output, buffer_bytes(&listing->field));
    buffer_clear(&listing->field);
}

/* White space is evened out, so that each row of the sheet is one line high. */
static void put_csv_context(struct listing *listing, struct bytes text)
{
    fold_append(FOLD_SPACE, text, &listing->field);
    put(listing, ",");
    put_csv_field(listing);
}

/* The place always has its file: a spreadsheet would take 12:30 for a time. */
static void format_csv(struct listing *listing)
{
    locate(listing);
    locator_append(&listing->at, &listing->field);
    if (listing->query->options->match.both_strands)
        buffer_printf(&listing->field, ":(%s)", strand(listing));
    put_csv_field(listing);
    const struct span record = listing->at.record.span;
    const uint8_t *text = document_bytes(listing->query->input.document);
    struct span context = {listing->match.position, match_end(listing)};
    for (size_t i = 0; i < CSV_CONTEXT && context.start > record.start; i++)
        context.start -= utf8_last(text + record.start, context.start - record.start).length;
    for (size_t i = 0; i < CSV_CONTEXT && context.end < record.end; i++)
        context.end += utf8_first(text + context.end, record.end - context.end).length;
    put_csv_context(listing, text_of(listing, context.start, listing->match.position));
    put_csv_context(listing, matched_text(listing));
    put_csv_context(listing, text_of(listing, match_end(listing), context.end));
    put(listing, "\r");
}

static void put_json_string(struct listing *listing, const char *key, struct bytes text)
{
    put(listing, key);
    quote_json(&listing->output, text);
}

static void format_json(struct listing *listing)
{
    const struct query *query = listing->query;
    put(listing, "{");
    locator_append_json(&listing->at, match_span(listing), &listing->output);
    if (query->options->match.both_strands)
        put_json_string(listing, ",\"strand\":", bytes_of(strand(listing)));
    if (query->options->list)
        put_json_string(listing, ",\"pattern\":", query_label(query, listing->pattern));
    put_json_string(listing, ",\"text\":", matched_text(listing));
    if (listing->at.sequence)
        buffer_printf(&listing->output, ",\"errors\":%u",
                      listing->matches ? matches_errors(listing->matches, matched_text(listing),
                                                        listing->match.reverse)
                                       : 0);
    put(listing, "}");
}

static void format_bed(struct listing *listing)
{
    locator_append_bed(&listing->at, match_span(listing),
                       query_label(listing->query, listing->pattern), listing->match.reverse,
                       &listing->output);
}

enum outcome listing_check(struct options *options)
{
    if (options->offsets + options->kwic + options->json + options->csv + options->bed > 1)
        return COMPLAIN("choose one of --offsets, --kwic, --json, --csv and --bed");
    if (options->filter.lines && (options->kwic || options->csv || options->bed))
        return COMPLAIN("--%s shows matches, and cannot be combined with --lines",
                        options->kwic  ? "kwic"
                        : options->csv ? "csv"
                                       : "bed");
    if (options->filter.grouped && options->offsets)
        return COMPLAIN("--offsets cannot be combined with lines of context");
    options->document.lines = !options->offsets && !options->bed;
    return OUTCOME_SUCCESS;
}

enum outcome listing_open(struct listing *listing, const struct query *query)
{
    const struct options *options = query->options;
    const struct document_info info = document_info(query->input.document);
    *listing = (struct listing){
        .query = query,
        .format = options->offsets ? format_offset
                  : options->kwic  ? format_kwic
                  : options->json  ? format_json
                  : options->csv   ? format_csv
                  : options->bed   ? format_bed
                                   : format_line,
        .terminal = isatty(STDOUT_FILENO),
        .at = locator_of(query->input.document),
        .many_files = info.files > 1,
        .colour = options_colour(options),
    };
    if (options->bed && !info.sequence)
        return COMPLAIN("--bed needs FASTA or FASTQ input");
    if (options->csv)
        put(listing, CSV_START "place,left,match,right" CSV_LINE_END);
    return OUTCOME_SUCCESS;
}

static bool flush(struct listing *listing)
{
    if (listing->output.failed)
        return false;
    fwrite(buffer_string(&listing->output), 1, listing->output.length, stdout);
    buffer_clear(&listing->output);
    return !ferror(stdout);
}

bool listing_drain(struct listing *listing)
{
    return (listing->output.length < WRITTEN_AT_ONCE && !listing->output.failed) || flush(listing);
}

/* A match across the origin of a circular sequence ends near the sequence's start. */
static void join_ends(struct listing *listing)
{
    const struct document *document = listing->query->input.document;
    const position_t start = listing->match.position;
    const struct span record = document_record(document, document_record_at(document, start)).span;
    if (listing->end <= record.end)
        return;
    listing->end -= span_length(record);
    const uint8_t *text = document_bytes(document);
    buffer_append(&listing->joined, text + start, record.end - start);
    buffer_append(&listing->joined, text + record.start, listing->end - record.start);
}

bool listing_print(struct listing *listing, struct match match, size_t pattern)
{
    listing->match = match;
    listing->pattern = pattern;
    listing->end = match.position + match.length;
    buffer_clear(&listing->joined);
    if (listing->query->options->match.circular)
        join_ends(listing);
    listing->output.failed |= listing->joined.failed;
    if (!listing->output.failed)
        listing->format(listing);
    put(listing, "\n");
    return listing_drain(listing);
}

enum outcome listing_close(struct listing *listing)
{
    flush(listing);
    const sufex_status status = listing->output.failed ? SUFEX_NO_MEMORY : SUFEX_OK;
    buffer_free(&listing->output);
    buffer_free(&listing->field);
    locator_free(&listing->at);
    buffer_free(&listing->joined);
    return report_status(status, NULL);
}
