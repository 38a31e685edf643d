/* Bytes that are read in order: from a descriptor or a string, or out of another stream that is
 * compressed. */
#ifndef TEXT_SOURCE_STREAM_H
#define TEXT_SOURCE_STREAM_H

#include "base/failure.h"
#include "base/task.h"

#define MAGIC_MAX ((size_t)14)
#define PEEK_MAX ((size_t)1024)

/* The head of each kind of stream. */
struct stream {
    /* Reads at least one byte, or none at the end. */
    sufex_status (*read)(struct stream *stream, uint8_t *data, size_t room, size_t *got,
                         struct failure *failure);
    /* Frees it and the streams under it. NULL for a raw stream, which its owner closes. */
    void (*close)(struct stream *stream);
    uint8_t peeked[PEEK_MAX];
    size_t peeked_length;
    uint64_t delivered;
    bool unended; /* it, or a stream under it, was BGZF that lacked its end marker */
};

sufex_status stream_read(struct stream *stream, uint8_t *data, size_t room, size_t *got,
                         struct failure *failure);

/* Reads once into `peeked`, which has fewer than `most` bytes; stream_read() still gives them. */
sufex_status stream_peek(struct stream *stream, size_t most, size_t *got, struct failure *failure);

void stream_close(struct stream *stream);

/* A descriptor, or a string when that is -1. */
struct raw_stream {
    struct stream stream;
    int descriptor;
    bool blocking; /* reading it may have to wait */
    struct bytes string;
    struct task *task;
    /* Called when the input has been idle for a moment, and again when it goes on. */
    sufex_status (*on_idle)(void *context, bool idle, struct failure *failure);
    void *context;
};

sufex_status raw_stream_read(struct stream *stream, uint8_t *data, size_t room, size_t *got,
                             struct failure *failure);

/* These values are in saved indexes: add only at the end. */
enum packing {
    PACKING_NONE,
    PACKING_GZIP,
    PACKING_BZIP2,
    PACKING_XZ,
    PACKING_ZSTD,
    PACKING_LZMA,
    PACKING_LZIP,
    PACKING_LZ4,
    PACKING_COMPRESS,
    PACKING_OBSOLETE,     /* known, to be refused */
    PACKING_UNENDED_BGZF, /* what a file becomes when its stream is `unended` */
    PACKING_CONTAINER,    /* not compressed, but its text is in a container */
    PACKINGS,
};

#endif
