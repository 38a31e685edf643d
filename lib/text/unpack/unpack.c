/* Compressed data is a row of members, each in any format, with or without zeros between them. */
#include "text/unpack/unpack.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "text/unpack/codec.h"
#include "text/unpack/magic.h"

/* This much of a magic number and then the end is an archive that was cut short. */
#define CUT_MAGIC_MIN 5

static const struct {
    const char *name;
    const struct codec *codec;
} FORMATS[PACKINGS] = {
    [PACKING_NONE] = {"", NULL},
    [PACKING_GZIP] = {"gzip", &GZIP_CODEC},
    [PACKING_BZIP2] = {"bzip2", &BZIP2_CODEC},
    [PACKING_XZ] = {"xz", &XZ_CODEC},
    [PACKING_ZSTD] = {"zstd", &ZSTD_CODEC},
    [PACKING_LZMA] = {"lzma", &XZ_CODEC},
    [PACKING_LZIP] = {"lzip", &XZ_CODEC},
    [PACKING_LZ4] = {"lz4", &LZ4_CODEC},
    [PACKING_COMPRESS] = {"compress", &LZW_CODEC},
    [PACKING_OBSOLETE] = {"", NULL},
    [PACKING_UNENDED_BGZF] = {"gzip", NULL},
    [PACKING_CONTAINER] = {"", NULL},
};

struct unpacker {
    struct stream stream;
    struct stream *packed;
    const struct raw_stream *raw;

    enum packing packing; /* of the member being read, or the last */
    const struct codec *codec;
    void *state;
    bool in_member, ended;
    bool continues; /* the last member said that another should follow */

    /* A failure waits here until what came before it has been read. */
    sufex_status status;
    struct failure failure;

    struct bytes input; /* in `buffer`, and not yet decoded */
    bool last_input;
    uint8_t buffer[1 << 16];
};

const char *packing_name(enum packing packing)
{
    return FORMATS[packing].name;
}

static sufex_status refill(struct unpacker *unpacker)
{
    const size_t kept = unpacker->input.length;
    memmove(unpacker->buffer, unpacker->input.data, kept);
    size_t got;
    const sufex_status status =
        stream_read(unpacker->packed, unpacker->buffer + kept, sizeof unpacker->buffer - kept, &got,
                    &unpacker->failure);
    unpacker->input = (struct bytes){unpacker->buffer, kept + got};
    unpacker->last_input = !got;
    unpacker->stream.unended |= unpacker->packed->unended;
    return status;
}

static void close_codec(struct unpacker *unpacker)
{
    if (unpacker->codec && unpacker->state && unpacker->codec->close)
        unpacker->codec->close(unpacker->state);
    free(unpacker->state);
    unpacker->state = NULL;
}

static sufex_status begin_member(struct unpacker *unpacker, enum packing packing)
{
    const struct codec *codec = FORMATS[packing].codec;
    if (!codec)
        return FAIL(
            &unpacker->failure, SUFEX_INVALID,
            "compressed by a forerunner of gzip, which is not read (pipe it from gzip -dc)");
    sufex_status status = SUFEX_OK;
    if (codec != unpacker->codec) {
        close_codec(unpacker);
        unpacker->codec = codec;
        unpacker->state = calloc(1, codec->state_size);
        if (!unpacker->state)
            return SUFEX_NO_MEMORY;
        if (codec->open)
            status = codec->open(unpacker->state, &unpacker->failure);
    }
    unpacker->packing = packing;
    unpacker->in_member = true;
    return status == SUFEX_OK && codec->begin ? codec->begin(unpacker->state) : status;
}

static sufex_status truncated(struct unpacker *unpacker)
{
    return FAIL(&unpacker->failure, SUFEX_INVALID, "truncated %s data",
                packing_name(unpacker->packing));
}

/* One step towards the next member or the end. */
static sufex_status seek_member(struct unpacker *unpacker)
{
    struct bytes *input = &unpacker->input;
    /* xz, tapes and tar pad with zeros. Only a .lzma file, which stands alone, may start so. */
    for (; unpacker->codec && input->length && !input->data[0]; input->length--)
        input->data++;
    enum packing packing;
    const enum magic_verdict verdict = magic_find(*input, &packing);
    if (verdict == MAGIC_WHOLE)
        return begin_member(unpacker, packing);
    /* The tools pass over this with a warning, but it may be a member that was damaged. */
    if (verdict == MAGIC_NONE)
        return FAIL(&unpacker->failure, SUFEX_INVALID,
                    "trailing garbage, or a damaged header, after %" PRIu64 " bytes of %s data",
                    unpacker->packed->delivered - input->length, packing_name(unpacker->packing));
    if (!unpacker->last_input)
        return refill(unpacker);
    if (input->length)
        return truncated(unpacker);
    unpacker->ended = true;
    unpacker->stream.unended |= unpacker->continues;
    return SUFEX_OK;
}

/* One step through a member. */
static sufex_status decode(struct unpacker *unpacker, uint8_t *data, size_t room, size_t *got)
{
    struct transfer transfer = {
        .input = unpacker->input, .room = room, .last_input = unpacker->last_input};
    transfer.output = data;
    const sufex_status status =
        unpacker->codec->decode(unpacker->state, &transfer, &unpacker->failure);
    const bool consumed = transfer.input.length < unpacker->input.length;
    *got = room - transfer.room;
    unpacker->input = transfer.input;
    unpacker->in_member = !transfer.member_ended;
    unpacker->continues = transfer.continues;
    const char *name = packing_name(unpacker->packing);
    if (transfer.damage)
        failure_set(&unpacker->failure, "damaged %s data: %s", name, transfer.damage);
    if (status == SUFEX_NO_MEMORY)
        failure_set(&unpacker->failure, "out of memory for the window of its %s data", name);
    if (status != SUFEX_OK || consumed || *got || transfer.member_ended)
        return status;
    return unpacker->last_input ? truncated(unpacker) : refill(unpacker);
}

static sufex_status step(struct unpacker *unpacker, uint8_t *data, size_t room, size_t *got)
{
    if (task_cancelled(unpacker->raw->task))
        return SUFEX_CANCELLED;
    const uint64_t unpacked = unpacker->stream.delivered;
    if (unpacked > EXPANSION_FREE &&
        unpacked / EXPANSION_RATIO_MAX > unpacker->raw->stream.delivered)
        return FAIL(&unpacker->failure, SUFEX_TOO_LARGE,
                    "expands past the limit of %d times its size and %" PRIu64
                    " MiB (decompress it into a pipe to read it anyway)",
                    EXPANSION_RATIO_MAX, EXPANSION_FREE >> 20);
    return unpacker->in_member ? decode(unpacker, data, room, got) : seek_member(unpacker);
}

static sufex_status unpacker_read(struct stream *stream, uint8_t *data, size_t room, size_t *got,
                                  struct failure *failure)
{
    struct unpacker *unpacker = (struct unpacker *)stream;
    for (*got = 0; !*got && !unpacker->ended && unpacker->status == SUFEX_OK;)
        unpacker->status = step(unpacker, data, room, got);
    if (*got || unpacker->status == SUFEX_OK)
        return SUFEX_OK;
    return FAIL(failure, unpacker->status, "%s", unpacker->failure.cause);
}

static void unpacker_close(struct stream *stream)
{
    struct unpacker *unpacker = (struct unpacker *)stream;
    close_codec(unpacker);
    stream_close(unpacker->packed);
    free(unpacker);
}

/* Peeks no further than it takes to know, as a pipe may have no more yet. */
static sufex_status peek_packing(struct stream *stream, enum packing *packing,
                                 struct failure *failure)
{
    *packing = PACKING_NONE;
    enum packing found;
    enum magic_verdict verdict;
    size_t got = 1;
    while ((verdict = magic_find((struct bytes){stream->peeked, stream->peeked_length}, &found)) ==
               MAGIC_PARTIAL &&
           got) {
        const sufex_status status = stream_peek(stream, MAGIC_MAX, &got, failure);
        if (status != SUFEX_OK)
            return status;
    }
    if (verdict == MAGIC_WHOLE || (verdict == MAGIC_PARTIAL && found != PACKING_LZMA &&
                                   stream->peeked_length >= CUT_MAGIC_MIN))
        *packing = found;
    return SUFEX_OK;
}

static sufex_status unpack_layer(struct stream **packed, const struct raw_stream *raw,
                                 enum packing *packing, struct failure *failure)
{
    const sufex_status status = peek_packing(*packed, packing, failure);
    if (status != SUFEX_OK || *packing == PACKING_NONE)
        return status;
    struct unpacker *unpacker = calloc(1, sizeof *unpacker);
    if (!unpacker)
        return SUFEX_NO_MEMORY;
    unpacker->stream = (struct stream){.read = unpacker_read, .close = unpacker_close};
    unpacker->packed = *packed;
    unpacker->raw = raw;
    unpacker->packing = *packing;
    unpacker->input.data = unpacker->buffer;
    *packed = &unpacker->stream;
    return SUFEX_OK;
}

sufex_status stream_unpack(struct stream **packed, const struct raw_stream *raw,
                           enum packing *packing, struct failure *failure)
{
    sufex_status status = unpack_layer(packed, raw, packing, failure);
    enum packing inner = *packing;
    for (int depth = 1; status == SUFEX_OK && inner; depth++) {
        if (depth > PACKING_DEPTH_MAX)
            return FAIL(failure, SUFEX_TOO_LARGE, "compressed more than %d times over",
                        PACKING_DEPTH_MAX);
        status = unpack_layer(packed, raw, &inner, failure);
    }
    return status;
}
