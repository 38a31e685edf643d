/* sufex stats: facts about a text's substrings, all in bytes. */
#include <inttypes.h>

#include "cli/analysis.h"
#include "cli/subcommands/subcommands.h"
#include "index/forest.h"

static void print_fact(const char *key, uint64_t value)
{
    printf("%s\t%" PRIu64 "\n", key, value);
}

static void print_string(const char *key, struct span span)
{
    printf("%s-length\t%" PRIu64 "\n", key, span_length(span));
    if (span_length(span) > 0)
        printf("%s-offset\t%" PRIu64 "\n", key, span.start);
}

enum outcome run_stats(struct options *options)
{
    struct input input;
    struct survey survey = {0};
    enum outcome outcome = input_open(&input, options);
    if (outcome == OUTCOME_SUCCESS)
        outcome = analyse(&input, &survey);
    if (outcome == OUTCOME_SUCCESS) {
        struct forest forest = forest_of(input.document, input.segments);
        const struct locus root = forest_find(&forest, bytes_of(""));
        struct locus letters[256];
        print_fact("length", root.count);
        print_fact("records", document_info(input.document).records);
        print_fact("alphabet", forest_split(&forest, root, letters));
        print_fact("distinct-substrings", survey.distinct);
        print_string("longest-repeat", survey.longest_repeat);
        print_string("shortest-unique", survey.shortest_unique);
    }
    survey_free(&survey);
    return input_close(&input, outcome);
}
