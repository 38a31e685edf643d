/* FASTA and FASTQ: each sequence becomes a record of upper-case letters, named by its header. */
#ifndef TEXT_FORMATS_SEQUENCE_H
#define TEXT_FORMATS_SEQUENCE_H

#include "text/image.h"

#define SEQUENCE_NAME_MAX ((size_t)4096)
#define SEQUENCE_HEADER_MAX ((size_t)1 << 20) /* the rest is dropped */

/* Where in its file the parser is. */
enum sequence_field {
    FIELD_FIRST, /* before the first header */
    FIELD_PREAMBLE,
    FIELD_NAME,
    FIELD_COMMENT,
    FIELD_LINE_START,
    FIELD_BASES, /* in FASTA, before a block of them, where a number may come */
    FIELD_PLUS,
    FIELD_QUALITY,
    FIELD_BETWEEN,     /* two FASTQ records */
    FIELD_DESCRIPTION, /* the rest of a header */
    FIELD_BLOCK,       /* inside a block of bases */
    FIELDS,
};

/* What has been seen in a file: the bits of `marks` in struct decoding. */
enum sequence_mark {
    MARK_T = 1 << 0,
    MARK_U = 1 << 1,
    MARK_LEUCINE = 1 << 2,     /* the commonest letter of protein that no nucleotide has */
    MARK_AMINO_ACIDS = 1 << 3, /* any such letter, in the sample */
    MARK_SKIPPED = 1 << 4,     /* text before the first header that is no comment */
    MARK_NEARLY = 1 << 5,      /* it is read as text, but sequence_nearly() holds */
    MARK_ENDED = 1 << 6,
    MARK_BASES = 1 << 7, /* a record of bases alone, in the sample */
};

static inline bool sequence_is_comment(uint8_t first)
{
    return first == ';' || first == '#' || first == '!';
}

/* What the start of a file is. INPUT_AUTO if it is a header alone and only more can tell. */
enum input_kind sequence_detect(struct bytes sample);

/* Whether a sample that is text looks so like sequences that the user should be told. */
bool sequence_nearly(struct bytes sample);

/* The format whose mark starts the first line that is no comment, or else INPUT_TEXT. */
enum input_kind sequence_marked(struct bytes sample);

/* Whether any line starts with '>'. */
bool sequence_has_header(struct bytes sample);

/* Takes note of the next residues of a file. O(text), at the speed of memchr(). */
void sequence_survey(struct decoding *decoding, struct bytes text);

/* What some sequence files are, together. Starts as {0}. */
struct sequence_summary {
    enum alphabet alphabet;
    enum spelling_of_t spelling;
    bool protein, nucleotides; /* some file is */
    unsigned spelled;          /* the spellings that were seen */
};

/* Adds a file to the summary. `asked` is the document's option. */
void sequence_describe(const struct decoding *decoding, enum input_kind asked,
                       struct sequence_summary *summary);

struct sequence_parser {
    struct document *document;
    size_t file;
    const char *name; /* of that file, or of its member, for notices */
    struct decoding *decoding;
    struct buffer header;
    size_t name_length;
    unsigned told; /* a bit for each notice */
};

/* Adds the next part of a file, with '\n' for line ends, to the document. */
sufex_status sequence_append(struct sequence_parser *parser, struct bytes text,
                             struct failure *failure);
sufex_status sequence_finish(struct sequence_parser *parser, struct failure *failure);

/* Gives each notice that applies to the file so far, once. */
sufex_status sequence_tell(struct sequence_parser *parser);

#endif
