/* Reads the patterns and the document for count and find, and runs the engine asked for. */
#include "cli/inquiry.h"

#include <stdlib.h>
#include <string.h>

#include "base/utf8.h"
#include "cli/hints.h"
#include "draw/glyph.h"
#include "search/audit.h"
#include "search/many.h"
#include "search/searcher.h"
#include "search/textbook.h"
#include "store/store.h"
#include "text/convert.h"
#include "text/detect.h"
#include "text/sequence.h"

/* A vector scan is about this many times as fast as Aho-Corasick. */
#define SCANS_PER_PASS 16

static bool engine_is(const struct options *options, const char *name)
{
    return strcmp(options->engine ? options->engine : "auto", name) == 0;
}

static enum outcome choose_engine(struct inquiry *inquiry)
{
    const struct options *options = inquiry->options;
    if (engine_is(options, "auto") || engine_is(options, "index") || engine_is(options, "scan"))
        return OUTCOME_SUCCESS;
    struct failure failure = {""};
    inquiry->matcher = matcher_find(options->engine);
    if (inquiry->matcher)
        return report_status(textbook_check(inquiry->matcher, &options->match, &failure), &failure);
    struct buffer names = {0};
    for (size_t i = 0; i < MATCHER_COUNT; i++)
        buffer_printf(&names, ", %s", MATCHERS[i].name);
    report("unknown engine '%s': choose from auto, index, scan%s", options->engine,
           buffer_string(&names));
    buffer_free(&names);
    return OUTCOME_ERROR;
}

static sufex_status load_list(const struct options *options, const char *encoding,
                              struct document **list, struct failure *failure)
{
    const struct document_options how = {
        .raw = options->document.raw, .encoding = encoding, .input = INPUT_TEXT};
    const sufex_status status =
        document_open(&(struct source){.path = options->list}, 1, &how, list, failure);
    return status == SUFEX_OK ? document_load(*list, NULL, failure) : status;
}

/* The list is decoded as any text is, so it may be UTF-16 or end its lines with CRLF. It need not
 * be in the document's encoding, so --encoding only takes the place of a guess. */
static enum outcome read_list(struct inquiry *inquiry)
{
    const struct options *options = inquiry->options;
    struct failure failure = {""};
    struct document *list = NULL;
    sufex_status status = load_list(options, NULL, &list, &failure);
    if (status == SUFEX_OK && options->document.encoding && document_info(list).guessed &&
        document_path(list)) {
        document_close(list);
        status = load_list(options, options->document.encoding, &list, &failure);
    }
    if (!list)
        return report_status(status, &failure);
    for (size_t i = 0; i < document_info(list).notices; i++)
        report("%s", document_notice(list, i));
    if (status == SUFEX_OK &&
        !buffer_append(&inquiry->list, document_bytes(list), document_length(list)))
        status = SUFEX_NO_MEMORY;
    document_close(list);
    return report_status(status, &failure);
}

static bool reads_standard_input(const struct options *options)
{
    for (size_t i = 0; i < options->operand_count; i++)
        if (options->operands[i].path && strcmp(options->operands[i].path, "-") == 0)
            return true;
    return !options->operand_count && !options->document.recursive;
}

static enum outcome take_patterns(struct inquiry *inquiry, struct options *options)
{
    if (options->list && options->pattern)
        return COMPLAIN("--pattern cannot be combined with --file");
    if (options->list && strcmp(options->list, "-") == 0 && reads_standard_input(options))
        return COMPLAIN("the list and the document cannot both come from standard input");
    if (!options->list) {
        const char *pattern = options->pattern ? options->pattern : options_take_word(options);
        if (!pattern)
            return COMPLAIN("needs a pattern");
        inquiry->typed = malloc(sizeof *inquiry->typed);
        if (!inquiry->typed)
            return report_status(SUFEX_NO_MEMORY, NULL);
        inquiry->typed[inquiry->count++] = bytes_of(pattern);
        return OUTCOME_SUCCESS;
    }
    const enum outcome outcome = read_list(inquiry);
    const struct bytes list = buffer_bytes(&inquiry->list);
    for (size_t start = 0, capacity = 0; outcome == OUTCOME_SUCCESS && start < list.length;) {
        const uint8_t *line = list.data + start, *end = memchr(line, '\n', list.length - start);
        const size_t length = end ? (size_t)(end - line) : list.length - start;
        if (!ARRAY_RESERVE(inquiry->typed, capacity, inquiry->count + 1))
            return report_status(SUFEX_NO_MEMORY, NULL);
        inquiry->typed[inquiry->count++] = (struct bytes){line, length};
        start += length + 1;
    }
    return outcome;
}

/* Only the document can tell whether a list is FASTA or FASTQ: in a text, '>' is a character. */
static enum outcome take_records(struct inquiry *inquiry)
{
    const struct bytes list = buffer_bytes(&inquiry->list);
    const struct bytes sample = {list.data, MIN(list.length, SAMPLE)};
    const enum input_kind detected = sequence_detect(sample);
    if (!document_info(inquiry->input.document).sequence) {
        if (detected > INPUT_TEXT && inquiry->options->document.input != INPUT_TEXT)
            report(
                "%s: each line is a pattern, headers too, as the document is not read as sequences",
                inquiry->options->list);
        return OUTCOME_SUCCESS;
    }
    const struct document_options how = {
        .encoding = "UTF-8", .input = detected > INPUT_TEXT ? detected : sequence_marked(sample)};
    if (how.input == INPUT_TEXT)
        return OUTCOME_SUCCESS;
    struct failure failure = {""};
    sufex_status status =
        document_open(&(struct source){.text = list}, 1, &how, &inquiry->records, &failure);
    if (status == SUFEX_OK)
        status = document_load(inquiry->records, NULL, &failure);
    if (status != SUFEX_OK) {
        /* The cause starts with the name that any string has. */
        const char *cause = failure_cause(&failure, status), *rest = strstr(cause, ": ");
        return COMPLAIN("%s: %s", inquiry->options->list, rest ? rest + 2 : cause);
    }
    /* Each record has a line of its own, so `typed` has room. */
    inquiry->count = document_info(inquiry->records).records;
    for (size_t i = 0; i < inquiry->count; i++) {
        const struct span span = document_record(inquiry->records, i).span;
        inquiry->typed[i] =
            (struct bytes){document_bytes(inquiry->records) + span.start, span_length(span)};
    }
    return OUTCOME_SUCCESS;
}

struct bytes inquiry_label(const struct inquiry *inquiry, size_t number)
{
    const char *name = inquiry->records ? document_record(inquiry->records, number).name : NULL;
    return name && *name ? bytes_of(name) : inquiry->typed[number];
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

static sufex_status prepare_patterns(struct inquiry *inquiry)
{
    inquiry->patterns = calloc(inquiry->count + 1, sizeof *inquiry->patterns);
    const struct document *document = inquiry->input.document;
    struct buffer one = {0}, recoded = {0};
    sufex_status status = inquiry->patterns ? SUFEX_OK : SUFEX_NO_MEMORY;
    for (size_t i = 0; status == SUFEX_OK && i < inquiry->count; i++) {
        status = document_prepare(document, recode(document, inquiry->typed[i], &recoded),
                                  inquiry->options->match.regex, &one);
        inquiry->patterns[i].length = one.length;
        if (recoded.failed || !buffer_append(&inquiry->prepared, buffer_string(&one), one.length))
            status = SUFEX_NO_MEMORY;
    }
    buffer_free(&one);
    buffer_free(&recoded);
    for (size_t i = 0, start = 0; status == SUFEX_OK && i < inquiry->count; i++) {
        inquiry->patterns[i].data = inquiry->prepared.data + start;
        start += inquiry->patterns[i].length;
    }
    return status;
}

enum outcome inquiry_open(struct inquiry *inquiry, struct options *options)
{
    *inquiry = (struct inquiry){.options = options};
    struct failure failure = {""};
    enum outcome outcome = report_status(match_options_check(&options->match, &failure), &failure);
    if (outcome == OUTCOME_SUCCESS)
        outcome = choose_engine(inquiry);
    if (outcome == OUTCOME_SUCCESS)
        outcome = take_patterns(inquiry, options);
    /* A scan owes nothing to a saved index, not even its text. */
    options->no_index |= !engine_is(options, "auto") && !engine_is(options, "index");
    if (outcome == OUTCOME_SUCCESS)
        outcome = input_open(&inquiry->input, options);
    if (outcome == OUTCOME_SUCCESS && options->list)
        outcome = take_records(inquiry);
    /* One exact pattern is audited where its answer rests, which is surer and reads less. */
    if (outcome == OUTCOME_SUCCESS &&
        (options->list || !match_options_exact(&options->match) ||
         document_info(inquiry->input.document).spelling == SPELLED_BOTH))
        outcome = input_sample(&inquiry->input);
    if (outcome == OUTCOME_SUCCESS && engine_is(options, "index"))
        outcome = input_index(&inquiry->input, false);
    /* Preparing a list that is too long would take seconds. */
    if (outcome == OUTCOME_SUCCESS && !many_fit(inquiry->typed, inquiry->count, &failure) &&
        inquiry_in_one_pass(inquiry, &(struct bytes){0}))
        outcome = report_status(SUFEX_TOO_LARGE, &failure);
    if (outcome == OUTCOME_SUCCESS)
        outcome = report_status(prepare_patterns(inquiry), NULL);
    return outcome;
}

enum outcome inquiry_close(struct inquiry *inquiry, enum outcome outcome)
{
    hints_report(inquiry, outcome);
    free(inquiry->typed);
    free(inquiry->patterns);
    document_close(inquiry->records);
    buffer_free(&inquiry->respelled);
    buffer_free(&inquiry->list);
    buffer_free(&inquiry->prepared);
    return input_close(&inquiry->input, outcome);
}

static enum outcome search(struct inquiry *inquiry, size_t number, struct matches **matches)
{
    struct failure failure = {""};
    const struct document *document = inquiry->input.document;
    const struct match_options *match = &inquiry->options->match;
    const struct bytes text = inquiry->patterns[number];
    struct task *task = &inquiry->input.task;
    const sufex_status status =
        inquiry->matcher
            ? textbook_search(inquiry->matcher, document, text, match, task, matches, &failure)
            : search_once(document, inquiry->input.segments, text, match, task, matches, &failure);
    if (status != SUFEX_OK && inquiry->records)
        return COMPLAIN("%s: record %zu: %s", inquiry->options->list, number + 1,
                        failure_cause(&failure, status));
    if (status != SUFEX_OK && inquiry->options->list)
        return COMPLAIN("%s:%zu: %s", inquiry->options->list, number + 1,
                        failure_cause(&failure, status));
    return report_status(status, &failure);
}

static bool is_credible(struct inquiry *inquiry, const struct matches *matches)
{
    struct input *input = &inquiry->input;
    if (!input->store || input->checked)
        return true;
    if (!audit_matches(matches))
        return false;
    if (inquiry->text_checked || !audit_scanned_much(matches))
        return true;
    inquiry->text_checked = true;
    return store_text_is_sound(input->store, &input->task);
}

enum outcome inquiry_run(struct inquiry *inquiry, size_t number, struct matches **matches)
{
    struct input *input = &inquiry->input;
    const enum outcome outcome = search(inquiry, number, matches);
    if (outcome != OUTCOME_SUCCESS || is_credible(inquiry, *matches))
        return outcome;
    matches_release(*matches);
    *matches = NULL;
    return input_check(input) == OUTCOME_SUCCESS ? search(inquiry, number, matches) : OUTCOME_ERROR;
}

/* Aho-Corasick compares bytes, so where the text has both T and U it gets a copy that has only T.
 */
static bool spell_alike(struct inquiry *inquiry, struct bytes *text)
{
    if (document_info(inquiry->input.document).spelling != SPELLED_BOTH)
        return true;
    if (!buffer_append(&inquiry->respelled, text->data, text->length))
        return false;
    respell(inquiry->respelled.data, text->length, SPELLED_T);
    respell(inquiry->prepared.data, inquiry->prepared.length, SPELLED_T);
    *text = buffer_bytes(&inquiry->respelled);
    return true;
}

bool inquiry_in_one_pass(struct inquiry *inquiry, struct bytes *text)
{
    const struct options *options = inquiry->options;
    const struct document *document = inquiry->input.document;
    *text = (struct bytes){document_bytes(document), document_length(document)};
    /* A carriage return in a line of the list is prepared as a line break. */
    if (!options->list || !match_options_exact(&options->match) ||
        memchr(buffer_string(&inquiry->prepared), '\n', inquiry->prepared.length))
        return false;
    if (inquiry->matcher)
        return engine_is(options, "aho-corasick") && spell_alike(inquiry, text);
    const position_t tail = text->length - segments_covered(inquiry->input.segments);
    return inquiry->count * tail > SCANS_PER_PASS * text->length && spell_alike(inquiry, text);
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
