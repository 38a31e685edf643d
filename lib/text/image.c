/* Takes the image of a document, and makes a document from one. */
#include <string.h>
#include <unistd.h>

#include "text/decode/compose.h"
#include "text/source/reader.h"

const char *document_path(const struct document *document)
{
    const bool one_file = document->file_count == 1 && document->files[0].origin == ORIGIN_PATH;
    return one_file && !document->info.stream ? document->files[0].name : NULL;
}

const struct document_options *document_options(const struct document *document)
{
    return &document->options;
}

void document_spill(struct document *document, int scratch)
{
    document->tables[TABLE_TEXT].spill = scratch;
}

void reader_keep_image(struct reader *reader)
{
    struct document *document = reader->document;
    const int descriptor = reader->raw.descriptor;
    const bool regular = S_ISREG(reader->status.st_mode);
    const uint64_t size = regular ? (uint64_t)lseek(descriptor, 0, SEEK_CUR) : 0;
    reader->fingerprint = regular ? file_fingerprint(descriptor, size) : 0;
    struct document_image image = {
        .decoding = reader->decoder.decoding,
        .opened = reader->opened_at,
        .status = reader->status,
        .size = size,
        .fingerprint = reader->fingerprint,
    };
    bool shown = true;
    for (size_t table = 0; table < TABLES; table++) {
        const struct arena *arena = &document->tables[table];
        image.tables[table] = (struct bytes){arena->bytes, arena->used};
        shown &= arena->used == atomic_load(&document->published[table]);
    }
    /* While following, an image is taken only between two whole lines or characters. */
    const bool settled = !document->info.complete || document->unsavable ||
                         (reader->start == reader->end && decoder_is_empty(&reader->decoder) &&
                          reader->decoder.decoding.kind <= INPUT_TEXT);
    pthread_mutex_lock(&document->lock);
    if (reader->restarted) {
        document->unsavable = "it was truncated or rotated while it was open";
    } else if (shown && settled) {
        document->image = image;
        document->unsavable = NULL;
    }
    pthread_mutex_unlock(&document->lock);
}

sufex_status document_export(const struct document *document, struct document_image *image,
                             struct failure *failure)
{
    pthread_mutex_t *lock = (pthread_mutex_t *)&document->lock;
    pthread_mutex_lock(lock);
    *image = document->image;
    const char *reason = document->unsavable;
    pthread_mutex_unlock(lock);
    if (!document_path(document))
        reason = "an index is saved for one regular file";
    else if (!document->options.lines)
        reason = "it was read without its lines";
    else if (document_changed(document))
        reason = "it changed while it was open";
    return reason ? FAIL(failure, SUFEX_INVALID, "%s: cannot save its index: %s",
                         document->files[0].name, reason)
                  : SUFEX_OK;
}

bool image_continues(const struct document_image *image, struct bytes next)
{
    const struct decoding *decoding = &image->decoding;
    const struct bytes text = image->tables[TABLE_TEXT];
    if (decoding->packing || decoding->charset == CHARSET_UNSEEN)
        return false;
    if (decoding->charset == CHARSET_BYTES)
        return true;
    if (decoding->torn)
        return false;
    if (decoding->charset != CHARSET_CONVERTED)
        return decoding->previous == '\n' || (next.data[0] != '\b' && !compose_joins(next));
    /* iconv's state is not saved, so the encoding must have none: no shifts, no byte order. */
    struct converter converter = {0};
    const bool stateless =
        converter_open(&converter, decoding->encoding, decoding->guessed) == SUFEX_OK &&
        !converter.stateful;
    converter_close(&converter);
    return stateless &&
           (decoding->kind > INPUT_TEXT || !text.length || text.data[text.length - 1] == '\n');
}

bool image_makes_sense(const struct document_image *image)
{
    const struct decoding *decoding = &image->decoding;
    const struct bytes *tables = image->tables, names = tables[TABLE_NAMES];
    return decoding->charset <= CHARSET_BYTES && decoding->kind <= INPUT_PROTEIN &&
           decoding->packing < PACKINGS && decoding->field < FIELDS &&
           memchr(decoding->encoding, 0, sizeof decoding->encoding) &&
           (decoding->packing || decoding->taken <= image->size) &&
           tables[TABLE_LINES].length ==
               tables[TABLE_TEXT].length / LINE_BLOCK * sizeof(uint64_t) &&
           tables[TABLE_RECORDS].length &&
           tables[TABLE_RECORDS].length % sizeof(struct record_entry) == 0 &&
           (!names.length || !names.data[names.length - 1]);
}

/* The first record is there already, and other threads may be reading it. */
static bool copy_table(struct document *document, size_t table, struct bytes bytes)
{
    struct arena *arena = &document->tables[table];
    if (table == TABLE_RECORDS) {
        const struct record_entry *first = (const struct record_entry *)bytes.data;
        atomic_store(&((struct record_entry *)arena->bytes)->name, atomic_load(&first->name));
        atomic_store(&((struct record_entry *)arena->bytes)->file, atomic_load(&first->file));
    }
    return arena_append(arena, bytes.data + arena->used, bytes.length - arena->used) == SUFEX_OK;
}

/* After a failure the tables are as document_open() left them. */
static sufex_status map_tables(struct document *document, const struct document_image *image,
                               int saved, struct bytes mapping)
{
    bool mapped = true;
    for (size_t table = 0; mapped && table < TABLES; table++) {
        struct arena *arena = &document->tables[table];
        const struct bytes bytes = image->tables[table];
        const size_t offset = (size_t)(bytes.data - mapping.data);
        const bool aligned = offset % PAGE_MAX == 0;
        mapped = aligned ? arena_map(arena, saved, offset, bytes.length) &&
                               arena_cut(arena, bytes.length)
                         : copy_table(document, table, bytes);
        document->view.saved_tables[table] = aligned ? page_floor(bytes.length) : 0;
    }
    if (mapped)
        return SUFEX_OK;
    bool restored = true;
    for (size_t table = 0; table < TABLES; table++) {
        restored &= arena_cut(&document->tables[table], 0);
        document->view.saved_tables[table] = 0;
    }
    if (!restored || records_begin(document, 0) != SUFEX_OK)
        document->reader->broken = SUFEX_NO_MEMORY;
    return SUFEX_NO_MEMORY;
}

sufex_status document_import(struct document *document, const struct document_image *image,
                             int saved, struct bytes mapping, int source)
{
    struct reader *reader = document->reader;
    if (reader->opened)
        return SUFEX_INVALID;
    sufex_status status = reader_attach(reader, source, NULL);
    if (status == SUFEX_OK)
        status = decoder_resume(&reader->decoder, &image->decoding, NULL);
    if (status == SUFEX_OK)
        status = map_tables(document, image, saved, mapping);
    if (status != SUFEX_OK) {
        reader->raw.descriptor = -1;
        reader->opened = false;
        return status;
    }
    document->view.saved = mapping;
    const bool whole = image->decoding.packing || (uint64_t)image->status.st_size == image->size;
    reader->status = image->status;
    reader->opened_at = image->opened;
    reader->stream = &reader->raw.stream;
    reader->stream->delivered = image->decoding.packing ? image->size : image->decoding.taken;
    lseek(source, (off_t)reader->stream->delivered, SEEK_SET);
    reader_publish(reader);
    reader_tell_if_unended(reader);
    if (whole && reader->stream->delivered == image->size) {
        reader_keep_image(reader);
        pthread_mutex_lock(&document->lock);
        document->info.complete = true;
        pthread_mutex_unlock(&document->lock);
    }
    return SUFEX_OK;
}

static bool mend_table(struct arena *arena, const uint8_t *sound, size_t length,
                       const struct task *task)
{
    const size_t page = page_ceiling(1);
    for (size_t start = 0; start < length; start += page) {
        const size_t size = MIN(page, length - start);
        if (task_cancelled(task))
            return false;
        if (memcmp(arena->bytes + start, sound + start, size) == 0)
            continue;
        /* The last page is private already, and the loader may be appending to it. */
        if (size == page && !arena_detach(arena, start, page))
            return false;
        memcpy(arena->bytes + start, sound + start, size);
    }
    return true;
}

void document_mend(struct document *document, const size_t lengths[TABLES], struct task *task)
{
    struct document_options options = document->options;
    options.lines = true;
    struct document *fresh;
    bool mended = document_open(&(struct source){.path = document_path(document)}, 1, &options,
                                &fresh, NULL) == SUFEX_OK &&
                  document_load(fresh, task, NULL) == SUFEX_OK;
    for (size_t table = 0; mended && table < TABLES; table++)
        mended =
            fresh->tables[table].used >= lengths[table] &&
            mend_table(&document->tables[table], fresh->tables[table].bytes, lengths[table], task);
    if (!mended)
        atomic_store(&document->changed, true);
    document_close(fresh);
}
