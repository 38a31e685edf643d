/* The parser of FASTA and FASTQ. It takes its input in pieces that may end anywhere. */
#include "text/formats/sequence.h"

#include <inttypes.h>
#include <string.h>

#include "text/encoding/detect.h"
#include "text/internal.h"

typedef int8_t letters_t __attribute__((vector_size(16)));

static sufex_status refuse(const struct decoding *decoding, const char *fault,
                           struct failure *failure)
{
    return FAIL(failure, SUFEX_INVALID, "line %" PRIu64 ": %s %s (--input=text reads it as text)",
                decoding->lines + 1, decoding->kind == INPUT_FASTA ? "FASTA" : "FASTQ", fault);
}

/* Loads a vector from `at`, if the line has that many bytes left and all are visible ASCII. */
static inline bool load_letters(struct bytes line, size_t at, letters_t *letters)
{
    if (line.length - at < sizeof *letters)
        return false;
    memcpy(letters, line.data + at, sizeof *letters);
    const letters_t blanks = *letters <= ' ';
    uint64_t halves[2];
    memcpy(halves, &blanks, sizeof halves);
    return !(halves[0] | halves[1]);
}

static inline void store_capitals(uint8_t *copy, letters_t letters)
{
    letters -= (letters >= 'a') & (letters <= 'z') & ('a' - 'A');
    memcpy(copy, &letters, sizeof letters);
}

static bool is_digit(uint8_t byte)
{
    return byte >= '0' && byte <= '9';
}

/* Copies a line in upper case, without blanks, and returns the length of the copy. A `numbered`
 * line also loses the digits that start a word; `inside` says whether the copy starts and ends in
 * one. */
static size_t copy_bases(uint8_t *copy, struct bytes line, bool numbered, bool *inside)
{
    size_t at = 0;
    letters_t letters;
    if (line.length && !is_digit(line.data[0]))
        for (; load_letters(line, at, &letters); at += sizeof letters)
            store_capitals(copy + at, letters);
    /* A last vector that overlaps the one before saves going through the rest byte by byte. */
    if (at && line.length - at < sizeof letters &&
        load_letters(line, line.length - sizeof letters, &letters)) {
        store_capitals(copy + line.length - sizeof letters, letters);
        at = line.length;
    }
    size_t length = at;
    bool kept = *inside || at;
    for (; at < line.length; at++) {
        const uint8_t byte = line.data[at];
        copy[length] = byte >= 'a' && byte <= 'z' ? (uint8_t)(byte - ('a' - 'A')) : byte;
        kept = byte > ' ' && (kept || !numbered || !is_digit(byte));
        length += kept;
    }
    *inside = kept;
    return length;
}

static sufex_status take_bases(struct sequence_parser *parser, struct bytes line)
{
    struct decoding *decoding = parser->decoding;
    struct arena *text = &parser->document->tables[TABLE_TEXT];
    const sufex_status status = arena_grow(text, line.length);
    if (status != SUFEX_OK)
        return status;
    bool inside = decoding->field == FIELD_BLOCK;
    const size_t bases =
        copy_bases(text->bytes + text->used, line, decoding->kind == INPUT_FASTA, &inside);
    text->used += bases;
    decoding->unscored += bases;
    decoding->field = inside ? FIELD_BLOCK : FIELD_BASES;
    return SUFEX_OK;
}

static sufex_status keep_header(struct sequence_parser *parser)
{
    const struct bytes header = buffer_bytes(&parser->header);
    struct span rest = {parser->name_length, header.length};
    while (rest.start < rest.end && header.data[rest.start] <= ' ')
        rest.start++;
    while (rest.start < rest.end && header.data[rest.end - 1] <= ' ')
        rest.end--;
    return records_name(parser->document, (struct bytes){header.data, parser->name_length},
                        (struct bytes){header.data + rest.start, span_length(rest)});
}

static sufex_status take_header(struct sequence_parser *parser, struct bytes line, bool whole,
                                struct failure *failure)
{
    struct decoding *decoding = parser->decoding;
    while (!parser->header.length && line.length && line.data[0] <= ' ')
        line = (struct bytes){line.data + 1, line.length - 1};
    if (decoding->field == FIELD_NAME) {
        size_t end = 0;
        while (end < line.length && line.data[end] > ' ')
            end++;
        parser->name_length += end;
        decoding->field = end < line.length ? FIELD_DESCRIPTION : FIELD_NAME;
    }
    if (parser->name_length > SEQUENCE_NAME_MAX)
        return FAIL(failure, SUFEX_TOO_LARGE,
                    "line %" PRIu64 ": a sequence's name may have at most %zu bytes",
                    decoding->lines + 1, SEQUENCE_NAME_MAX);
    if (!buffer_append(&parser->header, line.data,
                       MIN(line.length, SEQUENCE_HEADER_MAX - parser->header.length)))
        return SUFEX_NO_MEMORY;
    return whole ? keep_header(parser) : SUFEX_OK;
}

static sufex_status take_quality(struct decoding *decoding, struct bytes line,
                                 struct failure *failure)
{
    size_t at = 0;
    for (letters_t letters; load_letters(line, at, &letters);)
        at += sizeof letters;
    size_t scores = at;
    for (; at < line.length; at++)
        scores += line.data[at] > ' ';
    if (scores > decoding->unscored)
        return refuse(decoding, "has more qualities than bases", failure);
    decoding->unscored -= scores;
    return SUFEX_OK;
}

/* Picks the field of a line from its first byte, and takes the mark of a header. */
static sufex_status start_line(struct sequence_parser *parser, struct bytes *line,
                               struct failure *failure)
{
    struct decoding *decoding = parser->decoding;
    const bool fasta = decoding->kind == INPUT_FASTA, first = decoding->field == FIELD_FIRST;
    const bool inside = decoding->field == FIELD_LINE_START;
    const uint8_t byte = line->data[0];
    if (fasta ? byte == '>' : byte == '@' && !inside) {
        *line = (struct bytes){line->data + 1, line->length - 1};
        decoding->field = FIELD_NAME;
        decoding->unscored = 0;
        buffer_clear(&parser->header);
        parser->name_length = 0;
        return first ? SUFEX_OK : records_begin(parser->document, parser->file);
    }
    const bool comment = sequence_is_comment(byte);
    decoding->marks |= fasta && first && !comment ? MARK_SKIPPED : 0;
    if (first ? fasta || comment : fasta && comment)
        decoding->field = first ? FIELD_PREAMBLE : FIELD_COMMENT;
    else if (!inside)
        return refuse(decoding, "needs an '@' header here", failure);
    else if (!fasta && byte == '@')
        return refuse(decoding, "needs a '+' line here", failure);
    else
        decoding->field = !fasta && byte == '+' ? FIELD_PLUS : FIELD_BASES;
    return SUFEX_OK;
}

static void end_line(struct decoding *decoding)
{
    decoding->lines++;
    if (decoding->field == FIELD_PREAMBLE)
        decoding->field = FIELD_FIRST;
    else if (decoding->field == FIELD_PLUS || decoding->field == FIELD_QUALITY)
        decoding->field = decoding->unscored ? FIELD_QUALITY : FIELD_BETWEEN;
    else if (decoding->field != FIELD_FIRST && decoding->field != FIELD_BETWEEN)
        decoding->field = FIELD_LINE_START;
}

/* Takes a line, or with `whole` false a part that does not reach its end. */
static sufex_status take_line(struct sequence_parser *parser, struct bytes line, bool whole,
                              struct failure *failure)
{
    struct decoding *decoding = parser->decoding;
    if (decoding->field == FIELD_FIRST || decoding->field == FIELD_LINE_START ||
        decoding->field == FIELD_BETWEEN) {
        while (line.length && line.data[0] <= ' ')
            line = (struct bytes){line.data + 1, line.length - 1};
        const sufex_status status = line.length ? start_line(parser, &line, failure) : SUFEX_OK;
        if (status != SUFEX_OK)
            return status;
    }
    switch (decoding->field) {
    case FIELD_NAME:
    case FIELD_DESCRIPTION:
        return take_header(parser, line, whole, failure);
    case FIELD_BASES:
    case FIELD_BLOCK:
        return take_bases(parser, line);
    case FIELD_QUALITY:
        return take_quality(decoding, line, failure);
    default:
        return SUFEX_OK;
    }
}

/* An option that names the alphabet leaves the format to the content. Residues without any header
 * are one sequence. */
static void choose_format(struct decoding *decoding, struct bytes text)
{
    const struct bytes sample = {text.data, MIN(text.length, SAMPLE)};
    const enum input_kind marked = sequence_marked(sample);
    decoding->kind = marked == INPUT_FASTQ ? INPUT_FASTQ : INPUT_FASTA;
    if (marked == INPUT_TEXT && sample.length && !sequence_has_header(sample))
        decoding->field = FIELD_LINE_START;
}

sufex_status sequence_append(struct sequence_parser *parser, struct bytes text,
                             struct failure *failure)
{
    if (parser->decoding->kind > INPUT_FASTQ && text.length)
        choose_format(parser->decoding, text);
    const struct arena *residues = &parser->document->tables[TABLE_TEXT];
    const size_t before = residues->used;
    sufex_status status = SUFEX_OK;
    for (size_t at = 0; status == SUFEX_OK && at < text.length;) {
        const uint8_t *start = text.data + at, *end = memchr(start, '\n', text.length - at);
        const struct bytes line = {start, end ? (size_t)(end - start) : text.length - at};
        status = take_line(parser, line, end != NULL, failure);
        if (status == SUFEX_OK && end)
            end_line(parser->decoding);
        at += line.length + 1;
    }
    sequence_survey(parser->decoding,
                    (struct bytes){residues->bytes + before, residues->used - before});
    return status;
}

sufex_status sequence_finish(struct sequence_parser *parser, struct failure *failure)
{
    struct decoding *decoding = parser->decoding;
    decoding->marks |= MARK_ENDED;
    const bool unstarted = decoding->field == FIELD_FIRST || decoding->field == FIELD_PREAMBLE;
    if (unstarted && decoding->marks & MARK_SKIPPED)
        return FAIL(failure, SUFEX_INVALID,
                    "FASTA needs a '>' header (--input=dna, rna or protein reads bare residues)");
    const bool scored =
        (decoding->field == FIELD_PLUS || decoding->field == FIELD_QUALITY) && !decoding->unscored;
    if (decoding->kind == INPUT_FASTQ && !scored && !unstarted && decoding->field != FIELD_BETWEEN)
        return refuse(decoding, "ends in the middle of a record", failure);
    if (decoding->field != FIELD_NAME && decoding->field != FIELD_DESCRIPTION)
        return SUFEX_OK;
    /* The field stays open: a file that is followed may go on with the header. */
    decoding->torn = true;
    return keep_header(parser);
}
