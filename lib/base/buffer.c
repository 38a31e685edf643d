/* Arrays and byte strings that grow. */
#include "base/buffer.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

bool array_grow(void *items, size_t *capacity, size_t needed, size_t item_size)
{
    const size_t wanted = MAX(MAX(needed, *capacity * 2), 8);
    if (wanted > SIZE_MAX / 2 / item_size)
        return false;
    void *array;
    memcpy(&array, items, sizeof array);
    array = realloc(array, wanted * item_size);
    if (!array)
        return false;
    memcpy(items, &array, sizeof array);
    *capacity = wanted;
    return true;
}

bool buffer_reserve(struct buffer *buffer, size_t length)
{
    if (ARRAY_RESERVE(buffer->data, buffer->capacity, length + 1))
        return true;
    buffer->failed = true;
    return false;
}

bool buffer_splice(struct buffer *buffer, size_t position, size_t removed, struct bytes inserted)
{
    const size_t length = buffer->length - removed + inserted.length;
    if (!buffer_reserve(buffer, length))
        return false;
    uint8_t *at = buffer->data + position;
    memmove(at + inserted.length, at + removed, buffer->length - position - removed);
    if (inserted.length)
        memcpy(at, inserted.data, inserted.length);
    buffer->length = length;
    buffer->data[length] = '\0';
    return true;
}

bool buffer_append(struct buffer *buffer, const void *data, size_t length)
{
    if (!buffer_reserve(buffer, buffer->length + length))
        return false;
    if (length)
        memcpy(buffer->data + buffer->length, data, length);
    buffer->length += length;
    buffer->data[buffer->length] = '\0';
    return true;
}

bool buffer_printf(struct buffer *buffer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    buffer->failed |= length < 0;
    if (length < 0 || !buffer_reserve(buffer, buffer->length + (size_t)length))
        return false;
    va_start(arguments, format);
    vsnprintf((char *)buffer->data + buffer->length, (size_t)length + 1, format, arguments);
    va_end(arguments);
    buffer->length += (size_t)length;
    return true;
}

void buffer_shrink(struct buffer *buffer)
{
    uint8_t *data = buffer->data ? realloc(buffer->data, buffer->length + 1) : NULL;
    if (data) {
        buffer->data = data;
        buffer->capacity = buffer->length + 1;
    }
}

void buffer_clear(struct buffer *buffer)
{
    buffer->length = 0;
    buffer->failed = false;
    if (buffer->data)
        buffer->data[0] = '\0';
}

void buffer_free(struct buffer *buffer)
{
    free(buffer->data);
    *buffer = (struct buffer){0};
}

struct bytes bytes_of(const char *string)
{
    return (struct bytes){(const uint8_t *)string, strlen(string)};
}

bool bytes_equal(struct bytes a, struct bytes b)
{
    return a.length == b.length && (a.length == 0 || memcmp(a.data, b.data, a.length) == 0);
}
