/* A document's life, and what it tells its readers. */
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "text/source/reader.h"

/* The addresses set aside for text: room for decoding to lengthen the files, and for a pipe, an
 * archive or a log to go on. */
#define DECODING_GROWTH 3
#ifndef OPEN_ENDED_ROOM /* tests/aarch64 lowers it */
#define OPEN_ENDED_ROOM ((uint64_t)64 << 30)
#endif
#define STRING_ROOM ((uint64_t)64 << 20)
#define LEAST_ROOM ((uint64_t)2 << 20)

static uint64_t room_wanted(const struct document *document)
{
    const uint64_t known = document->info.expected;
    const bool one_string = document->file_count == 1 &&
                            document->files[0].origin == ORIGIN_STRING &&
                            !document->options.recursive;
    const uint64_t wanted = MIN(known, UINT64_MAX / 16) * DECODING_GROWTH +
                            (one_string ? STRING_ROOM : OPEN_ENDED_ROOM);
    const uint64_t limit = address_limit();
    if (!limit)
        return MIN(wanted, SIZE_MAX / 8);
    /* Under `ulimit -v` a reservation counts as memory: leave most of it for an index. */
    return MIN(wanted, known + known / 8 + MAX(limit / 6, LEAST_ROOM));
}

static bool reserve(struct document *document, size_t room)
{
    const size_t open_ended = room - MIN(room, document->info.expected);
    const size_t sizes[TABLES] = {
        [TABLE_TEXT] = room,
        [TABLE_LINES] = room / LINE_BLOCK * sizeof(uint64_t) + 1,
        [TABLE_RECORDS] = open_ended / 4 + document->file_count * sizeof(struct record_entry),
        [TABLE_NAMES] = open_ended / 4 + 1,
        [TABLE_ATTRIBUTES] = open_ended / 8 + 1,
    };
    bool reserved = true;
    for (size_t table = 0; reserved && table < TABLES; table++)
        reserved = arena_reserve(&document->tables[table], sizes[table]);
    for (size_t table = 0; !reserved && table < TABLES; table++)
        arena_release(&document->tables[table]);
    return reserved;
}

static bool reserve_most(struct document *document)
{
    const uint64_t known = document->info.expected;
    for (uint64_t room = room_wanted(document); !reserve(document, room);
         room = known + (room - known) / 2)
        if (room < known + 2 * LEAST_ROOM)
            return false;
    return true;
}

static sufex_status set_up(struct document *document, const struct source *sources, size_t count,
                           struct failure *failure)
{
    sufex_status status = decoder_check_options(&document->options, failure);
    if (status == SUFEX_OK)
        status = sources_open(document, sources, count, failure);
    if (status != SUFEX_OK)
        return status;
    if (!reserve_most(document))
        return FAIL(failure, SUFEX_NO_MEMORY,
                    "%s: out of memory: no address space for the text (see ulimit -v)",
                    document->files[0].name);
    if (document->info.stream)
        document->info.expected = 0;
    document->info.files = 1;
    snprintf(document->info.encoding, sizeof document->info.encoding, "%s",
             document->options.raw ? "raw" : "UTF-8");
    document->reader = reader_new(document);
    status = document->reader ? records_begin(document, 0) : SUFEX_NO_MEMORY;
    return status == SUFEX_OK ? document_publish(document, NULL) : status;
}

static struct document *new_document(void)
{
    struct document *document = calloc(1, sizeof *document);
    if (!document)
        return NULL;
    pthread_mutex_init(&document->lock, NULL);
    pthread_mutex_init(&document->view_lock, NULL);
    document->standard_input = document->view.descriptor = -1;
    document->unsavable = "it has not been read to its end";
    return document;
}

sufex_status document_open(const struct source *sources, size_t count,
                           const struct document_options *options, struct document **result,
                           struct failure *failure)
{
    *result = NULL;
    struct document *document = new_document();
    if (!document)
        return SUFEX_NO_MEMORY;
    document->options = *options;
    document->options.encoding = options->encoding ? strdup(options->encoding) : NULL;
    const sufex_status status = options->encoding && !document->options.encoding
                                    ? SUFEX_NO_MEMORY
                                    : set_up(document, sources, count, failure);
    if (status == SUFEX_OK)
        *result = document;
    else
        document_close(document);
    return status;
}

sufex_status document_open_like(const struct document *original, struct document **result)
{
    struct document *document = *result = new_document();
    struct file *files = document ? calloc(original->file_count, sizeof *files) : NULL;
    if (!files)
        return SUFEX_NO_MEMORY;
    document->files = files;
    document->options =
        (struct document_options){.raw = original->options.raw, .lines = original->options.lines};
    document->info = document_info(original);
    document->info.notices = 0;
    document->info.complete = true;
    document->info.expected = document_length(original);
    for (size_t i = 0; i < original->file_count; i++) {
        document->files[document->file_count++] =
            (struct file){ORIGIN_STRING, .name = strdup(original->files[i].name)};
        if (!document->files[i].name)
            return SUFEX_NO_MEMORY;
    }
    return reserve_most(document) ? SUFEX_OK : SUFEX_NO_MEMORY;
}

void document_close(struct document *document)
{
    if (!document)
        return;
    reader_free(document->reader);
    for (size_t table = 0; table < TABLES; table++)
        arena_release(&document->tables[table]);
    sources_close(document);
    for (size_t i = 0; i < document->info.notices; i++)
        free(document->notices[i]);
    if (document->standard_input >= 0)
        close(document->standard_input);
    if (document->view.descriptor >= 0)
        close(document->view.descriptor);
    pthread_mutex_destroy(&document->lock);
    pthread_mutex_destroy(&document->view_lock);
    free(document->notices);
    free((char *)document->options.encoding);
    free(document);
}

const uint8_t *document_bytes(const struct document *document)
{
    return document->tables[TABLE_TEXT].bytes;
}

position_t document_length(const struct document *document)
{
    return atomic_load(&document->published[TABLE_TEXT]);
}

struct document_info document_info(const struct document *document)
{
    pthread_mutex_t *lock = (pthread_mutex_t *)&document->lock;
    pthread_mutex_lock(lock);
    struct document_info info = document->info;
    pthread_mutex_unlock(lock);
    info.records = atomic_load(&document->published[TABLE_RECORDS]) / sizeof(struct record_entry);
    const position_t length = document_length(document);
    if (info.complete || (info.expected && info.expected < length))
        info.expected = length;
    return info;
}

const char *document_notice(const struct document *document, size_t number)
{
    pthread_mutex_t *lock = (pthread_mutex_t *)&document->lock;
    pthread_mutex_lock(lock);
    const char *notice = document->notices[number];
    pthread_mutex_unlock(lock);
    return notice;
}

sufex_status document_tell(struct document *document, const char *format, ...)
{
    struct failure message;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message.cause, sizeof message.cause, format, arguments);
    va_end(arguments);
    char *notice = strdup(message.cause);
    pthread_mutex_lock(&document->lock);
    const bool kept = notice && ARRAY_RESERVE(document->notices, document->notice_capacity,
                                              document->info.notices + 1);
    if (kept)
        document->notices[document->info.notices++] = notice;
    pthread_mutex_unlock(&document->lock);
    if (!kept)
        free(notice);
    return kept ? SUFEX_OK : SUFEX_NO_MEMORY;
}

sufex_status document_skip(struct document *document, const char *name, const char *cause)
{
    pthread_mutex_lock(&document->lock);
    document->info.unread++;
    document->info.warning = "a file could not be read";
    pthread_mutex_unlock(&document->lock);
    return document_tell(document, "%s%s%s", name ? name : "", name ? ": " : "", cause);
}

void document_warn(struct document *document, const char *reason)
{
    pthread_mutex_lock(&document->lock);
    document->info.warning = reason;
    pthread_mutex_unlock(&document->lock);
}

sufex_status document_publish(struct document *document, struct task *task)
{
    const sufex_status status = document->options.lines ? lines_extend(document, task) : SUFEX_OK;
    if (status != SUFEX_OK)
        return status;
    for (size_t table = TABLES; table-- > 0;)
        atomic_store(&document->published[table], document->tables[table].used);
    task_notify(task);
    return SUFEX_OK;
}
