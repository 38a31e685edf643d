/* Makes a zip of stored members from a description: for each member a line with its name, and its
 * contents up to a form feed. So a change to the description reaches the parsers, past the CRC. */
#ifndef FUZZ_ZIP_WRITER_H
#define FUZZ_ZIP_WRITER_H

#include <string.h>

#include "base/buffer.h"

static inline uint32_t zip_crc(struct bytes data)
{
    uint32_t crc = UINT32_MAX;
    for (size_t at = 0; at < data.length; at++) {
        crc ^= data.data[at];
        for (int bit = 0; bit < 8; bit++)
            crc = crc >> 1 ^ (crc & 1 ? 0xEDB88320 : 0);
    }
    return ~crc;
}

/* Little-endian, and zeros past the eighth byte. */
static inline void zip_number(struct buffer *zip, uint64_t number, size_t size)
{
    for (; size--; number >>= 8)
        buffer_append(zip, &(uint8_t){(uint8_t)number}, 1);
}

/* What a member's two headers share. Its flags say that the name is UTF-8. */
static inline void zip_fields(struct buffer *zip, struct bytes name, struct bytes contents)
{
    zip_number(zip, 20, 2);
    zip_number(zip, 1 << 11, 8);
    zip_number(zip, zip_crc(contents), 4);
    zip_number(zip, contents.length, 4);
    zip_number(zip, contents.length, 4);
    zip_number(zip, name.length, 4);
}

static inline struct bytes zip_take(struct bytes *rest, uint8_t end)
{
    const uint8_t *found = memchr(rest->data, end, rest->length);
    const struct bytes taken = {rest->data, found ? (size_t)(found - rest->data) : rest->length};
    const size_t passed = taken.length + (found != NULL);
    *rest = (struct bytes){rest->data + passed, rest->length - passed};
    return taken;
}

static inline void zip_write(struct bytes description, struct buffer *zip)
{
    struct buffer directory = {0};
    size_t count = 0;
    for (; description.length; count++) {
        struct bytes contents = zip_take(&description, '\f');
        const struct bytes name = zip_take(&contents, '\n');
        buffer_append(&directory, "PK\1\2\24\0", 6);
        zip_fields(&directory, name, contents);
        zip_number(&directory, 0, 10);
        zip_number(&directory, zip->length, 4);
        buffer_append(&directory, name.data, name.length);
        buffer_append(zip, "PK\3\4", 4);
        zip_fields(zip, name, contents);
        buffer_append(zip, name.data, name.length);
        buffer_append(zip, contents.data, contents.length);
    }
    const size_t start = zip->length;
    buffer_append(zip, buffer_string(&directory), directory.length);
    buffer_append(zip, "PK\5\6\0\0\0\0", 8);
    zip_number(zip, count, 2);
    zip_number(zip, count, 2);
    zip_number(zip, directory.length, 4);
    zip_number(zip, start, 6);
    buffer_free(&directory);
}

#endif
