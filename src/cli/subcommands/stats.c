/* sufex stats: facts about a text's substrings, all in bytes. */
#include <inttypes.h>

#include "cli/analysis.h"
#include "cli/subcommands/subcommands.h"

static void print_fact(const char *key, uint64_t value)
{
    printf("%s\t%" PRIu64 "\n", key, value);
}

static void print_string(const struct input *input, const char *key, struct span span)
{
    printf("%s-length\t%" PRIu64 "\n", key, span_length(span));
    if (span_length(span) > 0)
        printf("%s-offset\t%" PRIu64 "\n", key, input_real_position(input, span.start));
}

/* The separators between records are no part of the text. */
static void print_sizes(const struct document *document, struct span span)
{
    const uint8_t *text = document_bytes(document);
    const size_t first = span.start ? document_record_at(document, span.start) : 0;
    const size_t end = span.end < document_length(document)
                           ? document_record_at(document, span.end - 1) + 1
                           : document_info(document).records;
    bool seen[UINT8_MAX + 1] = {false};
    uint64_t length = 0, alphabet = 0;
    for (size_t number = first; number < end; number++) {
        const struct span record = document_record(document, number).span;
        for (position_t at = MAX(record.start, span.start); at < MIN(record.end, span.end);
             at++, length++)
            seen[text[at]] = true;
    }
    for (size_t byte = 0; byte < COUNT_OF(seen); byte++)
        alphabet += seen[byte];
    print_fact("length", length);
    print_fact("records", end - first);
    print_fact("alphabet", alphabet);
}

static enum outcome print_stats(struct input *input, const struct segment *segment,
                                const void *context)
{
    (void)context;
    struct survey survey = {0};
    const enum outcome outcome = analyse(input, segment, &survey);
    if (outcome == OUTCOME_SUCCESS) {
        print_sizes(input->document, segment ? segment->span : (struct span){0, 0});
        print_fact("distinct-substrings", survey.distinct);
        print_string(input, "longest-repeat", survey.longest_repeat);
        print_string(input, "shortest-unique", survey.shortest_unique);
    }
    survey_free(&survey);
    return outcome;
}

enum outcome run_stats(struct options *options)
{
    return run_by_parts(options, print_stats);
}
