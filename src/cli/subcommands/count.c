/* sufex count: the number of matches or lines, for each pattern or for each file. */
#include <inttypes.h>
#include <stdlib.h>
#include <unistd.h>

#include "cli/filter.h"
#include "cli/subcommands/subcommands.h"
#include "search/scan/pattern_list.h"

/* What is counted for one pattern: one of these. */
struct counted {
    struct matches *matches;
    struct line_set *lines;
};

/* How many start up to the end of a record. An empty sequence is a line that starts there. */
static uint64_t count_through(struct counted counted, struct record record)
{
    if (counted.matches)
        return matches_rank(counted.matches, record.span.end);
    uint64_t rank;
    lines_rank(counted.lines, record.span.end + 1, &rank);
    return rank;
}

static enum outcome print_per_file(const struct document *document, struct counted counted)
{
    const size_t records = document_info(document).records;
    const bool terminal = isatty(STDOUT_FILENO);
    struct buffer line = {0};
    uint64_t before = 0;
    for (size_t i = 0; i < records; i++) {
        const struct record record = document_record(document, i);
        if (i + 1 < records && document_record(document, i + 1).file == record.file)
            continue;
        const uint64_t rank = count_through(counted, record);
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

static enum outcome print_count(const struct query *query, size_t number, uint64_t count)
{
    struct buffer label = {0};
    if (query->options->with_pattern) {
        buffer_append(&label, "\t", 1);
        append_shown(&label, query_label(query, number), isatty(STDOUT_FILENO));
    }
    const sufex_status status = label.failed ? SUFEX_NO_MEMORY : SUFEX_OK;
    if (status == SUFEX_OK) {
        printf("%" PRIu64, count);
        fwrite(buffer_string(&label), 1, label.length, stdout);
        putchar('\n');
    }
    buffer_free(&label);
    return report_status(status, NULL);
}

/* Lines and files need the places of the matches. */
static enum outcome count_by_place(struct query *query, size_t number, uint64_t *count)
{
    struct counted counted = {0};
    enum outcome outcome = query->options->filter.lines
                               ? filter_run(query, number, 1, &counted.lines)
                               : query_run(query, number, &counted.matches);
    if (outcome == OUTCOME_SUCCESS)
        *count = counted.lines ? lines_count(counted.lines) : matches_count(counted.matches);
    if (outcome == OUTCOME_SUCCESS && query->options->per_file)
        outcome = print_per_file(query->input.document, counted);
    matches_release(counted.matches);
    lines_release(counted.lines);
    return outcome;
}

static enum outcome count_each(struct query *query, uint64_t *total)
{
    const struct options *options = query->options;
    enum outcome outcome = OUTCOME_SUCCESS;
    for (size_t i = 0; outcome == OUTCOME_SUCCESS && i < query->count; i++) {
        uint64_t count = 0;
        outcome = options->filter.lines || options->per_file ? count_by_place(query, i, &count)
                                                             : query_count(query, i, &count);
        if (outcome == OUTCOME_SUCCESS && !options->per_file)
            outcome = print_count(query, i, count);
        *total += count;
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
    enum outcome outcome = report_status(status, &failure);
    for (size_t i = 0; status == SUFEX_OK && outcome == OUTCOME_SUCCESS && i < query->count; i++) {
        outcome = print_count(query, i, counts[i]);
        *total += counts[i];
    }
    free(counts);
    return outcome;
}

enum outcome run_count(struct options *options)
{
    if (options->per_file && options->list)
        return COMPLAIN("--per-file cannot be combined with --file");
    if (options->per_file && options->with_pattern)
        return COMPLAIN("--per-file cannot be combined with --with-pattern");
    struct query query;
    struct bytes text;
    uint64_t total = 0;
    enum outcome outcome = query_open(&query, options);
    if (outcome == OUTCOME_SUCCESS)
        outcome = query_in_one_pass(&query, &text) ? count_in_one_pass(&query, text, &total)
                                                   : count_each(&query, &total);
    return query_close(&query, outcome == OUTCOME_SUCCESS && !total ? OUTCOME_NO_MATCH : outcome);
}
