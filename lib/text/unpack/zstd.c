/* Zstandard (RFC 8878), through libzstd, with a window of any size that it can decode. */
#include <zstd.h>
#include <zstd_errors.h>

#include "base/shared_library.h"
#include "text/unpack/codec.h"

struct zstd {
    LIBRARY_FUNCTION(ZSTD_createDCtx);
    LIBRARY_FUNCTION(ZSTD_dParam_getBounds);
    LIBRARY_FUNCTION(ZSTD_DCtx_setParameter);
    LIBRARY_FUNCTION(ZSTD_initDStream);
    LIBRARY_FUNCTION(ZSTD_decompressStream);
    LIBRARY_FUNCTION(ZSTD_getErrorCode);
    LIBRARY_FUNCTION(ZSTD_getErrorName);
    LIBRARY_FUNCTION(ZSTD_freeDCtx);
    ZSTD_DCtx *context;
    size_t wanted; /* input for the next block */
};

static sufex_status zstd_open(void *state, struct failure *failure)
{
    const struct library_symbol symbols[] = {
        LIBRARY_SYMBOL(struct zstd, ZSTD_createDCtx),
        LIBRARY_SYMBOL(struct zstd, ZSTD_dParam_getBounds),
        LIBRARY_SYMBOL(struct zstd, ZSTD_DCtx_setParameter),
        LIBRARY_SYMBOL(struct zstd, ZSTD_initDStream),
        LIBRARY_SYMBOL(struct zstd, ZSTD_decompressStream),
        LIBRARY_SYMBOL(struct zstd, ZSTD_getErrorCode),
        LIBRARY_SYMBOL(struct zstd, ZSTD_getErrorName),
        LIBRARY_SYMBOL(struct zstd, ZSTD_freeDCtx),
    };
    struct zstd *zstd = state;
    const sufex_status status =
        library_load(ZSTD_SONAME, symbols, COUNT_OF(symbols), zstd, failure);
    if (status != SUFEX_OK)
        return status;
    zstd->context = zstd->ZSTD_createDCtx();
    if (!zstd->context)
        return SUFEX_NO_MEMORY;
    zstd->ZSTD_DCtx_setParameter(zstd->context, ZSTD_d_windowLogMax,
                                 zstd->ZSTD_dParam_getBounds(ZSTD_d_windowLogMax).upperBound);
    return SUFEX_OK;
}

static sufex_status zstd_begin(void *state)
{
    struct zstd *zstd = state;
    zstd->wanted = zstd->ZSTD_initDStream(zstd->context);
    return SUFEX_OK;
}

static sufex_status zstd_decode(void *state, struct transfer *transfer, struct failure *failure)
{
    struct zstd *zstd = state;
    /* A call that fails does not say what it wrote, so each gets only one block. */
    ZSTD_inBuffer input = {transfer->input.data, MIN(transfer->input.length, zstd->wanted), 0};
    ZSTD_outBuffer output = {transfer->output, transfer->room, 0};
    zstd->wanted = zstd->ZSTD_decompressStream(zstd->context, &output, &input);
    transfer_advance(transfer, input.pos, output.pos);
    transfer->member_ended = !zstd->wanted;
    const ZSTD_ErrorCode error = zstd->ZSTD_getErrorCode(zstd->wanted);
    if (error == ZSTD_error_no_error)
        return SUFEX_OK;
    if (error == ZSTD_error_memory_allocation)
        return SUFEX_NO_MEMORY;
    if (error == ZSTD_error_dictionary_wrong)
        return FAIL(failure, SUFEX_INVALID,
                    "the zstd data needs a dictionary (pipe it from zstd -dc -D DICTIONARY)");
    if (error == ZSTD_error_frameParameter_windowTooLarge)
        return FAIL(failure, SUFEX_TOO_LARGE, "the zstd data has a window past libzstd's limit");
    if (error == ZSTD_error_prefix_unknown || error == ZSTD_error_version_unsupported)
        return FAIL(failure, SUFEX_INVALID, "an early version of zstd that this libzstd lacks");
    return transfer_damaged(transfer, zstd->ZSTD_getErrorName(zstd->wanted));
}

static void zstd_close(void *state)
{
    struct zstd *zstd = state;
    if (zstd->context)
        zstd->ZSTD_freeDCtx(zstd->context);
}

const struct codec ZSTD_CODEC = {sizeof(struct zstd), zstd_open, zstd_begin, zstd_decode,
                                 zstd_close};
