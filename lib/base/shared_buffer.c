/* A counted buffer with room at its front as well as at its end. */
#include "base/shared_buffer.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#define FRONT_ROOM ((size_t)4096)

struct shared_buffer {
    atomic_size_t references;
    struct buffer buffer;
    size_t unused; /* at the front of the buffer; at most twice FRONT_ROOM */
};

struct bytes shared_buffer_bytes(const struct shared_buffer *shared)
{
    const struct bytes all = shared ? buffer_bytes(&shared->buffer) : bytes_of("");
    const size_t unused = shared ? shared->unused : 0;
    return (struct bytes){all.data + unused, all.length - unused};
}

struct shared_buffer *shared_buffer_retain(struct shared_buffer *shared)
{
    if (shared)
        atomic_fetch_add(&shared->references, 1);
    return shared;
}

void shared_buffer_release(struct shared_buffer *shared)
{
    if (!shared || atomic_fetch_sub(&shared->references, 1) != 1)
        return;
    buffer_free(&shared->buffer);
    free(shared);
}

static bool make_own(struct shared_buffer **shared)
{
    const struct bytes old = shared_buffer_bytes(*shared);
    struct shared_buffer *own = calloc(1, sizeof *own);
    if (!own || !buffer_append(&own->buffer, old.data, old.length)) {
        free(own);
        return false;
    }
    atomic_init(&own->references, 1);
    shared_buffer_release(*shared);
    *shared = own;
    return true;
}

bool shared_buffer_splice(struct shared_buffer **shared, size_t position, size_t removed,
                          struct bytes inserted)
{
    static const uint8_t ROOM[FRONT_ROOM];
    if ((!*shared || atomic_load(&(*shared)->references) > 1) && !make_own(shared))
        return false;
    struct shared_buffer *own = *shared;
    const size_t after = own->buffer.length - own->unused - position - removed;
    if (after <= position + FRONT_ROOM || MAX(removed, inserted.length) > FRONT_ROOM)
        return buffer_splice(&own->buffer, own->unused + position, removed, inserted);
    if (own->unused < inserted.length || own->unused + removed > 2 * FRONT_ROOM) {
        if (!buffer_splice(&own->buffer, 0, own->unused, (struct bytes){ROOM, FRONT_ROOM}))
            return false;
        own->unused = FRONT_ROOM;
    }
    const uint8_t *old = own->buffer.data + own->unused;
    own->unused = own->unused + removed - inserted.length;
    memmove(own->buffer.data + own->unused, old, position);
    if (inserted.length)
        memcpy(own->buffer.data + own->unused + position, inserted.data, inserted.length);
    return true;
}
