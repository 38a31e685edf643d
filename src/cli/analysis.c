/* What stats, repeats and dump share. */
#include "cli/analysis.h"

#include <inttypes.h>

#include "base/memory.h"
#include "draw/export.h"
#include "draw/quote.h"
#include "index/array_parts.h"
#include "index/forest.h"

static enum outcome plan_parts(struct input *input, const struct options *options,
                               struct array_parts *parts)
{
    const position_t length = document_length(input->document);
    const char *name = document_record(input->document, 0).file_name;
    /* All of a saved index that serves is going to be read. */
    if (input->segments && !segments_compact(input->segments) &&
        input_check(input) != OUTCOME_SUCCESS)
        return OUTCOME_ERROR;
    *parts = (struct array_parts){length, 1};
    if (segments_suffix_array(input->segments) && segments_covered(input->segments) == length)
        return OUTCOME_SUCCESS;
    const uint64_t available = memory_available();
    *parts =
        array_parts_plan(length, options->memory ? MIN(options->memory, available) : available);
    if (!parts->count)
        return COMPLAIN("%s: there is too little memory for a suffix array", name);
    if (parts->count > 1 && (options->json || options->match.both_strands))
        return COMPLAIN("%s: too large for the one suffix array that --%s needs", name,
                        options->json ? "json" : "both-strands");
    if (parts->count > 1)
        report(
            "%s: too large for one suffix array%s; the answer is for each of %zu parts by itself",
            name, length > INDEX_LENGTH_MAX ? "" : " in this memory", parts->count);
    return OUTCOME_SUCCESS;
}

enum outcome print_by_parts(struct input *input, const struct options *options, part_printer *print,
                            const void *context)
{
    if (!document_length(input->document))
        return print(input, NULL, context);
    struct array_parts parts;
    enum outcome outcome = plan_parts(input, options, &parts);
    const uint8_t *text = document_bytes(input->document);
    for (size_t i = 0; outcome == OUTCOME_SUCCESS && i < parts.count && !ferror(stdout); i++) {
        const struct span span = array_part(parts, text, i);
        struct segment *segment;
        const struct segments *checked = segments_compact(input->segments) ? NULL : input->segments;
        outcome =
            report_status(array_part_build(checked, text, span, &input->task, &segment), NULL);
        if (outcome == OUTCOME_SUCCESS && parts.count > 1)
            printf("# part %zu of %zu only: bytes [%" PRIu64 ", %" PRIu64 ")\n", i + 1, parts.count,
                   input_real_position(input, span.start), input_real_position(input, span.end));
        if (outcome == OUTCOME_SUCCESS)
            outcome = print(input, segment, context);
        segment_release(segment);
    }
    return outcome;
}

enum outcome analyse(struct input *input, const struct segment *segment, struct survey *survey)
{
    survey->characters = survey->characters && forest_of(input->document, NULL).characters;
    return report_status(survey_run(survey, input->document, segment, &input->task), NULL);
}

enum outcome print_last_field(const struct input *input, struct span span)
{
    struct buffer line = {0};
    quote_field(&line,
                (struct bytes){document_bytes(input->document) + span.start, span_length(span)});
    buffer_append(&line, "\n", 1);
    return report_status(export_finish(&line, stdout), NULL);
}

enum outcome run_by_parts(const struct options *options, part_printer *print)
{
    struct input input;
    const enum outcome outcome = input_open_folded(&input, options);
    return input_close(&input, outcome == OUTCOME_SUCCESS
                                   ? print_by_parts(&input, options, print, options)
                                   : outcome);
}
