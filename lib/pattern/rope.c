/* Persistent AVL trees, with every operation built on join (Blelloch, Ferizovic and Sun, 2016). */
#include "pattern/rope.h"

#include <string.h>

#include "base/memory.h"

/* Blocks double in size between these, so a long pattern gets huge pages and a short one is small.
 */
#define BLOCK_SIZE_MIN ((size_t)32 << 10)
#define BLOCK_SIZE_MAX HUGE_PAGE

/* A join holds at most three new nodes a level, and a slice is two chains of joins. Nodes are set
 * aside beforehand, so that nothing can fail halfway through a rotation. */
#define NODES_A_LEVEL 8

struct rope_block {
    struct rope_block *next;
    size_t size;
    _Alignas(64) struct rope nodes[];
};

void rope_pool_free(struct rope_pool *pool)
{
    while (pool->blocks) {
        struct rope_block *next = pool->blocks->next;
        pages_free(pool->blocks, pool->blocks->size);
        pool->blocks = next;
    }
    *pool = (struct rope_pool){0};
}

static void give_back(struct rope_pool *pool, struct rope *node)
{
    node->left = pool->spare;
    pool->spare = node;
    pool->spare_count++;
}

static bool reserve(struct rope_pool *pool, size_t nodes)
{
    while (pool->spare_count < nodes && !pool->failed) {
        const size_t size =
            pool->blocks ? MIN(2 * pool->blocks->size, BLOCK_SIZE_MAX) : BLOCK_SIZE_MIN;
        const size_t count = (size - sizeof(struct rope_block)) / sizeof(struct rope);
        struct rope_block *block = pages_allocate(size);
        if (!block) {
            pool->failed = true;
            break;
        }
        block->next = pool->blocks;
        block->size = size;
        pool->blocks = block;
        pool->node_count += count;
        for (size_t node = count; node-- > 0;)
            give_back(pool, &block->nodes[node]);
    }
    return !pool->failed;
}

void rope_release(struct rope_pool *pool, struct rope *rope)
{
    while (rope && --rope->references == 0) {
        struct rope *right = rope->right;
        if (rope->left)
            rope_release(pool, rope->left);
        give_back(pool, rope);
        rope = right;
    }
}

static uint32_t height(const struct rope *rope)
{
    return rope ? rope->height : 0;
}

static offset_t earliest(const struct rope *rope)
{
    return rope ? rope->earliest : UINT32_MAX;
}

/* Takes over both references, as do all the functions down to rope_join(). */
static struct rope *make(struct rope_pool *pool, struct rope *left, struct factor factor,
                         struct rope *right)
{
    struct rope *node = pool->spare;
    pool->spare = node->left;
    pool->spare_count--;
    *node = (struct rope){
        .left = left,
        .right = right,
        .length = rope_length(left) + factor.length + rope_length(right),
        .pieces = rope_pieces(left) + 1 + rope_pieces(right),
        .factor = factor,
        .earliest = (offset_t)MIN(factor.start, MIN(earliest(left), earliest(right))),
        .references = 1,
        .height = 1 + MAX(height(left), height(right)),
    };
    return node;
}

struct rope_parts {
    struct rope *left, *right;
    struct factor factor;
};

/* Trades a reference to a node for references to its children. */
static struct rope_parts take_apart(struct rope_pool *pool, struct rope *node)
{
    const struct rope_parts parts = {node->left, node->right, node->factor};
    if (--node->references == 0) {
        give_back(pool, node);
    } else {
        rope_retain(parts.left);
        rope_retain(parts.right);
    }
    return parts;
}

/* make() for heights that differ by at most two. */
static struct rope *balance(struct rope_pool *pool, struct rope *left, struct factor factor,
                            struct rope *right)
{
    if (left && left->height > height(right) + 1) {
        const struct rope_parts tall = take_apart(pool, left);
        if (!tall.right || height(tall.left) >= tall.right->height)
            return make(pool, tall.left, tall.factor, make(pool, tall.right, factor, right));
        const struct rope_parts inner = take_apart(pool, tall.right);
        left = make(pool, tall.left, tall.factor, inner.left);
        return make(pool, left, inner.factor, make(pool, inner.right, factor, right));
    }
    if (right && right->height > height(left) + 1) {
        const struct rope_parts tall = take_apart(pool, right);
        if (!tall.left || height(tall.right) >= tall.left->height)
            return make(pool, make(pool, left, factor, tall.left), tall.factor, tall.right);
        const struct rope_parts inner = take_apart(pool, tall.left);
        right = make(pool, inner.right, tall.factor, tall.right);
        return make(pool, make(pool, left, factor, inner.left), inner.factor, right);
    }
    return make(pool, left, factor, right);
}

/* Walks down the taller rope to the height of the other. O(difference in height). */
static struct rope *join(struct rope_pool *pool, struct rope *left, struct factor factor,
                         struct rope *right)
{
    if (left && left->height > height(right) + 1) {
        const struct rope_parts tall = take_apart(pool, left);
        return balance(pool, tall.left, tall.factor, join(pool, tall.right, factor, right));
    }
    if (right && right->height > height(left) + 1) {
        const struct rope_parts tall = take_apart(pool, right);
        return balance(pool, join(pool, left, factor, tall.left), tall.factor, tall.right);
    }
    return make(pool, left, factor, right);
}

static struct rope *build(struct rope_pool *pool, const struct factor *factors, size_t count)
{
    if (count == 0)
        return NULL;
    const size_t middle = count / 2;
    struct rope *left = build(pool, factors, middle);
    return make(pool, left, factors[middle], build(pool, factors + middle + 1, count - middle - 1));
}

struct rope *rope_join(struct rope_pool *pool, struct rope *left, const struct factor *factors,
                       size_t count, struct rope *right)
{
    if (!reserve(pool, count + NODES_A_LEVEL * (count + height(left) + height(right)))) {
        rope_release(pool, left);
        rope_release(pool, right);
        return NULL;
    }
    if (count > 1)
        left = join(pool, left, factors[0], build(pool, factors + 1, count - 2));
    return join(pool, left, factors[count - 1], right);
}

static struct rope *slice(struct rope_pool *pool, struct rope *rope, position_t from, position_t to)
{
    if (!rope || from >= to)
        return NULL;
    if (from == 0 && to == rope->length)
        return rope_retain(rope);
    const position_t start = rope_length(rope->left), end = start + rope->factor.length;
    if (to <= start)
        return slice(pool, rope->left, from, to);
    if (from >= end)
        return slice(pool, rope->right, from - end, to - end);
    struct rope *left = slice(pool, rope->left, from, start);
    return join(pool, left, rope->factor, slice(pool, rope->right, 0, to - end));
}

struct rope *rope_slice(struct rope_pool *pool, struct rope *rope, struct span span)
{
    if (!reserve(pool, (size_t)NODES_A_LEVEL * height(rope)))
        return NULL;
    return slice(pool, rope, span.start, span.end);
}

void rope_read(const struct rope *rope, const struct lexicon *lexicon, uint8_t *bytes)
{
    for (; rope; rope = rope->right) {
        rope_read(rope->left, lexicon, bytes);
        bytes += rope_length(rope->left);
        uint8_t spare;
        memcpy(bytes, factor_bytes(lexicon, rope->factor, &spare).data, rope->factor.length);
        bytes += rope->factor.length;
    }
}
