/* bzip2, through libbz2. */
#include <bzlib.h>

#include "base/shared_library.h"
#include "text/unpack/codec.h"

struct bzip2 {
    LIBRARY_FUNCTION(BZ2_bzDecompressInit);
    LIBRARY_FUNCTION(BZ2_bzDecompress);
    LIBRARY_FUNCTION(BZ2_bzDecompressEnd);
    bool started;
    bz_stream stream;
};

static sufex_status bzip2_open(void *state, struct failure *failure)
{
    const struct library_symbol symbols[] = {
        LIBRARY_SYMBOL(struct bzip2, BZ2_bzDecompressInit),
        LIBRARY_SYMBOL(struct bzip2, BZ2_bzDecompress),
        LIBRARY_SYMBOL(struct bzip2, BZ2_bzDecompressEnd),
    };
    return library_load(BZIP2_SONAME, symbols, COUNT_OF(symbols), state, failure);
}

static void bzip2_close(void *state)
{
    struct bzip2 *bzip2 = state;
    if (bzip2->started)
        bzip2->BZ2_bzDecompressEnd(&bzip2->stream);
}

static sufex_status bzip2_begin(void *state)
{
    struct bzip2 *bzip2 = state;
    bzip2_close(bzip2);
    bzip2->started = bzip2->BZ2_bzDecompressInit(&bzip2->stream, 0, 0) == BZ_OK;
    return bzip2->started ? SUFEX_OK : SUFEX_NO_MEMORY;
}

static sufex_status bzip2_decode(void *state, struct transfer *transfer, struct failure *failure)
{
    (void)failure;
    struct bzip2 *bzip2 = state;
    bz_stream *stream = &bzip2->stream;
    /* libbz2 only reads its input, though its type does not say so. */
    const union {
        const uint8_t *given;
        char *taken;
    } input = {transfer->input.data};
    stream->next_in = input.taken;
    stream->avail_in = (unsigned)transfer->input.length;
    stream->next_out = (char *)transfer->output;
    stream->avail_out = (unsigned)transfer->room;
    const int result = bzip2->BZ2_bzDecompress(stream);
    transfer_advance(transfer, transfer->input.length - stream->avail_in,
                     transfer->room - stream->avail_out);
    transfer->member_ended = result == BZ_STREAM_END;
    if (result == BZ_OK || result == BZ_STREAM_END)
        return SUFEX_OK;
    if (result == BZ_MEM_ERROR)
        return SUFEX_NO_MEMORY;
    return transfer_damaged(transfer, result == BZ_DATA_ERROR_MAGIC ? "a header is wrong"
                                                                    : "a block fails its checks");
}

const struct codec BZIP2_CODEC = {sizeof(struct bzip2), bzip2_open, bzip2_begin, bzip2_decode,
                                  bzip2_close};
