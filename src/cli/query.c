/* Reads the patterns and the document for count and find, and runs the engine asked for. */
#include "cli/query.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/utf8.h"
#include "classic/matching/aho_corasick.h"
#include "cli/hints.h"
#include "draw/glyph.h"
#include "search/scan/pattern_list.h"
#include "search/scan/textbook.h"
#include "search/searcher.h"
#include "text/decode/scan.h"
#include "text/encoding/convert.h"
#include "text/encoding/detect.h"
#include "text/formats/sequence.h"

/* A vector scan is about this many times as fast as Aho-Corasick. */
#define SCANS_PER_PASS 16

/* Indexing a text takes about as long as this many of the fastest scans. */
#define SCANS_PER_INDEX 500

static bool engine_is(const struct options *options, const char *name)
{
    return strcmp(options->engine ? options->engine : "auto", name) == 0;
}

static enum outcome choose_engine(struct query *query)
{
    const struct options *options = query->options;
    if (engine_is(options, "auto") || engine_is(options, "index") || engine_is(options, "scan"))
        return OUTCOME_SUCCESS;
    struct failure failure = {""};
    query->matcher = matcher_find(options->engine);
    if (query->matcher && options->filter.lines)
        return COMPLAIN("--lines needs the engine auto, index or scan, not '%s'", options->engine);
    if (query->matcher)
        return report_status(textbook_check(query->matcher, &options->match, &failure), &failure);
    struct buffer names = {0};
    for (size_t i = 0; i < MATCHER_COUNT; i++)
        buffer_printf(&names, ", %s", MATCHERS[i].name);
    report("unknown engine '%s': choose from auto, index, scan%s", options->engine,
           buffer_string(&names));
    buffer_free(&names);
    return OUTCOME_ERROR;
}

static sufex_status open_list(struct query *query, const char *encoding, struct failure *failure)
{
    const struct document_options how = {
        .raw = query->options->document.raw, .encoding = encoding, .input = INPUT_TEXT};
    document_close(query->list);
    return document_open(&(struct source){.path = query->options->list}, 1, &how, &query->list,
                         failure);
}

static bool reads_standard_input(const struct options *options)
{
    for (size_t i = 0; i < options->operand_count; i++)
        if (options->operands[i].path && strcmp(options->operands[i].path, "-") == 0)
            return true;
    return !options->operand_count && !options->document.recursive;
}

/* Whether the user has left out the pattern, and would be kept waiting for a typed document. */
static bool is_taken_for_file(const struct options *options, const char *pattern)
{
    return !options->pattern && !options->operand_count && !options->document.recursive &&
           isatty(STDIN_FILENO) && access(pattern, F_OK) == 0;
}

static enum outcome take_patterns(struct query *query, struct options *options)
{
    if (options->list && options->pattern)
        return COMPLAIN("--pattern cannot be combined with --file");
    if (options->list && strcmp(options->list, "-") == 0 && reads_standard_input(options))
        return COMPLAIN("the list and the document cannot both come from standard input");
    struct failure failure = {""};
    if (options->list)
        return report_status(open_list(query, NULL, &failure), &failure);
    const char *pattern = options->pattern ? options->pattern : options_take_word(options);
    if (!pattern)
        return COMPLAIN("needs a pattern");
    if (is_taken_for_file(options, pattern))
        return COMPLAIN("%s is a file, but the pattern comes first%s", pattern,
                        options->filter.lines ? ": give '' for an empty one" : "");
    query->typed = malloc(sizeof *query->typed);
    if (!query->typed)
        return report_status(SUFEX_NO_MEMORY, NULL);
    query->typed[query->count++] = bytes_of(pattern);
    return OUTCOME_SUCCESS;
}

static struct bytes text_of(const struct document *document)
{
    return (struct bytes){document_bytes(document), document_length(document)};
}

static struct bytes list_sample(const struct query *query)
{
    const struct bytes list = text_of(query->list);
    return (struct bytes){list.data, MIN(list.length, SAMPLE)};
}

/* Only the document can tell whether a list is FASTA or FASTQ: in a text, '>' is a character. */
static enum input_kind list_format(const struct query *query)
{
    if (!document_info(query->input.document).sequence)
        return INPUT_TEXT;
    const enum input_kind detected = sequence_detect(list_sample(query));
    return detected > INPUT_TEXT ? detected : sequence_marked(list_sample(query));
}

static enum outcome take_records(struct query *query)
{
    const struct bytes list = text_of(query->list);
    if (!document_info(query->input.document).sequence) {
        if (sequence_detect(list_sample(query)) > INPUT_TEXT &&
            query->options->document.input != INPUT_TEXT)
            report(
                "%s: each line is a pattern, headers too, as the document is not read as sequences",
                query->options->list);
        return OUTCOME_SUCCESS;
    }
    const struct document_options how = {.encoding = "UTF-8", .input = list_format(query)};
    if (how.input == INPUT_TEXT)
        return OUTCOME_SUCCESS;
    struct failure failure = {""};
    sufex_status status =
        document_open(&(struct source){.text = list}, 1, &how, &query->records, &failure);
    if (status == SUFEX_OK)
        status = document_load(query->records, NULL, &failure);
    if (status != SUFEX_OK) {
        /* The cause starts with the name that any string has. */
        const char *cause = failure_cause(&failure, status), *rest = strstr(cause, ": ");
        return COMPLAIN("%s: %s", query->options->list, rest ? rest + 2 : cause);
    }
    return OUTCOME_SUCCESS;
}

/* Whether a scan for each pattern would read as much as so many scans of the whole document. */
static bool needs_more_scans_than(const struct query *query, size_t scans)
{
    const position_t length = document_length(query->input.document);
    const position_t tail = length - segments_covered(query->input.segments);
    return query->count * tail > scans * length;
}

static bool suits_one_pass(const struct query *query)
{
    const struct options *options = query->options;
    if (!options->list || options->filter.lines || !match_options_exact(&options->match))
        return false;
    if (query->matcher)
        return engine_is(options, "aho-corasick");
    return needs_more_scans_than(query, SCANS_PER_PASS);
}

/* A loose search does not use the index. */
static bool is_worth_indexing(const struct query *query)
{
    return engine_is(query->options, "auto") && !query->options->match.loose &&
           !suits_one_pass(query) && needs_more_scans_than(query, SCANS_PER_INDEX);
}

struct list_watch {
    struct query *query;
    struct task task;
    atomic_bool judged;
};

/* Reading stops as soon as the list is sure to be refused, for it may have no end. */
static void stop_if_too_long(void *context)
{
    struct list_watch *watch = context;
    struct query *query = watch->query;
    const struct bytes list = text_of(query->list);
    if (list.length <= AHO_CORASICK_BYTES_MAX || atomic_exchange(&watch->judged, true))
        return;
    query->count = scan_count_lines(cpu_best(), list.data, list.length);
    if (list_format(query) == INPUT_TEXT && suits_one_pass(query))
        atomic_store(&watch->task.cancelled, true);
}

static sufex_status load_list(struct query *query, struct failure *failure)
{
    struct list_watch watch = {query, .task = {.notify = stop_if_too_long, .context = &watch}};
    const sufex_status status = document_load(query->list, &watch.task, failure);
    query->count = 0;
    if (status != SUFEX_CANCELLED)
        return status;
    return FAIL(failure, SUFEX_TOO_LARGE,
                "%s: the patterns have too many bytes in all: the limit is %d",
                query->options->list, AHO_CORASICK_BYTES_MAX);
}

/* The list is decoded as any text is, so it may be UTF-16 or end its lines with CRLF. It need not
 * be in the document's encoding, so --encoding only takes the place of a guess. */
static enum outcome read_list(struct query *query)
{
    const char *encoding = query->options->document.encoding;
    struct failure failure = {""};
    sufex_status status = load_list(query, &failure);
    if (status == SUFEX_OK && encoding && document_info(query->list).guessed &&
        document_path(query->list)) {
        status = open_list(query, encoding, &failure);
        if (status == SUFEX_OK)
            status = load_list(query, &failure);
    }
    for (size_t i = 0; query->list && i < document_info(query->list).notices; i++)
        report("%s", document_notice(query->list, i));
    return status == SUFEX_OK ? take_records(query) : report_status(status, &failure);
}

/* A list that is too long is refused first, as splitting it would take seconds. Each record of a
 * list of sequences is one line. */
static enum outcome split_list(struct query *query)
{
    struct document *source = query->records ? query->records : query->list;
    struct bytes lines = text_of(source);
    if (!query->records && !lines.length)
        return OUTCOME_SUCCESS;
    lines.length -= !query->records && lines.data[lines.length - 1] == '\n';
    query->count = scan_count_lines(cpu_best(), lines.data, lines.length) + 1;
    struct failure failure = {""};
    if (suits_one_pass(query) && !pattern_list_fits(&lines, 1, &failure))
        return report_status(SUFEX_TOO_LARGE, &failure);
    query->typed = calloc(query->count, sizeof *query->typed);
    if (!query->typed || document_pin(source, (struct span){0, lines.length}, NULL) != SUFEX_OK)
        return report_status(SUFEX_NO_MEMORY, NULL);
    for (size_t i = 0, start = 0; i < query->count && start <= lines.length; i++) {
        const uint8_t *line = lines.data + start;
        const uint8_t *end = memchr(line, '\n', lines.length - start);
        query->typed[i] = (struct bytes){line, end ? (size_t)(end - line) : lines.length - start};
        start += query->typed[i].length + 1;
    }
    return OUTCOME_SUCCESS;
}

struct bytes query_label(const struct query *query, size_t number)
{
    const char *name = query->records ? document_record(query->records, number).name : NULL;
    return name && *name ? bytes_of(name) : query->typed[number];
}

/* A pattern that is not UTF-8 was typed in a legacy locale, or cut from the file. If the document
 * was converted from a code page, it goes the same way, into `recoded`. */
static struct bytes recode(const struct document *document, struct bytes typed,
                           struct buffer *recoded)
{
    const struct document_info info = document_info(document);
    struct converter converter = {0};
    if (utf8_valid(typed.data, typed.length) ||
        converter_open(&converter, info.encoding, info.guessed) != SUFEX_OK)
        return typed;
    buffer_clear(recoded);
    const bool whole =
        converter.width == 1 && converter_append(&converter, typed, true, recoded) == typed.length;
    converter_close(&converter);
    return whole ? buffer_bytes(recoded) : typed;
}

sufex_status query_prepare(const struct query *query, struct bytes typed, struct buffer *prepared)
{
    const struct document *document = query->input.document;
    struct buffer recoded = {0};
    sufex_status status = document_prepare(document, recode(document, typed, &recoded),
                                           query->options->match.regex, prepared);
    if (recoded.failed)
        status = SUFEX_NO_MEMORY;
    buffer_free(&recoded);
    return status;
}

static sufex_status prepare_patterns(struct query *query)
{
    query->patterns = calloc(query->count + 1, sizeof *query->patterns);
    struct buffer one = {0};
    sufex_status status = query->patterns ? SUFEX_OK : SUFEX_NO_MEMORY;
    for (size_t i = 0; status == SUFEX_OK && i < query->count; i++) {
        status = query_prepare(query, query->typed[i], &one);
        query->patterns[i].length = one.length;
        if (!buffer_append(&query->prepared, buffer_string(&one), one.length))
            status = SUFEX_NO_MEMORY;
    }
    buffer_free(&one);
    for (size_t i = 0, start = 0; status == SUFEX_OK && i < query->count; i++) {
        query->patterns[i].data = query->prepared.data + start;
        start += query->patterns[i].length;
    }
    return status;
}

enum outcome query_start(struct query *query, struct options *options)
{
    *query = (struct query){.options = options};
    struct failure failure = {""};
    enum outcome outcome = report_status(match_options_check(&options->match, &failure), &failure);
    if (outcome == OUTCOME_SUCCESS)
        outcome = choose_engine(query);
    if (outcome == OUTCOME_SUCCESS)
        outcome = take_patterns(query, options);
    /* A scan owes nothing to a saved index, not even its text. */
    options->no_index |= !engine_is(options, "auto") && !engine_is(options, "index");
    return outcome;
}

enum outcome query_load(struct query *query)
{
    const struct options *options = query->options;
    enum outcome outcome =
        query->input.corpus ? OUTCOME_SUCCESS : input_start(&query->input, options);
    if (outcome == OUTCOME_SUCCESS)
        outcome = input_load(&query->input);
    if (outcome == OUTCOME_SUCCESS && engine_is(options, "index"))
        outcome = input_index_what_fits(&query->input, true);
    if (outcome == OUTCOME_SUCCESS && options->list)
        outcome = read_list(query);
    if (outcome == OUTCOME_SUCCESS && options->list)
        outcome = split_list(query);
    if (outcome == OUTCOME_SUCCESS)
        outcome = report_status(prepare_patterns(query), NULL);
    if (outcome == OUTCOME_SUCCESS && is_worth_indexing(query))
        outcome = input_index_what_fits(&query->input, false);
    return outcome;
}

enum outcome query_open(struct query *query, struct options *options)
{
    return query_start(query, options) == OUTCOME_SUCCESS ? query_load(query) : OUTCOME_ERROR;
}

enum outcome query_close(struct query *query, enum outcome outcome)
{
    if (query->patterns)
        hints_report(query, outcome);
    free(query->typed);
    free(query->patterns);
    document_close(query->records);
    buffer_free(&query->respelled);
    document_close(query->list);
    buffer_free(&query->prepared);
    return input_close(&query->input, outcome);
}

enum outcome query_report(const struct query *query, size_t number, sufex_status status,
                          const struct failure *failure)
{
    if (status != SUFEX_OK && query->records)
        return COMPLAIN("%s: record %zu: %s", query->options->list, number + 1,
                        failure_cause(failure, status));
    if (status != SUFEX_OK && query->options->list)
        return COMPLAIN("%s:%zu: %s", query->options->list, number + 1,
                        failure_cause(failure, status));
    return report_status(status, failure);
}

/* With `total`, the places of the matches are not needed. */
static sufex_status search(struct query *query, struct bytes text, uint64_t *total,
                           struct matches **matches, struct failure *failure)
{
    struct input *input = &query->input;
    const struct match_options *match = &query->options->match;
    const sufex_status status =
        query->matcher
            ? textbook_search(query->matcher, input->document, text, match, &input->task, matches,
                              failure)
            : (total ? search_total : search_once)(input->document, input->segments, text, match,
                                                   &input->task, matches, failure);
    if (status == SUFEX_OK && total)
        matches_total(*matches, total);
    return status;
}

static enum outcome answer(struct query *query, size_t number, uint64_t *total,
                           struct matches **matches)
{
    struct failure failure;
    sufex_status status;
    *matches = NULL;
    do {
        matches_release(*matches);
        failure.cause[0] = '\0';
        status = search(query, query->patterns[number], total, matches, &failure);
    } while (input_retry(&query->input));
    return query_report(query, number, status, &failure);
}

enum outcome query_run(struct query *query, size_t number, struct matches **matches)
{
    return answer(query, number, NULL, matches);
}

enum outcome query_count(struct query *query, size_t number, uint64_t *count)
{
    struct matches *matches;
    const enum outcome outcome = answer(query, number, count, &matches);
    matches_release(matches);
    return outcome;
}

/* Aho-Corasick compares bytes, so where the text has both T and U it gets a copy that has only T.
 */
static bool spell_alike(struct query *query, struct bytes *text)
{
    if (document_info(query->input.document).spelling != SPELLED_BOTH)
        return true;
    if (!buffer_append(&query->respelled, text->data, text->length))
        return false;
    respell(query->respelled.data, text->length, SPELLED_T);
    respell(query->prepared.data, query->prepared.length, SPELLED_T);
    *text = buffer_bytes(&query->respelled);
    return true;
}

bool query_in_one_pass(struct query *query, struct bytes *text)
{
    *text = text_of(query->input.document);
    /* A carriage return in a line of the list is prepared as a line break. */
    return suits_one_pass(query) &&
           !memchr(buffer_string(&query->prepared), '\n', query->prepared.length) &&
           spell_alike(query, text);
}

void append_shown(struct buffer *line, struct bytes text, bool terminal)
{
    if (!terminal) {
        buffer_append(line, text.data, text.length);
        return;
    }
    for (size_t start = 0, end = 0; end <= text.length; end++)
        if (end == text.length || text.data[end] == '\t') {
            glyph_append(line, (struct bytes){text.data + start, end - start});
            buffer_append(line, "\t", end < text.length);
            start = end + 1;
        }
}
