/* Opens a saved index, decides whether it is fresh, and checks it for damage. */
#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "index/file/directory.h"
#include "index/file/store.h"
#include "index/full/full.h"

#define APPENDED_PEEK 4

struct store {
    struct buffer path;
    struct document *document;
    enum freshness freshness;
    struct directory directory;
    struct segments *segments;
};

bool store_name(const struct document *document, const char *path, struct buffer *name)
{
    return path ? buffer_printf(name, "%s", path)
                : buffer_printf(name, "%s" STORE_SUFFIX, document_record(document, 0).file_name);
}

static sufex_status refuse_misfit(struct failure *failure)
{
    return FAIL(failure, SUFEX_INVALID, "damaged: its parts do not fit together");
}

/* The file's stamp decides at once when it is the saved one. Otherwise the contents decide, for
 * the file may only have been copied, touched or appended to. */
static sufex_status check_freshness(const struct store *store, const struct saved_source *saved,
                                    int source, const struct document_image *image,
                                    struct failure *failure)
{
    const char *name = document_path(store->document);
    const uint64_t size = (uint64_t)image->status.st_size;
    if (store->freshness == FRESH_BY_STAMP && stamps_equal(stamp_of(&image->status), saved->stamp))
        return SUFEX_OK;
    bool same = size >= saved->size && file_fingerprint(source, saved->size) == saved->fingerprint;
    uint64_t checksum = 0;
    const sufex_status status =
        same ? checksum_file(source, saved->size, NULL, &checksum) : SUFEX_OK;
    if (status == SUFEX_NO_MEMORY)
        return status;
    if (!same || status != SUFEX_OK || checksum != saved->checksum)
        return FAIL(failure, SUFEX_INVALID, "stale: %s has changed, or is another file", name);
    uint8_t next[APPENDED_PEEK];
    const size_t length = MIN(size - saved->size, sizeof next);
    if (length && !(read_exactly(source, next, length, saved->size) &&
                    image_continues(image, (struct bytes){next, length})))
        return FAIL(failure, SUFEX_INVALID,
                    "stale: %s has grown from a point where decoding cannot go on", name);
    return SUFEX_OK;
}

static sufex_status adopt_segments(struct store *store, position_t length, struct failure *failure)
{
    const struct directory *directory = &store->directory;
    const size_t count = directory->segment_count;
    struct segments *segments = store->segments =
        calloc(1, sizeof *segments + count * sizeof(struct segment *));
    if (!segments)
        return SUFEX_NO_MEMORY;
    atomic_init(&segments->references, 1);
    const struct section *section = directory_find(directory, TAG_ARRAY);
    if (count && (!section || count * FULL_ARRAYS >= directory->section_count -
                                                         (size_t)(section - directory->sections)))
        return refuse_misfit(failure);
    for (; segments->count < count; segments->count++) {
        const struct bytes text = {document_bytes(store->document) + segments->covered,
                                   directory->segments[segments->count].length};
        if (!text.length || text.length > length - segments->covered)
            return refuse_misfit(failure);
        struct bytes arrays[FULL_ARRAYS];
        for (size_t array = 0; array < FULL_ARRAYS; array++)
            arrays[array] = directory_bytes(directory, section++);
        const sufex_status status =
            segment_adopt(document_bytes(store->document),
                          (struct span){segments->covered, segments->covered + text.length},
                          INDEX_FULL, arrays, NULL, &segments->items[segments->count]);
        if (status != SUFEX_OK)
            return status == SUFEX_INVALID ? refuse_misfit(failure) : status;
        segments->covered += text.length;
    }
    return segments->covered == length ? SUFEX_OK : refuse_misfit(failure);
}

/* Decoding has been corrected since version 1, so its text is not taken on trust: the document is
 * read, and the arrays serve if it starts with the text that they were built for. */
static sufex_status match_version1(struct store *store, struct failure *failure)
{
    const struct part text = directory_find(&store->directory, TABLE_TAGS[TABLE_TEXT])->part;
    sufex_status status = document_load(store->document, NULL, failure);
    const bool covered = text.length <= document_length(store->document);
    uint64_t checksum = 0;
    if (status == SUFEX_OK && covered)
        status = checksum_bytes((struct bytes){document_bytes(store->document), text.length}, NULL,
                                &checksum);
    if (status == SUFEX_OK && (!covered || checksum != text.checksum))
        return FAIL(failure, SUFEX_INVALID,
                    "stale: %s has changed, or an older sufex or other options decoded it "
                    "differently",
                    document_path(store->document));
    return status == SUFEX_OK ? adopt_segments(store, text.length, failure) : status;
}

static sufex_status hand_over(struct store *store, int saved, struct failure *failure)
{
    const struct directory *directory = &store->directory;
    const struct saved_options wanted = saved_options_of(document_options(store->document));
    struct saved_options options;
    struct saved_source origin;
    struct document_image image = {0};
    if (!directory_copy(directory, TAG_OPTIONS, &options, sizeof options) ||
        !directory_copy(directory, TAG_SOURCES, &origin, sizeof origin) ||
        !directory_copy(directory, TAG_DECODING, &image.decoding, sizeof image.decoding))
        return FAIL(failure, SUFEX_INVALID, "damaged in what it says of its document");
    if (memcmp(&options, &wanted, sizeof options) != 0)
        return FAIL(failure, SUFEX_INVALID,
                    "made with other decoding options (--raw, --encoding or --input)");
    image.size = origin.size;
    for (size_t table = 0; table < TABLES; table++) {
        const struct section *section = directory_find(directory, TABLE_TAGS[table]);
        if (!section)
            return refuse_misfit(failure);
        image.tables[table] = directory_bytes(directory, section);
    }
    sufex_status status = image_makes_sense(&image)
                              ? adopt_segments(store, image.tables[TABLE_TEXT].length, failure)
                              : refuse_misfit(failure);
    if (status != SUFEX_OK)
        return status;

    const char *name = document_path(store->document);
    const int source = open(name, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    clock_gettime(CLOCK_REALTIME, &image.opened);
    if (source < 0 || fstat(source, &image.status) != 0)
        status = FAIL(failure, SUFEX_IO, "%s: %s", name, strerror(errno));
    if (status == SUFEX_OK)
        status = check_freshness(store, &origin, source, &image, failure);
    if (status == SUFEX_OK)
        status = document_import(store->document, &image, saved, directory->mapping, source);
    if (status != SUFEX_OK && source >= 0)
        close(source);
    return status;
}

static sufex_status attach(struct store *store, bool optional, struct failure *failure)
{
    if (!document_path(store->document))
        return FAIL(failure, SUFEX_INVALID, "an index serves one regular file");
    const int saved = open(buffer_string(&store->path), O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (saved < 0 && optional && (errno == ENOENT || errno == ENAMETOOLONG))
        return SUFEX_OK;
    if (saved < 0)
        return FAIL(failure, SUFEX_IO, "%s", strerror(errno));
    sufex_status status = directory_read(&store->directory, saved, failure);
    if (status == SUFEX_OK)
        status = store->directory.version == 1 ? match_version1(store, failure)
                                               : hand_over(store, saved, failure);
    close(saved);
    return status;
}

sufex_status store_open(struct document *document, const char *path, enum freshness freshness,
                        struct store **result, struct failure *failure)
{
    *result = NULL;
    if (!path && !document_path(document))
        return SUFEX_OK;
    struct store *store = calloc(1, sizeof *store);
    if (!store)
        return SUFEX_NO_MEMORY;
    store->document = document;
    store->freshness = freshness;
    struct failure cause = {""};
    const sufex_status status =
        store_name(document, path, &store->path) ? attach(store, !path, &cause) : SUFEX_NO_MEMORY;
    if (status != SUFEX_OK)
        failure_set(failure, "%s: %s", buffer_string(&store->path), failure_cause(&cause, status));
    if (status == SUFEX_OK && store->segments)
        *result = store;
    else
        store_close(store);
    return status;
}

void store_close(struct store *store)
{
    if (!store)
        return;
    segments_release(store->segments);
    directory_close(&store->directory);
    buffer_free(&store->path);
    free(store);
}

struct segments *store_segments(const struct store *store)
{
    return store->segments;
}

uint64_t store_size(const struct store *store)
{
    return store->directory.mapping.length;
}

bool store_text_is_sound(const struct store *store, struct task *task)
{
    const struct section *text = directory_find(&store->directory, TABLE_TAGS[TABLE_TEXT]);
    uint64_t checksum;
    return checksum_bytes(directory_bytes(&store->directory, text), task, &checksum) == SUFEX_OK &&
           checksum == text->part.checksum;
}

sufex_status store_check(const struct store *store, struct task *task, struct failure *failure)
{
    const struct directory *directory = &store->directory;
    const struct section *damaged, *arrays = directory_find(directory, TAG_ARRAY);
    const sufex_status status = directory_verify(directory, task, &damaged);
    if (status != SUFEX_INVALID)
        return status;
    const char *path = buffer_string(&store->path);
    if (strncmp(damaged->tag, TAG_ARRAY, sizeof damaged->tag) == 0)
        return FAIL(failure, status, "%s: damaged in array %td of segment %td", path,
                    (damaged - arrays) % FULL_ARRAYS + 1, (damaged - arrays) / FULL_ARRAYS + 1);
    if (!damaged->tag[0])
        return FAIL(failure, status, "%s: damaged in its directory", path);
    size_t lengths[TABLES];
    for (size_t table = 0; table < TABLES; table++)
        lengths[table] = directory_find(directory, TABLE_TAGS[table])->part.length;
    if (directory->version > 1)
        document_mend(store->document, lengths, task);
    return FAIL(failure, status, "%s: damaged in its %c%.7s", path,
                tolower((unsigned char)damaged->tag[0]), damaged->tag + 1);
}
