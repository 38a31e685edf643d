/* sufex dump: the index's arrays, a number a line; or a trie, tree or automaton. */
#include <stdlib.h>
#include <string.h>

#include "classic/sorting/kasai.h"
#include "classic/sorting/sorters.h"
#include "classic/structures/cdawg.h"
#include "classic/structures/mccreight.h"
#include "classic/structures/suffix_automaton.h"
#include "classic/structures/suffix_trie.h"
#include "classic/structures/ukkonen.h"
#include "cli/analysis.h"
#include "cli/subcommands/subcommands.h"
#include "draw/export.h"
#include "index/full/full.h"

#define CHOICES "sa, isa, lcp, trie, tree, automaton or cdawg"
#define BATCH 4096

/* How far an edge of a part is followed through several segments or files. */
#define PART_REACH 65536

enum array {
    ARRAY_SA,
    ARRAY_ISA,
    ARRAY_LCP,
    ARRAYS,
};

static const char *const ARRAY_NAMES[ARRAYS] = {"sa", "isa", "lcp"};

static const struct builder {
    enum structure structure;
    const char *name;
    word_graph_builder *build;
} BUILDERS[] = {
    {STRUCTURE_TRIE, "suffix-trie", suffix_trie_build},
    {STRUCTURE_TREE, "mccreight", mccreight_build},
    {STRUCTURE_TREE, "ukkonen", ukkonen_build},
    {STRUCTURE_AUTOMATON, "suffix-automaton", suffix_automaton_build},
    {STRUCTURE_CDAWG, "cdawg", cdawg_build},
};

static void print_numbers(const uint32_t *numbers, size_t count)
{
    char lines[BATCH * sizeof "4294967295"];
    for (size_t first = 0; first < count && !ferror(stdout); first += BATCH) {
        char *start = lines + sizeof lines;
        for (size_t i = MIN(first + BATCH, count); i-- > first;) {
            *--start = '\n';
            uint32_t rest = numbers[i];
            do
                *--start = (char)('0' + rest % 10);
            while (rest /= 10);
        }
        fwrite(start, 1, (size_t)(lines + sizeof lines - start), stdout);
    }
}

static enum outcome print_from_index(struct input *input, const struct segment *segment,
                                     const void *context)
{
    (void)input;
    const enum array array = *(const enum array *)context;
    const struct full_index *index = segment ? segment->full : NULL;
    for (rank_t first = 0; index && first < index->length && !ferror(stdout); first += BATCH) {
        const rank_t count = MIN(BATCH, index->length - first);
        uint32_t numbers[BATCH];
        if (array == ARRAY_LCP)
            full_lcp_run(index, (struct range){first, first + count}, numbers);
        for (rank_t i = 0; i < count && array != ARRAY_LCP; i++)
            numbers[i] =
                array == ARRAY_SA ? full_suffix(index, first + i) : full_rank(index, first + i);
        print_numbers(numbers, count);
    }
    return OUTCOME_SUCCESS;
}

static struct bytes text_of(const struct input *input)
{
    return (struct bytes){document_bytes(input->document), document_length(input->document)};
}

static enum outcome print_from_sorter(struct input *input, const struct sorter *sorter,
                                      enum array array)
{
    const struct bytes text = text_of(input);
    if (text.length > SORTER_TEXT_MAX)
        return COMPLAIN("%s: too large: %s sorts at most %zu bytes",
                        document_record(input->document, 0).file_name, sorter->name,
                        SORTER_TEXT_MAX);
    if (input_check(input) != OUTCOME_SUCCESS)
        return OUTCOME_ERROR;
    struct failure failure = {""};
    offset_t *suffixes = calloc(text.length + 1, sizeof *suffixes);
    offset_t *derived = calloc(text.length + 1, sizeof *derived);
    sufex_status status = suffixes && derived
                              ? document_pin(input->document, (struct span){0, text.length}, NULL)
                              : SUFEX_NO_MEMORY;
    if (status == SUFEX_OK)
        status = sorter_run(sorter, text, suffixes, &input->task, &failure);
    if (status == SUFEX_OK && array == ARRAY_LCP)
        status = kasai_lcp(text, suffixes, derived, NULL, &input->task);
    for (rank_t rank = 0; status == SUFEX_OK && array == ARRAY_ISA && rank < text.length; rank++)
        derived[suffixes[rank]] = rank;
    if (status == SUFEX_OK)
        print_numbers(array == ARRAY_SA ? suffixes : derived, text.length);
    free(suffixes);
    free(derived);
    return report_status(status, &failure);
}

static enum outcome dump_array(const struct options *options, enum array array)
{
    if (options->pattern || (options->format && strcmp(options->format, "text") != 0))
        return COMPLAIN("%s does not apply to %s, which is printed whole, a number a line",
                        options->pattern ? "-e" : "--format", ARRAY_NAMES[array]);
    const struct sorter *sorter = NULL;
    struct failure failure = {""};
    if (options->algorithm && sorter_find(options->algorithm, &sorter, &failure) != SUFEX_OK)
        return report_status(SUFEX_INVALID, &failure);
    struct input input;
    enum outcome outcome = input_open_folded(&input, options);
    if (outcome == OUTCOME_SUCCESS)
        outcome = sorter ? print_from_sorter(&input, sorter, array)
                         : print_by_parts(&input, options, print_from_index, &array);
    return input_close(&input, outcome);
}

static enum outcome find_builder(const char *name, enum structure structure,
                                 const struct builder **found)
{
    struct buffer known = {0};
    for (const struct builder *row = BUILDERS; row < BUILDERS + COUNT_OF(BUILDERS); row++) {
        if (row->structure == structure)
            buffer_printf(&known, "%s%s", known.length ? " or " : "", row->name);
        if (row->structure == structure && strcmp(row->name, name) == 0)
            *found = row;
    }
    if (!*found)
        report("--algorithm for %s takes %s, not '%s'", structure_name(structure),
               buffer_string(&known), name);
    buffer_free(&known);
    return *found ? OUTCOME_SUCCESS : OUTCOME_ERROR;
}

static enum outcome print_from_builder(struct input *input, const struct builder *builder,
                                       const char *format)
{
    if (document_info(input->document).records > 1)
        return COMPLAIN("--algorithm builds the structure of one text, not of several");
    const struct bytes text = text_of(input);
    struct word_graph built = {0};
    struct graph graph = {0};
    sufex_status status = document_pin(input->document, (struct span){0, text.length}, NULL);
    if (status == SUFEX_OK)
        status = builder->build(text, &built, NULL, &input->task);
    if (status == SUFEX_OK && !word_graph_export(&built, text.length, &graph))
        status = SUFEX_NO_MEMORY;
    const struct export export = {.graph = &graph, .tree = structure_is_tree(builder->structure)};
    if (status == SUFEX_OK)
        status = export_graph(export, format, stdout);
    graph_free(&graph);
    word_graph_free(&built);
    return report_status(status, NULL);
}

static enum outcome print_from_forest(struct input *input, const char *typed,
                                      enum structure structure, const char *format)
{
    if (input_index(input, false) != OUTCOME_SUCCESS)
        return OUTCOME_ERROR;
    struct failure failure = {""};
    struct buffer prepared = {0}, folded = {0};
    struct unfolded unfolded = {0};
    sufex_status status =
        typed ? document_prepare(input->document, bytes_of(typed), false, &prepared) : SUFEX_OK;
    const struct folded_text *text = corpus_folded_text(input->corpus);
    if (!fold_append(text ? folded_how(text) : FOLD_NONE, buffer_bytes(&prepared), &folded))
        status = SUFEX_NO_MEMORY;
    const struct bytes pattern = buffer_bytes(&folded);
    struct forest forest = forest_of(input->document, input->segments);
    forest.reach = PART_REACH;
    if (status == SUFEX_OK)
        status = unfold(&forest, structure, typed ? &pattern : NULL, &unfolded, &failure);
    const bool retry = input_retry(input);
    if (status == SUFEX_OK && !retry)
        status = export_unfolded(&unfolded, structure, typed != NULL, format, stdout);
    unfolded_free(&unfolded);
    buffer_free(&prepared);
    buffer_free(&folded);
    return retry ? print_from_forest(input, typed, structure, format)
                 : report_status(status, &failure);
}

static enum outcome dump_structure(const struct options *options, enum structure structure)
{
    const struct builder *builder = NULL;
    if (options->algorithm && options->pattern)
        return COMPLAIN("--algorithm builds the whole structure, so -e does not apply");
    if (options->algorithm && find_builder(options->algorithm, structure, &builder))
        return OUTCOME_ERROR;
    const char *format = options->format ? options->format : "text";
    struct input input;
    struct failure failure = {""};
    enum outcome outcome = input_open_folded(&input, options);
    if (outcome == OUTCOME_SUCCESS && !options->pattern &&
        structure_check(structure, document_length(input.document), &failure) != SUFEX_OK)
        outcome = COMPLAIN("%s: %s", document_record(input.document, 0).file_name, failure.cause);
    if (outcome == OUTCOME_SUCCESS)
        outcome = builder ? print_from_builder(&input, builder, format)
                          : print_from_forest(&input, options->pattern, structure, format);
    return input_close(&input, outcome);
}

enum outcome run_dump(struct options *options)
{
    const char *what = options_take_word(options);
    if (!what)
        return COMPLAIN("dump needs one of " CHOICES);
    for (enum array array = 0; array < ARRAYS; array++)
        if (strcmp(what, ARRAY_NAMES[array]) == 0)
            return dump_array(options, array);
    for (enum structure structure = 0; structure < STRUCTURES; structure++)
        if (strcmp(what, structure_name(structure)) == 0)
            return dump_structure(options, structure);
    return COMPLAIN("dump takes " CHOICES ", not '%s'", what);
}
