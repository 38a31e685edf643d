/* Looks for a pattern in the headers, and for codes in the pattern. */
#include "search/hints/sequence.h"

#include <string.h>

#include "base/utf8.h"
#include "search/query/residues.h"
#include "search/regex/regex.h"

#define HEADERS_AT_ONCE 1024
#define NAME_SHOWN_MAX 60

/* Headers, each on a line, and the first place where the pattern is found in them. */
struct headers {
    struct sink sink;
    struct buffer lines;
    size_t found;
};

static uint8_t fold_byte(uint8_t byte)
{
    const uint8_t capital = byte >= 'a' && byte <= 'z' ? (uint8_t)(byte - ('a' - 'A')) : byte;
    return capital == 'U' ? 'T' : capital;
}

/* Brings the text from `start` on to one form, whether it was typed, prepared or in a header:
 * capitals without blanks, and T for U. */
static void fold(struct buffer *text, size_t start)
{
    uint8_t *data = text->data;
    size_t length = start;
    for (size_t at = start, end = text->length; at < end; at++) {
        const uint8_t byte = data[at];
        data[length] = fold_byte(byte);
        length += byte > ' ';
    }
    text->length = length;
}

static void append_header(struct buffer *lines, struct record record, bool folded)
{
    const size_t start = lines->length;
    const char *name = record.name ? record.name : "";
    buffer_append(lines, name, strlen(name));
    buffer_append(lines, " ", *record.description != '\0');
    buffer_append(lines, record.description, strlen(record.description));
    if (folded)
        fold(lines, start);
    buffer_append(lines, "\n", 1);
}

static void take_first(struct sink *sink, struct match match)
{
    struct headers *headers = (struct headers *)sink;
    headers->found = MIN(headers->found, match.position);
}

static sufex_status search_headers(struct headers *headers, struct bytes folded,
                                   const struct regex *regex, const struct task *task)
{
    const struct bytes lines = buffer_bytes(&headers->lines);
    if (!regex) {
        const uint8_t *found = memmem(lines.data, lines.length, folded.data, folded.length);
        headers->found = found ? (size_t)(found - lines.data) : SIZE_MAX;
        return task_cancelled(task) ? SUFEX_CANCELLED : SUFEX_OK;
    }
    const struct scope scope = {lines.data, {0, lines.length}, task, NULL};
    struct regex_pass pass = regex_begin(regex, &scope, scope.bounds, &headers->sink);
    regex_search_all(&pass);
    return regex_end(&pass);
}

/* False if no stretch of the headers as long as the pattern has only its letters and blanks. A
 * pattern of bases is ruled out this way from a few bytes of each header. */
static bool may_hold(struct bytes headers, struct bytes folded, const struct task *task)
{
    bool allowed[UINT8_MAX + 1];
    for (unsigned byte = 0; byte <= UINT8_MAX; byte++)
        allowed[byte] = byte <= ' ' || memchr(folded.data, fold_byte((uint8_t)byte), folded.length);
    for (size_t start = 0; start + folded.length <= headers.length && !task_cancelled(task);) {
        size_t at = start + folded.length;
        while (at > start && allowed[headers.data[at - 1]])
            at--;
        if (at == start)
            return true;
        start = at;
    }
    return false;
}

/* Sets `number` to the first record whose header holds the pattern; leaves it if there is none. */
static sufex_status find_header(const struct document *document, struct bytes folded,
                                const struct regex *regex, const struct task *task, size_t *number)
{
    if (!regex && !may_hold(document_headers(document), folded, task))
        return task_cancelled(task) ? SUFEX_CANCELLED : SUFEX_OK;
    const size_t records = document_info(document).records;
    struct headers headers = {.sink = {take_first, 0}, .found = SIZE_MAX};
    sufex_status status = SUFEX_OK;
    for (size_t first = 0; status == SUFEX_OK && first < records; first += HEADERS_AT_ONCE) {
        buffer_clear(&headers.lines);
        for (size_t i = first; i < MIN(records, first + HEADERS_AT_ONCE); i++)
            append_header(&headers.lines, document_record(document, i), !regex);
        status =
            headers.lines.failed ? SUFEX_NO_MEMORY : search_headers(&headers, folded, regex, task);
        if (headers.found == SIZE_MAX)
            continue;
        *number = first;
        for (size_t at = 0; at < headers.found; at++)
            *number += buffer_bytes(&headers.lines).data[at] == '\n';
        break;
    }
    buffer_free(&headers.lines);
    return status;
}

/* The first ambiguous code of a pattern that holds nothing but residues, or 0. */
static char first_code(struct bytes pattern, enum alphabet alphabet)
{
    char first = 0;
    for (size_t at = pattern.length; at-- > 0;) {
        const uint8_t byte = fold_byte(pattern.data[at]);
        if (byte <= ' ')
            continue;
        const struct residue_code *code = residue_code(byte, alphabet);
        if (!code && byte != '?' && (alphabet != ALPHABET_PROTEIN || byte < 'A' || byte > 'Z'))
            return 0;
        if (code && (!code->accepts || code->accepts[1]))
            first = code->code;
    }
    return first;
}

void sequence_code_hint(const struct document *document, struct bytes pattern,
                        const struct match_options *options, const char *wildcard_name,
                        struct buffer *hint)
{
    const struct document_info info = document_info(document);
    if (!info.sequence || options->wildcard || options->regex)
        return;
    const char code = first_code(pattern, info.alphabet);
    if (code)
        buffer_printf(hint, "%s%c is an IUPAC code, which matches only itself without %s",
                      hint->length ? "; " : "", code, wildcard_name);
}

sufex_status sequence_hint(const struct document *document, struct bytes pattern,
                           const struct match_options *options, const char *wildcard_name,
                           struct task *task, struct buffer *hint)
{
    buffer_clear(hint);
    const struct document_info info = document_info(document);
    if (!info.sequence || !pattern.length)
        return SUFEX_OK;
    const size_t mark = pattern.data[0] == '>' || pattern.data[0] == '@';
    pattern = (struct bytes){pattern.data + mark, pattern.length - mark};
    struct buffer folded = {0};
    struct regex *regex = NULL;
    sufex_status status =
        buffer_append(&folded, pattern.data, pattern.length) ? SUFEX_OK : SUFEX_NO_MEMORY;
    fold(&folded, 0);
    if (status == SUFEX_OK && options->regex)
        status = regex_compile(pattern, &(struct match_options){.ignore_case = true}, &regex, NULL);
    size_t number = mark && !folded.length ? 0 : SIZE_MAX;
    if (status == SUFEX_OK && folded.length)
        status = find_header(document, buffer_bytes(&folded), regex, task, &number);
    if (number != SIZE_MAX) {
        const char *name = document_record(document, number).name;
        const struct bytes shown = bytes_of(name ? name : "");
        buffer_printf(hint, "found in the header of '%.*s' (search it with --input=text)",
                      (int)utf8_start(shown.data, shown.length, MIN(shown.length, NAME_SHOWN_MAX)),
                      shown.data);
    }
    if (!mark)
        sequence_code_hint(document, pattern, options, wildcard_name, hint);
    regex_free(regex);
    buffer_free(&folded);
    if (hint->failed)
        return SUFEX_NO_MEMORY;
    /* An expression that cannot be run on the headers just gives no hint. */
    return status == SUFEX_CANCELLED || status == SUFEX_NO_MEMORY ? status : SUFEX_OK;
}
