/* Builds an occurrence partition from left to right, out of new text and of slices of other
 * partitions. Every edit of the pattern is a few such calls.
 *
 * Invariant: no two neighbours occur together. Only the last piece can still grow, and growing
 * cannot make it occur after its neighbour, so each border is tried only once (Monteiro's
 * Lemma 5.5).
 */
#ifndef PATTERN_BUILDER_H
#define PATTERN_BUILDER_H

#include "pattern/pattern.h"
#include "pattern/rope.h"

#define BUILDER_RUN 64

/* What a partition is made with. */
struct partition_context {
    const struct lexicon *lexicon;
    struct rope_pool *pool;
    struct pattern_work *work;
};

struct partition_builder {
    const struct partition_context *context;
    struct rope *done;
    size_t count; /* of the newest pieces, which wait in `run` to join `done` together */
    struct factor run[BUILDER_RUN];
};

static inline void builder_begin(struct partition_builder *builder,
                                 const struct partition_context *context)
{
    builder->context = context;
    builder->done = NULL;
    builder->count = 0;
}

/* One concatenation. */
void builder_add_factor(struct partition_builder *builder, struct factor factor);

/* The greedy pattern search (Lemma 5.6): the fewest pieces, in O(length + pieces · log n). It stops
 * at the end of the piece that makes `least` bytes, and returns how many it took. */
size_t builder_add_prefix(struct partition_builder *builder, struct bytes text, size_t least);

static inline void builder_add_text(struct partition_builder *builder, struct bytes text)
{
    builder_add_prefix(builder, text, text.length);
}

/* `text` read from its end. */
void builder_add_backwards(struct partition_builder *builder, struct bytes text);

/* A span of another partition: at most two splits and three concatenations. O(log n). */
void builder_add_slice(struct partition_builder *builder, struct rope *rope, struct span span);

static inline void builder_add_rope(struct partition_builder *builder, struct rope *rope)
{
    builder_add_slice(builder, rope, (struct span){0, rope_length(rope)});
}

/* The partition, which the caller owns. It is wrong, but safe to release, if the pool failed. */
struct rope *builder_end(struct partition_builder *builder);

/* The partition of the reverse of what `rope` spells. It reads each distinct node once. */
struct rope *partition_mirror(const struct partition_context *context, struct rope *rope);

#endif
