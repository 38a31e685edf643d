/* Describes the files of a document, and compares them with such a description. */
#include "index/file/freshness.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

#define SECOND ((int64_t)1000000000)
#define APPENDED_PEEK 4

/* Two writes this close together may leave a file with the same times. */
#define TICK (SECOND / 50)
#define COARSE_TICK (2 * SECOND)

/* For how many nanoseconds after `now` a further write would still not show in a stamp. */
static int64_t time_to_settle(struct stamp stamp, struct timespec now)
{
    const int64_t age = (int64_t)((uint64_t)(now.tv_sec * SECOND + now.tv_nsec) - stamp.changed);
    return (stamp.changed % SECOND ? TICK : COARSE_TICK) - age;
}

void freshness_settle(const struct document *document)
{
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    int64_t longest = 0;
    for (size_t i = document_regular_files(document); i-- > 0;) {
        const int64_t wait = time_to_settle(document_listed_file(document, i).stamp, now);
        longest = wait <= COARSE_TICK ? MAX(longest, wait) : longest;
    }
    if (longest > 0)
        poll(NULL, 0, (int)(longest / 1000000) + 1);
}

static sufex_status open_source(const char *path, int *descriptor, struct failure *failure)
{
    *descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    return *descriptor >= 0 ? SUFEX_OK : FAIL(failure, SUFEX_IO, "%s: %s", path, strerror(errno));
}

/* `file` has the stamp from before it was read. Only the last may have grown since. */
static sufex_status describe_file(struct listed_file file, int descriptor, bool last,
                                  const struct document_image *image, struct saved_source *source,
                                  struct task *task, struct failure *failure)
{
    source->size = last ? image->size : file.stamp.size;
    source->fingerprint = file_fingerprint(descriptor, source->size);
    const sufex_status status = checksum_file(descriptor, source->size, task, &source->checksum);
    if (status != SUFEX_OK && status != SUFEX_IO)
        return status;
    struct stat now;
    const bool found = status == SUFEX_OK && fstat(descriptor, &now) == 0;
    const bool same = found && stamps_equal(stamp_of(&now), file.stamp);
    const bool grown = found && last && now.st_ino == file.stamp.inode &&
                       (uint64_t)now.st_size > file.stamp.size &&
                       source->fingerprint == image->fingerprint;
    if (!same && !grown)
        return FAIL(failure, SUFEX_INVALID, "%s has changed since it was read", file.path);
    uint8_t more;
    if (!grown &&
        (source->size != file.stamp.size || read_exactly(descriptor, &more, 1, source->size)))
        return FAIL(failure, SUFEX_INVALID, "%s does not have the size that it claims", file.path);
    if (same && time_to_settle(file.stamp, image->opened) <= 0)
        source->stamp = file.stamp;
    return SUFEX_OK;
}

sufex_status freshness_describe(const struct document *document, const struct document_image *image,
                                struct saved_source *sources, struct task *task,
                                struct failure *failure)
{
    const size_t count = document_regular_files(document);
    sufex_status status = SUFEX_OK;
    for (size_t i = 0; status == SUFEX_OK && i < count; i++) {
        struct listed_file file = document_listed_file(document, i);
        const bool last = i + 1 == count;
        file.stamp = last ? stamp_of(&image->status) : file.stamp;
        int descriptor;
        status = open_source(file.path, &descriptor, failure);
        if (status != SUFEX_OK)
            break;
        status = describe_file(file, descriptor, last, image, &sources[i], task, failure);
        close(descriptor);
    }
    return status;
}

static sufex_status refuse_stale(const char *path, struct failure *failure)
{
    return FAIL(failure, SUFEX_INVALID, "stale: %s has changed, or is another file", path);
}

static bool has_stamp(struct stamp stamp, const struct saved_source *source,
                      const struct open_options *options)
{
    return options->freshness == FRESH_BY_STAMP && stamps_equal(stamp, source->stamp);
}

/* A file with another stamp may only have been copied, touched or appended to. */
static sufex_status check_start(const char *path, int descriptor, const struct saved_source *source,
                                struct task *task, struct failure *failure)
{
    uint64_t checksum = 0;
    const sufex_status status = file_fingerprint(descriptor, source->size) == source->fingerprint
                                    ? checksum_file(descriptor, source->size, task, &checksum)
                                    : SUFEX_IO;
    if (status == SUFEX_IO || (status == SUFEX_OK && checksum != source->checksum))
        return refuse_stale(path, failure);
    return status;
}

static sufex_status check_earlier(struct listed_file file, const struct saved_source *source,
                                  const struct open_options *options, struct failure *failure)
{
    if (has_stamp(file.stamp, source, options))
        return SUFEX_OK;
    if (file.stamp.size != source->size)
        return refuse_stale(file.path, failure);
    int descriptor;
    sufex_status status = open_source(file.path, &descriptor, failure);
    if (status != SUFEX_OK)
        return status;
    status = check_start(file.path, descriptor, source, options->task, failure);
    close(descriptor);
    return status;
}

static sufex_status check_last(const char *path, int descriptor, const struct saved_source *source,
                               const struct open_options *options, struct document_image *image,
                               struct failure *failure)
{
    if (fstat(descriptor, &image->status) != 0)
        return FAIL(failure, SUFEX_IO, "%s: %s", path, strerror(errno));
    const struct stamp stamp = stamp_of(&image->status);
    if (stamp.size < source->size)
        return refuse_stale(path, failure);
    if (has_stamp(stamp, source, options))
        return SUFEX_OK;
    const sufex_status status = check_start(path, descriptor, source, options->task, failure);
    uint8_t next[APPENDED_PEEK];
    const size_t length = MIN(stamp.size - source->size, sizeof next);
    if (status == SUFEX_OK && length &&
        !(read_exactly(descriptor, next, length, source->size) &&
          image_continues(image, (struct bytes){next, length})))
        return FAIL(failure, SUFEX_INVALID,
                    "stale: %s has grown from a point where decoding cannot go on", path);
    return status;
}

sufex_status freshness_check(const struct document *document, const struct saved_source *sources,
                             size_t count, const struct open_options *options,
                             struct document_image *image, int *last, struct failure *failure)
{
    const size_t files = document_regular_files(document);
    if (files != count)
        return FAIL(failure, SUFEX_INVALID,
                    "stale: it was made from %zu file%s, not %zu: some have come or gone, or other "
                    "options chose them",
                    count, count == 1 ? "" : "s", files);
    clock_gettime(CLOCK_REALTIME, &image->opened);
    sufex_status status = SUFEX_OK;
    for (size_t i = 0; status == SUFEX_OK && i + 1 < count; i++)
        status = check_earlier(document_listed_file(document, i), &sources[i], options, failure);
    const char *path = document_listed_file(document, count - 1).path;
    if (status == SUFEX_OK)
        status = open_source(path, last, failure);
    if (status != SUFEX_OK)
        return status;
    status = check_last(path, *last, &sources[count - 1], options, image, failure);
    if (status != SUFEX_OK)
        close(*last);
    return status;
}
