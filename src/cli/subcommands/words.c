/* sufex words: a table of words or phrases, as COUNT<tab>WORD and the scores that it has. */
#include <string.h>

#include "analysis/words/words.h"
#include "cli/input.h"
#include "cli/subcommands/subcommands.h"
#include "draw/word_rows.h"
#include "search/hints/wider.h"

#define TOP_DEFAULT 20

static enum outcome read_query(const struct options *options, struct word_query *query)
{
    if (!!options->after + !!options->before + !!options->near + !!options->against > 1)
        return COMPLAIN("choose one of --after, --before, --near and --against");
    if (options->all && options->top)
        return COMPLAIN("choose one of --top and --all");
    if (options->window && !options->near)
        return COMPLAIN("--window needs --near");
    const char *pattern = options->after    ? options->after
                          : options->before ? options->before
                                            : options->near;
    const char *order = options->order                      ? options->order
                        : options->near || options->against ? "likelihood"
                                                            : "count";
    *query = (struct word_query){
        .question = options->after     ? WORDS_AFTER
                    : options->before  ? WORDS_BEFORE
                    : options->near    ? WORDS_NEAR
                    : options->against ? WORDS_AGAINST
                                       : WORDS_LIST,
        .pattern = bytes_of(pattern ? pattern : ""),
        .length = options->length,
        .window = options->window,
        .order = strcmp(order, "count") == 0      ? WORDS_BY_COUNT
                 : strcmp(order, "strength") == 0 ? WORDS_BY_STRENGTH
                                                  : WORDS_BY_LIKELIHOOD,
        .top = options->top || options->all ? options->top : TOP_DEFAULT,
        .min_count = options->min_count,
        .skip_common = options->skip_common,
        .both_strands = options->match.both_strands,
    };
    return OUTCOME_SUCCESS;
}

/* Without headings, the columns do not depend on how many files there are. */
static sufex_status print_words(const struct word_table *words, const char *format)
{
    struct word_rows rows;
    word_rows_open(&rows, words, strcmp(format, "tsv") != 0);
    const sufex_status status = word_rows_print(&rows, format, stdout);
    word_rows_close(&rows);
    return status;
}

static void report_absence(const struct options *options, struct input *input,
                           const struct buffer *pattern, bool whole_words)
{
    struct match_options counted = options->match;
    counted.ignore_case = counted.any_space = true;
    counted.whole_words = whole_words;
    struct buffer hint = {0};
    wider_hint(input->document, buffer_bytes(pattern), &counted, &input->task, &hint);
    report("'%s' does not occur%s%s%s", buffer_string(pattern),
           whole_words ? " as whole words" : "", hint.length ? "; " : "", buffer_string(&hint));
    buffer_free(&hint);
}

static enum outcome answer(const struct options *options, struct word_query query,
                           struct input *input, const struct document *against)
{
    const struct word_options wanted = {options->match, against, .one_question = true};
    struct failure failure = {""};
    struct buffer pattern = {0};
    struct word_index *index = NULL;
    struct word_table words = {0};
    sufex_status status = document_prepare(input->document, query.pattern, false, &pattern);
    query.pattern = buffer_bytes(&pattern);
    if (status == SUFEX_OK)
        status = word_index_build(input->document, &wanted, &input->task, &index, &failure);
    if (status == SUFEX_OK)
        status = word_table_build(index, &query, &input->task, &words, &failure);
    if (status == SUFEX_OK && against && words.total && !words.other_total)
        status = FAIL(&failure, SUFEX_INVALID, "%s: has nothing to compare with", options->against);
    if (status == SUFEX_OK && pattern.length && !words.occurrences)
        report_absence(options, input, &pattern, words.spaced);
    if (status == SUFEX_OK)
        status = print_words(&words, options->format ? options->format : "tsv");
    word_table_free(&words);
    word_index_release(index);
    buffer_free(&pattern);
    return report_status(status, &failure);
}

enum outcome run_words(struct options *options)
{
    struct word_query query;
    if (read_query(options, &query) != OUTCOME_SUCCESS)
        return OUTCOME_ERROR;
    options->no_index = true;
    struct options second = *options;
    second.operands = &(struct source){.path = options->against};
    second.operand_count = 1;
    struct input input, against = {0};
    enum outcome outcome = input_open(&input, options);
    if (outcome == OUTCOME_SUCCESS && options->against)
        outcome = input_open(&against, &second);
    if (outcome == OUTCOME_SUCCESS)
        outcome = answer(options, query, &input, against.document);
    return input_close(&input, input_close(&against, outcome));
}
