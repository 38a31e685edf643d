/* Hints on standard error. They change neither the output nor the exit status. */
#include "cli/hints.h"

#include "search/hints/no_match.h"
#include "search/hints/sequence.h"
#include "search/hints/wider.h"

#define WILDCARD_OPTION "--wildcard"

/* Each may take a pass over the document, so a long list gets hints only for its start. */
#define PATTERNS_MAX 8

static bool is_ascii(struct bytes text)
{
    for (size_t at = 0; at < text.length; at++)
        if (text.data[at] >= 0x80)
            return false;
    return true;
}

void hints_report(struct query *query, enum outcome outcome)
{
    if (outcome != OUTCOME_SUCCESS && outcome != OUTCOME_NO_MATCH)
        return;
    const struct document *document = query->input.document;
    const struct document_info info = document_info(document);
    const char *name = info.files == 1 ? document_record(document, 0).file_name : "";
    const char *colon = *name ? ": " : "";
    struct buffer sentence = {0};
    /* A filter may choose no line although the pattern occurs. */
    const struct filter_options *filter = &query->options->filter;
    const bool absent = outcome == OUTCOME_NO_MATCH && !filter->count && !filter->invert;
    for (size_t i = 0; absent && i < MIN(query->count, PATTERNS_MAX); i++) {
        const struct match_options *options = &query->options->match;
        sufex_status status = no_match_hint(document, query->patterns[i], options, WILDCARD_OPTION,
                                            &query->input.task, &sentence);
        if (status == SUFEX_OK && !sentence.length)
            status =
                wider_hint(document, query->patterns[i], options, &query->input.task, &sentence);
        if (status != SUFEX_OK || !sentence.length)
            continue;
        if (query->options->list)
            report("%s%spattern %zu: %s", name, colon, i + 1, buffer_string(&sentence));
        else
            report("%s%s%s", name, colon, buffer_string(&sentence));
        break;
    }
    /* One primer of a list may have codes, however many of the others match. */
    for (size_t i = 0; query->options->list && !sentence.length && i < query->count; i++) {
        sequence_code_hint(document, query->patterns[i], &query->options->match, WILDCARD_OPTION,
                           &sentence);
        if (sentence.length)
            report("%s%spattern %zu: %s", name, colon, i + 1, buffer_string(&sentence));
    }
    /* Rare stray bytes get no notice when they are read, as they matter only to such a pattern. */
    if (!sentence.length && info.warning && !info.notices &&
        !is_ascii(buffer_bytes(&query->prepared)))
        report("%s%scounts may be short: %s", name, colon, info.warning);
    buffer_free(&sentence);
}
