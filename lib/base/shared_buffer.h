/* Bytes that one thread edits while others may hold on to what they were: they are copied on write,
 * and only if someone does. NULL is an empty one. */
#ifndef BASE_SHARED_BUFFER_H
#define BASE_SHARED_BUFFER_H

#include "base/buffer.h"

struct shared_buffer;

struct bytes shared_buffer_bytes(const struct shared_buffer *shared);
struct shared_buffer *shared_buffer_retain(struct shared_buffer *shared);
void shared_buffer_release(struct shared_buffer *shared);

/* buffer_splice(), which other holders do not see. A small edit moves the bytes on its shorter
 * side. */
bool shared_buffer_splice(struct shared_buffer **shared, size_t position, size_t removed,
                          struct bytes inserted);

#endif
