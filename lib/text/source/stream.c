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

void stream_close(struct stream *stream)
{
    if (stream && stream->close)
        stream->close(stream);
}

static sufex_status await_input(struct feed *feed, struct failure *failure)
{
    struct pollfd watch = {feed->descriptor, POLLIN, 0};
    if (poll(&watch, 1, IDLE_MILLISECONDS) > 0)
        return SUFEX_OK;
    const sufex_status status = feed->on_idle(feed->context, true, failure);
    if (status != SUFEX_OK)
        return status;
    while (poll(&watch, 1, CANCEL_MILLISECONDS) <= 0)
        if (task_cancelled(feed->task))
            return SUFEX_CANCELLED;
    return feed->on_idle(feed->context, false, failure);
}

sufex_status feed_read(struct stream *stream, uint8_t *data, size_t room, size_t *got,
                       struct failure *failure)
{
    struct feed *feed = (struct feed *)stream;
    *got = 0;
    while (!task_cancelled(feed->task)) {
        if (feed->descriptor < 0) {
            *got = MIN(room, feed->string.length);
            memcpy(data, feed->string.data, *got);
            feed->string = (struct bytes){feed->string.data + *got, feed->string.length - *got};
            return SUFEX_OK;
        }
        const sufex_status status = feed->blocking ? await_input(feed, failure) : SUFEX_OK;
        if (status != SUFEX_OK)
            return status;
        const ssize_t length = read(feed->descriptor, data, room);
        if (length >= 0) {
            *got = (size_t)length;
            return SUFEX_OK;
        }
        if (errno != EINTR && errno != EAGAIN)
            return FAIL(failure, SUFEX_IO, "%s", strerror(errno));
        feed->blocking |= errno == EAGAIN;
    }
    return SUFEX_CANCELLED;
}
