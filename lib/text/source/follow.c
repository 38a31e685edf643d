/* Reads on as the last file grows, is truncated or is rotated. */
#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include "base/memory.h"
#include "text/source/reader.h"

/* A task can only be polled for its cancellation, so the file is polled with it. */
#define FOLLOW_MILLISECONDS 40

static sufex_status check_followable(const struct reader *reader, struct failure *failure)
{
    const char *reason = NULL;
    if (!reader->document->info.complete || reader->broken || reader->skipped)
        reason = "it was not read to its end";
    else if (!S_ISREG(reader->status.st_mode))
        reason = "it is not a regular file";
    else if (reader->decoder.decoding.container)
        reason = "its text is taken from the file as a whole";
    else if (reader->decoder.decoding.packing)
        reason = "it is compressed";
    return reason ? FAIL(failure, SUFEX_INVALID, "cannot be followed: %s", reason) : SUFEX_OK;
}

static uint64_t offset_of(const struct reader *reader)
{
    return (uint64_t)lseek(reader->raw.descriptor, 0, SEEK_CUR);
}

/* Goes on in a new record, so that no match joins the old contents to the new. */
static sufex_status restart(struct reader *reader, int descriptor, const char *event,
                            struct failure *failure)
{
    struct document *document = reader->document;
    const struct bytes rest = {reader->window + reader->start, reader->end - reader->start};
    /* A record that the old contents leave unfinished is no reason to stop. */
    decoder_take(&reader->decoder, rest, STREAM_ENDED, NULL);
    reader->restarted = true;
    sufex_status status = reader_attach(reader, descriptor, failure);
    reader->stream = &reader->raw.stream;
    if (status == SUFEX_OK)
        status = records_begin(document, reader->file);
    if (status == SUFEX_OK)
        status = document_tell(document, "%s: %s; reading on from its start",
                               document->files[reader->file].name, event);
    return status;
}

static bool same_state(const struct stat *a, const struct stat *b)
{
    return a->st_size == b->st_size && a->st_mtim.tv_sec == b->st_mtim.tv_sec &&
           a->st_mtim.tv_nsec == b->st_mtim.tv_nsec;
}

static sufex_status catch_up(struct reader *reader, struct failure *failure)
{
    const int descriptor = reader->raw.descriptor;
    sufex_status status = SUFEX_OK;
    /* The size alone would miss a file that was emptied and has grown back. */
    if (file_fingerprint(descriptor, offset_of(reader)) != reader->fingerprint) {
        lseek(descriptor, 0, SEEK_SET);
        status = restart(reader, fcntl(descriptor, F_DUPFD_CLOEXEC, STDERR_FILENO + 1),
                         "truncated or rewritten", failure);
    }
    if (status == SUFEX_OK)
        status = reader_drain(reader, STREAM_PAUSED, failure);
    reader_keep_image(reader);
    return status;
}

/* A descriptor of the other file that now has the name, or -1. */
static int open_successor(const struct reader *reader)
{
    const struct file *file = &reader->document->files[reader->file];
    struct stat named;
    if (file->origin != ORIGIN_PATH || stat(file->name, &named) != 0 || !S_ISREG(named.st_mode) ||
        (named.st_ino == reader->status.st_ino && named.st_dev == reader->status.st_dev))
        return -1;
    return open(file->name, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
}

static sufex_status watch(struct reader *reader, struct failure *failure)
{
    struct stat seen = {.st_size = -1};
    sufex_status status = SUFEX_OK;
    while (status == SUFEX_OK && !task_cancelled(reader->raw.task)) {
        const int successor = open_successor(reader);
        struct stat now = seen;
        if (fstat(reader->raw.descriptor, &now) != 0 || !same_state(&now, &seen))
            status = catch_up(reader, failure);
        seen = now;
        if (successor < 0) {
            poll(NULL, 0, status == SUFEX_OK ? FOLLOW_MILLISECONDS : 0);
        } else if (status == SUFEX_OK) {
            status = restart(reader, successor, "rotated", failure);
            reader_keep_image(reader);
            seen.st_size = -1;
        } else {
            close(successor);
        }
    }
    return status == SUFEX_OK ? SUFEX_CANCELLED : status;
}

sufex_status document_follow(struct document *document, struct task *task, struct failure *failure)
{
    struct reader *reader = document->reader;
    struct failure cause = {""};
    const size_t live = sources_live(document);
    if (live != reader->file && !document->options.live_last)
        document_tell(document, "%s seems to be the live file: start with --follow to follow it",
                      document->files[live].name);
    sufex_status status = check_followable(reader, &cause);
    if (status != SUFEX_OK)
        return reader_fail(reader, status, &cause, failure);
    /* Truncating the file would destroy text that is still a view of it, so that is copied. */
    const struct span viewed = {atomic_load(&document->view.start),
                                atomic_load(&document->view.end)};
    if (viewed.start < viewed.end && span_length(viewed) < memory_available() / 2)
        status = document_pin(document, viewed, task);
    reader->raw.task = task;
    if (status == SUFEX_OK)
        status = watch(reader, &cause);
    reader->raw.task = NULL;
    if (status != SUFEX_CANCELLED)
        reader->broken = status;
    return reader_fail(reader, status, &cause, failure);
}
