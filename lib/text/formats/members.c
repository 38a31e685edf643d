/* libarchive, given only the one format that is asked for and no way to reach the file system. */
#include "text/formats/members.h"

#include <archive.h>
#include <archive_entry.h>
#include <errno.h>
#include <locale.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#ifdef __APPLE__
#include <xlocale.h>
#endif

#include "base/shared_library.h"

/* clang-format off */
#define LIBRARY_FUNCTIONS(F) \
    F(archive_read_new) F(archive_read_free) F(archive_read_support_format_zip_seekable) \
    F(archive_read_support_format_tar) F(archive_read_set_options) \
    F(archive_read_set_read_callback) F(archive_read_set_seek_callback) \
    F(archive_read_set_skip_callback) F(archive_read_set_callback_data) F(archive_read_open1) \
    F(archive_read_next_header) F(archive_read_data) F(archive_errno) F(archive_error_string) \
    F(archive_entry_pathname) F(archive_entry_filetype) F(archive_entry_hardlink) \
    F(archive_entry_size) F(archive_entry_is_encrypted)
/* clang-format on */

#define LIBRARY_TABLE struct archive_library
struct archive_library {
    LIBRARY_FUNCTIONS(LIBRARY_MEMBER)
};

struct members {
    struct stream contents; /* of the present member */
    uint64_t stated_size;   /* of that member */
    bool encrypted;

    struct archive_library library;
    struct archive *archive;
    struct extraction *extraction;
    struct stream *tar; /* NULL for a zip */
    struct zip_source zip;
    uint64_t offset; /* in the zip */
    bool failed;

    /* Why the source could not be read: libarchive would only call it damaged. */
    sufex_status status;
    struct failure failure;
    uint8_t block[32 << 10];
};

/* libarchive converts names to the encoding of the thread's locale, and drops those that it
 * cannot. */
static locale_t utf8_locale;

static void find_utf8_locale(void)
{
    static const char *const NAMES[] = {"C.UTF-8", "en_US.UTF-8", "UTF-8"};
    for (size_t i = 0; i < COUNT_OF(NAMES) && !utf8_locale; i++)
        utf8_locale = newlocale(LC_CTYPE_MASK, NAMES[i], (locale_t)0);
}

static sufex_status refuse(struct members *members, struct failure *failure)
{
    const struct archive_library *library = &members->library;
    members->failed = true;
    if (members->status != SUFEX_OK)
        return FAIL(failure, members->status, "%s", members->failure.cause);
    /* libarchive has no code for a decompressor's lack of memory, but errno is still malloc()'s. */
    if (errno == ENOMEM || library->archive_errno(members->archive) == ENOMEM)
        return SUFEX_NO_MEMORY;
    const char *cause = library->archive_error_string(members->archive);
    cause = cause ? cause : "it cannot be unpacked";
    return FAIL(failure, SUFEX_INVALID, "%s %s data: %.*s",
                strstr(cause, "nsupported") ? "unreadable" : "damaged",
                members->tar ? "tar" : "zip", (int)strcspn(cause, "\n"), cause);
}

static la_ssize_t read_tar(struct archive *archive, void *context, const void **block)
{
    (void)archive;
    struct members *members = context;
    size_t got;
    *block = members->block;
    members->status =
        stream_read(members->tar, members->block, sizeof members->block, &got, &members->failure);
    return members->status == SUFEX_OK ? (la_ssize_t)got : ARCHIVE_FATAL;
}

static la_ssize_t read_zip(struct archive *archive, void *context, const void **block)
{
    (void)archive;
    struct members *members = context;
    const struct zip_source *zip = &members->zip;
    ssize_t length = (ssize_t)MIN(zip->size - members->offset, sizeof members->block);
    *block = zip->descriptor < 0 ? zip->bytes.data + members->offset : members->block;
    if (zip->descriptor >= 0)
        length = pread(zip->descriptor, members->block, (size_t)length, (off_t)members->offset);
    if (length < 0) {
        members->status = FAIL(&members->failure, SUFEX_IO, "%s", strerror(errno));
        return ARCHIVE_FATAL;
    }
    members->offset += (uint64_t)length;
    return length;
}

static la_int64_t seek_zip(struct archive *archive, void *context, la_int64_t distance, int whence)
{
    (void)archive;
    struct members *members = context;
    const uint64_t size = members->zip.size;
    const uint64_t from = whence == SEEK_SET ? 0 : whence == SEEK_CUR ? members->offset : size;
    if (distance < -(la_int64_t)from)
        return ARCHIVE_FATAL;
    members->offset = MIN(from + (uint64_t)distance, size);
    return (la_int64_t)members->offset;
}

static la_int64_t skip_zip(struct archive *archive, void *context, la_int64_t distance)
{
    const la_int64_t from = (la_int64_t)((struct members *)context)->offset;
    return seek_zip(archive, context, MAX(distance, 0), SEEK_CUR) - from;
}

static sufex_status read_contents(struct stream *stream, uint8_t *data, size_t room, size_t *got,
                                  struct failure *failure)
{
    struct members *members = (struct members *)stream;
    *got = 0;
    if (members->encrypted)
        return FAIL(failure, SUFEX_INVALID, ENCRYPTED);
    /* An honest size is refused before any of it is unpacked. */
    const sufex_status status =
        extraction_allow(members->extraction, members->stated_size, failure);
    if (status != SUFEX_OK)
        return status;
    members->stated_size = 0;
    errno = 0;
    const la_ssize_t length = members->library.archive_read_data(members->archive, data, room);
    if (length < 0)
        return refuse(members, failure);
    *got = (size_t)length;
    return extraction_count(members->extraction, *got, failure);
}

static sufex_status create(struct extraction *extraction, struct members **result,
                           struct failure *failure)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, find_utf8_locale);
    struct members *members = *result = calloc(1, sizeof *members);
    if (!members)
        return SUFEX_NO_MEMORY;
    members->extraction = extraction;
    struct archive_library *library = &members->library;
    const struct library_symbol symbols[] = {LIBRARY_FUNCTIONS(LIBRARY_ROW)};
    const sufex_status status =
        library_load(ARCHIVE_SONAME, symbols, COUNT_OF(symbols), library, failure);
    if (status != SUFEX_OK)
        return status;
    members->archive = library->archive_read_new();
    return members->archive ? SUFEX_OK : SUFEX_NO_MEMORY;
}

static bool start(struct members *members, archive_read_callback *reader)
{
    const struct archive_library *library = &members->library;
    library->archive_read_set_read_callback(members->archive, reader);
    library->archive_read_set_callback_data(members->archive, members);
    errno = 0;
    return library->archive_read_open1(members->archive) == ARCHIVE_OK;
}

sufex_status members_open_zip(struct zip_source source, struct extraction *extraction,
                              struct members **result, struct failure *failure)
{
    const sufex_status status = create(extraction, result, failure);
    if (status != SUFEX_OK)
        return status;
    struct members *members = *result;
    const struct archive_library *library = &members->library;
    members->zip = source;
    library->archive_read_support_format_zip_seekable(members->archive);
    library->archive_read_set_seek_callback(members->archive, seek_zip);
    library->archive_read_set_skip_callback(members->archive, skip_zip);
    if (start(members, read_zip))
        return SUFEX_OK;
    const sufex_status refusal = refuse(members, failure);
    return refusal == SUFEX_INVALID
               ? FAIL(failure, refusal,
                      "truncated or damaged zip data: its list of members is missing")
               : refusal;
}

sufex_status members_open_tar(struct stream *source, struct extraction *extraction,
                              struct members **result, struct failure *failure)
{
    const sufex_status status = create(extraction, result, failure);
    if (status != SUFEX_OK)
        return status;
    struct members *members = *result;
    members->tar = source;
    members->library.archive_read_support_format_tar(members->archive);
    /* This also reads the source to its end, where its checksum is. */
    members->library.archive_read_set_options(members->archive, "tar:read_concatenated_archives");
    return start(members, read_tar) ? SUFEX_OK : refuse(members, failure);
}

void members_close(struct members *members)
{
    if (members && members->archive)
        members->library.archive_read_free(members->archive);
    free(members);
}

static sufex_status next_file(struct members *members, struct member *member,
                              struct failure *failure)
{
    const struct archive_library *library = &members->library;
    for (struct archive_entry *entry;;) {
        if (task_cancelled(members->extraction->file->task))
            return SUFEX_CANCELLED;
        errno = 0;
        const int result = library->archive_read_next_header(members->archive, &entry);
        if (result == ARCHIVE_EOF && members->status == SUFEX_OK)
            return SUFEX_OK;
        if (result != ARCHIVE_OK && result != ARCHIVE_WARN)
            return refuse(members, failure);
        if (library->archive_entry_filetype(entry) != AE_IFREG ||
            library->archive_entry_hardlink(entry))
            continue;
        const char *name = library->archive_entry_pathname(entry);
        members->contents = (struct stream){.read = read_contents};
        members->stated_size = (uint64_t)MAX(library->archive_entry_size(entry), 0);
        members->encrypted = library->archive_entry_is_encrypted(entry) != 0;
        *member = (struct member){name && *name ? name : "(no name)", members->encrypted,
                                  &members->contents};
        return SUFEX_OK;
    }
}

sufex_status members_next(struct members *members, struct member *member, struct failure *failure)
{
    *member = (struct member){0};
    const locale_t previous = uselocale(utf8_locale);
    const sufex_status status = next_file(members, member, failure);
    uselocale(previous);
    return status;
}

bool members_failed(const struct members *members)
{
    return members->failed;
}
