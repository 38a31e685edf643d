/* For work that needs a true suffix array, which a compact index does not have. The text is cut
 * into as few equal parts as let one part's full index fit in memory, and each is built when
 * wanted. */
#ifndef INDEX_ARRAY_PARTS_H
#define INDEX_ARRAY_PARTS_H

#include "index/segments.h"

struct array_parts {
    position_t length; /* of the text */
    size_t count;      /* 0 for an empty text, or if there is too little memory for any part */
};

struct array_parts array_parts_plan(position_t length, uint64_t memory);

/* Parts end between characters. */
struct span array_part(struct array_parts parts, const uint8_t *text, size_t number);

/* A new reference to a full segment of `span`: one of `segments` if that has it, or else a new one.
 */
sufex_status array_part_build(const struct segments *segments, const uint8_t *text,
                              struct span span, struct task *task, struct segment **segment);

#endif
