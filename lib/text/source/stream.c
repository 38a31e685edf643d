/* Reading descriptors without ever being stuck in one. */
#include "text/source/stream.h"

#include <errno.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

#define IDLE_MILLISECONDS 20
#define CANCEL_MILLISECONDS 50

sufex_status stream_read(struct stream *stream, uint8_t *data, size_t room, size_t *got,
                         struct failure *failure)
{
    sufex_status status = SUFEX_OK;
    *got = MIN(stream->peeked_length, room);
    if (*got) {
        memcpy(data, stream->peeked, *got);
        stream->peeked_length -= *got;
        memmove(stream->peeked, stream->peeked + *got, stream->peeked_length);
    } else {
        status = stream->read(stream, data, room, got, failure);
    }
    stream->delivered += *got;
    return status;
}

sufex_status stream_peek(struct stream *stream, size_t most, size_t *got, struct failure *failure)
{
    const sufex_status status = stream->read(stream, stream->peeked + stream->peeked_length,
                                             most - stream->peeked_length, got, failure);
    stream->peeked_length += *got;
    return status;
}

void stream_close(struct stream *stream)
{
    if (stream && stream->close)
        stream->close(stream);
}

static sufex_status await_input(struct raw_stream *raw, struct failure *failure)
{
    struct pollfd watch = {raw->descriptor, POLLIN, 0};
    if (poll(&watch, 1, IDLE_MILLISECONDS) > 0)
        return SUFEX_OK;
    const sufex_status status = raw->on_idle(raw->context, true, failure);
    if (status != SUFEX_OK)
        return status;
    while (poll(&watch, 1, CANCEL_MILLISECONDS) <= 0)
        if (task_cancelled(raw->task))
            return SUFEX_CANCELLED;
    return raw->on_idle(raw->context, false, failure);
}

sufex_status raw_stream_read(struct stream *stream, uint8_t *data, size_t room, size_t *got,
                             struct failure *failure)
{
    struct raw_stream *raw = (struct raw_stream *)stream;
    *got = 0;
    while (!task_cancelled(raw->task)) {
        if (raw->descriptor < 0) {
            *got = MIN(room, raw->string.length);
            memcpy(data, raw->string.data, *got);
            raw->string = (struct bytes){raw->string.data + *got, raw->string.length - *got};
            return SUFEX_OK;
        }
        const sufex_status status = raw->blocking ? await_input(raw, failure) : SUFEX_OK;
        if (status != SUFEX_OK)
            return status;
        const ssize_t length = read(raw->descriptor, data, room);
        if (length >= 0) {
            *got = (size_t)length;
            return SUFEX_OK;
        }
        if (errno != EINTR && errno != EAGAIN)
            return FAIL(failure, SUFEX_IO, "%s", strerror(errno));
        raw->blocking |= errno == EAGAIN;
    }
    return SUFEX_CANCELLED;
}
