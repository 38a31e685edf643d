/* xz, its forerunner .lzma, and lzip, through liblzma, which tells them apart. */
#include <lzma.h>

#include "base/shared_library.h"
#include "text/unpack/codec.h"

struct xz {
    LIBRARY_FUNCTION(lzma_auto_decoder);
    LIBRARY_FUNCTION(lzma_code);
    LIBRARY_FUNCTION(lzma_end);
    bool started;
    lzma_stream stream;
};

static sufex_status xz_open(void *state, struct failure *failure)
{
    const struct library_symbol symbols[] = {
        LIBRARY_SYMBOL(struct xz, lzma_auto_decoder),
        LIBRARY_SYMBOL(struct xz, lzma_code),
        LIBRARY_SYMBOL(struct xz, lzma_end),
    };
    return library_load(LZMA_SONAME, symbols, COUNT_OF(symbols), state, failure);
}

static sufex_status xz_begin(void *state)
{
    struct xz *xz = state;
    xz->started = true;
    return xz->lzma_auto_decoder(&xz->stream, UINT64_MAX, 0) == LZMA_OK ? SUFEX_OK
                                                                        : SUFEX_NO_MEMORY;
}

static sufex_status xz_decode(void *state, struct transfer *transfer, struct failure *failure)
{
    struct xz *xz = state;
    lzma_stream *stream = &xz->stream;
    stream->next_in = transfer->input.data;
    stream->avail_in = transfer->input.length;
    stream->next_out = transfer->output;
    stream->avail_out = transfer->room;
    const lzma_ret result = xz->lzma_code(stream, LZMA_RUN);
    transfer_advance(transfer, transfer->input.length - stream->avail_in,
                     transfer->room - stream->avail_out);
    transfer->member_ended = result == LZMA_STREAM_END;
    if (result == LZMA_OK || result == LZMA_STREAM_END || result == LZMA_BUF_ERROR)
        return SUFEX_OK;
    if (result == LZMA_MEM_ERROR)
        return SUFEX_NO_MEMORY;
    if (result == LZMA_OPTIONS_ERROR || result == LZMA_FORMAT_ERROR)
        return FAIL(failure, SUFEX_INVALID,
                    "compressed with a format or filter that this liblzma does not know");
    return transfer_damaged(transfer, "it fails its checks");
}

static void xz_close(void *state)
{
    struct xz *xz = state;
    if (xz->started)
        xz->lzma_end(&xz->stream);
}

const struct codec XZ_CODEC = {sizeof(struct xz), xz_open, xz_begin, xz_decode, xz_close};
