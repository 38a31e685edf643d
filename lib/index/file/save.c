/* Writes a saved index: the document's tables, then one segment after another. */
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include "base/memory.h"
#include "index/file/atomic_file.h"
#include "index/file/format.h"
#include "index/file/store.h"
#include "index/full/full.h"

#define SEGMENT_LEAST ((uint64_t)4096)
#define PROCESS_MEMORY ((uint64_t)32 << 20) /* for all but the segment being built */
#define BYTES_A_BYTE_LEAST 10               /* on the disk */

/* Two writes this close together may leave a file with the same times. */
#define TICK_NANOSECONDS ((int64_t)20000000)
#define COARSE_TICK_NANOSECONDS ((int64_t)2000000000)

struct saving {
    struct document *document;
    struct document_image image;
    struct draft draft;
    const struct save_options *options;
    struct saved_source source;
    struct section *sections;
    size_t section_count, section_capacity;
    uint64_t text_offset;
    struct saved_segment *segments;
    size_t count, capacity;
    struct task *task;
    struct failure *failure;
};

/* How long after `now` a further write would still not show in a file's stamp. */
static int64_t time_to_settle(const struct stat *status, struct timespec now)
{
    const int64_t age = (int64_t)(now.tv_sec - status->st_ctim.tv_sec) * 1000000000 +
                        (now.tv_nsec - status->st_ctim.tv_nsec);
    return (status->st_ctim.tv_nsec ? TICK_NANOSECONDS : COARSE_TICK_NANOSECONDS) - age;
}

void store_prepare(struct document *document, const char *path)
{
    struct stat status;
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    if (!document_path(document) || stat(document_path(document), &status) != 0)
        return;
    const int64_t wait = time_to_settle(&status, now);
    if (wait > 0 && wait <= COARSE_TICK_NANOSECONDS)
        poll(NULL, 0, (int)(wait / 1000000) + 1);
    struct buffer name = {0};
    struct draft scratch = {.descriptor = -1};
    if (store_name(document, path, &name) &&
        draft_open(&scratch, buffer_string(&name), NULL) == SUFEX_OK) {
        document_spill(document, scratch.descriptor);
        scratch.descriptor = -1;
    }
    draft_close(&scratch);
    buffer_free(&name);
}

/* Records what the text was read from, provided that the file still starts with that. */
static sufex_status describe_source(struct saving *saving, int source)
{
    const struct document_image *image = &saving->image;
    const sufex_status status =
        checksum_file(source, image->size, saving->task, &saving->source.checksum);
    if (status != SUFEX_OK && status != SUFEX_IO)
        return status;
    struct stat now;
    const bool found = status == SUFEX_OK && fstat(source, &now) == 0;
    const bool same = found && stamps_equal(stamp_of(&now), stamp_of(&image->status));
    const bool grown = found && now.st_ino == image->status.st_ino &&
                       now.st_size > image->status.st_size &&
                       file_fingerprint(source, image->size) == image->fingerprint;
    if (!same && !grown)
        return FAIL(saving->failure, SUFEX_INVALID, "%s has changed since it was read",
                    document_path(saving->document));
    if ((uint64_t)image->status.st_size != image->size && !grown)
        return FAIL(saving->failure, SUFEX_INVALID, "%s does not have the size that it claims",
                    document_path(saving->document));
    saving->source.size = image->size;
    saving->source.fingerprint = image->fingerprint;
    if (same && time_to_settle(&image->status, image->opened) <= 0)
        saving->source.stamp = stamp_of(&now);
    return SUFEX_OK;
}

static sufex_status check_target(const struct document *document, const char *path, bool force,
                                 struct failure *failure)
{
    struct stat target, source;
    if (stat(path, &target) != 0)
        return SUFEX_OK;
    if (!S_ISREG(target.st_mode))
        return FAIL(failure, SUFEX_INVALID, "not a regular file");
    if (stat(document_path(document), &source) == 0 && target.st_ino == source.st_ino &&
        target.st_dev == source.st_dev)
        return FAIL(failure, SUFEX_INVALID, "this is the document itself");
    if (force || !target.st_size)
        return SUFEX_OK;
    char magic[sizeof STORE_MAGIC - 1];
    const int old = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    const bool index = old >= 0 && read_exactly(old, magic, sizeof magic, 0) &&
                       memcmp(magic, STORE_MAGIC, sizeof magic) == 0;
    if (old >= 0)
        close(old);
    return index ? SUFEX_OK
                 : FAIL(failure, SUFEX_INVALID,
                        "not a saved index, so it is left as it is ('sufex index --force' "
                        "replaces it)");
}

sufex_status store_may_save(const struct document *document, const struct save_options *options,
                            struct failure *failure)
{
    struct buffer name = {0};
    struct failure cause = {""};
    const sufex_status status =
        store_name(document, options->path, &name)
            ? check_target(document, buffer_string(&name), options->force, &cause)
            : SUFEX_NO_MEMORY;
    if (status != SUFEX_OK)
        failure_set(failure, "%s: %s", buffer_string(&name), failure_cause(&cause, status));
    buffer_free(&name);
    return status;
}

static sufex_status start_draft(struct saving *saving, const char *path)
{
    sufex_status status = draft_open(&saving->draft, path, saving->failure);
    if (status != SUFEX_OK)
        return status;
    const uint64_t needed = saving->image.tables[TABLE_TEXT].length * BYTES_A_BYTE_LEAST;
    struct statvfs disk;
    if (fstatvfs(saving->draft.descriptor, &disk) == 0 && disk.f_blocks &&
        disk.f_bfree * disk.f_frsize < needed)
        return FAIL(saving->failure, SUFEX_IO, "%s: it needs over %" PRIu64 " MiB",
                    strerror(ENOSPC), needed >> 20);
    const char *name = document_path(saving->document);
    const int source = open(name, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (source < 0)
        return FAIL(saving->failure, SUFEX_IO, "%s: %s", name, strerror(errno));
    draft_share_like(&saving->draft, source);
    status = describe_source(saving, source);
    close(source);
    saving->draft.size = sizeof(struct header);
    return status;
}

static sufex_status add_part(struct saving *saving, struct bytes bytes, uint64_t alignment,
                             struct part *part)
{
    part->offset = (saving->draft.size + alignment - 1) / alignment * alignment;
    part->length = bytes.length;
    const sufex_status status = checksum_bytes(bytes, saving->task, &part->checksum);
    return status == SUFEX_OK
               ? draft_write(&saving->draft, part->offset, bytes, saving->task, saving->failure)
               : status;
}

static sufex_status add_section(struct saving *saving, const char *tag, const void *data,
                                size_t length, uint64_t alignment)
{
    if (!ARRAY_RESERVE(saving->sections, saving->section_capacity, saving->section_count + 1))
        return SUFEX_NO_MEMORY;
    struct section *section = &saving->sections[saving->section_count++];
    *section = section_of(tag, (struct part){0});
    return add_part(saving, (struct bytes){data, length}, alignment, &section->part);
}

static sufex_status add_document(struct saving *saving)
{
    const struct saved_options options = saved_options_of(document_options(saving->document));
    sufex_status status =
        add_section(saving, TAG_OPTIONS, &options, sizeof options, PART_ALIGNMENT);
    if (status == SUFEX_OK)
        status = add_section(saving, TAG_SOURCES, &saving->source, sizeof saving->source,
                             PART_ALIGNMENT);
    if (status == SUFEX_OK)
        status = add_section(saving, TAG_DECODING, &saving->image.decoding,
                             sizeof saving->image.decoding, PART_ALIGNMENT);
    for (size_t table = 0; status == SUFEX_OK && table < TABLES; table++) {
        const struct bytes bytes = saving->image.tables[table];
        status = add_section(saving, TABLE_TAGS[table], bytes.data, bytes.length,
                             bytes.length < PAGE_MAX ? PART_ALIGNMENT : PAGE_MAX);
        if (table == TABLE_TEXT)
            saving->text_offset = saving->draft.size - bytes.length;
    }
    return status;
}

static sufex_status add_segment(struct saving *saving, const struct full_index *index)
{
    if (!ARRAY_RESERVE(saving->segments, saving->capacity, saving->count + 1))
        return SUFEX_NO_MEMORY;
    struct bytes arrays[FULL_ARRAYS];
    full_arrays(index, arrays);
    saving->segments[saving->count++].length = index->length;
    sufex_status status = SUFEX_OK;
    for (size_t array = 0; status == SUFEX_OK && array < FULL_ARRAYS; array++)
        status = add_section(saving, TAG_ARRAY, arrays[array].data, arrays[array].length,
                             PART_ALIGNMENT);
    return status;
}

static sufex_status add_directory(struct saving *saving)
{
    struct header header = {.signature = {STORE_MAGIC, STORE_VERSION, STORE_BYTE_ORDER}};
    sufex_status status = add_section(saving, TAG_SEGMENTS, saving->segments,
                                      saving->count * sizeof *saving->segments, PART_ALIGNMENT);
    const struct bytes directory = {(uint8_t *)saving->sections,
                                    saving->section_count * sizeof *saving->sections};
    if (status == SUFEX_OK)
        status = add_part(saving, directory, PART_ALIGNMENT, &header.directory);
    header.size = saving->draft.size;
    header.checksum = header_checksum(&header);
    return status == SUFEX_OK
               ? draft_write(&saving->draft, 0, (struct bytes){(uint8_t *)&header, sizeof header},
                             saving->task, saving->failure)
               : status;
}

/* The text is read back from the draft: that copy cannot change, and it gets huge pages. */
static sufex_status build_segment(struct saving *saving, struct span span)
{
    const size_t length = span_length(span);
    const uint64_t offset = saving->text_offset + span.start;
    uint8_t *text = pages_allocate(length);
    sufex_status status = text ? SUFEX_OK : SUFEX_NO_MEMORY;
    for (size_t done = 0; status == SUFEX_OK && done < length; done += HUGE_PAGE) {
        if (task_cancelled(saving->task))
            status = SUFEX_CANCELLED;
        else if (!read_exactly(saving->draft.descriptor, text + done, MIN(length - done, HUGE_PAGE),
                               offset + done))
            status = SUFEX_IO;
    }
    struct full_index *index = NULL;
    struct task part =
        task_part(saving->task, span.start, span.end, saving->image.tables[TABLE_TEXT].length);
    if (status == SUFEX_OK)
        status = full_build(text, length, &part, &index);
    if (status == SUFEX_OK)
        status = add_segment(saving, index);
    full_free(index);
    pages_free(text, length);
    return status;
}

/* The longest segment that can be built beside the document's other tables. */
static uint64_t longest_segment(const struct document_image *image, uint64_t memory)
{
    uint64_t held = MIN(memory / 8, PROCESS_MEMORY);
    for (size_t table = TABLE_TEXT + 1; table < TABLES; table++)
        held += image->tables[table].length;
    uint64_t low = 0, high = INDEX_LENGTH_MAX;
    while (low < high) {
        const uint64_t middle = high - (high - low) / 2;
        if (held + middle + full_peak_memory(middle) <= memory)
            low = middle;
        else
            high = middle - 1;
    }
    return low;
}

static sufex_status check_room(const struct saving *saving, size_t written, uint64_t rest,
                               uint64_t longest, uint64_t memory)
{
    if (longest >= MIN(rest, SEGMENT_LEAST) && longest * (STORE_SEGMENTS_MAX - written) >= rest)
        return SUFEX_OK;
    const bool asked = memory == saving->options->memory;
    return FAIL(saving->failure, SUFEX_TOO_LARGE,
                "%" PRIu64 " KiB of memory is too little: an index has at most %u segments, of at "
                "least %" PRIu64 " bytes (%s)",
                memory >> 10, STORE_SEGMENTS_MAX, SEGMENT_LEAST,
                asked ? "raise --memory" : "no more is available: see ulimit -v");
}

/* Indexes the text from `start` on in equal segments. If the system gives less memory than it
 * seemed to have, the rest is cut finer. */
static sufex_status build_segments(struct saving *saving, position_t start, uint64_t memory)
{
    const uint64_t length = saving->image.tables[TABLE_TEXT].length;
    sufex_status status = SUFEX_OK;
    while (status == SUFEX_OK && start < length) {
        const uint64_t longest = longest_segment(&saving->image, memory), rest = length - start;
        status = check_room(saving, saving->count, rest, longest, memory);
        if (status != SUFEX_OK)
            break;
        const uint64_t left = (rest + longest - 1) / longest;
        const struct span span = {start, start + (rest + left - 1) / left};
        const size_t count = saving->count;
        status = build_segment(saving, span);
        if (status == SUFEX_NO_MEMORY && saving->count == count &&
            span_length(span) > SEGMENT_LEAST) {
            memory = MIN(memory, span_length(span) + full_peak_memory(span_length(span))) / 2;
            status = SUFEX_OK;
        } else {
            start = span.end;
        }
    }
    return status;
}

static sufex_status write_all(struct saving *saving, const struct segments *segments,
                              const char *path, uint64_t memory)
{
    const uint64_t length = saving->image.tables[TABLE_TEXT].length;
    /* A document that is followed may be indexed further than its image goes. */
    size_t kept = MIN(segments_count(segments), STORE_SEGMENTS_MAX / 2);
    while (kept && segments->items[kept - 1]->span.end > length)
        kept--;
    const position_t start = kept ? segments->items[kept - 1]->span.end : 0;
    sufex_status status =
        check_room(saving, kept, length - start, longest_segment(&saving->image, memory), memory);
    if (status == SUFEX_OK)
        status = start_draft(saving, path);
    if (status == SUFEX_OK)
        status = add_document(saving);
    if (document_changed(saving->document))
        status = FAIL(saving->failure, SUFEX_INVALID, "%s has changed since it was read",
                      document_path(saving->document));
    while (status == SUFEX_OK && saving->count < kept)
        status = add_segment(saving, segments->items[saving->count]->full);
    if (status == SUFEX_OK)
        status = build_segments(saving, start, memory);
    if (status == SUFEX_OK)
        status = add_directory(saving);
    /* A file may have taken the name meanwhile. */
    if (status == SUFEX_OK)
        status = check_target(saving->document, path, saving->options->force, saving->failure);
    return status == SUFEX_OK ? draft_commit(&saving->draft, saving->task, saving->failure)
                              : status;
}

sufex_status store_save(struct document *document, const struct segments *segments,
                        const struct save_options *options, struct task *task,
                        struct failure *failure)
{
    struct failure cause = {""};
    struct saving saving = {.document = document,
                            .options = options,
                            .draft.descriptor = -1,
                            .task = task,
                            .failure = &cause};
    sufex_status status = document_export(document, &saving.image, failure);
    if (status == SUFEX_OK)
        status = store_may_save(document, options, failure);
    if (status != SUFEX_OK)
        return status;
    /* A budget beyond what there is would only get the process killed. */
    const uint64_t available = memory_available();
    const uint64_t memory =
        options->memory ? MIN(options->memory, available / 10 * 9) : available / 2;
    struct buffer name = {0};
    status = store_name(document, options->path, &name)
                 ? write_all(&saving, segments, buffer_string(&name), memory)
                 : SUFEX_NO_MEMORY;
    if (status == SUFEX_OK)
        task_report(task, PROGRESS_DONE);
    else
        failure_set(failure, "%s: %s", buffer_string(&name), failure_cause(&cause, status));
    draft_close(&saving.draft);
    free(saving.sections);
    free(saving.segments);
    buffer_free(&name);
    return status;
}
