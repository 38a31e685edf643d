/* sufex count: the number of matches or lines, for each pattern or for each file. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/filter.h"
#include "cli/subcommands/subcommands.h"
#include "search/hints/html.h"
#include "search/scan/pattern_list.h"
#include "search/searcher.h"
#include "text/source/batches.h"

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

/* An archive is a folder of its members. */
static bool in_same_file(struct record a, struct record b)
{
    return a.file == b.file && strcmp(a.member ? a.member : "", b.member ? b.member : "") == 0;
}

static void write_per_file(const struct document *document, struct counted counted,
                           struct buffer *output)
{
    const size_t records = document_info(document).records;
    const bool terminal = isatty(STDOUT_FILENO);
    uint64_t before = 0;
    for (size_t i = 0; i < records; i++) {
        const struct record record = document_record(document, i);
        if (i + 1 < records && in_same_file(document_record(document, i + 1), record))
            continue;
        const uint64_t rank = count_through(counted, record);
        append_shown(output, bytes_of(record.file_name), terminal);
        if (record.member) {
            buffer_append(output, ":", 1);
            append_shown(output, bytes_of(record.member), terminal);
        }
        buffer_printf(output, ":%" PRIu64 "\n", rank - before);
        before = rank;
    }
}

/* Frees the output. */
static enum outcome print_output(struct buffer *output)
{
    const sufex_status status = output->failed ? SUFEX_NO_MEMORY : SUFEX_OK;
    if (status == SUFEX_OK)
        fwrite(buffer_string(output), 1, output->length, stdout);
    buffer_free(output);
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
    if (outcome == OUTCOME_SUCCESS && query->options->per_file) {
        struct buffer output = {0};
        write_per_file(query->input.document, counted, &output);
        outcome = print_output(&output);
    }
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

/* Such a pattern means the same whatever files it meets, and in a large text it gets no hint but
 * that about web pages. */
static bool is_plain_ascii(struct bytes pattern)
{
    for (size_t at = 0; at < pattern.length; at++)
        if (pattern.data[at] >= 0x80 || pattern.data[at] == '\r')
            return false;
    return true;
}

static bool suits_batches(const struct query *query)
{
    const struct options *options = query->options;
    bool suits = !options->list && !options->index_path && is_plain_ascii(query->typed[0]) &&
                 (!options->engine || strcmp(options->engine, "index") != 0) && !query->matcher;
    for (size_t i = 0; i < options->filter.count; i++)
        suits &= is_plain_ascii(options->filter.terms[i].text);
    return suits;
}

struct batch_count {
    const struct options *options;
    struct line_term *terms; /* the pattern's, and then those of the filter */
    _Atomic uint64_t total;
    atomic_size_t records; /* so far */
    atomic_bool pages;     /* a miss could get a hint about them */
};

static sufex_status count_batch(void *context, const struct document *batch, struct task *task,
                                struct buffer *output)
{
    struct batch_count *count = context;
    const struct options *options = count->options;
    const struct line_filter filter = {count->terms, options->filter.count + 1,
                                       options->filter.invert};
    struct counted counted = {0};
    sufex_status status = options->filter.lines
                              ? lines_create(batch, NULL, filter, &counted.lines, NULL)
                              : search_once(batch, NULL, count->terms[0].text, &options->match,
                                            task, &counted.matches, NULL);
    if (status == SUFEX_OK && counted.lines)
        status = lines_run(counted.lines, task, NULL);
    if (status == SUFEX_OK)
        count->total += counted.lines ? lines_count(counted.lines) : matches_count(counted.matches);
    const size_t before = atomic_fetch_add(&count->records, document_info(batch).records);
    if (before < HTML_HINT_RECORDS_MAX && !count->total && html_hint_has_pages(batch))
        count->pages = true;
    if (status == SUFEX_OK && options->per_file)
        write_per_file(batch, counted, output);
    matches_release(counted.matches);
    lines_release(counted.lines);
    return status;
}

/* Counts in many files without holding their text. Unless it sets `*done`, it has printed nothing,
 * and the whole is yet to be loaded. */
static enum outcome count_in_batches(struct query *query, uint64_t *total, bool *done)
{
    const struct options *options = query->options;
    if (input_start(&query->input, options) != OUTCOME_SUCCESS)
        return OUTCOME_ERROR;
    struct batch_count count = {options,
                                .terms = calloc(options->filter.count + 1, sizeof *count.terms)};
    if (!count.terms)
        return report_status(SUFEX_NO_MEMORY, NULL);
    count.terms[0] = (struct line_term){LINE_OR, query->typed[0], options->match};
    memcpy(count.terms + 1, options->filter.terms, options->filter.count * sizeof *count.terms);
    struct buffer output = {0};
    struct failure failure = {""};
    const sufex_status status = batches_read(query->input.document, &query->input.task, count_batch,
                                             &count, &output, done, &failure);
    free(count.terms);
    if (*done && !count.total && count.pages) {
        input_close(&query->input, OUTCOME_SUCCESS);
        *done = false;
    }
    if (status != SUFEX_OK || !*done) {
        buffer_free(&output);
        return report_status(status, &failure);
    }
    input_tell_notices(&query->input);
    *total = count.total;
    return print_output(&output) != OUTCOME_SUCCESS ? OUTCOME_ERROR
           : options->per_file                      ? OUTCOME_SUCCESS
                                                    : print_count(query, 0, *total);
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
    bool done = false;
    enum outcome outcome = query_start(&query, options);
    options->document.in_batches = outcome == OUTCOME_SUCCESS && suits_batches(&query);
    if (options->document.in_batches)
        outcome = count_in_batches(&query, &total, &done);
    if (outcome == OUTCOME_SUCCESS && !done)
        outcome = query_load(&query);
    if (outcome == OUTCOME_SUCCESS && !done)
        outcome = query_in_one_pass(&query, &text) ? count_in_one_pass(&query, text, &total)
                                                   : count_each(&query, &total);
    return query_close(&query, outcome == OUTCOME_SUCCESS && !total ? OUTCOME_NO_MATCH : outcome);
}
