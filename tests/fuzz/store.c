/* A saved index with any bytes changed is refused, or is read within bounds and found damaged.
 * The input is a list of changes: two bytes of offset and one to add. If its length is odd, the
 * checksums that opening relies on are then made right again. A length that is 2 more than a
 * multiple of 3 is for the full index, and any other for the compact one. */
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "fuzz/require.h"
#include "index/file/format.h"
#include "index/file/store.h"

int fuzz_store(const uint8_t *data, size_t size);

/* A file in memory, and a path to it. */
struct memory_file {
    int descriptor;
    char path[32];
};

static struct memory_file memory_file_of(struct bytes content)
{
    struct memory_file file = {.descriptor = memfd_create("fuzz", 0)};
    require(write(file.descriptor, content.data, content.length) == (ssize_t)content.length);
    snprintf(file.path, sizeof file.path, "/proc/self/fd/%d", file.descriptor);
    return file;
}

static struct document *open_source(const char *path)
{
    struct document *document;
    require(document_open(&(struct source){.path = path}, 1,
                          &(struct document_options){.lines = true}, &document, NULL) == SUFEX_OK);
    return document;
}

static struct bytes sound_index(const char *source, enum index_kind kind)
{
    static uint8_t files[2][1 << 16];
    static ssize_t lengths[2];
    uint8_t *saved = files[kind == INDEX_FULL];
    ssize_t *length = &lengths[kind == INDEX_FULL];
    if (!*length) {
        char path[] = "/tmp/sufex-fuzz-XXXXXX";
        close(mkstemp(path));
        struct document *document = open_source(source);
        struct segments *segments = NULL;
        require(document_load(document, NULL, NULL) == SUFEX_OK &&
                segments_extend(&segments, document_bytes(document), 40, kind, 40, NULL) ==
                    SUFEX_OK &&
                store_save(document, segments, &(struct save_options){.path = path, .kind = kind},
                           NULL, NULL) == SUFEX_OK);
        const int file = open(path, O_RDONLY);
        *length = read(file, saved, sizeof files[0]);
        close(file);
        unlink(path);
        segments_release(segments);
        document_close(document);
    }
    return (struct bytes){saved, (size_t)*length};
}

static void forge_checksums(uint8_t *saved, size_t length)
{
    struct header header;
    memcpy(&header, saved, sizeof header);
    struct part *part = &header.directory;
    if (part->offset <= length && part->length <= length - part->offset)
        checksum_bytes((struct bytes){saved + part->offset, part->length}, NULL, &part->checksum);
    header.checksum = header_checksum(&header);
    memcpy(saved, &header, sizeof header);
}

static void read_everything(const struct document *document, const struct segments *segments)
{
    const position_t length = document_length(document);
    for (position_t position = 0; position <= length; position++) {
        const struct place place = document_place(document, position);
        const struct record record = document_record(document, place.record);
        require(place.span.start <= position && position <= place.span.end &&
                place.span.end <= length && record.span.start <= record.span.end &&
                record.span.end <= length && (!record.name || strlen(record.name) < 1 << 16) &&
                document_line(document, place.record, place.line) <= length);
    }
    for (size_t i = 0; i < segments_count(segments); i++) {
        const struct segment *segment = segments->items[i];
        const struct prefix found = segment_find(segment, bytes_of("GATTACA"));
        require(segment->span.end <= length && found.range.end <= segment_root(segment).range.end);
    }
}

int fuzz_store(const uint8_t *data, size_t size)
{
    const struct memory_file source = memory_file_of(
        bytes_of(">one\nGATTACAGATTACAGGATCCGATTACA\n>two\nacgtacgtacgtGAATTC\n>three\nGATTACA\n"));
    const struct bytes sound = sound_index(source.path, size % 3 == 2 ? INDEX_FULL : INDEX_COMPACT);
    uint8_t *changed = malloc(sound.length);
    require(changed != NULL);
    memcpy(changed, sound.data, sound.length);
    for (size_t at = 0; at + 3 <= size; at += 3)
        changed[(size_t)(data[at] << 8 | data[at + 1]) % sound.length] += data[at + 2];
    const bool forged = size % 2, intact = memcmp(changed, sound.data, sound.length) == 0;
    if (forged)
        forge_checksums(changed, sound.length);
    const struct memory_file saved = memory_file_of((struct bytes){changed, sound.length});
    free(changed);

    struct document *document = open_source(source.path);
    struct store *store;
    require(store_open(document, &(struct open_options){.path = saved.path}, &store, NULL) ==
                SUFEX_OK ||
            !intact);
    require(document_load(document, NULL, NULL) == SUFEX_OK || forged);
    read_everything(document, store ? store_segments(store) : NULL);
    if (store)
        require((store_check(store, NULL, NULL) == SUFEX_OK) == intact || forged);
    document_close(document);
    store_close(store);
    close(source.descriptor);
    close(saved.descriptor);
    return 0;
}
