/* Decides which kind of index a text gets and where it is cut, and builds the next segments. */
#ifndef INDEX_BATCH_H
#define INDEX_BATCH_H

#include "index/segment.h"

/* The kind that `asked` stands for. In memory a full index must stay under 1 GiB and under an
 * eighth of `memory`. On disk it is kept for texts of up to 16 MB. */
enum index_kind index_kind_in_memory(enum index_kind asked, position_t length, uint64_t memory);
enum index_kind index_kind_on_disk(enum index_kind asked, position_t length);

/* The longest segment that a text of this length is given where memory is no object. */
position_t index_segment_length(enum index_kind kind, position_t length);

/* Two compact segments on half of the threads each are built sooner than one after the other. */
#define BATCH_MAX 2

/* Consecutive segments that are built at the same time. */
struct batch {
    const uint8_t *text;
    enum index_kind kind;
    size_t count;
    struct span span, spans[BATCH_MAX];
    struct segment *segments[BATCH_MAX];
};

/* The next segments of `text` from `start` on, which must lie before its end. The rest of the text
 * is cut into equal parts, between characters, that can be built within `memory`. The count is 0 if
 * such parts would have to be shorter than `least`. */
struct batch batch_plan(struct bytes text, position_t start, enum index_kind kind, uint64_t memory,
                        position_t least, const struct task *task);

/* `stable` is as for segment_build(). Release the batch whatever this returns. */
sufex_status batch_build(struct batch *batch, bool stable, struct task *task);
void batch_release(struct batch *batch);

#endif
