/* sufex common: what two texts share, as LENGTH<tab>OFFSET<tab>OFFSET<tab>TEXT. */
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/utf8.h"
#include "cli/input.h"
#include "cli/passage_listing.h"
#include "cli/subcommands/subcommands.h"
#include "draw/numbers.h"

struct compared_inputs {
    const struct options *options;
    struct input inputs[2];
    struct compared_text texts[2];
    enum compared_letters letters;
    struct comparison *comparison;
    struct passage_list list;
};

/* Whether it asks for the longest common substring and nothing more. There is then always a line,
 * and the letters of sequences are compared as they are. */
static bool is_plain(const struct options *options)
{
    return !options->top && !options->all && !options->min_length && !options->unique &&
           !options->join.given && !options->match.both_strands && !options->match.whole_words &&
           !options->places && !options->json && !options->paf && !options->csv && !options->format;
}

static struct passage_query read_query(const struct options *options)
{
    return (struct passage_query){
        .min_length = options->min_length                   ? options->min_length
                      : options->all || options->join.given ? PASSAGE_LENGTH_DEFAULT
                                                            : 1,
        .top = options->top || options->all || options->min_length ? options->top : 1,
        .unique = options->unique,
        .joined = options->join.given,
        .gap = options->join.value,
        .memory = options->memory,
    };
}

static enum outcome open_side(struct compared_inputs *both, size_t side)
{
    struct options one = *both->options;
    one.operands += side;
    one.operand_count = 1;
    one.document.lines = one.places || one.json;
    struct stat file;
    one.document.recursive |=
        one.operands->path && stat(one.operands->path, &file) == 0 && S_ISDIR(file.st_mode);
    struct input *input = &both->inputs[side];
    if (input_open(input, &one) != OUTCOME_SUCCESS)
        return OUTCOME_ERROR;
    if (one.paf && !document_info(input->document).sequence)
        return COMPLAIN("--paf needs FASTA or FASTQ input");
    both->texts[side] =
        (struct compared_text){input->document, {0, document_length(input->document)}, NULL};
    return OUTCOME_SUCCESS;
}

static enum outcome compare(struct compared_inputs *both, enum compared_letters letters)
{
    const struct passage_query query = read_query(both->options);
    struct task *task = &both->inputs[0].task;
    struct failure failure = {""};
    sufex_status status;
    both->letters = letters;
    do {
        passage_list_free(&both->list);
        comparison_release(both->comparison);
        for (size_t side = 0; side < 2; side++)
            both->texts[side].segments = both->inputs[side].segments;
        status = comparison_open(both->texts, &both->options->match, letters, task,
                                 &both->comparison, &failure);
        if (status == SUFEX_OK)
            status = passages_find(both->comparison, &query, task, &both->list, &failure);
    } while (input_retry(&both->inputs[0]) || input_retry(&both->inputs[1]));
    if (status == SUFEX_TOO_LARGE)
        return COMPLAIN("%s: raise --min-length%s", failure_cause(&failure, status),
                        query.top || query.joined ? "" : ", or use --top");
    return report_status(status, &failure);
}

static bool is_valid_text(const struct compared_text *text)
{
    return document_is_decoded(text->document) &&
           utf8_valid(document_bytes(text->document), text->span.end);
}

/* It keeps to whole characters only if both texts are valid, which is seldom worth finding out. */
static enum outcome compare_plainly(struct compared_inputs *both)
{
    const enum outcome outcome = compare(both, COMPARE_BYTES);
    if (outcome != OUTCOME_SUCCESS || !both->list.count)
        return outcome;
    const struct bytes text = passage_text(both->comparison, &both->list, both->list.items);
    return !utf8_valid(text.data, text.length) && is_valid_text(&both->texts[0]) &&
                   is_valid_text(&both->texts[1])
               ? compare(both, COMPARE_CHARACTERS)
               : outcome;
}

static void tell_of_letters(const struct compared_inputs *both, enum compared_letters letters)
{
    const bool mixed = document_info(both->texts[0].document).sequence !=
                       document_info(both->texts[1].document).sequence;
    if (mixed && both->letters != COMPARE_BASES)
        report("text and sequences are mixed, so bases match only in upper case");
    if (letters == COMPARE_BASES && !both->options->match.both_strands)
        report("only one strand was compared; --both-strands adds the other");
}

static enum outcome tell_coverage(const struct compared_inputs *both)
{
    struct buffer summary = {0};
    const size_t count = both->list.count;
    buffer_printf(&summary, "%s %s", number_grouped(count).text,
                  both->options->join.given ? count == 1 ? "passage covers" : "passages cover"
                  : count == 1              ? "match covers"
                                            : "matches cover");
    sufex_status status = SUFEX_OK;
    for (size_t side = 0; side < 2 && status == SUFEX_OK; side++) {
        const struct document_info info = document_info(both->texts[side].document);
        const position_t length = both->texts[side].span.end - (info.records - 1);
        const char *path = both->options->operands[side].path;
        struct coverage coverage;
        status = passages_cover(&both->list, side, NULL, &coverage);
        buffer_printf(&summary, "%s %s of %s (%s of %s %s)", side ? " and" : "",
                      number_percent(coverage.total, length).text,
                      path   ? path
                      : side ? "the second text"
                             : "the first text",
                      number_grouped(coverage.total).text, number_grouped(length).text,
                      !info.sequence                   ? "bytes"
                      : both->letters == COMPARE_BASES ? "bases"
                                                       : "residues");
        free(coverage.spans);
    }
    status = summary.failed ? SUFEX_NO_MEMORY : status;
    if (status == SUFEX_OK && fflush(stdout) == 0)
        report("%s", buffer_string(&summary));
    buffer_free(&summary);
    return report_status(status, NULL);
}

static enum outcome answer(struct compared_inputs *both)
{
    const struct options *options = both->options;
    const enum compared_letters letters = comparison_letters(both->texts, &options->match);
    if ((is_plain(options) ? compare_plainly(both) : compare(both, letters)) != OUTCOME_SUCCESS)
        return OUTCOME_ERROR;
    tell_of_letters(both, letters);
    if (is_plain(options) && !both->list.count)
        fputs("0\t0\t0\t\n", stdout);
    const enum outcome outcome =
        report_status(print_passages(options, both->texts, both->comparison, &both->list), NULL);
    return outcome == OUTCOME_SUCCESS && options->all ? tell_coverage(both) : outcome;
}

enum outcome run_common(struct options *options)
{
    if (options->operand_count != 2)
        return COMPLAIN("common needs two files, not %zu", options->operand_count);
    const char *first = options->operands[0].path, *second = options->operands[1].path;
    if (first && second && strcmp(first, "-") == 0 && strcmp(second, "-") == 0)
        return COMPLAIN("the two texts cannot both come from standard input");
    if (options->all && options->top)
        return COMPLAIN("choose one of --top and --all");
    if (options->json + options->paf + options->csv + !!options->format > 1)
        return COMPLAIN("choose one of --json, --paf, --csv and --format");
    struct compared_inputs both = {.options = options};
    enum outcome outcome = open_side(&both, 0);
    if (outcome == OUTCOME_SUCCESS)
        outcome = open_side(&both, 1);
    if (outcome == OUTCOME_SUCCESS)
        outcome = answer(&both);
    passage_list_free(&both.list);
    comparison_release(both.comparison);
    return input_close(&both.inputs[0], input_close(&both.inputs[1], outcome));
}
