/* A sequence of factors as a persistent AVL tree. A node never changes once made, so ropes share
 * subtrees freely: a copy is a reference, and an old root is an old version. NULL is the empty
 * rope. The height is below 1.45 log2(pieces + 2), which also bounds every recursion here. */
#ifndef PATTERN_ROPE_H
#define PATTERN_ROPE_H

#include "pattern/lexicon.h"

struct rope {
    struct rope *left, *right;
    position_t length; /* of the whole subtree, as are `pieces` and `earliest` */
    uint64_t pieces;
    struct factor factor;
    offset_t earliest; /* the least start of a factor, or UINT32_MAX if that is less */
    uint32_t references, height;
};

/* Where nodes come from. Starts as {0}. A function that finds no memory sets `failed` and returns
 * the empty rope, so that a run of calls needs one check. */
struct rope_pool {
    struct rope_block *blocks;
    struct rope *spare;
    size_t spare_count, node_count;
    bool failed;
};

/* Frees every rope of the pool. */
void rope_pool_free(struct rope_pool *pool);

static inline position_t rope_length(const struct rope *rope)
{
    return rope ? rope->length : 0;
}

static inline uint64_t rope_pieces(const struct rope *rope)
{
    return rope ? rope->pieces : 0;
}

static inline struct rope *rope_retain(struct rope *rope)
{
    if (rope)
        rope->references++;
    return rope;
}

void rope_release(struct rope_pool *pool, struct rope *rope);

/* `left`, then `count` factors, at least one, then `right`. Takes over both references.
 * O(count + height). */
struct rope *rope_join(struct rope_pool *pool, struct rope *left, const struct factor *factors,
                       size_t count, struct rope *right);

/* A new reference to the pieces that fill `span`, whose ends lie between pieces. O(height). */
struct rope *rope_slice(struct rope_pool *pool, struct rope *rope, struct span span);

struct rope_place {
    struct factor factor;
    position_t start; /* of the piece in the rope */
    uint64_t number;
};

/* The piece that holds `position`, which is below the length. O(height). */
static inline struct rope_place rope_find(const struct rope *rope, position_t position)
{
    struct rope_place place = {0};
    for (;;) {
        const position_t start = place.start + rope_length(rope->left);
        if (rope->left && position < start) {
            rope = rope->left;
            continue;
        }
        place.number += rope_pieces(rope->left);
        if (!rope->right || position - start < rope->factor.length)
            return (struct rope_place){rope->factor, start, place.number};
        place.start = start + rope->factor.length;
        place.number++;
        rope = rope->right;
    }
}

/* Writes the rope_length() bytes that the rope spells. */
void rope_read(const struct rope *rope, const struct lexicon *lexicon, uint8_t *bytes);

#endif
