/* Inside a pattern: its versions, and the partitions that each keeps. */
#ifndef PATTERN_INTERNAL_H
#define PATTERN_INTERNAL_H

#include "pattern/builder.h"

/* A pattern always has a partition over its static index. If it follows a text that changes, it has
 * a second one over the online index. That text may lose letters, so the bytes of the pattern are
 * always read from the first. */
enum partition_kind {
    PARTITION_STATIC,
    PARTITION_ONLINE,
    PARTITION_KINDS
};

/* The mirror image makes reversal a matter of slices. It is kept from the first reversal on. */
enum direction {
    FORWARD,
    MIRRORED,
    DIRECTIONS
};

struct version {
    struct rope
        *ropes[PARTITION_KINDS][DIRECTIONS]; /* NULL where none is kept, or for an empty pattern */
};

#define VERSIONS (PATTERN_UNDO_DEPTH + 1)

struct pattern {
    const struct full_index *array; /* the static index, if it is one suffix array */
    position_t text_length;
    struct lexicon lexicons[PARTITION_KINDS];
    struct rope_pool pool;
    struct pattern_work work;
    enum pattern_search search;
    struct children *children;
    size_t current, undoable;
    struct version versions[VERSIONS];     /* a ring */
    struct version kept[PATTERN_KEPT_MAX]; /* only their static partitions */
};

static inline struct rope *pattern_rope(const struct pattern *pattern)
{
    return pattern->versions[pattern->current].ropes[PARTITION_STATIC][FORWARD];
}

static inline struct partition_context pattern_context(struct pattern *pattern,
                                                       enum partition_kind over)
{
    return (struct partition_context){&pattern->lexicons[over], &pattern->pool, &pattern->work};
}

/* builder_add_text() over the static index, by the pattern's own way of searching. */
void pattern_search_text(struct pattern *pattern, struct partition_builder *builder,
                         struct bytes text);

/* Releases the ropes that a version keeps over one index. */
void version_forget(struct rope_pool *pool, struct version *version, enum partition_kind over);

#endif
