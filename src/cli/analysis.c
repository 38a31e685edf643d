/* What stats, repeats and common share. */
#include "cli/analysis.h"

#include "draw/export.h"
#include "draw/quote.h"
#include "index/forest.h"

enum outcome analyse(struct input *input, struct survey *survey)
{
    if (input_index(input, true) != OUTCOME_SUCCESS)
        return OUTCOME_ERROR;
    const struct segments *segments = input->segments;
    survey->characters = survey->characters && forest_of(input->document, segments).characters;
    return report_status(survey_run(survey, input->document,
                                    segments_count(segments) ? segments->items[0] : NULL,
                                    &input->task),
                         NULL);
}

enum outcome print_last_field(const struct input *input, struct span span)
{
    struct buffer line = {0};
    quote_field(&line,
                (struct bytes){document_bytes(input->document) + span.start, span_length(span)});
    buffer_append(&line, "\n", 1);
    return report_status(export_finish(&line, stdout), NULL);
}
