/* The three ways to partition new text over the static index, and the choice between them. */
#include <stdlib.h>

#include "pattern/internal.h"

/* Text shorter than this is searched by halving: nothing else could repay its preparation. */
#define CHOICE_LENGTH_MIN 65536

/* The default halves its way through this share of the text, and chooses by the pieces found. What
 * it chooses costs a constant times those pieces, so the greedy search's bound still holds. */
#define SAMPLE_SHARE 16

/* Blocks win where a piece is one to this many blocks long, unless they are very short. */
#define BLOCKS_A_PIECE_MAX 2
#define BLOCK_LENGTH_MIN 3

/* Child ranges repay their table over one search for so many letters of the index. The default
 * builds none for a larger index than the second figure. */
#define LETTERS_A_SEARCH_MAX 4
#define CHILDREN_LENGTH_MAX (1U << 23)

/* The letters of a text, numbered, and the length of block that suits it. */
struct blocks {
    uint8_t numbers[UINT8_MAX + 1];
    size_t letters, length, kinds;
};

/* Blocks of ½ log_σ m letters come in at most √m kinds. */
static struct blocks plan_blocks(struct bytes text)
{
    bool seen[UINT8_MAX + 1] = {false};
    for (size_t position = 0; position < text.length; position++)
        seen[text.data[position]] = true;
    struct blocks blocks = {.length = 1};
    for (size_t byte = 0; byte < COUNT_OF(seen); byte++)
        if (seen[byte])
            blocks.numbers[byte] = (uint8_t)blocks.letters++;
    blocks.kinds = blocks.letters = MAX(blocks.letters, 2);
    for (size_t kinds = blocks.kinds * blocks.letters; kinds <= text.length / kinds;
         kinds *= blocks.letters) {
        blocks.kinds = kinds;
        blocks.length++;
    }
    return blocks;
}

/* Pattern compression (section 5.5.1): each kind of block is searched for once, and then copied. */
static void append_blocks(struct partition_builder *builder, struct bytes text,
                          const struct blocks *blocks)
{
    struct rope_pool *pool = builder->context->pool;
    struct rope **known = calloc(blocks->kinds, sizeof(struct rope *));
    if (!known) {
        pool->failed = true;
        return;
    }
    for (; text.length >= blocks->length && !pool->failed;
         text.data += blocks->length, text.length -= blocks->length) {
        size_t kind = 0;
        for (size_t letter = 0; letter < blocks->length; letter++)
            kind = kind * blocks->letters + blocks->numbers[text.data[letter]];
        if (!known[kind]) {
            struct partition_builder block;
            builder_begin(&block, builder->context);
            builder_add_text(&block, (struct bytes){text.data, blocks->length});
            known[kind] = builder_end(&block);
        }
        builder_add_rope(builder, known[kind]);
    }
    builder_add_text(builder, text);
    for (size_t kind = 0; kind < blocks->kinds; kind++)
        rope_release(pool, known[kind]);
    free(known);
}

sufex_status pattern_choose_search(struct pattern *pattern, enum pattern_search search)
{
    struct lexicon *lexicon = &pattern->lexicons[PARTITION_STATIC];
    if (search == SEARCH_BY_CHILDREN && pattern->array && !pattern->children &&
        children_build(pattern->array, &pattern->children) != SUFEX_OK)
        return SUFEX_NO_MEMORY;
    lexicon->children = search == SEARCH_BY_CHILDREN ? pattern->children : NULL;
    pattern->search = search;
    return SUFEX_OK;
}

/* Searches for `text`, in which `pieces` pieces are expected. */
static void search_auto(struct pattern *pattern, struct partition_builder *builder,
                        struct bytes text, uint64_t pieces)
{
    struct lexicon *lexicon = &pattern->lexicons[PARTITION_STATIC];
    const struct full_index *index = pattern->array;
    /* No block is as long as a size_t has bits, so for long pieces the letters need no counting. */
    if (pieces > text.length / (8 * sizeof(size_t))) {
        const struct blocks blocks = plan_blocks(text);
        const uint64_t count = text.length / blocks.length;
        if (blocks.length >= BLOCK_LENGTH_MIN && pieces <= count &&
            count <= BLOCKS_A_PIECE_MAX * pieces) {
            append_blocks(builder, text, &blocks);
            return;
        }
    }
    /* Without memory for the table, halving gives the same pieces. */
    if (index && !pattern->children &&
        index->length <= MIN(CHILDREN_LENGTH_MAX, LETTERS_A_SEARCH_MAX * pieces))
        children_build(index, &pattern->children);
    lexicon->children = pattern->children;
    builder_add_text(builder, text);
}

void pattern_search_text(struct pattern *pattern, struct partition_builder *builder,
                         struct bytes text)
{
    if (pattern->search == SEARCH_BY_BLOCKS && text.length > 0) {
        const struct blocks blocks = plan_blocks(text);
        append_blocks(builder, text, &blocks);
    } else if (pattern->search == SEARCH_AUTO && text.length >= CHOICE_LENGTH_MIN) {
        const uint64_t before = pattern->work.searches;
        const size_t done = builder_add_prefix(builder, text, text.length / SAMPLE_SHARE);
        if (!pattern->pool.failed && done < text.length)
            search_auto(pattern, builder, (struct bytes){text.data + done, text.length - done},
                        (pattern->work.searches - before - 1) * (SAMPLE_SHARE - 1));
    } else {
        builder_add_text(builder, text);
    }
}
