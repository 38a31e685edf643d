/* Takes the image of a document, and makes a document from one. */
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "text/decode/compose.h"
#include "text/source/reader.h"

static uint64_t nanoseconds(struct timespec time)
{
    return (uint64_t)time.tv_sec * 1000000000U + (uint64_t)time.tv_nsec;
}

struct stamp stamp_of(const struct stat *status)
{
    return (struct stamp){(uint64_t)status->st_size, status->st_ino, nanoseconds(status->st_mtim),
                          nanoseconds(status->st_ctim)};
}

size_t document_regular_files(const struct document *document)
{
    for (size_t i = 0; i < document->file_count; i++)
        if (document_file(document, i)->origin != ORIGIN_PATH)
            return 0;
    return document->info.stream ? 0 : document->file_count;
}

struct listed_file document_listed_file(const struct document *document, size_t number)
{
    const struct file *file = document_file(document, number);
    return (struct listed_file){file->name, file->stamp};
}

const char *document_path(const struct document *document)
{
    const bool one_file = document->file_count == 1 && document_regular_files(document);
    return one_file ? document_file(document, 0)->name : NULL;
}

const struct document_options *document_options(const struct document *document)
{
    return &document->options;
}

void document_spill(struct document *document, int scratch)
{
    document->tables[TABLE_TEXT].spill = scratch;
}

static struct earlier_files earlier_files_of(const struct reader *reader)
{
    const struct sequence_summary *summary = &reader->earlier_sequences;
    struct earlier_files earlier = {
        .sequence = reader->earlier.sequence,
        .guessed = reader->earlier.guessed,
        .returns = reader->earlier.returns,
        .some_text = reader->earlier_text,
        .some_sequence = reader->earlier_sequence,
        .alphabet = (uint8_t)summary->alphabet,
        .spelling = (uint8_t)summary->spelling,
        .protein = summary->protein,
        .nucleotides = summary->nucleotides,
        .found_containers = (uint8_t)reader->found_containers,
        .spelled = summary->spelled,
    };
    const char *warning = reader->document->info.warning;
    snprintf(earlier.encoding, sizeof earlier.encoding, "%s", reader->earlier.encoding);
    snprintf(earlier.format, sizeof earlier.format, "%s", reader->earlier.format);
    snprintf(earlier.warning, sizeof earlier.warning, "%s", warning ? warning : "");
    return earlier;
}

static void restore_earlier_files(struct reader *reader, const struct earlier_files *earlier)
{
    memcpy(reader->earlier.encoding, earlier->encoding, sizeof earlier->encoding);
    memcpy(reader->earlier.format, earlier->format, sizeof earlier->format);
    reader->earlier.sequence = earlier->sequence;
    reader->earlier.guessed = earlier->guessed;
    reader->earlier.returns = earlier->returns;
    reader->found_containers = earlier->found_containers;
    reader->earlier_text = earlier->some_text;
    reader->earlier_sequence = earlier->some_sequence;
    reader->told_mixed = earlier->some_text && earlier->some_sequence;
    reader->earlier_sequences = (struct sequence_summary){.alphabet = earlier->alphabet,
                                                          .spelling = earlier->spelling,
                                                          .protein = earlier->protein,
                                                          .nucleotides = earlier->nucleotides,
                                                          .spelled = earlier->spelled};
    reader->document->imported = *earlier;
    if (earlier->warning[0])
        document_warn(reader->document, reader->document->imported.warning);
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
        .earlier = earlier_files_of(reader),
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
    } else if (document->info.unread) {
        document->unsavable = "some of it could not be read";
    } else if (reader->lacked_program) {
        document->unsavable = "pdftotext is not installed, so its text has not been read";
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
    if (!document_regular_files(document))
        reason = "an index is saved only for regular files";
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

bool image_opens_alike(const struct document_image *image, const struct document_options *options)
{
    const bool opens = document_opens_all(options) || options->archives || !options->recursive;
    return image->earlier.found_containers != (opens ? CONTAINERS_PASSED : CONTAINERS_OPENED);
}

bool image_makes_sense(const struct document_image *image)
{
    const struct decoding *decoding = &image->decoding;
    const struct earlier_files *earlier = &image->earlier;
    const struct bytes *tables = image->tables, names = tables[TABLE_NAMES];
    return decoding->charset <= CHARSET_BYTES && decoding->kind <= INPUT_PROTEIN &&
           decoding->packing < PACKINGS && decoding->container < CONTAINERS &&
           decoding->field < FIELDS && memchr(decoding->encoding, 0, sizeof decoding->encoding) &&
           memchr(earlier->encoding, 0, sizeof earlier->encoding) &&
           memchr(earlier->format, 0, sizeof earlier->format) &&
           memchr(earlier->warning, 0, sizeof earlier->warning) &&
           earlier->alphabet <= ALPHABET_MIXED && earlier->spelling <= SPELLED_BOTH &&
           (decoding->packing || decoding->taken <= image->size) &&
           tables[TABLE_LINES].length ==
               tables[TABLE_TEXT].length / LINE_BLOCK * sizeof(uint64_t) &&
           tables[TABLE_ATTRIBUTES].length % sizeof(uint64_t) == 0 &&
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

/* A short file is copied, as it is when there is no saved index. */
static bool view_source(struct document *document, const struct document_image *image, int source)
{
    const struct span text = {0, image->tables[TABLE_TEXT].length};
    return view_open(document, source, &image->status) &&
           view_cut(document, text.end) == SUFEX_OK &&
           (text.end > WINDOW || document_pin(document, text, NULL) == SUFEX_OK);
}

static bool map_table(struct document *document, size_t table, struct bytes bytes,
                      const struct image_files *files)
{
    struct arena *arena = &document->tables[table];
    const size_t offset = (size_t)(bytes.data - files->mapping.data);
    if (offset % PAGE_MAX || bytes.length < PAGE_MAX)
        return copy_table(document, table, bytes);
    document->view.saved_tables[table] = page_ceiling(bytes.length);
    const bool mapped =
        arena_map(arena, files->saved, offset, bytes.length) && arena_cut(arena, bytes.length);
    document->view.saved_tables[table] = page_floor(bytes.length);
    return mapped;
}

/* After a failure the tables are as document_open() left them. */
static sufex_status map_tables(struct document *document, const struct document_image *image,
                               const struct image_files *files)
{
    bool mapped = true;
    for (size_t table = 0; mapped && table < TABLES; table++) {
        if (table == TABLE_TEXT && files->plain)
            mapped = view_source(document, image, files->source);
        else if (table == TABLE_ATTRIBUTES ? image->tables[table].length > 0
                                           : table != TABLE_LINES || document->options.lines)
            mapped = map_table(document, table, image->tables[table], files);
    }
    if (mapped)
        return SUFEX_OK;
    bool restored = true;
    for (size_t table = 0; table < TABLES; table++) {
        restored &= arena_cut(&document->tables[table], 0);
        document->view.saved_tables[table] = 0;
    }
    document->view.start = document->view.end = 0;
    if (document->view.descriptor >= 0)
        close(document->view.descriptor);
    document->view.descriptor = -1;
    if (!restored || records_begin(document, 0) != SUFEX_OK)
        document->reader->broken = SUFEX_NO_MEMORY;
    return SUFEX_NO_MEMORY;
}

/* Resuming has given those about the last file already. */
static void repeat_notices(struct document *document, struct bytes notices)
{
    const size_t given = document->info.notices;
    for (size_t at = 0, length; at < notices.length; at += length + 1) {
        const char *notice = (const char *)notices.data + at;
        length = strnlen(notice, notices.length - at);
        bool known = false;
        for (size_t i = 0; i < given; i++)
            known |= bytes_equal(bytes_of(document_notice(document, i)),
                                 (struct bytes){notices.data + at, length});
        if (!known)
            document_tell(document, "%.*s", (int)MIN(length, sizeof(struct failure)), notice);
    }
}

sufex_status document_import(struct document *document, const struct document_image *image,
                             const struct image_files *files)
{
    struct reader *reader = document->reader;
    if (reader->opened)
        return SUFEX_INVALID;
    reader->file = document->file_count - 1;
    sufex_status status = reader_attach(reader, files->source, NULL);
    if (status == SUFEX_OK)
        status = decoder_resume(&reader->decoder, &image->decoding, NULL);
    if (status == SUFEX_OK)
        status = map_tables(document, image, files);
    if (status != SUFEX_OK) {
        reader->file = 0;
        reader->raw.descriptor = -1;
        reader->opened = false;
        return status;
    }
    rendition_reset(&reader->decoder.rendition, attributes_last(document));
    const bool whole = image->decoding.packing || (uint64_t)image->status.st_size == image->size;
    restore_earlier_files(reader, &image->earlier);
    for (size_t i = 0; i < reader->file; i++)
        reader->read_before += document->files[i].size + 1;
    reader->status = image->status;
    reader->opened_at = image->opened;
    reader->stream = &reader->raw.stream;
    reader->stream->delivered = image->decoding.packing ? image->size : image->decoding.taken;
    lseek(files->source, (off_t)reader->stream->delivered, SEEK_SET);
    reader_publish(reader);
    reader_tell_if_unended(reader);
    repeat_notices(document, files->notices);
    if (whole && reader->stream->delivered == image->size) {
        reader_keep_image(reader);
        pthread_mutex_lock(&document->lock);
        document->info.complete = true;
        pthread_mutex_unlock(&document->lock);
    }
    return SUFEX_OK;
}
