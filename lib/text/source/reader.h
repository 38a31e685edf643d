/* The state of loading, shared by the files of this folder and image.c. One thread changes it at a
 * time. */
#ifndef TEXT_SOURCE_READER_H
#define TEXT_SOURCE_READER_H

#include "text/decode/decoder.h"
#include "text/formats/container.h"
#include "text/internal.h"
#include "text/source/stream.h"

#define WINDOW (4 * SAMPLE)

struct reader {
    struct document *document;
    size_t file;               /* the one being read, or the last */
    struct timespec opened_at; /* of the first file */
    struct stat status;        /* of the present one, when it was opened */
    struct raw_stream raw;     /* its descriptor stays open after the last file */
    struct stream *stream;     /* the raw stream, or what unpacks it; NULL until that is known */
    bool opened;
    bool batch;     /* the text is soon dropped: no file is viewed, and none will be followed */
    bool viewing;   /* the text is still a view of the file */
    bool restarted; /* the file was truncated or rotated */
    bool skipped;   /* it could not be read */
    bool lacked_program; /* some PDF was read as bytes */
    enum found_containers found_containers;
    struct buffer member_name; /* FILE:MEMBER */
    bool told_mixed, told_alphabets;
    sufex_status broken;  /* loading cannot go on after this */
    uint64_t fingerprint; /* of what had been read when the input last ended */

    /* What the files before this one came to. */
    struct document_info earlier;
    bool earlier_text, earlier_sequence;
    struct sequence_summary earlier_sequences;
    uint64_t read_before, total_size;
    uint64_t plain_bytes; /* of the last run of plain files */
    uint64_t sliced_from; /* slices are not tried before this much of the file is read */

    uint8_t *window; /* read, and from `start` to `end` not yet decoded */
    size_t start, end;
    struct decoder decoder;
};

struct reader *reader_new(struct document *document);
void reader_free(struct reader *reader);

/* Makes `descriptor` the file to read, from its start, and takes it over. */
sufex_status reader_attach(struct reader *reader, int descriptor, struct failure *failure);

/* Reads until the stream ends, and decodes what is left as `input_state` says. */
sufex_status reader_drain(struct reader *reader, enum input_state input_state,
                          struct failure *failure);

/* Shows the readers what has been decoded, and what it turned out to be. */
sufex_status reader_publish(struct reader *reader);

/* After the text of a file or a part: notes its kind, and gives a notice of a mixture. */
sufex_status reader_end_text(struct reader *reader);

/* Before the decoder starts again: adds what it found to the description of earlier files. */
void reader_keep_description(struct reader *reader);

/* slices.c: reads on, with every core, for as long as the file allows that. */
sufex_status slices_read(struct reader *reader, struct failure *failure);

/* parts.c: sets the decoding's container, if the stream is one that is to be opened; and reads all
 * of such a stream. */
sufex_status parts_detect(struct reader *reader, struct failure *failure);
sufex_status parts_read(struct reader *reader, struct failure *failure);

/* Gives a notice if the file is BGZF without its end marker. */
sufex_status reader_tell_if_unended(struct reader *reader);

/* Keeps the image of the document as it is now, or the reason why it has none. */
void reader_keep_image(struct reader *reader);

/* Writes `cause` to `failure` after the name of the file, and returns `status`. */
sufex_status reader_fail(const struct reader *reader, sufex_status status,
                         const struct failure *cause, struct failure *failure);

#endif
