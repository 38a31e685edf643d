/* The attributes of text on its way through the decoder. Each change is tied to an offset, first in
 * the stripped text, then in the composed text, and at last in the document. */
#ifndef TEXT_DECODE_RENDITION_H
#define TEXT_DECODE_RENDITION_H

#include "base/buffer.h"
#include "text/attributes.h"

struct rendition {
    bool wanted;               /* otherwise nothing is recorded */
    struct attributes current; /* as the escapes so far have set them */
    struct attributes passed;  /* where the stripped text starts */
    struct attribute_change {
        size_t offset;
        struct attributes attributes;
    } * changes;
    size_t count, capacity;
    size_t composed; /* the first so many are in the composed text, and the rest in the stripped */
};

/* Forgets all changes, and goes on with `attributes`. */
void rendition_reset(struct rendition *rendition, struct attributes attributes);

/* Obeys the parameters of "select graphic rendition" (ECMA-48, 8.3.117) from `offset` on. */
void rendition_select(struct rendition *rendition, struct bytes parameters, size_t offset);

/* Adds an overstrike's `flag` to the last character of the stripped text, which is `span`. */
void rendition_strike(struct rendition *rendition, struct span span, enum attribute_flag flag);

/* The attributes at an offset near the end of the stripped text. */
struct attributes rendition_at(const struct rendition *rendition, size_t offset);

/* The stripped text of `from`, which was next in turn, has become `to` of the composed text. A
 * change inside it keeps its distance from the start if `same`, and otherwise goes to the end. */
void rendition_move(struct rendition *rendition, struct span from, struct span to, bool same);

/* The first `length` bytes of the stripped text have gone. With `all`, nothing more is to come for
 * now, and the changes after them go to `end` of the composed text. */
void rendition_drop(struct rendition *rendition, size_t length, bool all, size_t end);

/* The composed text is about to be appended to the document, which is NULL if it is not. */
void rendition_commit(struct rendition *rendition, struct document *document);

#endif
