/* Tells FASTA and FASTQ from text that merely has lines which start with '>' or '@'. */
#include <string.h>

#include "text/formats/sequence.h"

/* Letters that are not mostly nucleotides must come in a line this long to pass for protein: in
 * capitals under a header with a name right after its '>', or any other way. */
#define CAPITAL_PROTEIN_LINE 8
#define PROTEIN_LINE 30

/* Blanks may cut any residues into blocks this long. Shorter ones must be nucleotides. */
#define BLOCK_MIN 10

/* So many lines that are not comments may come before the first header, if so many letters follow.
 */
#define PREAMBLE_LINES_MAX 3
#define CONVINCING_LETTERS 20

/* A file is nearly sequences only if a record starts within so many lines. */
#define NEARLY_LINES 64

static bool is_blank(uint8_t byte)
{
    return byte <= ' ';
}

/* Takes the next line that is not blank, without the blanks at its ends. */
static struct bytes take_line(struct bytes *rest)
{
    while (rest->length && is_blank(rest->data[0]))
        *rest = (struct bytes){rest->data + 1, rest->length - 1};
    if (!rest->length)
        return *rest;
    const uint8_t *end = memchr(rest->data, '\n', rest->length);
    struct bytes line = {rest->data, end ? (size_t)(end - rest->data) : rest->length};
    *rest = (struct bytes){rest->data + line.length, rest->length - line.length};
    while (is_blank(line.data[line.length - 1]))
        line.length--;
    return line;
}

static bool starts_with(struct bytes line, uint8_t mark)
{
    return line.length && line.data[0] == mark;
}

static bool is_named(struct bytes header)
{
    return header.length > 1 && !is_blank(header.data[1]);
}

static struct bytes take_uncommented(struct bytes *rest)
{
    struct bytes line = take_line(rest);
    while (line.length && sequence_is_comment(line.data[0]))
        line = take_line(rest);
    return line;
}

struct residues {
    size_t letters, nucleotides, ambiguous, lower_case;
    size_t length; /* of the longest line, without its blanks and numbers */
    size_t others; /* bytes that no sequence has */
    bool loose;    /* short blocks, or a rare sign for a gap: prose has those too */
};

static struct residues residues_of(struct bytes line)
{
    struct residues found = {0};
    bool after_short = false; /* the last block may be short, though a number follows it */
    for (size_t at = 0, block = 0; at < line.length; at++) {
        const uint8_t byte = line.data[at], letter = byte & 0xDF;
        if (is_blank(byte) || (!block && byte >= '0' && byte <= '9')) {
            after_short |= block && block < BLOCK_MIN;
            block = 0;
            continue;
        }
        found.loose |= after_short;
        block++;
        found.length++;
        if (letter >= 'A' && letter <= 'Z') {
            found.letters++;
            found.lower_case += byte != letter;
            found.nucleotides += !!strchr("ACGTUN", letter);
            found.ambiguous += !!strchr("RYSWKMBDHV", letter);
        } else if (byte == '?' || byte == '~') {
            found.loose = true;
        } else {
            found.others += byte != '-' && byte != '.' && byte != '*';
        }
    }
    return found;
}

static bool mostly_nucleotides(const struct residues *residues)
{
    return residues->nucleotides * 10 >= residues->letters * 9;
}

static bool only_codes(const struct residues *residues)
{
    return residues->nucleotides + residues->ambiguous == residues->letters &&
           residues->nucleotides * 2 >= residues->letters;
}

/* False if the line cannot be part of a sequence. */
static bool count_residues(struct bytes line, struct residues *residues)
{
    const struct residues found = residues_of(line);
    residues->letters += found.letters;
    residues->nucleotides += found.nucleotides;
    residues->ambiguous += found.ambiguous;
    residues->lower_case += found.lower_case;
    residues->length = MAX(residues->length, found.length);
    residues->loose |= found.loose;
    return !found.others && (!found.loose || mostly_nucleotides(&found) || only_codes(&found));
}

static enum input_kind detect_fasta(struct bytes header, struct bytes rest, bool after_text)
{
    struct residues residues = {0};
    size_t lines = 0, headers = 1;
    for (struct bytes line; (line = take_uncommented(&rest)).length; lines++) {
        headers += line.data[0] == '>';
        if (line.data[0] != '>' && !count_residues(line, &residues))
            return INPUT_TEXT;
    }
    const bool named = is_named(header), convincing = residues.letters >= CONVINCING_LETTERS;
    if ((after_text && !(named && convincing)) || (residues.loose && !named && !convincing))
        return INPUT_TEXT;
    if (!residues.letters)
        return lines ? INPUT_TEXT : INPUT_AUTO;
    if (mostly_nucleotides(&residues) ||
        (named && residues.lower_case % residues.letters == 0 && only_codes(&residues)))
        return INPUT_FASTA;
    const bool capitals = named && !residues.lower_case;
    return residues.length >= (capitals ? CAPITAL_PROTEIN_LINE : PROTEIN_LINE) ||
                   (capitals && headers > 1)
               ? INPUT_FASTA
               : INPUT_TEXT;
}

static enum input_kind detect_fastq(struct bytes rest)
{
    /* Trimming leaves reads without a base: a '+' line and then the next header. */
    for (struct bytes ahead = rest;
         starts_with(take_line(&ahead), '+') && starts_with(take_line(&ahead), '@');)
        rest = ahead;
    struct residues residues = {0};
    size_t bases = 0;
    struct bytes line;
    for (; (line = take_line(&rest)).length && line.data[0] != '+'; bases += line.length)
        if (!count_residues(line, &residues) || !residues.length)
            return INPUT_TEXT;
    const bool nucleotides = mostly_nucleotides(&residues);
    if (!line.length && nucleotides) /* One long read may fill the sample. */
        return bases >= SEQUENCE_NAME_MAX ? INPUT_FASTQ : INPUT_AUTO;
    if (!line.length || !residues.letters)
        return INPUT_TEXT;
    return nucleotides || take_line(&rest).length == bases ? INPUT_FASTQ : INPUT_TEXT;
}

enum input_kind sequence_detect(struct bytes sample)
{
    struct bytes line = take_uncommented(&sample);
    if (starts_with(line, '@'))
        return detect_fastq(sample);
    /* A line with tabs is a row of a table, such as the features before the sequences of GFF3. */
    for (size_t before = 0; line.length && before <= PREAMBLE_LINES_MAX; before++) {
        if (line.data[0] == '>')
            return detect_fasta(line, sample, before > 0);
        if (memchr(line.data, '\t', line.length))
            break;
        line = take_uncommented(&sample);
    }
    return INPUT_TEXT;
}

enum input_kind sequence_marked(struct bytes sample)
{
    const struct bytes line = take_uncommented(&sample);
    return starts_with(line, '>') ? INPUT_FASTA : starts_with(line, '@') ? INPUT_FASTQ : INPUT_TEXT;
}

bool sequence_has_header(struct bytes sample)
{
    struct bytes line = take_line(&sample);
    while (line.length && line.data[0] != '>')
        line = take_line(&sample);
    return line.length > 0;
}

static bool is_header(struct bytes line)
{
    return starts_with(line, '>') || starts_with(line, '@');
}

/* Four fifths of it are nucleotides, or the capitals of a protein. */
static bool resembles_residues(struct bytes line)
{
    const struct residues found = residues_of(line);
    const size_t capitals = found.letters - found.lower_case;
    return (found.nucleotides >= 4 && found.nucleotides * 5 >= found.length * 4) ||
           (capitals >= CONVINCING_LETTERS && capitals * 5 >= found.length * 4 &&
            found.length * 4 >= line.length * 3 && !is_header(line));
}

/* The line of the first header that has residues next or, as in PIR, after one line of words. */
static size_t first_record(struct bytes rest)
{
    for (size_t number = 0; number < NEARLY_LINES; number++) {
        if (!is_header(take_line(&rest)))
            continue;
        struct bytes ahead = rest;
        const struct bytes next = take_uncommented(&ahead), second = take_uncommented(&ahead);
        if (resembles_residues(next) || resembles_residues(second))
            return number;
    }
    return NEARLY_LINES;
}

bool sequence_nearly(struct bytes sample)
{
    const size_t first = first_record(sample);
    if (first == 0 || first == NEARLY_LINES)
        return first == 0;
    size_t fitting = 0;
    struct bytes rest = sample;
    for (struct bytes line; (line = take_line(&rest)).length;)
        fitting += is_header(line) || resembles_residues(line) ? line.length : 0;
    return fitting * 3 >= sample.length;
}
