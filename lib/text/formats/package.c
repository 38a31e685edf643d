/* libarchive only goes forward through a zip, so a member that lies behind is reached by opening
 * the zip again. Passing over a member does not unpack it. */
#include "text/formats/package.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "text/decode/compose.h"
#include "text/formats/members.h"

/* What a member counts for against the limit, apart from its name and contents. */
#define MEMBER_COST 256

#define EMPTY_ZIP_SIZE 22

#define ODT_TYPE "application/vnd.oasis.opendocument.text"

struct package_entry {
    char *name;
    bool expected, kept;
    struct buffer contents; /* if it is kept */
};

struct package {
    struct extraction *extraction;
    struct zip_source source;
    struct buffer held; /* the zip, unless it is a plain file */
    enum container kind;

    struct package_entry *entries;
    size_t count, capacity;
    const struct package_entry **by_name;

    struct members *members;
    size_t next;            /* the member that `members` gives next */
    struct buffer lent;     /* the kept member that is being read */
    struct raw_stream kept; /* and its stream */
};

static sufex_status take_source(struct package *package, struct stream *stream,
                                struct failure *failure)
{
    const struct extraction *extraction = package->extraction;
    const int descriptor = extraction->file->descriptor;
    if (stream == &extraction->file->stream && extraction->file_size &&
        lseek(descriptor, 0, SEEK_CUR) == (off_t)stream->peeked_length) {
        package->source = (struct zip_source){descriptor, .size = extraction->file_size};
        /* To its reader the file has then been read. */
        stream->peeked_length = 0;
        stream->delivered = extraction->file_size;
        lseek(descriptor, (off_t)extraction->file_size, SEEK_SET);
        return SUFEX_OK;
    }
    const sufex_status status = extraction_hold(stream, &package->held, failure);
    package->source = (struct zip_source){-1, buffer_bytes(&package->held), package->held.length};
    return status;
}

static sufex_status reopen(struct package *package, struct failure *failure)
{
    members_close(package->members);
    package->next = 0;
    return members_open_zip(package->source, package->extraction, &package->members, failure);
}

static sufex_status add_entry(struct package *package, const char *name, struct failure *failure)
{
    char *copy = ARRAY_RESERVE(package->entries, package->capacity, package->count + 1)
                     ? strdup(name)
                     : NULL;
    if (!copy)
        return SUFEX_NO_MEMORY;
    package->entries[package->count++] = (struct package_entry){.name = copy};
    return extraction_count(package->extraction, MEMBER_COST + strlen(name), failure);
}

static sufex_status list_members(struct package *package, struct failure *failure)
{
    sufex_status status = reopen(package, failure);
    struct member member;
    size_t encrypted = 0;
    while (status == SUFEX_OK &&
           (status = members_next(package->members, &member, failure)) == SUFEX_OK && member.name) {
        encrypted += member.encrypted;
        status = add_entry(package, member.name, failure);
    }
    package->next = package->count;
    if (status == SUFEX_OK && encrypted && encrypted == package->count)
        return FAIL(failure, SUFEX_INVALID, ENCRYPTED);
    return status;
}

static int compare_names(const void *first, const void *second)
{
    const struct package_entry *const *a = first, *const *b = second;
    return strcasecmp((*a)->name, (*b)->name);
}

static sufex_status sort_names(struct package *package)
{
    package->by_name = calloc(package->count + 1, sizeof(struct package_entry *));
    if (!package->by_name)
        return SUFEX_NO_MEMORY;
    for (size_t i = 0; i < package->count; i++)
        package->by_name[i] = &package->entries[i];
    qsort(package->by_name, package->count, sizeof(struct package_entry *), compare_names);
    return SUFEX_OK;
}

static bool has(const struct package *package, const char *name)
{
    return package_find(package, name) != NO_MEMBER;
}

/* Word names its main part document.xml, or after a repair document2.xml and so on. */
static bool has_word_document(const struct package *package)
{
    for (size_t i = 0; i < package->count; i++)
        if (strncasecmp(package->entries[i].name, "word/document", strlen("word/document")) == 0)
            return true;
    return false;
}

static sufex_status find_kind(struct package *package, struct failure *failure)
{
    package->kind = has(package, "META-INF/container.xml") ? CONTAINER_EPUB
                    : has(package, "[Content_Types].xml") && has_word_document(package)
                        ? CONTAINER_DOCX
                        : CONTAINER_ZIP;
    if (package->kind != CONTAINER_ZIP || !has(package, "mimetype"))
        return SUFEX_OK;
    struct stream *contents;
    struct buffer type = {0};
    sufex_status status =
        package_read(package, package_find(package, "mimetype"), &contents, failure);
    if (status == SUFEX_OK)
        status = extraction_hold(contents, &type, failure);
    if (strncmp(buffer_string(&type), ODT_TYPE, strlen(ODT_TYPE)) == 0)
        package->kind = CONTAINER_ODT;
    buffer_free(&type);
    return status;
}

sufex_status package_open(struct stream *stream, struct extraction *extraction,
                          struct package **result, struct failure *failure)
{
    struct package *package = *result = calloc(1, sizeof *package);
    if (!package)
        return SUFEX_NO_MEMORY;
    package->extraction = extraction;
    /* libarchive does not know a zip that is only the end of an empty list. */
    const bool empty = memcmp(stream->peeked, "PK\x05\x06", 4) == 0;
    sufex_status status = take_source(package, stream, failure);
    if (status == SUFEX_OK && !(empty && package->source.size == EMPTY_ZIP_SIZE))
        status = list_members(package, failure);
    if (status == SUFEX_OK)
        status = sort_names(package);
    return status == SUFEX_OK ? find_kind(package, failure) : status;
}

void package_close(struct package *package)
{
    if (!package)
        return;
    members_close(package->members);
    for (size_t i = 0; i < package->count; i++) {
        free(package->entries[i].name);
        buffer_free(&package->entries[i].contents);
    }
    free(package->entries);
    free(package->by_name);
    buffer_free(&package->held);
    buffer_free(&package->lent);
    free(package);
}

enum container package_kind(const struct package *package)
{
    return package->kind;
}

bool package_is_office_file(const struct package *package)
{
    return has(package, "xl/workbook.xml") || has(package, "ppt/presentation.xml") ||
           (has(package, "mimetype") && has(package, "content.xml"));
}

size_t package_count(const struct package *package)
{
    return package->count;
}

const char *package_name(const struct package *package, size_t member)
{
    return package->entries[member].name;
}

size_t package_find(const struct package *package, const char *name)
{
    size_t low = 0;
    for (size_t high = package->count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (strcasecmp(package->by_name[middle]->name, name) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    size_t found = NO_MEMBER;
    for (; low < package->count && strcasecmp(package->by_name[low]->name, name) == 0; low++)
        if (found == NO_MEMBER || strcmp(package->by_name[low]->name, name) == 0)
            found = (size_t)(package->by_name[low] - package->entries);
    return found;
}

static void append_unescaped(struct buffer *path, const char *text, size_t length)
{
    for (size_t at = 0; at < length; at++) {
        char byte = text[at];
        if (byte == '%' && isxdigit((uint8_t)text[at + 1]) && isxdigit((uint8_t)text[at + 2])) {
            byte = (char)strtoul((char[]){text[at + 1], text[at + 2], '\0'}, NULL, 16);
            at += 2;
        }
        buffer_append(path, &byte, 1);
    }
}

/* Cuts a path after its last slash. */
static void keep_folder(struct buffer *path)
{
    const char *start = buffer_string(path), *slash = strrchr(start, '/');
    const size_t kept = slash ? (size_t)(slash - start) + 1 : 0;
    buffer_splice(path, kept, path->length - kept, (struct bytes){0});
}

static void resolve(const char *base, const char *reference, bool escaped, struct buffer *path)
{
    buffer_printf(path, "%s", *reference == '/' ? "" : base);
    for (const char *step = reference; *step && *step != '#'; step += *step == '/') {
        const size_t length = strcspn(step, "/#");
        keep_folder(path);
        if (length == 2 && strncmp(step, "..", 2) == 0) {
            buffer_splice(path, path->length - (path->length > 0), path->length > 0,
                          (struct bytes){0});
            keep_folder(path);
        } else if (length > 1 || (length && *step != '.')) {
            if (escaped)
                append_unescaped(path, step, length);
            else
                buffer_append(path, step, length);
            buffer_append(path, "/", step[length] == '/');
        }
        step += length;
    }
}

sufex_status package_follow(const struct package *package, const char *base, const char *reference,
                            size_t *member)
{
    struct buffer path = {0}, composed = {0};
    *member = NO_MEMBER;
    /* Some programs do not escape what they write, and libarchive composes the accents of names. */
    for (int escaped = 1; escaped >= 0 && *member == NO_MEMBER && !path.failed; escaped--) {
        buffer_clear(&path);
        resolve(base, reference, escaped, &path);
        *member = package_find(package, buffer_string(&path));
        if (*member != NO_MEMBER || composed.failed)
            break;
        buffer_clear(&composed);
        compose_append(buffer_bytes(&path), NULL, &composed);
        *member = package_find(package, buffer_string(&composed));
    }
    const bool failed = path.failed || composed.failed;
    buffer_free(&path);
    buffer_free(&composed);
    return failed ? SUFEX_NO_MEMORY : SUFEX_OK;
}

void package_expect(struct package *package, size_t member)
{
    package->entries[member].expected = true;
}

static sufex_status advance(struct package *package, size_t wanted, struct member *member,
                            struct failure *failure)
{
    sufex_status status = wanted < package->next || members_failed(package->members)
                              ? reopen(package, failure)
                              : SUFEX_OK;
    while (status == SUFEX_OK && package->next <= wanted) {
        struct package_entry *entry = &package->entries[package->next++];
        status = members_next(package->members, member, failure);
        if (status == SUFEX_OK && !(member->name && strcmp(member->name, entry->name) == 0))
            return FAIL(failure, SUFEX_IO, "it changed while it was being read");
        if (status == SUFEX_OK && entry->expected && !entry->kept) {
            status = extraction_hold(member->contents, &entry->contents, failure);
            entry->kept = status == SUFEX_OK;
            buffer_shrink(&entry->contents);
        }
    }
    return status;
}

sufex_status package_read(struct package *package, size_t member, struct stream **contents,
                          struct failure *failure)
{
    struct package_entry *entry = &package->entries[member];
    entry->expected = false;
    buffer_free(&package->lent);
    if (!entry->kept) {
        struct member found = {0};
        const sufex_status status = advance(package, member, &found, failure);
        *contents = found.contents;
        return status;
    }
    package->lent = entry->contents;
    *entry = (struct package_entry){.name = entry->name};
    package->kept = (struct raw_stream){
        .stream.read = raw_stream_read, .descriptor = -1, .string = buffer_bytes(&package->lent)};
    *contents = &package->kept.stream;
    return SUFEX_OK;
}

sufex_status package_fail(const struct package *package, size_t member, sufex_status status,
                          const struct failure *cause, struct failure *failure)
{
    if (status != SUFEX_OK && cause->cause[0])
        failure_set(failure, "%s: %s", package_name(package, member), cause->cause);
    return status;
}

sufex_status package_parse(struct package *package, size_t member, struct markup_handler handler,
                           struct failure *failure)
{
    struct stream *contents;
    struct failure cause = {""};
    sufex_status status = package_read(package, member, &contents, &cause);
    if (status == SUFEX_OK)
        status = markup_parse_xml(contents, false, handler, &cause);
    return package_fail(package, member, status, &cause, failure);
}
