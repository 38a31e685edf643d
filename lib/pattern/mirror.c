/* The first reversal of a pattern needs the partition of its mirror image. A rope may spell 2^40
 * letters with a few shared nodes, so the image of each shared node is made once and remembered. */
#include <stdlib.h>

#include "pattern/builder.h"

#define MEMO_SLOTS_MIN 64

struct memo_entry {
    const struct rope *node;
    struct rope *image;
};

/* Open addressing, at most half full. */
struct memo {
    struct memo_entry *slots;
    size_t capacity, count;
};

static struct memo_entry *memo_slot(const struct memo *memo, const struct rope *node)
{
    size_t slot = (size_t)((uintptr_t)node * UINT64_C(0x9E3779B97F4A7C15) >> 24);
    while (memo->slots[slot % memo->capacity].node &&
           memo->slots[slot % memo->capacity].node != node)
        slot++;
    return &memo->slots[slot % memo->capacity];
}

static bool memo_add(struct memo *memo, struct memo_entry memo_entry)
{
    if (2 * memo->count >= memo->capacity) {
        struct memo grown = {NULL, MAX(MEMO_SLOTS_MIN, 2 * memo->capacity), memo->count};
        grown.slots = calloc(grown.capacity, sizeof *grown.slots);
        if (!grown.slots)
            return false;
        for (size_t slot = 0; slot < memo->capacity; slot++)
            if (memo->slots[slot].node)
                *memo_slot(&grown, memo->slots[slot].node) = memo->slots[slot];
        free(memo->slots);
        *memo = grown;
    }
    *memo_slot(memo, memo_entry.node) = memo_entry;
    memo->count++;
    return true;
}

static void mirror_node(struct partition_builder *builder, struct memo *memo,
                        const struct rope *node);

static void mirror_parts(struct partition_builder *builder, struct memo *memo,
                         const struct rope *node)
{
    uint8_t spare;
    mirror_node(builder, memo, node->right);
    builder_add_backwards(builder, factor_bytes(builder->context->lexicon, node->factor, &spare));
    mirror_node(builder, memo, node->left);
}

static struct rope *image_of(const struct partition_context *context, struct memo *memo,
                             const struct rope *node)
{
    struct partition_builder builder;
    builder_begin(&builder, context);
    mirror_parts(&builder, memo, node);
    return builder_end(&builder);
}

static void mirror_node(struct partition_builder *builder, struct memo *memo,
                        const struct rope *node)
{
    struct rope_pool *pool = builder->context->pool;
    if (!node || pool->failed)
        return;
    if (node->references == 1) {
        mirror_parts(builder, memo, node);
        return;
    }
    struct rope *image = memo->capacity ? memo_slot(memo, node)->image : NULL;
    if (!image) {
        image = image_of(builder->context, memo, node);
        if (!memo_add(memo, (struct memo_entry){node, image})) {
            rope_release(pool, image);
            pool->failed = true;
            return;
        }
    }
    builder_add_rope(builder, image);
}

struct rope *partition_mirror(const struct partition_context *context, struct rope *rope)
{
    struct memo memo = {0};
    struct rope *image = rope ? image_of(context, &memo, rope) : NULL;
    for (size_t slot = 0; slot < memo.capacity; slot++)
        rope_release(context->pool, memo.slots[slot].image);
    free(memo.slots);
    return image;
}
