/* LZ4 frames, through liblz4. */
#include <lz4frame.h>

#include "base/shared_library.h"
#include "text/unpack/codec.h"

struct lz4 {
    LIBRARY_FUNCTION(LZ4F_createDecompressionContext);
    LIBRARY_FUNCTION(LZ4F_decompress);
    LIBRARY_FUNCTION(LZ4F_isError);
    LIBRARY_FUNCTION(LZ4F_getErrorName);
    LIBRARY_FUNCTION(LZ4F_freeDecompressionContext);
    LZ4F_dctx *context;
    size_t wanted; /* input for the next block */
};

static sufex_status lz4_open(void *state, struct failure *failure)
{
    const struct library_symbol symbols[] = {
        LIBRARY_SYMBOL(struct lz4, LZ4F_createDecompressionContext),
        LIBRARY_SYMBOL(struct lz4, LZ4F_decompress),
        LIBRARY_SYMBOL(struct lz4, LZ4F_isError),
        LIBRARY_SYMBOL(struct lz4, LZ4F_getErrorName),
        LIBRARY_SYMBOL(struct lz4, LZ4F_freeDecompressionContext),
    };
    struct lz4 *lz4 = state;
    const sufex_status status = library_load(LZ4_SONAME, symbols, COUNT_OF(symbols), lz4, failure);
    if (status != SUFEX_OK)
        return status;
    lz4->LZ4F_createDecompressionContext(&lz4->context, LZ4F_VERSION);
    return lz4->context ? SUFEX_OK : SUFEX_NO_MEMORY;
}

static sufex_status lz4_begin(void *state)
{
    ((struct lz4 *)state)->wanted = 1;
    return SUFEX_OK;
}

static sufex_status lz4_decode(void *state, struct transfer *transfer, struct failure *failure)
{
    (void)failure;
    struct lz4 *lz4 = state;
    size_t read = MIN(transfer->input.length, lz4->wanted), written = transfer->room;
    lz4->wanted = lz4->LZ4F_decompress(lz4->context, transfer->output, &written,
                                       transfer->input.data, &read, NULL);
    if (lz4->LZ4F_isError(lz4->wanted))
        return transfer_damaged(transfer, lz4->LZ4F_getErrorName(lz4->wanted));
    transfer_advance(transfer, read, written);
    transfer->member_ended = !lz4->wanted;
    return SUFEX_OK;
}

static void lz4_close(void *state)
{
    struct lz4 *lz4 = state;
    if (lz4->context)
        lz4->LZ4F_freeDecompressionContext(lz4->context);
}

const struct codec LZ4_CODEC = {sizeof(struct lz4), lz4_open, lz4_begin, lz4_decode, lz4_close};
