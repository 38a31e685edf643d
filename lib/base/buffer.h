/* Arrays and byte strings that grow. */
#ifndef BASE_BUFFER_H
#define BASE_BUFFER_H

#include "base/types.h"

/* Makes room for `needed` items, at least doubling. `items` is the address of the array's pointer.
 * False, with the array untouched, when memory runs out. */
bool array_grow(void *items, size_t *capacity, size_t needed, size_t item_size);

#define ARRAY_RESERVE(items, capacity, needed)                                                     \
    ((items) && (needed) <= (capacity)                                                             \
         ? true                                                                                    \
         : array_grow(&(items), &(capacity), (needed), sizeof(__typeof__(*(items)))) && (items))

/* Starts as {0}. After any append a NUL follows the bytes. A failed append changes nothing but
 * `failed`, which stays set, so that a run of appends needs one check. */
struct buffer {
    uint8_t *data;
    size_t length, capacity;
    bool failed;
};

bool buffer_append(struct buffer *buffer, const void *data, size_t length);
bool buffer_printf(struct buffer *buffer, const char *format, ...) PRINTF_LIKE(2);

/* Replaces `removed` bytes at `position` by `inserted`, which must not lie in the buffer. */
bool buffer_splice(struct buffer *buffer, size_t position, size_t removed, struct bytes inserted);

/* Makes room for `length` bytes in all and a NUL, or sets `failed`. */
bool buffer_reserve(struct buffer *buffer, size_t length);

/* Gives back the room that is not used, if it can. */
void buffer_shrink(struct buffer *buffer);

void buffer_clear(struct buffer *buffer);
void buffer_free(struct buffer *buffer);

static inline const char *buffer_string(const struct buffer *buffer)
{
    return buffer->data ? (const char *)buffer->data : "";
}

static inline struct bytes buffer_bytes(const struct buffer *buffer)
{
    return (struct bytes){(const uint8_t *)buffer_string(buffer), buffer->length};
}

/* The bytes of a C string, without its NUL. */
struct bytes bytes_of(const char *string);
bool bytes_equal(struct bytes a, struct bytes b);

#endif
