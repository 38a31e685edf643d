/* Opens a saved index, verifies what the document is given, and checks the rest when asked. */
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "index/file/freshness.h"
#include "index/file/sections.h"
#include "index/file/store.h"

struct store {
    struct buffer path;
    struct document *document;
    struct directory directory;
    struct page_checks checks; /* without hashes in version 1, which is verified when it opens */
    struct segments *segments;
};

static sufex_status refuse_misfit(struct failure *failure)
{
    return FAIL(failure, SUFEX_INVALID, "damaged: its parts do not fit together");
}

static sufex_status refuse_arrays(struct failure *failure)
{
    return FAIL(failure, SUFEX_INVALID, "damaged in its arrays, or cut short");
}

/* The hashes are not verified: a wrong one can only make a sound page look damaged. */
static sufex_status set_up_checks(struct store *store, struct failure *failure)
{
    const struct directory *directory = &store->directory;
    const struct section *first = directory_find(directory, TAG_ARRAY);
    const struct section *hashes = directory_find(directory, TAG_HASHES);
    if (!first)
        return SUFEX_OK;
    const size_t pages = hashes ? hashes->part.length / sizeof(uint64_t) : 0;
    if (!pages || first->part.offset + pages * CHECKED_PAGE != hashes->part.offset)
        return refuse_misfit(failure);
    store->checks.base = directory_bytes(directory, first).data;
    store->checks.hashes = (const uint64_t *)directory_bytes(directory, hashes).data;
    store->checks.verified = calloc(pages, sizeof *store->checks.verified);
    return store->checks.verified ? SUFEX_OK : SUFEX_NO_MEMORY;
}

static sufex_status adopt_segments(struct store *store, position_t length, struct failure *failure)
{
    const struct directory *directory = &store->directory;
    struct page_checks *checks = store->checks.hashes ? &store->checks : NULL;
    struct segments *segments = store->segments =
        calloc(1, sizeof *segments + directory->segment_count * sizeof(struct segment *));
    if (!segments)
        return SUFEX_NO_MEMORY;
    atomic_init(&segments->references, 1);
    const struct section *section = directory_find(directory, TAG_ARRAY);
    const struct section *end = directory_find(directory, checks ? TAG_HASHES : "");
    for (; segments->count < directory->segment_count; segments->count++) {
        const struct saved_segment saved = directory->segments[segments->count];
        if (!saved.length || saved.length > length - segments->covered ||
            saved.kind > INDEX_COMPACT || !section ||
            end - section < (ptrdiff_t)segment_array_count(saved.kind))
            return refuse_misfit(failure);
        struct bytes arrays[SEGMENT_ARRAYS_MAX];
        for (size_t array = 0; array < segment_array_count(saved.kind); array++)
            arrays[array] = directory_bytes(directory, section++);
        const struct span span = {segments->covered, segments->covered + saved.length};
        const sufex_status status =
            segment_adopt(document_bytes(store->document), span, saved.kind, arrays, checks,
                          &segments->items[segments->count]);
        if (status != SUFEX_OK)
            return status == SUFEX_INVALID ? refuse_arrays(failure) : status;
        segments->covered = span.end;
    }
    if (store->checks.damaged)
        return refuse_arrays(failure);
    return segments->covered == length ? SUFEX_OK : refuse_misfit(failure);
}

/* Decoding has been corrected since version 1, so its text is not taken on trust: the document is
 * read, and the arrays serve if it starts with the text that they were built for. */
static sufex_status open_version1(struct store *store, struct task *task, struct failure *failure)
{
    const struct part text = directory_find(&store->directory, TABLE_TAGS[TABLE_TEXT])->part;
    sufex_status status = document_load(store->document, task, failure);
    const bool covered = text.length <= document_length(store->document);
    uint64_t checksum = 0;
    if (status == SUFEX_OK && covered)
        status = checksum_bytes((struct bytes){document_bytes(store->document), text.length}, task,
                                &checksum);
    if (status == SUFEX_OK && (!covered || checksum != text.checksum))
        return FAIL(failure, SUFEX_INVALID,
                    "stale: %s has changed, or an older sufex or other options decoded it "
                    "differently",
                    document_listed_file(store->document, 0).path);
    if (status == SUFEX_OK)
        status = directory_verify(&store->directory, task, failure);
    return status == SUFEX_OK ? adopt_segments(store, text.length, failure) : status;
}

/* What version 2 says of its document. */
struct description {
    struct document_image image;
    struct image_files files;
    struct saved_source *sources;
    size_t source_count;
};

static sufex_status read_description(const struct store *store, struct description *description,
                                     struct failure *failure)
{
    const struct directory *directory = &store->directory;
    const struct saved_options wanted = saved_options_of(document_options(store->document));
    const struct section *sources = directory_find(directory, TAG_SOURCES);
    struct document_image *image = &description->image;
    struct saved_options options;
    const sufex_status status =
        sources
            ? directory_copy_list(directory, sources->part, sizeof *description->sources, SIZE_MAX,
                                  (void **)&description->sources, &description->source_count)
            : SUFEX_INVALID;
    if (status == SUFEX_NO_MEMORY)
        return status;
    if (status != SUFEX_OK || !description->source_count ||
        !directory_copy(directory, TAG_OPTIONS, &options, sizeof options) ||
        !directory_copy(directory, TAG_DECODING, &image->decoding, sizeof image->decoding) ||
        !directory_copy(directory, TAG_EARLIER, &image->earlier, sizeof image->earlier))
        return FAIL(failure, SUFEX_INVALID, "damaged in what it says of its document");
    if (memcmp(&options, &wanted, sizeof options) != 0 ||
        !image_opens_alike(image, document_options(store->document)))
        return FAIL(failure, SUFEX_INVALID,
                    "made with other decoding options (--raw, --encoding, --input or --documents)");
    image->size = description->sources[description->source_count - 1].size;
    for (size_t table = 0; table < TABLES; table++) {
        const struct section *section = directory_find(directory, TABLE_TAGS[table]);
        if (section)
            image->tables[table] = directory_bytes(directory, section);
        else if (table == TABLE_TEXT ? description->source_count > 1 : table != TABLE_ATTRIBUTES)
            return refuse_misfit(failure);
    }
    description->files.plain = !image->tables[TABLE_TEXT].data;
    if (description->files.plain)
        image->tables[TABLE_TEXT].length = image->size;
    const struct section *notices = directory_find(directory, TAG_NOTICES);
    if (notices)
        description->files.notices = directory_bytes(directory, notices);
    return image_makes_sense(image) ? SUFEX_OK : refuse_misfit(failure);
}

/* A document without lines does not take their table. */
static sufex_status verify_tables(const struct store *store, struct task *task,
                                  struct failure *failure)
{
    sufex_status status = SUFEX_OK;
    for (size_t table = 0; status == SUFEX_OK && table <= TABLES; table++) {
        const struct section *section =
            directory_find(&store->directory, table < TABLES ? TABLE_TAGS[table] : TAG_NOTICES);
        if (section && (table != TABLE_LINES || document_options(store->document)->lines))
            status = directory_verify_section(&store->directory, section, task, failure);
    }
    return status;
}

static sufex_status open_version2(struct store *store, int saved,
                                  const struct open_options *options, struct failure *failure)
{
    struct description description = {
        .files = {.saved = saved, .mapping = store->directory.mapping}};
    struct document_image *image = &description.image;
    sufex_status status = read_description(store, &description, failure);
    if (status == SUFEX_OK)
        status = freshness_check(store->document, description.sources, description.source_count,
                                 options, image, &description.files.source, failure);
    free(description.sources);
    if (status != SUFEX_OK)
        return status;
    status = verify_tables(store, options->task, failure);
    if (status == SUFEX_OK)
        status = set_up_checks(store, failure);
    if (status == SUFEX_OK)
        status = adopt_segments(store, image->tables[TABLE_TEXT].length, failure);
    if (status == SUFEX_OK)
        status = document_import(store->document, image, &description.files);
    if (status != SUFEX_OK)
        close(description.files.source);
    return status;
}

static sufex_status attach(struct store *store, const struct open_options *options,
                           struct failure *failure)
{
    if (!document_regular_files(store->document))
        return FAIL(failure, SUFEX_INVALID, "an index serves only regular files");
    const int saved = open(options->path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (saved < 0 && options->optional && (errno == ENOENT || errno == ENAMETOOLONG))
        return SUFEX_OK;
    if (saved < 0)
        return FAIL(failure, SUFEX_IO, "%s", strerror(errno));
    sufex_status status = directory_read(&store->directory, saved, failure);
    if (status == SUFEX_OK) {
        document_guard(store->document, store->directory.mapping, &store->checks.damaged);
        status = store->directory.version == 1 ? open_version1(store, options->task, failure)
                                               : open_version2(store, saved, options, failure);
    }
    if (status != SUFEX_OK)
        document_guard(store->document, (struct bytes){0}, NULL);
    close(saved);
    return status;
}

static sufex_status blame(const char *path, sufex_status status, const struct failure *cause,
                          struct failure *failure)
{
    return status == SUFEX_OK ? status
                              : FAIL(failure, status, "%s: %s", path, failure_cause(cause, status));
}

sufex_status store_open(struct document *document, const struct open_options *options,
                        struct store **result, struct failure *failure)
{
    *result = NULL;
    struct store *store = calloc(1, sizeof *store);
    if (!store)
        return SUFEX_NO_MEMORY;
    store->document = document;
    struct failure cause = {""};
    const sufex_status status = buffer_printf(&store->path, "%s", options->path)
                                    ? attach(store, options, &cause)
                                    : SUFEX_NO_MEMORY;
    if (status == SUFEX_OK && store->segments)
        *result = store;
    else
        store_close(store);
    return blame(options->path, status, &cause, failure);
}

void store_close(struct store *store)
{
    if (!store)
        return;
    segments_release(store->segments);
    directory_close(&store->directory);
    free(store->checks.verified);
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

bool store_damaged(const struct store *store, struct failure *failure)
{
    if (!store->checks.damaged)
        return false;
    struct failure cause;
    blame(buffer_string(&store->path), refuse_arrays(&cause), &cause, failure);
    return true;
}

sufex_status store_check(const struct store *store, struct task *task, struct failure *failure)
{
    struct failure cause = {""};
    const sufex_status status = directory_verify(&store->directory, task, &cause);
    return blame(buffer_string(&store->path), status, &cause, failure);
}
