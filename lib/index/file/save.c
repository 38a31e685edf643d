/* Saves an index: the document's tables, then one batch of segments after another. */
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include "base/memory.h"
#include "index/batch.h"
#include "index/file/freshness.h"
#include "index/file/writer.h"

#define SEGMENT_LEAST ((uint64_t)4096)
#define PROCESS_MEMORY ((uint64_t)32 << 20) /* for all but the segments being built */

struct saving {
    struct document *document;
    struct document_image image;
    struct bytes text;
    const struct save_options *options;
    enum index_kind kind;
    uint64_t memory;
    struct writer writer;
    struct task *task;
    struct failure *failure;
};

void store_prepare(struct document *document, const char *path)
{
    freshness_settle(document);
    struct draft scratch;
    if (draft_open(&scratch, path, NULL) == SUFEX_OK) {
        document_spill(document, scratch.descriptor);
        scratch.descriptor = -1;
    }
    draft_close(&scratch);
}

static bool is_source(const struct document *document, const struct stat *target)
{
    for (size_t i = document_regular_files(document); i-- > 0;) {
        const struct listed_file file = document_listed_file(document, i);
        struct stat source;
        if (file.stamp.inode == target->st_ino && stat(file.path, &source) == 0 &&
            source.st_dev == target->st_dev)
            return true;
    }
    return false;
}

static sufex_status check_target(const struct document *document,
                                 const struct save_options *options, struct failure *failure)
{
    struct stat target;
    if (stat(options->path, &target) != 0)
        return SUFEX_OK;
    if (!S_ISREG(target.st_mode))
        return FAIL(failure, SUFEX_INVALID, "not a regular file");
    if (is_source(document, &target))
        return FAIL(failure, SUFEX_INVALID, "%s",
                    document_path(document)
                        ? "this is the document itself"
                        : "this is one of the files to be indexed (-r passes over a name that ends "
                          "in " STORE_SUFFIX ")");
    if (options->force || !target.st_size)
        return SUFEX_OK;
    char magic[sizeof STORE_MAGIC - 1];
    const int old = open(options->path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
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
    struct failure cause = {""};
    const sufex_status status = check_target(document, options, &cause);
    return status == SUFEX_OK ? status
                              : FAIL(failure, status, "%s: %s", options->path, cause.cause);
}

static sufex_status start_draft(struct saving *saving)
{
    struct draft *draft = &saving->writer.draft;
    const sufex_status status = draft_open(draft, saving->options->path, saving->failure);
    if (status != SUFEX_OK)
        return status;
    /* No text has an index smaller than this. */
    const uint64_t length = saving->text.length;
    const uint64_t needed = saving->kind == INDEX_FULL ? length * 9 : length / 4;
    struct statvfs disk;
    if (fstatvfs(draft->descriptor, &disk) == 0 && disk.f_blocks &&
        disk.f_bfree * disk.f_frsize < needed)
        return FAIL(saving->failure, SUFEX_IO, "%s: it needs over %" PRIu64 " MiB",
                    strerror(ENOSPC), needed >> 20);
    /* The index of several files is its owner's alone. */
    const char *path = document_path(saving->document);
    const int source = path ? open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK) : -1;
    draft_share_like(draft, source);
    if (source >= 0)
        close(source);
    return SUFEX_OK;
}

/* Sets `*plain` if the text is the document's one file, byte for byte. */
static sufex_status add_sources(struct saving *saving, bool *plain)
{
    const size_t count = document_regular_files(saving->document);
    struct saved_source *sources = calloc(count, sizeof *sources);
    if (!sources)
        return SUFEX_NO_MEMORY;
    sufex_status status = freshness_describe(saving->document, &saving->image, sources,
                                             saving->task, saving->failure);
    if (status == SUFEX_OK && count == 1 && sources->size == saving->text.length) {
        uint64_t checksum;
        status = checksum_bytes(saving->text, saving->task, &checksum);
        *plain = checksum == sources->checksum;
    }
    if (status == SUFEX_OK)
        writer_add_section(&saving->writer, TAG_SOURCES, sources, count * sizeof *sources);
    free(sources);
    return status;
}

/* Those of a single file come again by themselves, under whatever name it then has, unless they
 * are about its parts. */
static sufex_status add_notices(struct saving *saving)
{
    struct buffer notices = {0};
    const size_t count = document_path(saving->document) && !saving->image.decoding.container
                             ? 0
                             : document_info(saving->document).notices;
    for (size_t i = saving->options->first_notice; i < count; i++) {
        const char *notice = document_notice(saving->document, i);
        buffer_append(&notices, notice, strlen(notice) + 1);
    }
    const sufex_status status = notices.failed ? SUFEX_NO_MEMORY : SUFEX_OK;
    if (notices.length)
        writer_add_section(&saving->writer, TAG_NOTICES, notices.data, notices.length);
    buffer_free(&notices);
    return status;
}

static sufex_status add_document(struct saving *saving)
{
    struct writer *writer = &saving->writer;
    const struct document_image *image = &saving->image;
    const struct saved_options options = saved_options_of(document_options(saving->document));
    bool plain = false;
    writer_add_section(writer, TAG_OPTIONS, &options, sizeof options);
    sufex_status status = add_sources(saving, &plain);
    if (status == SUFEX_OK)
        status = add_notices(saving);
    if (status != SUFEX_OK)
        return status;
    writer_add_section(writer, TAG_DECODING, &image->decoding, sizeof image->decoding);
    writer_add_section(writer, TAG_EARLIER, &image->earlier, sizeof image->earlier);
    for (size_t table = 0; table < TABLES; table++)
        if (table == TABLE_TEXT ? !plain : table != TABLE_ATTRIBUTES || image->tables[table].length)
            writer_add_section(writer, TABLE_TAGS[table], image->tables[table].data,
                               image->tables[table].length);
    return writer->status;
}

/* The segments after the first `written`, which reach to `start`, are built beside the document's
 * other tables. */
static sufex_status plan_batch(const struct saving *saving, size_t written, position_t start,
                               struct batch *batch)
{
    uint64_t held = MIN(saving->memory / 8, PROCESS_MEMORY);
    for (size_t table = TABLE_TEXT + 1; table < TABLES; table++)
        held += saving->image.tables[table].length;
    const size_t left = STORE_SEGMENTS_MAX - MIN(written + BATCH_MAX, STORE_SEGMENTS_MAX - 1);
    const position_t least = (saving->text.length - start - 1) / left + 1;
    if (least > index_segment_length(saving->kind, saving->text.length))
        return FAIL(saving->failure, SUFEX_TOO_LARGE, "too large: an index has at most %u segments",
                    STORE_SEGMENTS_MAX);
    *batch =
        batch_plan(saving->text, start, saving->kind, saving->memory - MIN(held, saving->memory),
                   MAX(least, SEGMENT_LEAST), saving->task);
    if (batch->count)
        return SUFEX_OK;
    const bool asked = saving->memory == saving->options->memory;
    return FAIL(saving->failure, SUFEX_TOO_LARGE,
                "%" PRIu64 " KiB of memory is too little: an index has at most %u segments, of at "
                "least %" PRIu64 " bytes (%s)",
                saving->memory >> 10, STORE_SEGMENTS_MAX, SEGMENT_LEAST,
                asked ? "raise --memory" : "no more is available: see ulimit -v");
}

/* If the system gives less memory than it seemed to have, the rest is cut finer. */
static sufex_status add_new_segments(struct saving *saving, position_t start)
{
    struct writer *writer = &saving->writer;
    sufex_status status = writer->status;
    while (status == SUFEX_OK && start < saving->text.length) {
        struct batch batch;
        status = plan_batch(saving, writer_segments(writer), start, &batch);
        if (status != SUFEX_OK)
            break;
        struct task part = task_part(saving->task, start, batch.span.end, saving->text.length);
        status = batch_build(&batch, false, &part);
        const position_t length = span_length(batch.span);
        if (status == SUFEX_NO_MEMORY && length > SEGMENT_LEAST) {
            saving->memory = MIN(saving->memory, segment_peak_memory(saving->kind, length)) / 2;
            status = SUFEX_OK;
        } else if (status == SUFEX_OK) {
            for (size_t i = 0; i < batch.count; i++)
                writer_add_segment(writer, batch.segments[i]);
            status = writer->status;
            start = batch.span.end;
        }
        batch_release(&batch);
    }
    return status;
}

/* A document that is followed may be indexed further than its image goes. */
static size_t segments_to_keep(const struct saving *saving, const struct segments *segments)
{
    size_t kept = 0;
    while (kept < MIN(segments_count(segments), STORE_SEGMENTS_MAX / 2) &&
           segments->items[kept]->span.end <= saving->text.length &&
           segment_kind(segments->items[kept]) == saving->kind)
        kept++;
    return kept;
}

static sufex_status write_all(struct saving *saving, const struct segments *segments)
{
    struct writer *writer = &saving->writer;
    const size_t kept = segments_to_keep(saving, segments);
    const position_t start = kept ? segments->items[kept - 1]->span.end : 0;
    /* Too little memory is refused before anything is written. */
    sufex_status status = start < saving->text.length
                              ? plan_batch(saving, kept, start, &(struct batch){0})
                              : SUFEX_OK;
    if (status == SUFEX_OK)
        status = start_draft(saving);
    if (status == SUFEX_OK)
        status = add_document(saving);
    for (size_t i = 0; status == SUFEX_OK && i < kept; i++)
        writer_add_segment(writer, segments->items[i]);
    if (status == SUFEX_OK)
        status = add_new_segments(saving, start);
    if (document_changed(saving->document))
        return FAIL(saving->failure, SUFEX_INVALID, "%s has changed since it was read",
                    document_listed_file(saving->document, 0).path);
    if (status != SUFEX_OK)
        return status;
    writer_finish(writer);
    /* A file may have taken the name meanwhile. */
    status = writer->status == SUFEX_OK
                 ? check_target(saving->document, saving->options, saving->failure)
                 : writer->status;
    return status == SUFEX_OK ? draft_commit(&writer->draft, saving->task, saving->failure)
                              : status;
}

sufex_status store_save(struct document *document, const struct segments *segments,
                        const struct save_options *options, struct task *task,
                        struct failure *failure)
{
    struct failure cause = {""};
    struct saving saving = {.document = document,
                            .options = options,
                            .writer = {.draft.descriptor = -1, .task = task, .failure = &cause},
                            .task = task,
                            .failure = &cause};
    sufex_status status = document_export(document, &saving.image, failure);
    if (status == SUFEX_OK)
        status = store_may_save(document, options, failure);
    if (status != SUFEX_OK)
        return status;
    saving.text = saving.image.tables[TABLE_TEXT];
    saving.kind = index_kind_on_disk(options->kind, saving.text.length);
    /* A budget beyond what there is would only get the process killed. */
    const uint64_t available = memory_available();
    saving.memory = options->memory ? MIN(options->memory, available / 10 * 9) : available / 2;
    status = write_all(&saving, segments);
    if (status == SUFEX_OK)
        task_report(task, PROGRESS_DONE);
    else
        failure_set(failure, "%s: %s", options->path, failure_cause(&cause, status));
    writer_close(&saving.writer);
    return status;
}
