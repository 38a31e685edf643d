/* Picks the kind of scan for a query, and keeps matches inside their records. */
#include "search/query/finder.h"

#include <string.h>

#include "search/regex/bases.h"
#include "search/regex/regex.h"
#include "search/scan/align.h"
#include "search/scan/circle.h"

/* The most work that one start may take in a quick finder, in cells of distance tables. */
#define QUICK_CELLS_MAX 512

/* A longer pattern is taken to hold a line break, which is never wrong and saves reading it. */
#define READ_ON_A_KEY 65536

static bool folds_to_nothing(struct bytes text)
{
    for (size_t at = 0; at < text.length;) {
        const struct fold_unit unit = fold_first(FOLD_LOOSE, text.data + at, text.length - at);
        if (unit.count)
            return false;
        at += unit.length;
    }
    return true;
}

static sufex_status compile_text(struct finder *finder, struct bytes text,
                                 const struct match_options *options,
                                 const struct document_info *info, struct failure *failure)
{
    const struct document *document = finder->document;
    const position_t length = document_length(document);
    const struct bytes sample = {document_bytes(document), length};
    if (!text.length || (options->loose && folds_to_nothing(text)))
        return SUFEX_OK;
    if (match_options_exact(options) && !spelling_differs(text, info->spelling)) {
        finder->literal = literal_of(text, sample);
        finder->spans_lines = text.length > READ_ON_A_KEY || memchr(text.data, '\n', text.length);
        finder->quick = text.length <= QUICK_LITERAL_MAX;
        return SUFEX_OK;
    }
    const sufex_status status = atoms_compile(text, options, info, sample, &finder->atoms, failure);
    if (status != SUFEX_OK)
        return status;
    const size_t cells = column_cells(finder->atoms);
    finder->spans_lines = finder->atoms->spans_lines || options->circular;
    finder->quick = finder->atoms->count * cells * cells <= QUICK_CELLS_MAX;
    return SUFEX_OK;
}

/* Whether an expression is a short run of plain letters whose matches cannot overlap. An exact
 * search then finds the same, and the index knows its count. */
static bool is_plain_text(struct bytes text, const struct match_options *options)
{
    if (options->ignore_case || options->whole_words || text.length > QUICK_LITERAL_MAX)
        return false;
    for (size_t at = 0; at < text.length; at++)
        if (text.data[at] < ' ' || text.data[at] > '~' ||
            strchr("\\^$.|?*+()[]{}", text.data[at]) ||
            (at && memcmp(text.data, text.data + at, text.length - at) == 0))
            return false;
    return true;
}

static sufex_status compile_regex(struct finder *finder, struct bytes text,
                                  const struct match_options *options,
                                  const struct document_info *info, struct failure *failure)
{
    if (!info->sequence && !info->spelling && is_plain_text(text, options))
        return compile_text(finder, text, &(struct match_options){0}, info, failure);
    /* Sequences are held in upper case, and an expression cannot simply be put in it. */
    struct match_options folded = *options;
    for (size_t at = 0; info->sequence && at < text.length; at++)
        folded.ignore_case |= text.data[at] >= 'a' && text.data[at] <= 'z';
    /* The expression as typed comes first, so that a fault in it is reported at its own place. */
    sufex_status status = regex_compile(text, &folded, &finder->regex, failure);
    struct buffer respelled = {0};
    if (status == SUFEX_OK && info->spelling)
        status = regex_respell(text, info->spelling, &respelled);
    if (status == SUFEX_OK && info->spelling && !bytes_equal(text, buffer_bytes(&respelled))) {
        regex_free(finder->regex);
        finder->regex = NULL;
        if (respelled.length > REGEX_LENGTH_MAX)
            status = FAIL(failure, SUFEX_TOO_LARGE,
                          "a regular expression is at most %d bytes, with [TU] for each T or U",
                          REGEX_LENGTH_MAX);
        else
            status = regex_compile(buffer_bytes(&respelled), &folded, &finder->regex, failure);
    }
    buffer_free(&respelled);
    if (status == SUFEX_OK)
        status =
            compile_text(finder, regex_literal(finder->regex),
                         &(struct match_options){.ignore_case = folded.ignore_case}, info, failure);
    finder->quick = false;
    return status;
}

sufex_status finder_compile(struct finder *finder, const struct document *document,
                            struct bytes text, const struct match_options *options,
                            struct failure *failure)
{
    const struct document_info info = document_info(document);
    *finder = (struct finder){
        .document = document, .alphabet = info.alphabet, .spelling = info.spelling, .quick = true};
    const sufex_status status = match_options_check(options, failure);
    if (status != SUFEX_OK)
        return status;
    if (options->circular && !info.sequence)
        return FAIL(failure, SUFEX_INVALID, "--circular needs FASTA or FASTQ input");
    return (options->regex && text.length ? compile_regex : compile_text)(finder, text, options,
                                                                          &info, failure);
}

bool finder_outdated(const struct finder *finder)
{
    const struct document_info info = document_info(finder->document);
    return info.alphabet != finder->alphabet || info.spelling != finder->spelling;
}

void finder_free(struct finder *finder)
{
    atoms_free(finder->atoms);
    regex_free(finder->regex);
}

static sufex_status scan_text(const struct finder *finder, const struct scope *scope,
                              struct span starts, struct sink *sink)
{
    if (finder->atoms)
        return (finder->atoms->options.circular ? circle_scan : atoms_scan)(finder->atoms, scope,
                                                                            starts, sink);
    literal_scan(&finder->literal, scope, starts, sink);
    return SUFEX_OK;
}

static sufex_status scan_lines(const struct finder *finder, const struct scope *scope,
                               struct span starts, struct sink *sink)
{
    struct regex_pass pass = regex_begin(finder->regex, scope, starts, sink);
    pass.empty_matches = finder->empty_matches;
    /* Only cancellation can fail here, and the pass checks for that itself. */
    if (regex_literal(finder->regex).length)
        scan_text(finder, scope, pass.lines, &pass.hints);
    else
        regex_search_all(&pass);
    return regex_end(&pass);
}

static struct scope record_scope(const struct finder *finder, const struct scope *scope,
                                 size_t number)
{
    struct scope record = *scope;
    record.bounds = document_record(finder->document, number).span;
    record.bounds.end = MIN(record.bounds.end, scope->bounds.end);
    return record;
}

sufex_status finder_scan(const struct finder *finder, const struct scope *scope, struct span starts,
                         struct sink *sink)
{
    if (finder->regex)
        return scan_lines(finder, scope, starts, sink);
    if (!finder->spans_lines)
        return scan_text(finder, scope, starts, sink);
    sufex_status status = SUFEX_OK;
    size_t number = document_record_at(finder->document, starts.start);
    for (; status == SUFEX_OK && starts.start < starts.end; number++) {
        const struct scope record = record_scope(finder, scope, number);
        const struct span inside = {starts.start, MIN(starts.end, record.bounds.end)};
        status = scan_text(finder, &record, inside, sink);
        starts.start = record.bounds.end + 1;
    }
    return status;
}

struct scope finder_scope_at(const struct finder *finder, const struct scope *scope,
                             position_t position)
{
    return finder->spans_lines
               ? record_scope(finder, scope, document_record_at(finder->document, position))
               : *scope;
}

void finder_confirm(const struct finder *finder, const struct scope *scope, position_t position,
                    struct sink *sink)
{
    const struct scope record = finder_scope_at(finder, scope, position);
    const size_t length = finder->literal.text.length;
    if (finder->atoms)
        for (size_t strand = 0; strand < finder->atoms->strand_count; strand++)
            align_report(finder->atoms, strand, &record, position, sink);
    else if (position + length <= record.bounds.end)
        sink_put(sink, (struct match){position, length, false});
}

position_t finder_settled(const struct finder *finder, const uint8_t *text, position_t position)
{
    if (finder->regex) {
        const uint8_t *end = position ? memrchr(text, '\n', position) : NULL;
        return end ? (position_t)(end - text) + 1 : 0;
    }
    if (finder->atoms)
        return atoms_settled(finder->atoms, text, position);
    return position_back(position, position_back(finder->literal.text.length, 1));
}
