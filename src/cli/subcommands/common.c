/* sufex common: the longest common substring of two texts, as
 * LENGTH<tab>OFFSET<tab>OFFSET<tab>TEXT.
 */
#include <inttypes.h>

#include "cli/analysis.h"
#include "cli/subcommands/subcommands.h"

static enum outcome print_common(struct input *input, const struct segment *segment,
                                 const void *context)
{
    (void)context;
    struct survey survey = {.characters = true, .split = survey_second_file(input->document)};
    enum outcome outcome = analyse(input, segment, &survey);
    if (outcome == OUTCOME_SUCCESS) {
        const position_t length = span_length(survey.common[0]);
        const position_t split =
            survey_second_file(input->real ? corpus_document(input->real) : input->document);
        printf("%" PRIu64 "\t%" PRIu64 "\t%" PRIu64 "\t", length,
               length ? input_real_position(input, survey.common[0].start) : 0,
               length ? input_real_position(input, survey.common[1].start) - split : 0);
        outcome = print_last_field(input, survey.common[0]);
    }
    survey_free(&survey);
    return outcome;
}

enum outcome run_common(struct options *options)
{
    if (options->operand_count != 2)
        return COMPLAIN("common needs two files, not %zu", options->operand_count);
    options->no_index = true;
    struct input input;
    enum outcome outcome = input_open_folded(&input, options);
    if (outcome == OUTCOME_SUCCESS && document_info(input.document).files != 2)
        outcome = COMPLAIN("common needs two files, not %zu", document_info(input.document).files);
    if (outcome == OUTCOME_SUCCESS)
        outcome = print_by_parts(&input, options, print_common, NULL);
    return input_close(&input, outcome);
}
