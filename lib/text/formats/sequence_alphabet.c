/* Tells DNA, RNA and protein apart as a file's residues arrive, and says what is in doubt. */
#include <string.h>

#include "text/formats/sequence.h"
#include "text/internal.h"

/* The alphabet is told from this many letters. Runs of N or X, which may be longer, do not count.
 */
#define LETTERS_SAMPLED 65536
#define UNKNOWN_RUN 8 /* passed over at once: a chromosome may start with millions of N */

/* A record of so many bases and nothing else is no protein. */
#define RECORD_BASES 20
#define NOT_ONLY_BASES UINT8_MAX

#define LETTER(letter) (UINT32_C(1) << ((letter) - 'A'))
#define UNKNOWNS (LETTER('N') | LETTER('X'))
#define BASES (LETTER('A') | LETTER('C') | LETTER('G') | LETTER('T') | LETTER('U'))
#define AMINO_ACIDS_ONLY                                                                           \
    (LETTER('E') | LETTER('F') | LETTER('I') | LETTER('J') | LETTER('L') | LETTER('O') |           \
     LETTER('P') | LETTER('Q') | LETTER('Z'))

static void watch_for(struct decoding *decoding, struct bytes text, uint8_t letter, uint8_t mark)
{
    if (!(decoding->marks & mark) && memchr(text.data, letter, text.length))
        decoding->marks |= mark;
}

void sequence_survey(struct decoding *decoding, struct bytes text)
{
    uint32_t letters = decoding->letters, bases = decoding->bases, seen = 0;
    for (size_t at = 0; at < text.length && letters < LETTERS_SAMPLED; at++) {
        while (at + UNKNOWN_RUN < text.length && !memcmp(text.data + at, "NNNNNNNN", UNKNOWN_RUN))
            at += UNKNOWN_RUN;
        const uint8_t byte = text.data[at];
        const uint32_t letter = byte >= 'A' && byte <= 'Z' ? LETTER(byte) & ~UNKNOWNS : 0;
        letters += letter != 0;
        bases += (letter & BASES) != 0;
        seen |= letter;
        if (byte == '\n') {
            decoding->marks |= decoding->record_bases == RECORD_BASES ? MARK_BASES : 0;
            decoding->record_bases = 0;
        } else if (letter & ~BASES) {
            decoding->record_bases = NOT_ONLY_BASES;
        } else if (letter && decoding->record_bases < RECORD_BASES) {
            decoding->record_bases++;
        }
    }
    decoding->letters = letters;
    decoding->bases = bases;
    decoding->marks |= seen & AMINO_ACIDS_ONLY ? MARK_AMINO_ACIDS : 0;
    watch_for(decoding, text, 'T', MARK_T);
    watch_for(decoding, text, 'U', MARK_U);
    watch_for(decoding, text, 'L', MARK_LEUCINE);
}

/* A, C, G and T are about a quarter of a protein, and a third of it is letters that no base has. */
static bool is_protein(const struct decoding *decoding)
{
    const uint64_t letters = decoding->letters, bases = decoding->bases;
    return decoding->marks & MARK_AMINO_ACIDS ? bases * 10 < letters * 9 : bases * 4 < letters;
}

void sequence_describe(const struct decoding *decoding, enum input_kind asked,
                       struct sequence_summary *summary)
{
    const bool protein = asked > INPUT_FASTQ ? asked == INPUT_PROTEIN : is_protein(decoding);
    summary->protein |= protein;
    summary->nucleotides |= !protein && decoding->letters;
    summary->spelled |=
        (decoding->marks & MARK_T ? SPELLED_T : 0U) | (decoding->marks & MARK_U ? SPELLED_U : 0U);
    if (summary->protein) {
        summary->alphabet = summary->nucleotides ? ALPHABET_MIXED : ALPHABET_PROTEIN;
        summary->spelling = SPELLED_NEVER;
        return;
    }
    const bool rna = asked > INPUT_FASTQ ? asked == INPUT_RNA : summary->spelled == SPELLED_U;
    summary->alphabet = rna ? ALPHABET_RNA : ALPHABET_DNA;
    summary->spelling = summary->spelled ? (enum spelling_of_t)summary->spelled : SPELLED_T;
}

sufex_status sequence_tell(struct sequence_parser *parser)
{
    const struct decoding *decoding = parser->decoding;
    const bool judged = parser->document->options.input <= INPUT_FASTQ &&
                        (decoding->letters == LETTERS_SAMPLED || decoding->marks & MARK_ENDED);
    const bool bases = decoding->marks & MARK_BASES || decoding->record_bases == RECORD_BASES;
    const struct {
        bool holds;
        const char *sentence;
    } notices[] = {
        {decoding->marks & MARK_NEARLY,
         "nearly FASTA or FASTQ, but read as text, so matches across line ends are missed "
         "(--input=fasta or --input=fastq overrides it)"},
        {decoding->marks & MARK_SKIPPED && decoding->field != FIELD_FIRST &&
             decoding->field != FIELD_PREAMBLE,
         "the text before the first header is skipped (--input=text keeps it)"},
        {judged && is_protein(decoding) && bases,
         "read as protein, though some records are nucleotides (--input=dna overrides it)"},
        {judged && !is_protein(decoding) && decoding->marks & MARK_LEUCINE,
         "read as nucleotides, though it holds amino acids too (--input=protein "
         "overrides it)"},
    };
    for (size_t i = 0; i < COUNT_OF(notices); i++) {
        if (!notices[i].holds || parser->told & 1U << i)
            continue;
        parser->told |= 1U << i;
        const sufex_status status =
            document_tell(parser->document, "%s: %s", parser->name, notices[i].sentence);
        if (status != SUFEX_OK)
            return status;
    }
    return SUFEX_OK;
}
