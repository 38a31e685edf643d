/* The limits of an extraction. */
#include "text/formats/extraction.h"

#include <inttypes.h>

#define HELD_STEP ((size_t)64 << 10)

sufex_status extraction_allow(const struct extraction *extraction, uint64_t more,
                              struct failure *failure)
{
    const uint64_t size = MAX(extraction->file_size, extraction->file->stream.delivered);
    const uint64_t total = extraction->unpacked + MIN(more, UINT64_MAX / 2);
    if (total <= EXTRACTION_FREE || total / EXTRACTION_RATIO_MAX <= size)
        return SUFEX_OK;
    return FAIL(failure, SUFEX_TOO_LARGE,
                "expands past the limit of %d times its size and %" PRIu64
                " MiB (unpack it first to read it anyway)",
                EXTRACTION_RATIO_MAX, EXTRACTION_FREE >> 20);
}

sufex_status extraction_count(struct extraction *extraction, uint64_t more, struct failure *failure)
{
    extraction->unpacked += more;
    return task_cancelled(extraction->file->task) ? SUFEX_CANCELLED
                                                  : extraction_allow(extraction, 0, failure);
}

sufex_status extraction_hold(struct stream *stream, struct buffer *held, struct failure *failure)
{
    buffer_clear(held);
    for (size_t got = 1; got;) {
        if (held->length > EXTRACTION_HELD_MAX)
            return FAIL(failure, SUFEX_TOO_LARGE,
                        "too large: it has to be held whole, and the limit for that is %zu MiB",
                        EXTRACTION_HELD_MAX >> 20);
        if (!ARRAY_RESERVE(held->data, held->capacity, held->length + HELD_STEP + 1))
            return SUFEX_NO_MEMORY;
        const sufex_status status =
            stream_read(stream, held->data + held->length, HELD_STEP, &got, failure);
        held->length += got;
        held->data[held->length] = '\0';
        if (status != SUFEX_OK)
            return status;
    }
    return SUFEX_OK;
}
