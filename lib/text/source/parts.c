/* Reads a file that has parts: the members of an archive, the chapters of a book, the pages of a
 * PDF. Each becomes a record, and goes through the decoder as a file would. */
#include <stdio.h>
#include <string.h>

#include "text/formats/documents.h"
#include "text/formats/members.h"
#include "text/source/reader.h"
#include "text/unpack/unpack.h"

/* Of archives and books inside one another. */
#define NESTING_MAX 4

/* After each failure a zip is opened again. */
#define FAILED_MEMBERS_MAX 100

/* What a member of a tar counts for against the limit, apart from its name and contents. */
#define MEMBER_COST 256

#define PUT_AT_ONCE WINDOW

struct parts {
    struct extraction extraction;
    struct reader *reader;
    enum packing packing;     /* of the file */
    enum container container; /* of the file */
    struct buffer member;     /* the paths of the members that are open, with colons between */
    size_t depth, failures;
    bool begun;      /* the file's first record has been taken */
    bool extracting; /* the decoder has been given text, and not yet its end */
};

bool document_opens_all(const struct document_options *options)
{
    return options->documents || options->choice.text_only;
}

bool file_is_opened(const struct document *document, size_t number)
{
    const struct document_options *options = &document->options;
    const struct file *file = &document->files[number];
    if (options->raw || (options->encoding && strcasecmp(options->encoding, "binary") == 0))
        return false;
    return !(file->found || file->origin == ORIGIN_STRING) || document_opens_all(options) ||
           options->archives;
}

/* HTML and tar are opened only on request. A `named` file is then HTML whatever it looks like. */
static sufex_status find_container(const struct document_options *options, struct stream *stream,
                                   bool named, enum container *container, struct failure *failure)
{
    const sufex_status status =
        container_peek(stream, options->html || options->archives, container, failure);
    if ((*container == CONTAINER_TAR && !options->archives) ||
        (*container == CONTAINER_HTML && !options->html))
        *container = CONTAINER_NONE;
    else if (!*container && named && options->html)
        *container = CONTAINER_HTML;
    return status;
}

sufex_status parts_detect(struct reader *reader, struct failure *failure)
{
    struct document *document = reader->document;
    const struct document_options *options = &document->options;
    const struct file *file = &document->files[reader->file];
    enum container container = CONTAINER_NONE;
    const sufex_status status =
        options->raw ? SUFEX_OK
                     : find_container(options, reader->stream, !file->found, &container, failure);
    if (status != SUFEX_OK)
        return status;
    const bool opened = file_is_opened(document, reader->file);
    if (file->found && container && container != CONTAINER_HTML)
        reader->found_containers = opened ? CONTAINERS_OPENED : CONTAINERS_PASSED;
    struct decoding *decoding = &reader->decoder.decoding;
    if (container && (opened || container == CONTAINER_HTML)) {
        decoding->container = (uint8_t)container;
        decoding->packing = decoding->packing ? decoding->packing : PACKING_CONTAINER;
    }
    return options->archives && !container && !file->found
               ? document_tell(document, "%s: not a tar or a zip, so it is read as it is",
                               file->name)
               : SUFEX_OK;
}

/* Makes the reader's name for what it is reading that of the present member. */
static sufex_status rename_input(struct parts *parts)
{
    struct reader *reader = parts->reader;
    const char *file = reader->document->files[reader->file].name;
    buffer_clear(&reader->member_name);
    const bool named = !parts->member.failed && buffer_printf(&reader->member_name, "%s%s%s", file,
                                                              parts->member.length ? ":" : "",
                                                              buffer_string(&parts->member));
    reader->decoder.sequences.name = named ? buffer_string(&reader->member_name) : file;
    return named ? SUFEX_OK : SUFEX_NO_MEMORY;
}

static sufex_status end_extracted(struct parts *parts)
{
    if (!parts->extracting)
        return SUFEX_OK;
    parts->extracting = false;
    const sufex_status status =
        decoder_take(&parts->reader->decoder, bytes_of(""), STREAM_ENDED, NULL);
    return status == SUFEX_OK ? reader_end_text(parts->reader) : status;
}

static sufex_status begin_record(struct parts *parts, const char *title)
{
    struct reader *reader = parts->reader;
    struct document *document = reader->document;
    sufex_status status = end_extracted(parts);
    if (status == SUFEX_OK && parts->begun) {
        reader_keep_description(reader);
        status = records_begin(document, reader->file);
    }
    parts->begun = true;
    reader->start = reader->end = 0;
    decoder_start(&reader->decoder, document, reader->file);
    reader->decoder.decoding.packing = (uint8_t)parts->packing;
    reader->decoder.decoding.container = (uint8_t)parts->container;
    const char *member = buffer_string(&parts->member);
    struct buffer part = {0};
    if (!buffer_printf(&part, "%s%s%s", member, *member && title ? ":" : "", title ? title : ""))
        status = SUFEX_NO_MEMORY;
    if (status == SUFEX_OK && part.length)
        status = records_place(document, member, buffer_string(&part));
    buffer_free(&part);
    return status == SUFEX_OK ? rename_input(parts) : status;
}

static sufex_status begin_extracted(struct extraction *extraction, const char *title,
                                    const char *encoding, bool guessed)
{
    struct parts *parts = (struct parts *)extraction;
    const sufex_status status = begin_record(parts, title);
    struct decoding *decoding = &parts->reader->decoder.decoding;
    decoding->charset = CHARSET_UTF8;
    decoding->kind = INPUT_TEXT;
    decoding->line_end = '\n';
    /* The decoder has nothing to convert, so the guess is kept apart from it. */
    parts->reader->earlier.guessed |= guessed;
    snprintf(decoding->encoding, sizeof decoding->encoding, "%s", encoding);
    parts->extracting = true;
    return status;
}

static sufex_status put_extracted(struct extraction *extraction, struct bytes text,
                                  struct failure *failure)
{
    struct reader *reader = ((struct parts *)extraction)->reader;
    sufex_status status = SUFEX_OK;
    for (size_t at = 0; status == SUFEX_OK && at < text.length; at += PUT_AT_ONCE) {
        const struct bytes piece = {text.data + at, MIN(text.length - at, PUT_AT_ONCE)};
        status = task_cancelled(reader->raw.task)
                     ? SUFEX_CANCELLED
                     : decoder_take(&reader->decoder, piece, STREAM_MORE, failure);
        if (status == SUFEX_OK)
            status = reader_publish(reader);
    }
    return status;
}

static sufex_status tell(struct extraction *extraction, bool doubt, const char *notice)
{
    const struct reader *reader = ((struct parts *)extraction)->reader;
    if (doubt)
        document_warn(reader->document, "some text may be missing");
    return document_tell(reader->document, "%s: %s", reader->decoder.sequences.name, notice);
}

/* As a file without parts would be read. */
static sufex_status read_plainly(struct parts *parts, struct stream *stream,
                                 struct failure *failure)
{
    struct reader *reader = parts->reader;
    struct stream *const outer = reader->stream;
    sufex_status status = begin_record(parts, NULL);
    reader->stream = stream;
    if (status == SUFEX_OK)
        status = reader_drain(reader, STREAM_ENDED, failure);
    reader->stream = outer;
    return status == SUFEX_OK ? reader_end_text(reader) : status;
}

static sufex_status read_container(struct parts *parts, enum container container,
                                   struct stream *stream, struct failure *failure);

/* Members call for their own containers to be read, down to NESTING_MAX. */
/* NOLINTBEGIN(misc-no-recursion) */
static sufex_status read_contents(struct parts *parts, struct stream *contents,
                                  struct failure *failure)
{
    struct extraction *extraction = &parts->extraction;
    struct stream *stream = contents;
    enum packing packing;
    enum container container = CONTAINER_NONE;
    sufex_status status = stream_unpack(&stream, extraction->file, &packing, failure);
    if (status == SUFEX_OK)
        status =
            find_container(&parts->reader->document->options, stream, false, &container, failure);
    if (status == SUFEX_OK)
        status = read_container(parts, container, stream, failure);
    if (status == SUFEX_OK && stream->unended)
        status = tell(extraction, true, "the BGZF end marker is missing, so it may be truncated");
    if (stream != contents)
        extraction->unpacked += stream->delivered;
    stream_close(stream);
    return status;
}

/* Reads one member. If only that one cannot be read it is named, unless `archive` has failed too.
 */
static sufex_status read_member(struct parts *parts, const char *path, struct stream *contents,
                                const struct members *archive, struct failure *failure)
{
    struct document *document = parts->reader->document;
    const size_t outer = parts->member.length;
    struct failure cause = {""};
    buffer_printf(&parts->member, "%s%s", outer ? ":" : "", path);
    sufex_status status = rename_input(parts);
    if (status == SUFEX_OK)
        status = read_contents(parts, contents, &cause);
    if (status == SUFEX_INVALID && document->options.keep_going &&
        !(archive && members_failed(archive)) && ++parts->failures <= FAILED_MEMBERS_MAX)
        status = document_skip(document, parts->reader->decoder.sequences.name, cause.cause);
    else if (status != SUFEX_OK && cause.cause[0])
        failure_set(failure, "%s: %s", path, cause.cause);
    buffer_splice(&parts->member, outer, parts->member.length - outer, (struct bytes){0});
    return status == SUFEX_OK ? rename_input(parts) : status;
}

static sufex_status read_tar(struct parts *parts, struct stream *stream, struct failure *failure)
{
    struct members *members;
    struct member member;
    sufex_status status = members_open_tar(stream, &parts->extraction, &members, failure);
    while (status == SUFEX_OK && (status = members_next(members, &member, failure)) == SUFEX_OK &&
           member.name) {
        status = extraction_count(&parts->extraction, MEMBER_COST + strlen(member.name), failure);
        if (status == SUFEX_OK)
            status = read_member(parts, member.name, member.contents, members, failure);
    }
    members_close(members);
    return status;
}

static sufex_status read_zip_members(struct parts *parts, struct package *package,
                                     struct failure *failure)
{
    sufex_status status =
        package_is_office_file(package)
            ? tell(&parts->extraction, true,
                   "only DOCX and ODT are read as text, so words in its XML may be missed")
            : SUFEX_OK;
    for (size_t i = 0; status == SUFEX_OK && i < package_count(package); i++) {
        struct stream *contents;
        status = package_read(package, i, &contents, failure);
        if (status == SUFEX_OK)
            status = read_member(parts, package_name(package, i), contents, NULL, failure);
    }
    return status;
}

static sufex_status read_zip(struct parts *parts, struct stream *stream, struct failure *failure)
{
    struct extraction *extraction = &parts->extraction;
    struct package *package;
    sufex_status status = package_open(stream, extraction, &package, failure);
    if (status == SUFEX_OK) {
        const enum container kind = package_kind(package);
        parts->container = parts->depth == 1 ? kind : parts->container;
        status = kind == CONTAINER_EPUB   ? epub_read(package, extraction, failure)
                 : kind == CONTAINER_DOCX ? docx_read(package, extraction, failure)
                 : kind == CONTAINER_ODT  ? odt_read(package, extraction, failure)
                                          : read_zip_members(parts, package, failure);
    }
    package_close(package);
    return status;
}

static sufex_status read_pdf(struct parts *parts, struct stream *stream, struct failure *failure)
{
    bool unavailable;
    const sufex_status status = pdf_read(stream, &parts->extraction, &unavailable, failure);
    parts->reader->lacked_program |= unavailable;
    return unavailable ? read_plainly(parts, stream, failure) : status;
}

static sufex_status read_container(struct parts *parts, enum container container,
                                   struct stream *stream, struct failure *failure)
{
    if (!container)
        return read_plainly(parts, stream, failure);
    if (parts->depth == NESTING_MAX)
        return FAIL(failure, SUFEX_INVALID, "archives are nested more than %d deep", NESTING_MAX);
    parts->depth++;
    const sufex_status status = container == CONTAINER_ZIP   ? read_zip(parts, stream, failure)
                                : container == CONTAINER_TAR ? read_tar(parts, stream, failure)
                                : container == CONTAINER_PDF
                                    ? read_pdf(parts, stream, failure)
                                    : html_read(stream, &parts->extraction, failure);
    parts->depth--;
    const sufex_status ended = end_extracted(parts);
    return status == SUFEX_OK ? ended : status;
}
/* NOLINTEND(misc-no-recursion) */

sufex_status parts_read(struct reader *reader, struct failure *failure)
{
    const struct decoding *decoding = &reader->decoder.decoding;
    struct parts parts = {
        .extraction = {.file = &reader->raw,
                       .file_size =
                           S_ISREG(reader->status.st_mode) ? (uint64_t)reader->status.st_size : 0,
                       .encoding = reader->document->options.encoding,
                       .begin = begin_extracted,
                       .put = put_extracted,
                       .tell = tell},
        .reader = reader,
        .packing = decoding->packing,
        .container = decoding->container,
    };
    const sufex_status status = read_container(&parts, parts.container, reader->stream, failure);
    buffer_free(&parts.member);
    reader->decoder.sequences.name = reader->document->files[reader->file].name;
    const sufex_status published = reader_publish(reader);
    return status == SUFEX_OK ? published : status;
}
