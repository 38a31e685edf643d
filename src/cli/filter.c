/* Makes a line filter of the patterns and of --or, --and, --not and -v, and runs it. */
#include "cli/filter.h"

#include <stdlib.h>

static const char *const ROLE_OPTIONS[] = {
    [LINE_OR] = "or", [LINE_AND] = "and", [LINE_NOT] = "not"};

static sufex_status check_term(const struct query *query, const struct line_term *term,
                               struct failure *failure)
{
    struct line_set *lines;
    const sufex_status status = lines_create(query->input.document, NULL,
                                             (struct line_filter){term, 1, false}, &lines, failure);
    lines_release(lines);
    return status;
}

/* Reports why a filter was refused, naming the term at fault. The patterns come first in it. */
static enum outcome refuse(const struct query *query, struct line_filter filter, size_t first,
                           sufex_status status)
{
    const struct filter_options *options = &query->options->filter;
    const size_t patterns = filter.count - options->count;
    for (size_t i = 0; i < filter.count; i++) {
        struct failure failure = {""};
        const sufex_status own = check_term(query, &filter.terms[i], &failure);
        if (own == SUFEX_OK)
            continue;
        if (i < patterns)
            return query_report(query, first + i, own, &failure);
        const struct line_term *term = &options->terms[i - patterns];
        return COMPLAIN("--%s=%.*s: %s", ROLE_OPTIONS[term->role], (int)MIN(term->text.length, 40),
                        (const char *)term->text.data, failure_cause(&failure, own));
    }
    return report_status(status, NULL);
}

static bool has_alternative(struct line_filter filter)
{
    for (size_t i = 0; i < filter.count; i++)
        if (filter.terms[i].role == LINE_OR && filter.terms[i].text.length)
            return true;
    return false;
}

static enum outcome run(struct query *query, struct line_filter filter, size_t first,
                        struct line_set **lines)
{
    struct input *input = &query->input;
    struct failure failure = {""};
    sufex_status status = lines_create(input->document, input->segments, filter, lines, &failure);
    if (status != SUFEX_OK)
        return refuse(query, filter, first, status);
    /* An empty line of a list matches nothing, with or without --lines. */
    if (query->options->list && !has_alternative(filter)) {
        lines_release(*lines);
        filter = (struct line_filter){.invert = !filter.invert};
        status = lines_create(input->document, NULL, filter, lines, &failure);
    }
    if (status == SUFEX_OK)
        status = lines_run(*lines, &input->task, &failure);
    return report_status(status, &failure);
}

enum outcome filter_run(struct query *query, size_t first, size_t count, struct line_set **lines)
{
    const struct filter_options *options = &query->options->filter;
    struct line_term *terms = calloc(count + options->count + 1, sizeof *terms);
    struct buffer *texts = calloc(options->count + 1, sizeof *texts);
    sufex_status status = SUFEX_OK;
    *lines = NULL;
    if (!terms || !texts) {
        free(texts);
        free(terms);
        return report_status(SUFEX_NO_MEMORY, NULL);
    }
    for (size_t i = 0; i < count; i++)
        terms[i] = (struct line_term){LINE_OR, query->patterns[first + i], query->options->match};
    for (size_t i = 0; status == SUFEX_OK && i < options->count; i++) {
        status = query_prepare(query, options->terms[i].text, &texts[i]);
        terms[count + i] = options->terms[i];
        terms[count + i].text = buffer_bytes(&texts[i]);
    }
    const struct line_filter filter = {terms, count + options->count, options->invert};
    enum outcome outcome =
        status == SUFEX_OK ? run(query, filter, first, lines) : report_status(status, NULL);
    if (outcome == OUTCOME_SUCCESS && input_retry(&query->input)) {
        lines_release(*lines);
        outcome = run(query, filter, first, lines);
    }
    for (size_t i = 0; i < options->count; i++)
        buffer_free(&texts[i]);
    free(texts);
    free(terms);
    return outcome;
}
