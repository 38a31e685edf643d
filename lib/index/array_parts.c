/* Cuts a text into parts whose full indexes fit. */
#include "index/array_parts.h"

#include "base/utf8.h"

/* Shorter parts would say too little about the text. */
#define PART_MIN 65536

struct array_parts array_parts_plan(position_t length, uint64_t memory)
{
    const position_t longest = segment_longest(INDEX_FULL, memory);
    if (length <= longest)
        return (struct array_parts){length, length > 0};
    return (struct array_parts){length, longest < PART_MIN ? 0 : length / (longest - UTF8_MAX) + 1};
}

struct span array_part(struct array_parts parts, const uint8_t *text, size_t number)
{
    const position_t each = (parts.length - 1) / parts.count + 1;
    return (struct span){utf8_start(text, parts.length, number * each),
                         utf8_start(text, parts.length, (number + 1) * each)};
}

sufex_status array_part_build(const struct segments *segments, const uint8_t *text,
                              struct span span, struct task *task, struct segment **segment)
{
    for (size_t i = 0; i < segments_count(segments); i++) {
        struct segment *item = segments->items[i];
        if (item->full && item->span.start == span.start && item->span.end == span.end) {
            *segment = segment_retain(item);
            return SUFEX_OK;
        }
    }
    return segment_build(text, span, INDEX_FULL, false, task, segment);
}
