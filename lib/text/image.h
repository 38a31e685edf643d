/* A loaded document as plain data, for a saved index to keep and to give back. */
#ifndef TEXT_IMAGE_H
#define TEXT_IMAGE_H

#include <sys/stat.h>
#include <time.h>

#include "text/document.h"

enum table {
    TABLE_TEXT,
    TABLE_LINES,   /* uint64_t: the line ends up to the end of each whole LINE_BLOCK of text */
    TABLE_RECORDS, /* struct record_entry */
    TABLE_NAMES,   /* strings, each with its NUL */
    TABLES,
};

#define ENCODING_NAME_SIZE 48
#define PAGE_MAX ((size_t)64 << 10) /* the largest page size in use */

/* All that is needed to go on decoding a file. It is part of the saved format, and so are the
 * values of the enumerations that it holds. */
struct decoding {
    uint64_t taken;    /* bytes decoded so far */
    uint64_t judged;   /* bytes up to here have been looked at for their encoding */
    uint64_t strays;   /* what may be letters, and was not decoded */
    uint64_t lines;    /* of a sequence file, so far */
    uint64_t unscored; /* bases of a FASTQ record that have no quality yet */
    uint8_t charset;   /* enum charset */
    uint8_t kind;      /* enum input_kind; INPUT_AUTO until it is known */
    uint8_t packing;   /* enum packing */
    uint8_t field;     /* enum sequence_field */
    uint8_t previous;  /* the last byte taken */
    uint8_t guessed;   /* the encoding is a guess */
    uint8_t returned;  /* a CR is held back, as an LF may follow it */
    uint8_t torn;      /* the input ended in the middle of something */
    uint8_t line_end;  /* '\n' or '\r'; 0 until the first sample has shown which */
    uint32_t sampled;  /* bytes of text while that is not known */
    char encoding[ENCODING_NAME_SIZE];
    uint32_t letters; /* of a sequence file, sampled for its alphabet */
    uint32_t bases;   /* those of them that are A, C, G, T or U */
    uint8_t marks;    /* enum sequence_mark */
    uint8_t
        record_bases; /* whether the last record sampled is bases alone: see sequence_alphabet.c */
};

struct document_image {
    struct bytes tables[TABLES];
    struct decoding decoding;
    struct timespec opened;
    struct stat status;   /* of the file at that time, before it was read */
    uint64_t size;        /* how much of the file was read */
    uint64_t fingerprint; /* of that much */
};

/* The path of a document that is one regular file; otherwise NULL. */
const char *document_path(const struct document *document);
const struct document_options *document_options(const struct document *document);

/* The document as it was when its input last ended. It may be called while it is being followed. */
sufex_status document_export(const struct document *document, struct document_image *image,
                             struct failure *failure);

/* Whether decoding could go on from an image with `next`, the first bytes appended to its file,
 * and give what decoding the whole file would. */
bool image_continues(const struct document_image *image, struct bytes next);

bool image_makes_sense(const struct document_image *image);

/* Fills a document that is not loaded from an image that has passed image_makes_sense(). The tables
 * lie in `mapping`, a mapping of all of the file `saved`; those at a multiple of PAGE_MAX are
 * mapped in O(1), and others copied. The document takes over `source`, its own file, on success. */
sufex_status document_import(struct document *document, const struct document_image *image,
                             int saved, struct bytes mapping, int source);

/* Reads the file afresh and puts right the first `lengths` bytes of the imported tables. If it
 * cannot, document_changed() becomes true. */
void document_mend(struct document *document, const size_t lengths[TABLES], struct task *task);

/* Keeps text that has to be copied in `scratch`, an empty file that the document takes over, in
 * place of memory. Call it before loading. */
void document_spill(struct document *document, int scratch);

/* A hash of the first and last bytes below `size`, to tell an append from a rewrite. */
uint64_t file_fingerprint(int descriptor, uint64_t size);

#endif
