/* Any bytes are read or refused with a cause: as a page, as an archive, and as the members of a
 * zip, which may make it a book. What is taken from markup is UTF-8, and the records tile the text.
 */
#include <stdlib.h>

#include "base/utf8.h"
#include "fuzz/zip_writer.h"
#include "text/document.h"

int fuzz_container(const uint8_t *data, size_t size);

static void check_text(const struct document *document)
{
    static const char *const MARKUP[] = {"HTML", "EPUB", "DOCX", "ODT"};
    const struct document_info info = document_info(document);
    for (size_t i = 0; i < COUNT_OF(MARKUP); i++)
        if (strcmp(info.format, MARKUP[i]) == 0 &&
            !utf8_valid(document_bytes(document), document_length(document)))
            abort();
    position_t next = 0;
    for (size_t i = 0; i < info.records; i++) {
        const struct record record = document_record(document, i);
        if (record.span.start != next ||
            (record.member && strncmp(record.part, record.member, strlen(record.member)) != 0))
            abort();
        next = record.span.end + 1;
    }
    if (next != document_length(document) + 1)
        abort();
}

static void read_as(struct bytes input, struct document_options options)
{
    struct document *document;
    struct failure failure = {""};
    options.lines = options.documents = options.keep_going = true;
    if (document_open(&(struct source){.text = input}, 1, &options, &document, NULL) != SUFEX_OK)
        abort();
    const sufex_status status = document_load(document, NULL, &failure);
    if (document_info(document).complete != (status == SUFEX_OK) ||
        (status != SUFEX_OK && !failure.cause[0]))
        abort();
    check_text(document);
    document_close(document);
}

int fuzz_container(const uint8_t *data, size_t size)
{
    /* PDF is another program's to read. */
    if (memmem(data, size, "%PDF", 4))
        return 0;
    const struct bytes input = {data, size};
    read_as(input, (struct document_options){.html = true});
    read_as(input, (struct document_options){.archives = true});
    struct buffer zip = {0};
    zip_write(input, &zip);
    read_as(buffer_bytes(&zip), (struct document_options){.html = true});
    /* The zip itself is damaged too, where the input says. */
    if (size >= 2)
        zip.data[(size_t)(data[size - 1] << 8 | data[size - 2]) % zip.length] ^= 1 << size % 8;
    read_as(buffer_bytes(&zip), (struct document_options){0});
    buffer_free(&zip);
    return 0;
}
