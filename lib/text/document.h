/* A document: files, pipes or strings, decoded into one run of bytes.
 *
 * One thread loads while any number read. The bytes never move, and a byte below the length never
 * changes: the length only grows. The text is a series of records (files, or sequences), with one
 * '\n' between two records that belongs to neither. No match may leave its record. */
#ifndef TEXT_DOCUMENT_H
#define TEXT_DOCUMENT_H

#include "base/buffer.h"
#include "base/failure.h"
#include "base/task.h"
#include "text/alphabet.h"
#include "text/folder/choice.h"

struct document;

enum input_kind {
    INPUT_AUTO,
    INPUT_TEXT,
    INPUT_FASTA,
    INPUT_FASTQ,
    /* These name the alphabet, and leave the format to the content. */
    INPUT_DNA,
    INPUT_RNA,
    INPUT_PROTEIN,
};

struct document_options {
    bool raw;             /* the bytes as they are */
    const char *encoding; /* NULL to detect it */
    enum input_kind input;
    bool recursive;  /* a directory stands for the files below it */
    bool documents;  /* books, office files and zips are opened there, as named ones are */
    bool keep_going; /* of many files or members, one that cannot be read gets only a notice */
    bool html;       /* a web page stands for its visible text */
    bool archives;   /* a tar stands for its members, as a zip always does */
    struct file_choice choice;
    bool null_lists; /* each name in a list of files ends in a NUL, not in a line break */
    bool list_late;  /* list folders while loading, so that opening is quick whatever their size */
    bool in_batches; /* the same, for batches_read() */
    bool live_last;  /* of several files, read last the one that is being written, to follow it */
    bool lines;      /* count lines while loading: document_place() and document_line() need it */
};

/* A file by its path ("-" is standard input) or, when the path is NULL, a string. */
struct source {
    const char *path;
    struct bytes text;
    bool list; /* the file names the files to read */
};

/* Checks that the sources can be read, but reads nothing: it returns at once. It copies what it
 * needs of its arguments. */
sufex_status document_open(const struct source *sources, size_t count,
                           const struct document_options *options, struct document **result,
                           struct failure *failure);
void document_close(struct document *document);

/* Finishes the list of files, if folders are listed late. For the thread that loads. */
sufex_status document_list(struct document *document, struct task *task, struct failure *failure);

/* Reads on to the end of the input, notifying the task as the length grows. The first bytes come
 * at once, whatever the size. After a failure, what was loaded stays readable. */
sufex_status document_load(struct document *document, struct task *task, struct failure *failure);

/* After document_load(): waits for the last file to grow and appends what comes, until cancelled.
 * It may be called again. After truncation or rotation it goes on from the new file's start, and
 * leaves a notice. Fails, with the reason, for a document that cannot be followed. */
sufex_status document_follow(struct document *document, struct task *task, struct failure *failure);

const uint8_t *document_bytes(const struct document *document);
position_t document_length(const struct document *document);

struct document_info {
    bool complete;         /* the end of the input was reached */
    bool waiting;          /* not complete, and the pipe has nothing more for now */
    bool stream;           /* some input is a pipe: the final length is unknown */
    bool sequence;         /* FASTA or FASTQ: upper-case bases, each record one line */
    bool returns;          /* a lone CR ends a line, in every file so far */
    bool guessed;          /* the encoding is a guess */
    char encoding[48];     /* "UTF-8", "KOI8-R", "binary", "raw", "mixed" */
    char format[48];       /* "gzip", "FASTA", "xz FASTQ"; empty for plain text */
    size_t files, records; /* so far; once open there is always a record */
    size_t left_out;       /* files and folders, where the user has been told of them */
    uint64_t expected;     /* the final length as far as it can be told, or 0 */
    size_t notices;
    size_t unread;       /* files or members among many that failed; a notice names each */
    const char *warning; /* why counts may be short, for as long as they may; or NULL */
    /* Of the text so far: both may change while it grows. */
    enum alphabet alphabet;
    enum spelling_of_t spelling;
};

struct document_info document_info(const struct document *document);

/* How one file is read. */
struct file_form {
    char encoding[48], format[48]; /* as in struct document_info, but never "mixed" */
    bool guessed;
};

/* What is not known of the file, as after opening a saved index, is empty. */
struct file_form document_file_form(const struct document *document, size_t file);

/* False if it is raw or binary, and so has its accents and line ends as they came. */
bool document_is_decoded(const struct document *document);

/* Something to tell the user, naming its file: a guessed encoding, a truncation, a rotation.
 * `number` is below info.notices. */
const char *document_notice(const struct document *document, size_t number);

struct record {
    struct span span; /* the last record ends at the document's length */
    size_t file;
    const char *file_name; /* "(standard input)" and "(text)" for those; lives with the document */
    const char *name;      /* a sequence's identifier, or NULL */
    const char *description; /* the rest of its header, without blanks at the ends; never NULL */
    /* Where it is in its file: a chapter's title, "page 3", a member's path, or the path and the
     * title with a colon between. NULL if the file has no parts. */
    const char *part;
    const char *member; /* the path alone, or NULL outside an archive */
};

/* What a list calls a record: its sequence, or else its part, or else its file. */
static inline const char *record_label(struct record record)
{
    return record.name ? record.name : record.part ? record.part : record.file_name;
}

struct record document_record(const struct document *document, size_t number);

/* The names and descriptions of all records so far, in order, each with a NUL after it. */
struct bytes document_headers(const struct document *document);

/* The number of the record that holds `position`; a separator goes with the one before it. */
size_t document_record_at(const struct document *document, position_t position);

struct place {
    size_t record;
    uint64_t line;    /* in its record, from 1 */
    struct span span; /* of that line, without its '\n' */
};

/* Finds the line around `position`, at a cost that does not depend on the length of the line. */
struct place document_place(const struct document *document, position_t position);

/* Where line `line` of a record starts; the last line's start when there are fewer. */
position_t document_line(const struct document *document, size_t record, uint64_t line);

/* Sets `prepared` to a typed pattern as the document would hold it: composed accents, '\n' for
 * line ends, upper case and the text's own T or U for sequences. A regular expression keeps its
 * letters. */
sufex_status document_prepare(const struct document *document, struct bytes typed, bool regex,
                              struct buffer *prepared);

/* Moves the text of `span` into private memory, at the same address, so that a change to the file
 * can no longer reach it. An index needs this before it is built. */
sufex_status document_pin(struct document *document, struct span span, struct task *task);

/* For a SIGBUS handler, and safe in one: if `address` is in a mapped file that has been cut
 * short, maps zeros there and returns true. */
bool document_survive_fault(struct document *document, const void *address);

/* Whether a file has been rewritten or cut short under text that still depends on it. Counts made
 * since are not to be trusted. */
bool document_changed(const struct document *document);

#endif
