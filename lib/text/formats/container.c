/* Knows containers by their contents. */
#include "text/formats/container.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "text/encoding/detect.h"
#include "text/formats/package.h"
#include "text/unpack/unpack.h"

#define TAR_HEADER 512
#define TAR_CHECKSUM_AT 148
#define TAR_CHECKSUM_SIZE 8

static const struct {
    const char *magic;
    enum container container;
} MAGICS[] = {
    {"PK\x03\x04", CONTAINER_ZIP},
    {"PK\x05\x06", CONTAINER_ZIP}, /* without members */
    {"%PDF-", CONTAINER_PDF},
};

const char *container_name(enum container container)
{
    static const char *const NAMES[CONTAINERS] = {"",     "zip",  "tar", "HTML",
                                                  "EPUB", "DOCX", "ODT", "PDF"};
    return NAMES[container];
}

/* The oldest form of tar has no magic number, but every form has this checksum. */
static bool is_tar(struct bytes head)
{
    if (head.length < TAR_HEADER)
        return false;
    char stated[TAR_CHECKSUM_SIZE + 1] = "";
    memcpy(stated, head.data + TAR_CHECKSUM_AT, TAR_CHECKSUM_SIZE);
    unsigned long sum = 0;
    for (size_t at = 0; at < TAR_HEADER; at++)
        sum += at - TAR_CHECKSUM_AT < TAR_CHECKSUM_SIZE ? ' ' : head.data[at];
    return strtoul(stated, NULL, 8) == sum;
}

/* A page starts with a tag, and soon has one that only HTML has. */
static bool is_html(struct bytes head)
{
    static const char *const TAGS[] = {"<!doctype html", "<html", "<head", "<body", "<meta",
                                       "<div",           "<p",    "<h1",   "<br",   "<table"};
    /* Without its NULs and its mark, UTF-16 reads as ASCII. */
    char text[PEEK_MAX + 1];
    size_t length = 0;
    for (size_t at = 0; at < MIN(head.length, PEEK_MAX); at++)
        if (head.data[at] && (at >= 3 || head.data[at] < 0x80))
            text[length++] = (char)head.data[at];
    text[length] = '\0';
    const char *first = text + strspn(text, " \t\r\n");
    /* Other kinds of XML have elements of these names too. */
    const size_t tags = strncmp(first, "<?xml", strlen("<?xml")) == 0 ? 2 : COUNT_OF(TAGS);
    for (const char *tag = *first == '<' ? first : NULL; tag; tag = strchr(tag + 1, '<'))
        for (size_t i = 0; i < tags; i++)
            if (strncasecmp(tag, TAGS[i], strlen(TAGS[i])) == 0 &&
                strchr(" \t\r\n/>", tag[strlen(TAGS[i])]))
                return true;
    return false;
}

/* Sets `*undecided` if more bytes could still make a magic number. */
static enum container find_magic(struct bytes head, bool *undecided)
{
    *undecided = false;
    for (size_t i = 0; i < COUNT_OF(MAGICS); i++) {
        const size_t length = strlen(MAGICS[i].magic);
        if (memcmp(head.data, MAGICS[i].magic, MIN(length, head.length)) != 0)
            continue;
        if (head.length >= length)
            return MAGICS[i].container;
        *undecided = true;
    }
    return CONTAINER_NONE;
}

enum container container_detect(struct bytes head)
{
    bool undecided;
    const enum container container = find_magic(head, &undecided);
    return container       ? container
           : is_tar(head)  ? CONTAINER_TAR
           : is_html(head) ? CONTAINER_HTML
                           : CONTAINER_NONE;
}

sufex_status container_peek(struct stream *stream, bool thorough, enum container *container,
                            struct failure *failure)
{
    for (size_t got = 1;;) {
        const struct bytes head = {stream->peeked, stream->peeked_length};
        bool undecided;
        *container = find_magic(head, &undecided);
        if (*container || !(thorough || undecided))
            return SUFEX_OK;
        if (!got || head.length == PEEK_MAX) {
            *container = thorough ? container_detect(head) : CONTAINER_NONE;
            return SUFEX_OK;
        }
        const sufex_status status =
            stream_peek(stream, thorough ? PEEK_MAX : MAGIC_MAX, &got, failure);
        if (status != SUFEX_OK)
            return status;
    }
}

enum container container_of_file(const char *path, struct task *task)
{
    struct raw_stream raw = {.stream.read = raw_stream_read,
                             .descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK | O_NOCTTY),
                             .task = task};
    if (raw.descriptor < 0)
        return CONTAINER_NONE;
    struct stat status;
    struct stream *stream = &raw.stream;
    enum packing packing;
    enum container container = CONTAINER_NONE;
    if (fstat(raw.descriptor, &status) == 0 && S_ISREG(status.st_mode) &&
        stream_unpack(&stream, &raw, &packing, NULL) == SUFEX_OK &&
        container_peek(stream, true, &container, NULL) == SUFEX_OK && container == CONTAINER_ZIP) {
        struct extraction extraction = {.file = &raw, .file_size = (uint64_t)status.st_size};
        struct package *package;
        if (package_open(stream, &extraction, &package, NULL) == SUFEX_OK)
            container = package_kind(package);
        package_close(package);
    }
    stream_close(stream);
    close(raw.descriptor);
    return container;
}
