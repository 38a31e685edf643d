/* Writes the sections of a saved index one after another, then its directory and its header. */
#include "index/file/writer.h"

#include <string.h>

static struct part add_part(struct writer *writer, struct bytes bytes, uint64_t alignment)
{
    const uint64_t end = MAX(writer->draft.size, sizeof(struct header));
    struct part part = {(end + alignment - 1) / alignment * alignment, bytes.length, 0};
    if (writer->status == SUFEX_OK)
        writer->status = checksum_bytes(bytes, writer->task, &part.checksum);
    if (writer->status == SUFEX_OK)
        writer->status =
            draft_write(&writer->draft, part.offset, bytes, writer->task, writer->failure);
    return part;
}

static void add_to_list(struct writer *writer, struct buffer *list, const void *item, size_t size)
{
    if (writer->status == SUFEX_OK && !buffer_append(list, item, size))
        writer->status = SUFEX_NO_MEMORY;
}

static void add_aligned(struct writer *writer, const char *tag, struct bytes bytes,
                        uint64_t alignment)
{
    const struct section section = section_of(tag, add_part(writer, bytes, alignment));
    add_to_list(writer, &writer->sections, &section, sizeof section);
}

void writer_add_section(struct writer *writer, const char *tag, const void *data, size_t length)
{
    add_aligned(writer, tag, (struct bytes){data, length},
                length < PAGE_MAX ? PART_ALIGNMENT : PAGE_MAX);
}

/* Zeros fill the last page, as they do in the file. */
static void hash_pages(struct writer *writer, struct bytes array)
{
    for (size_t at = 0; writer->status == SUFEX_OK && at < array.length; at += CHECKED_PAGE) {
        uint8_t last[CHECKED_PAGE];
        const uint8_t *page = array.data + at;
        if (array.length - at < CHECKED_PAGE)
            page = memcpy(memset(last, 0, sizeof last), page, array.length - at);
        const uint64_t hash = page_hash(page, writer->hashes.length / sizeof hash);
        add_to_list(writer, &writer->hashes, &hash, sizeof hash);
        if (task_cancelled(writer->task))
            writer->status = SUFEX_CANCELLED;
    }
}

void writer_add_segment(struct writer *writer, const struct segment *segment)
{
    const struct saved_segment saved = {span_length(segment->span), segment_kind(segment)};
    struct bytes arrays[SEGMENT_ARRAYS_MAX];
    segment_arrays(segment, arrays);
    for (size_t array = 0; array < segment_array_count(segment_kind(segment)); array++) {
        add_aligned(writer, TAG_ARRAY, arrays[array], CHECKED_PAGE);
        hash_pages(writer, arrays[array]);
    }
    add_to_list(writer, &writer->segments, &saved, sizeof saved);
}

void writer_finish(struct writer *writer)
{
    add_aligned(writer, TAG_HASHES, buffer_bytes(&writer->hashes), CHECKED_PAGE);
    add_aligned(writer, TAG_SEGMENTS, buffer_bytes(&writer->segments), PART_ALIGNMENT);
    struct header header = {.signature = {STORE_MAGIC, STORE_VERSION, STORE_BYTE_ORDER}};
    header.directory = add_part(writer, buffer_bytes(&writer->sections), PART_ALIGNMENT);
    header.size = writer->draft.size;
    header.checksum = header_checksum(&header);
    if (writer->status == SUFEX_OK)
        writer->status =
            draft_write(&writer->draft, 0, (struct bytes){(uint8_t *)&header, sizeof header},
                        writer->task, writer->failure);
}

void writer_close(struct writer *writer)
{
    draft_close(&writer->draft);
    buffer_free(&writer->sections);
    buffer_free(&writer->segments);
    buffer_free(&writer->hashes);
}
