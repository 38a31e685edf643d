/* sufex count: the number of matches, for each pattern or for each file. */
#include <inttypes.h>
#include <stdlib.h>
#include <unistd.h>

#include "cli/query.h"
#include "cli/subcommands/subcommands.h"
#include "search/scan/pattern_list.h"

static enum outcome print_per_file(const struct document *document, struct matches *matches)
{
    const size_t records = document_info(document).records;
    const bool terminal = isatty(STDOUT_FILENO);
    struct buffer line = {0};
    uint64_t before = 0;
    for (size_t i = 0; i < records; i++) {
        const struct record record = document_record(document, i);
        if (i + 1 < records && document_record(document, i + 1).file == record.file)
            continue;
        const uint64_t rank = matches_rank(matches, record.span.end);
        buffer_clear(&line);
        append_shown(&line, bytes_of(record.file_name), terminal);
        if (line.failed)
            break;
        printf("%s:%" PRIu64 "\n", buffer_string(&line), rank - before);
        before = rank;
    }
    const sufex_status status = line.failed ? SUFEX_NO_MEMORY : SUFEX_OK;
    buffer_free(&line);
    return report_status(status, NULL);
}

static enum outcome count_each(struct query *query, uint64_t *total)
{
    enum outcome outcome = OUTCOME_SUCCESS;
    for (size_t i = 0; outcome == OUTCOME_SUCCESS && i < query->count; i++) {
        struct matches *matches;
        outcome = query_run(query, i, &matches);
        if (outcome == OUTCOME_SUCCESS) {
            *total += matches_count(matches);
            if (query->options->per_file)
                outcome = print_per_file(query->input.document, matches);
            else
                printf("%" PRIu64 "\n", matches_count(matches));
        }
        matches_release(matches);
    }
    return outcome;
}

static enum outcome count_in_one_pass(struct query *query, struct bytes text, uint64_t *total)
{
    struct failure failure = {""};
    uint64_t *counts = calloc(query->count + 1, sizeof *counts);
    const sufex_status status = counts ? pattern_list_count(text, query->patterns, query->count,
                                                            counts, &query->input.task, &failure)
                                       : SUFEX_NO_MEMORY;
    for (size_t i = 0; status == SUFEX_OK && i < query->count; i++) {
        printf("%" PRIu64 "\n", counts[i]);
        *total += counts[i];
    }
    free(counts);
    return report_status(status, &failure);
}

enum outcome run_count(struct options *options)
{
    if (options->per_file && options->list)
        return COMPLAIN("--per-file cannot be combined with --file");
    struct query query;
    struct bytes text;
    uint64_t total = 0;
    enum outcome outcome = query_open(&query, options);
    if (outcome == OUTCOME_SUCCESS)
        outcome = query_in_one_pass(&query, &text) ? count_in_one_pass(&query, text, &total)
                                                   : count_each(&query, &total);
    return query_close(&query, outcome == OUTCOME_SUCCESS && !total ? OUTCOME_NO_MATCH : outcome);
}
