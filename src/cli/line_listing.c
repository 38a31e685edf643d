/* The formats of find --lines: grep's, offsets and JSON Lines. */
#include "cli/line_listing.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "draw/quote.h"

/* Moves the listing's place to the line at `start`. Returns whether that comes straight after the
 * last one, in the same file and part. */
static bool move_to(struct listing *listing, position_t start, bool first)
{
    const struct document *document = listing->query->input.document;
    const bool adjacent = !first && start == listing->at.place.span.end + 1;
    if (adjacent && start < listing->at.record.span.end) {
        const uint8_t *text = document_bytes(document);
        const uint8_t *end = memchr(text + start, '\n', listing->at.record.span.end - start);
        listing->at.place.line++;
        listing->at.place.span =
            (struct span){start, end ? (position_t)(end - text) : listing->at.record.span.end};
        return true;
    }
    const struct record before = listing->at.record;
    listing->at.place = document_place(document, start);
    listing->at.record = document_record(document, listing->at.place.record);
    return adjacent && listing->at.record.file == before.file &&
           listing->at.record.part == before.part;
}

static struct bytes line_text(const struct listing *listing)
{
    const struct span span = listing->at.place.span;
    return (struct bytes){document_bytes(listing->query->input.document) + span.start,
                          span_length(span)};
}

/* `colour` may be NULL. */
static void put_coloured(struct listing *listing, struct bytes text, const char *colour)
{
    const bool coloured = colour && listing->colour;
    if (coloured)
        buffer_append(&listing->output, colour, strlen(colour));
    append_shown(&listing->output, text, listing->terminal);
    if (coloured)
        buffer_append(&listing->output, COLOUR_NONE, strlen(COLOUR_NONE));
}

static sufex_status put_with_matches(struct listing *listing, const struct line_set *lines,
                                     struct failure *failure)
{
    const struct bytes text = line_text(listing);
    uint8_t *covered = calloc(text.length + 1, 1);
    const sufex_status status =
        covered ? lines_cover(lines, listing->at.place.span, covered, failure) : SUFEX_NO_MEMORY;
    for (size_t start = 0, end; status == SUFEX_OK && start < text.length; start = end) {
        for (end = start + 1; end < text.length && covered[end] == covered[start];)
            end++;
        put_coloured(listing, (struct bytes){text.data + start, end - start},
                     covered[start] ? COLOUR_MATCH : NULL);
    }
    free(covered);
    return status;
}

/* FILE:LINE: or FILE:RECORD:, with any part after the file, and with dashes for a line of context.
 */
static void put_place(struct listing *listing, bool chosen)
{
    const char *separator = chosen ? ":" : "-", *place = listing->at.record.name;
    char number[24];
    if (!place) {
        snprintf(number, sizeof number, "%" PRIu64, listing->at.place.line);
        place = number;
    }
    put_coloured(listing, bytes_of(listing->at.record.file_name), COLOUR_FILE);
    buffer_append(&listing->output, separator, 1);
    if (listing->at.record.part) {
        put_coloured(listing, bytes_of(listing->at.record.part), COLOUR_FILE);
        buffer_append(&listing->output, separator, 1);
    }
    put_coloured(listing, bytes_of(place), COLOUR_PLACE);
    buffer_append(&listing->output, separator, 1);
}

static void put_json(struct listing *listing, bool chosen)
{
    struct buffer *output = &listing->output;
    buffer_printf(output, "{\"file\":");
    quote_json(output, bytes_of(listing->at.record.file_name));
    if (listing->at.record.part) {
        buffer_printf(output, ",\"part\":");
        quote_json(output, bytes_of(listing->at.record.part));
    }
    if (listing->at.record.name) {
        buffer_printf(output, ",\"record\":");
        quote_json(output, bytes_of(listing->at.record.name));
    } else {
        buffer_printf(output, ",\"line\":%" PRIu64, listing->at.place.line);
    }
    buffer_printf(output, ",\"offset\":%" PRIu64 ",\"length\":%" PRIu64 "%s,\"text\":",
                  listing->at.place.span.start, span_length(listing->at.place.span),
                  chosen ? "" : ",\"context\":true");
    quote_json(output, line_text(listing));
    buffer_printf(output, "}");
}

static sufex_status put_line(struct listing *listing, const struct line_set *lines,
                             struct shown_line line, bool first, struct failure *failure)
{
    const struct options *options = listing->query->options;
    if (options->offsets) {
        buffer_printf(&listing->output, "%" PRIu64, line.start);
        return SUFEX_OK;
    }
    const bool follows = move_to(listing, line.start, first);
    if (options->json) {
        put_json(listing, line.chosen);
        return SUFEX_OK;
    }
    if (options->filter.grouped && !first && !follows)
        buffer_printf(&listing->output, "--\n");
    put_place(listing, line.chosen);
    if (listing->colour && line.chosen)
        return put_with_matches(listing, lines, failure);
    put_coloured(listing, line_text(listing), NULL);
    return SUFEX_OK;
}

enum outcome listing_print_lines(struct listing *listing, struct line_set *lines)
{
    const struct line_context context = listing->query->options->filter.context;
    struct failure failure = {""};
    sufex_status status = SUFEX_OK;
    struct shown_line line;
    for (position_t from = 0; status == SUFEX_OK && listing_drain(listing) &&
                              lines_next(lines, context, from, &line) == LINE_FOUND;
         from = line.start + 1) {
        status = put_line(listing, lines, line, !from, &failure);
        buffer_append(&listing->output, "\n", 1);
    }
    return report_status(status, &failure);
}
