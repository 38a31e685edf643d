/* gzip (RFC 1952) through zlib, and BGZF, which is gzip in small members and an empty last one. */
#define ZLIB_CONST
#include <zlib.h>

#include "base/shared_library.h"
#include "text/unpack/codec.h"

#define GZIP_WRAPPER 16

/* A subfield of the header starts with two letters and two bytes of length. */
#define SUBFIELD_HEAD 4

struct gzip {
    LIBRARY_FUNCTION(inflateInit2_);
    LIBRARY_FUNCTION(inflate);
    LIBRARY_FUNCTION(inflateReset);
    LIBRARY_FUNCTION(inflateGetHeader);
    LIBRARY_FUNCTION(inflateEnd);
    bool started;
    z_stream stream;
    gz_header header;
    uint8_t subfields[UINT16_MAX];
};

static sufex_status gzip_open(void *state, struct failure *failure)
{
    const struct library_symbol symbols[] = {
        LIBRARY_SYMBOL(struct gzip, inflateInit2_), LIBRARY_SYMBOL(struct gzip, inflate),
        LIBRARY_SYMBOL(struct gzip, inflateReset),  LIBRARY_SYMBOL(struct gzip, inflateGetHeader),
        LIBRARY_SYMBOL(struct gzip, inflateEnd),
    };
    struct gzip *gzip = state;
    const sufex_status status =
        library_load(ZLIB_SONAME, symbols, COUNT_OF(symbols), gzip, failure);
    if (status != SUFEX_OK)
        return status;
    gzip->started = gzip->inflateInit2_(&gzip->stream, GZIP_WRAPPER + MAX_WBITS, ZLIB_VERSION,
                                        (int)sizeof gzip->stream) == Z_OK;
    return gzip->started ? SUFEX_OK : SUFEX_NO_MEMORY;
}

static sufex_status gzip_begin(void *state)
{
    struct gzip *gzip = state;
    gzip->inflateReset(&gzip->stream);
    gzip->header = (gz_header){.extra = gzip->subfields, .extra_max = sizeof gzip->subfields};
    gzip->inflateGetHeader(&gzip->stream, &gzip->header);
    return SUFEX_OK;
}

static bool is_bgzf(const struct gzip *gzip)
{
    for (size_t at = 0; at + SUBFIELD_HEAD <= gzip->header.extra_len;) {
        const uint8_t *field = gzip->subfields + at;
        const size_t length = field[2] | (size_t)field[3] << 8;
        if (field[0] == 'B' && field[1] == 'C' && length == 2)
            return true;
        at += SUBFIELD_HEAD + length;
    }
    return false;
}

static sufex_status gzip_decode(void *state, struct transfer *transfer, struct failure *failure)
{
    (void)failure;
    struct gzip *gzip = state;
    z_stream *stream = &gzip->stream;
    stream->next_in = transfer->input.data;
    stream->avail_in = (uInt)transfer->input.length;
    stream->next_out = transfer->output;
    stream->avail_out = (uInt)transfer->room;
    const int result = gzip->inflate(stream, Z_NO_FLUSH);
    transfer_advance(transfer, transfer->input.length - stream->avail_in,
                     transfer->room - stream->avail_out);
    transfer->member_ended = result == Z_STREAM_END;
    transfer->continues = transfer->member_ended && stream->total_out && is_bgzf(gzip);
    if (result == Z_OK || result == Z_STREAM_END || result == Z_BUF_ERROR)
        return SUFEX_OK;
    if (result == Z_MEM_ERROR)
        return SUFEX_NO_MEMORY;
    return transfer_damaged(transfer, stream->msg ? stream->msg : "it cannot be decoded");
}

static void gzip_close(void *state)
{
    struct gzip *gzip = state;
    if (gzip->started)
        gzip->inflateEnd(&gzip->stream);
}

const struct codec GZIP_CODEC = {sizeof(struct gzip), gzip_open, gzip_begin, gzip_decode,
                                 gzip_close};
