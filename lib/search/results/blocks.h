/* What a match set remembers: blocks of the document in order, each with its number of matches.
 * Where matches are many and easy to find again, that number is all that is kept. */
#ifndef SEARCH_RESULTS_BLOCKS_H
#define SEARCH_RESULTS_BLOCKS_H

#include "base/buffer.h"
#include "search/scan/scope.h"

/* A packed block holds at most this many positions. */
#define PACKED_MAX 512

enum block_kind {
    BLOCK_PACKED,  /* the matches are written out, from byte `source` of `packed` */
    BLOCK_SCANNED, /* scan the text again */
};

struct block {
    position_t start;
    uint64_t before; /* the matches in earlier blocks */
    size_t source;
    uint32_t length;
    enum block_kind kind;
};

/* Starts as {0}. No block is empty. `failed` is set for good when memory runs out. */
struct block_list {
    struct block *blocks;
    size_t count, capacity;
    struct buffer packed;
    uint64_t total;
    bool failed;
};

void blocks_free(struct block_list *list);
void blocks_add(struct block_list *list, struct span span, uint64_t matches, enum block_kind kind,
                size_t source);

/* Moves the blocks of `later` to the end. False, with nothing changed, if memory has run out. */
bool blocks_join(struct block_list *list, struct block_list *later);

/* Drops the blocks that start at or after `position`. */
void blocks_truncate(struct block_list *list, position_t position);

/* The first block that ends after `position`; the number of blocks if none does. */
size_t blocks_block_at(const struct block_list *list, position_t position);

/* The block of an ordinal below the total. */
size_t blocks_block_of(const struct block_list *list, uint64_t ordinal);

/* The matches before block `number`, which may be the number of blocks. */
static inline uint64_t blocks_before(const struct block_list *list, size_t number)
{
    return number < list->count ? list->blocks[number].before : list->total;
}

/* The matches of a packed block that start in `starts`. */
void blocks_unpack(const struct block_list *list, size_t number, struct span starts,
                   struct sink *sink);

/* A sink that writes packed blocks, at about a byte a match when they are close. */
struct packer {
    struct sink sink;
    struct block_list *list;
    uint32_t grain; /* the most bytes that a block may span */
    position_t first;
    struct match last;
    size_t source, held;
};

struct packer packer_of(struct block_list *list, uint32_t grain);

/* Ends the open block. */
void packer_close(struct packer *packer);

#endif
