/* Inside a pattern: its versions, and the partitions that each keeps. */
#ifndef PATTERN_INTERNAL_H
#define PATTERN_INTERNAL_H

#include "pattern/stitch.h"

/* A pattern is partitioned over its own index always, and over a text that changes if it follows
 * one. The first partition outlives whatever that text loses, so it is what spells the pattern. */
enum home {
    HOME_STATIC,
    HOME_ONLINE,
    HOMES
};

/* The mirror image makes reversal a matter of slices. It is kept from the first reversal on. */
enum direction {
    FORWARD,
    MIRRORED,
    DIRECTIONS
};

struct version {
    struct rope *ropes[HOMES][DIRECTIONS]; /* NULL where none is kept, or for an empty pattern */
};

#define VERSIONS (PATTERN_UNDO_DEPTH + 1)

struct pattern {
    struct lexicon lexicons[HOMES];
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
    return pattern->versions[pattern->current].ropes[HOME_STATIC][FORWARD];
}

static inline struct workshop pattern_workshop(struct pattern *pattern, enum home home)
{
    return (struct workshop){&pattern->lexicons[home], &pattern->pool, &pattern->work};
}

/* stitch_text() over the static index, by the pattern's own way of searching. */
void pattern_search_text(struct pattern *pattern, struct stitch *stitch, struct bytes text);

/* Releases the ropes that a version keeps over one home. */
void version_forget(struct rope_pool *pool, struct version *version, enum home home);

#endif
