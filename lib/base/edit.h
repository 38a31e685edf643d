/* One edit of a byte string. */
#ifndef BASE_EDIT_H
#define BASE_EDIT_H

#include "base/buffer.h"

/* Where inserted text came from. It only guides how the text is looked up, and may be wrong. */
enum edit_origin {
    EDIT_TYPED,    /* new text, or a paste */
    EDIT_RECALLED, /* text that the string has or had: a yank, an undo, a transposition */
    EDIT_TAKEN,    /* the document's, at `taken_from` */
};

struct edit {
    size_t position, removed;
    struct bytes inserted;
    enum edit_origin origin;
    position_t taken_from;
};

static inline bool edit_is_empty(struct edit edit)
{
    return !edit.removed && !edit.inserted.length;
}

/* The edit that makes `after` of `before`, and points into `after`. It leaves alone what they share
 * at the end, up to `back_most` bytes, and then at the start, up to `front_most`. */
struct edit edit_between(struct bytes before, struct bytes after, size_t front_most,
                         size_t back_most);

#endif
