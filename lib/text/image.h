/* A loaded document as plain data, for a saved index to keep and to give back. */
#ifndef TEXT_IMAGE_H
#define TEXT_IMAGE_H

#include <sys/stat.h>
#include <time.h>

#include "text/document.h"

enum document_table {
    TABLE_TEXT,
    TABLE_LINES,      /* uint64_t: the line ends up to the end of each whole LINE_BLOCK of text */
    TABLE_RECORDS,    /* struct record_entry */
    TABLE_NAMES,      /* strings, each with its NUL */
    TABLE_ATTRIBUTES, /* uint64_t: a position, and below it the attributes from there on */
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
        record_bases;  /* whether the last record sampled is bases alone: see sequence_alphabet.c */
    uint8_t container; /* enum container */
};

/* What became of the books and zips that were found in folders. */
enum found_containers {
    CONTAINERS_NOT_FOUND,
    CONTAINERS_OPENED,
    CONTAINERS_PASSED,
};

/* What the files before the last came to, and the document's warning. It is part of the saved
 * format too. */
struct earlier_files {
    char encoding[ENCODING_NAME_SIZE], format[48], warning[80];
    uint8_t sequence, guessed, returns; /* as in struct document_info */
    uint8_t some_text, some_sequence;
    uint8_t alphabet, spelling, protein, nucleotides; /* as in struct sequence_summary */
    uint8_t found_containers;                         /* enum found_containers */
    uint8_t unused[2];
    uint32_t spelled;
};

/* What the file system says of a file. Equal stamps stand for equal contents. */
struct stamp {
    uint64_t size, inode;
    uint64_t modified, changed; /* nanoseconds */
};

struct stamp stamp_of(const struct stat *status);

/* The file that it speaks of is the last, which alone may have grown since. */
struct document_image {
    struct bytes tables[TABLES];
    struct decoding decoding;
    struct earlier_files earlier;
    struct timespec opened; /* when reading began */
    struct stat status;     /* of the file, before it was read */
    uint64_t size;          /* how much of the file was read */
    uint64_t fingerprint;   /* of that much */
};

/* The path of a document that is one regular file; otherwise NULL. */
const char *document_path(const struct document *document);

/* How many files the document has, if all are regular files with a path; otherwise 0. */
size_t document_regular_files(const struct document *document);

struct listed_file {
    const char *path;
    struct stamp stamp; /* when the document was opened */
};

struct listed_file document_listed_file(const struct document *document, size_t number);
const struct document_options *document_options(const struct document *document);

/* The document as it was when its input last ended. It may be called while it is being followed. */
sufex_status document_export(const struct document *document, struct document_image *image,
                             struct failure *failure);

/* Whether decoding could go on from an image with `next`, the first bytes appended to its file,
 * and give what decoding the whole file would. */
bool image_continues(const struct document_image *image, struct bytes next);

/* Whether these options would do with the books and zips in a folder as the image has. */
bool image_opens_alike(const struct document_image *image, const struct document_options *options);

bool image_makes_sense(const struct document_image *image);

/* Where the tables of an image lie. */
struct image_files {
    int saved;            /* the saved index */
    struct bytes mapping; /* of all of it */
    int source;           /* the document's last file */
    bool plain;           /* the text is the start of that file, and is not in the saved index */
    struct bytes notices; /* to give again, each with a NUL after it */
};

/* Gives an image that makes sense to a document that is not loaded. Tables at a multiple of
 * PAGE_MAX in their file are mapped in O(1), and others are copied. The document takes over the
 * source on success. */
sufex_status document_import(struct document *document, const struct document_image *image,
                             const struct image_files *files);

/* Has document_survive_fault() serve the mapping of a saved index too, and set `*lost` when it
 * does. An empty mapping ends that. */
void document_guard(struct document *document, struct bytes mapping, atomic_bool *lost);

/* Keeps text that has to be copied in `scratch`, an empty file that the document takes over, in
 * place of memory. Call it before loading. */
void document_spill(struct document *document, int scratch);

/* A hash of the first and last bytes below `size`, to tell an append from a rewrite. */
uint64_t file_fingerprint(int descriptor, uint64_t size);

#endif
