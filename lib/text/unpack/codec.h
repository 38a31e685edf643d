/* What each format of compression provides. A codec decodes one member at a time; unpack.c finds
 * the members, supplies the input and words the errors. */
#ifndef TEXT_UNPACK_CODEC_H
#define TEXT_UNPACK_CODEC_H

#include "base/failure.h"

/* One call's input and output. The codec moves past what it has read and written, even if it
 * then fails. */
struct transfer {
    struct bytes input;
    uint8_t *output;
    size_t room;
    bool last_input;   /* no more follows it */
    bool member_ended; /* set by the codec, as are those below */
    bool continues;    /* the format says that another member should follow the one that ended */
    const char *damage;
};

/* Only `decode` is required. */
struct codec {
    size_t state_size;
    /* Loads the library. The state starts as zeros, and `close` is called even after a failure. */
    sufex_status (*open)(void *state, struct failure *failure);
    /* Gets ready for a member. */
    sufex_status (*begin)(void *state);
    /* Makes progress, unless it needs more input. */
    sufex_status (*decode)(void *state, struct transfer *transfer, struct failure *failure);
    void (*close)(void *state);
};

extern const struct codec GZIP_CODEC, BZIP2_CODEC, XZ_CODEC, ZSTD_CODEC, LZ4_CODEC, LZW_CODEC;

static inline void transfer_advance(struct transfer *transfer, size_t read, size_t written)
{
    transfer->input.data += read;
    transfer->input.length -= read;
    transfer->output += written;
    transfer->room -= written;
}

static inline sufex_status transfer_damaged(struct transfer *transfer, const char *damage)
{
    transfer->damage = damage;
    return SUFEX_INVALID;
}

#endif
