/* Reads the start of a file, and asks the decoder's own detection about it. */
#include "text/folder/sniff.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "text/source/reader.h"
#include "text/unpack/magic.h"
#include "text/unpack/unpack.h"

/* A file that starts with this much plain ASCII is taken for text. */
#define GLANCE ((size_t)4096)

static bool is_archive(struct bytes head)
{
    const enum container container = container_detect(head);
    return magic_sealed(head) || container == CONTAINER_TAR || container == CONTAINER_ZIP;
}

static bool is_ascii_text(struct bytes head)
{
    return !memchr(head.data, 0, head.length) &&
           scan_find(cpu_best(), head, 0, head.length, SCAN_HIGH, NULL) == head.length;
}

/* Reads until there are `wanted` bytes. False if the stream ends or fails before that. */
static bool fill(struct stream *stream, uint8_t *head, size_t *length, size_t wanted)
{
    for (size_t got = 1; got && *length < wanted; *length += got)
        if (stream_read(stream, head + *length, wanted - *length, &got, NULL) != SUFEX_OK)
            return false;
    return *length == wanted;
}

static sufex_status sniff_stream(struct stream *stream, uint8_t *head, enum content *content)
{
    size_t length = 0;
    const bool more = fill(stream, head, &length, GLANCE);
    if (is_archive((struct bytes){head, length})) {
        *content = CONTENT_ARCHIVE;
        return SUFEX_OK;
    }
    if (is_ascii_text((struct bytes){head, length}))
        return SUFEX_OK;
    const bool ended = !more || !fill(stream, head, &length, 2 * SAMPLE);
    struct decoding decoding = {0};
    const sufex_status status =
        detect_head(&decoding, (struct sample){.rest = {head, length}, .ended = ended}, NULL);
    *content = decoding.charset == CHARSET_BYTES ? CONTENT_BINARY : CONTENT_TEXT;
    return status == SUFEX_NO_MEMORY ? status : SUFEX_OK;
}

sufex_status sniff_file(const char *path, struct task *task, enum content *content)
{
    *content = CONTENT_TEXT;
    struct raw_stream raw = {.stream.read = raw_stream_read,
                             .descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK | O_NOCTTY),
                             .task = task};
    if (raw.descriptor < 0)
        return SUFEX_OK;
    struct stream *stream = &raw.stream;
    uint8_t *head = malloc(2 * SAMPLE);
    sufex_status status = head ? SUFEX_OK : SUFEX_NO_MEMORY;
    enum packing packing;
    if (status == SUFEX_OK)
        status = stream_unpack(&stream, &raw, &packing, NULL);
    if (status == SUFEX_OK)
        status = sniff_stream(stream, head, content);
    stream_close(stream);
    close(raw.descriptor);
    free(head);
    if (*content == CONTENT_ARCHIVE && container_is_document(container_of_file(path, task)))
        *content = CONTENT_TEXT;
    if (task_cancelled(task))
        return SUFEX_CANCELLED;
    return status == SUFEX_NO_MEMORY ? status : SUFEX_OK;
}
