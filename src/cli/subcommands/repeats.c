/* sufex repeats: the maximal repeats, as LENGTH<tab>COUNT<tab>TEXT, and where they are. */
#include <inttypes.h>
#include <string.h>

#include "analysis/strands.h"
#include "base/merge_sort.h"
#include "cli/analysis.h"
#include "cli/places.h"
#include "cli/subcommands/subcommands.h"
#include "draw/export.h"
#include "draw/quote.h"
#include "text/folded.h"

#define TOP_DEFAULT 20

struct repeat_place {
    struct span span; /* in the real text */
    bool reverse;
};

struct repeat_printer {
    const struct options *options;
    const struct input *input; /* with one strand */
    struct locator at;
    struct buffer output, field;
    struct repeat_place *places;
    size_t count, capacity;
    size_t printed; /* repeats, in all parts */
};

static bool comes_before(const void *context, const void *first, const void *second)
{
    (void)context;
    const struct repeat_place *a = first, *b = second;
    return a->span.start != b->span.start ? a->span.start < b->span.start : a->reverse < b->reverse;
}

/* `surveyed` is the document of the segment. */
static sufex_status find_places(struct repeat_printer *printer, const struct document *surveyed,
                                const struct segment *segment, struct bytes text)
{
    const struct folded_text *folded = corpus_folded_text(printer->input->corpus);
    const position_t forward = document_length(printer->input->document);
    const struct prefix found = segment_find(segment, text);
    printer->count = 0;
    if (!ARRAY_RESERVE(printer->places, printer->capacity, (size_t)range_size(found.range) + 1))
        return SUFEX_NO_MEMORY;
    for (rank_t rank = found.range.first; rank < found.range.end; rank++) {
        position_t start = segment_position(segment, found, rank);
        if (start + text.length >
            document_record(surveyed, document_record_at(surveyed, start)).span.end)
            continue;
        const bool reverse = start > forward;
        start = reverse ? 2 * forward + 1 - start - text.length : start;
        const struct span span = {start, start + text.length};
        printer->places[printer->count++] =
            (struct repeat_place){folded ? folded_to_real(folded, span) : span, reverse};
    }
    return merge_sort(printer->places, printer->count, sizeof *printer->places, comes_before, NULL,
                      NULL);
}

static void put_json(struct repeat_printer *printer, struct bytes text, uint64_t count)
{
    struct buffer *output = &printer->output;
    buffer_printf(output, "{\"length\":%zu,\"count\":%" PRIu64 ",\"text\":", text.length, count);
    quote_json(output, text);
    buffer_printf(output, ",\"places\":[");
    for (size_t i = 0; i < printer->count && export_drain(output, stdout); i++) {
        buffer_printf(output, i ? ",{" : "{");
        locator_append_json(&printer->at, printer->places[i].span, output);
        if (printer->options->match.both_strands)
            buffer_printf(output, ",\"strand\":\"%c\"", printer->places[i].reverse ? '-' : '+');
        buffer_printf(output, "}");
    }
    buffer_printf(output, "]}\n");
}

static void put_bed(struct repeat_printer *printer)
{
    char name[32];
    snprintf(name, sizeof name, "repeat%zu", printer->printed);
    for (size_t i = 0; i < printer->count && export_drain(&printer->output, stdout); i++) {
        locator_append_bed(&printer->at, printer->places[i].span, bytes_of(name),
                           printer->places[i].reverse, &printer->output);
        buffer_printf(&printer->output, "\n");
    }
}

/* `place` may be NULL. */
static void put_line(struct repeat_printer *printer, struct bytes text, uint64_t count,
                     const struct repeat_place *place)
{
    struct buffer *output = &printer->output;
    buffer_printf(output, "%zu\t%" PRIu64 "\t", text.length, count);
    if (place) {
        buffer_clear(&printer->field);
        locator_move(&printer->at, place->span.start);
        locator_append(&printer->at, &printer->field);
        output->failed |= printer->field.failed;
        quote_field(output, buffer_bytes(&printer->field));
        buffer_printf(output, "\t");
        if (printer->options->match.both_strands)
            buffer_printf(output, "%c\t", place->reverse ? '-' : '+');
    }
    quote_field(output, text);
    buffer_printf(output, "\n");
}

static sufex_status put_repeat(struct repeat_printer *printer, const struct document *surveyed,
                               const struct segment *segment, struct repeat repeat)
{
    const struct options *options = printer->options;
    const struct bytes text = {document_bytes(surveyed) + repeat.span.start,
                               span_length(repeat.span)};
    printer->printed++;
    if (!options->places && !options->json && !options->bed) {
        put_line(printer, text, repeat.count, NULL);
        return SUFEX_OK;
    }
    const sufex_status status = find_places(printer, surveyed, segment, text);
    if (status != SUFEX_OK)
        return status;
    if (options->json)
        put_json(printer, text, repeat.count);
    else if (options->bed)
        put_bed(printer);
    else
        for (size_t i = 0; i < printer->count && export_drain(&printer->output, stdout); i++)
            put_line(printer, text, repeat.count, &printer->places[i]);
    return SUFEX_OK;
}

static enum outcome print_repeats(struct input *input, const struct segment *segment,
                                  const void *context)
{
    struct repeat_printer *printer = *(struct repeat_printer *const *)context;
    const struct options *options = printer->options;
    struct repeat_list list = {
        .min_count = options->min_count,
        .min_length = options->min_length,
        .top = options->top ? options->top : TOP_DEFAULT,
        .by_count = options->order && strcmp(options->order, "count") == 0,
    };
    struct survey survey = {.characters = true,
                            .mirrored = options->match.both_strands,
                            .outermost = options->outermost,
                            .lists = &list,
                            .list_count = 1};
    enum outcome outcome = analyse(input, segment, &survey);
    for (size_t i = 0;
         i < list.count && outcome == OUTCOME_SUCCESS && export_drain(&printer->output, stdout);
         i++)
        outcome = report_status(put_repeat(printer, input->document, segment, list.items[i]), NULL);
    survey_free(&survey);
    const sufex_status status = export_finish(&printer->output, stdout);
    return outcome == OUTCOME_SUCCESS ? report_status(status, NULL) : outcome;
}

static enum outcome print_input(struct input *input, const struct options *options)
{
    const struct document_info info = document_info(input->document);
    if (options->bed && !info.sequence)
        return COMPLAIN("--bed needs FASTA or FASTQ input");
    if (options->match.both_strands &&
        (info.alphabet == ALPHABET_PROTEIN || info.alphabet == ALPHABET_MIXED))
        return COMPLAIN("protein has no other strand");
    struct repeat_printer printer = {
        .options = options,
        .input = input,
        .at = locator_of(input->real ? corpus_document(input->real) : input->document),
    };
    struct repeat_printer *const context = &printer;
    enum outcome outcome;
    if (options->match.both_strands) {
        struct input both = {.task.threads = options->threads};
        outcome = report_status(strands_document(input->document, NULL, &both.document), NULL);
        if (outcome == OUTCOME_SUCCESS)
            outcome = print_by_parts(&both, options, print_repeats, &context);
        document_close(both.document);
    } else {
        outcome = print_by_parts(input, options, print_repeats, &context);
    }
    locator_free(&printer.at);
    buffer_free(&printer.field);
    free(printer.places);
    return outcome;
}

enum outcome run_repeats(struct options *options)
{
    if (options->json && options->bed)
        return COMPLAIN("choose one of --json and --bed");
    options->document.lines = options->places || options->json;
    struct input input;
    const enum outcome outcome = input_open_folded(&input, options);
    return input_close(&input, outcome == OUTCOME_SUCCESS ? print_input(&input, options) : outcome);
}
