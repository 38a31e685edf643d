/* The list of blocks, and the packed form of matches. A packed match is a number of seven bits a
 * byte: its distance from the one before, and two flags. Its length follows when that changes. */
#include "search/results/blocks.h"

#include <stdlib.h>

enum {
    PACKED_REVERSE = 1,
    PACKED_NEW_LENGTH = 2,
    PACKED_FLAG_BITS = 2,
};

#define PACKED_MATCH_BYTES 20

void blocks_free(struct block_list *list)
{
    free(list->blocks);
    buffer_free(&list->packed);
    *list = (struct block_list){0};
}

void blocks_add(struct block_list *list, struct span span, uint64_t matches, enum block_kind kind,
                size_t source)
{
    if (!matches)
        return;
    if (!ARRAY_RESERVE(list->blocks, list->capacity, list->count + 1)) {
        list->failed = true;
        return;
    }
    list->blocks[list->count++] =
        (struct block){span.start, list->total, source, (uint32_t)span_length(span), kind};
    list->total += matches;
}

bool blocks_join(struct block_list *list, struct block_list *later)
{
    if (later->failed)
        return false;
    if (!list->count) {
        blocks_free(list);
        *list = *later;
        *later = (struct block_list){0};
        return true;
    }
    const size_t shift = list->packed.length;
    if (!ARRAY_RESERVE(list->blocks, list->capacity, list->count + later->count) ||
        (later->packed.length &&
         !buffer_append(&list->packed, later->packed.data, later->packed.length)))
        return false;
    for (size_t i = 0; i < later->count; i++) {
        struct block block = later->blocks[i];
        block.before += list->total;
        block.source += block.kind == BLOCK_PACKED ? shift : 0;
        list->blocks[list->count++] = block;
    }
    list->total += later->total;
    blocks_free(later);
    return true;
}

void blocks_truncate(struct block_list *list, position_t position)
{
    while (list->count && list->blocks[list->count - 1].start >= position) {
        const struct block *block = &list->blocks[--list->count];
        list->total = block->before;
        if (block->kind == BLOCK_PACKED)
            list->packed.length = block->source;
    }
}

size_t blocks_block_at(const struct block_list *list, position_t position)
{
    size_t low = 0, high = list->count;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (list->blocks[middle].start + list->blocks[middle].length <= position)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

size_t blocks_block_of(const struct block_list *list, uint64_t ordinal)
{
    size_t number = 0;
    for (size_t left = list->count; left > 1; left -= left / 2)
        if (list->blocks[number + left / 2].before <= ordinal)
            number += left / 2;
    return number;
}

static uint8_t *put_number(uint8_t *at, uint64_t number)
{
    for (; number >= 0x80; number >>= 7)
        *at++ = (uint8_t)(number | 0x80);
    *at++ = (uint8_t)number;
    return at;
}

static uint64_t take_number(const uint8_t **at)
{
    uint64_t number = 0;
    for (unsigned shift = 0;; shift += 7) {
        const uint8_t byte = *(*at)++;
        number |= (uint64_t)(byte & 0x7F) << shift;
        if (byte < 0x80)
            return number;
    }
}

void blocks_unpack(const struct block_list *list, size_t number, struct span starts,
                   struct sink *sink)
{
    const struct block *block = &list->blocks[number];
    const uint8_t *at = list->packed.data + block->source;
    struct match match = {.position = block->start};
    for (uint64_t left = blocks_before(list, number + 1) - block->before; left; left--) {
        const uint64_t code = take_number(&at);
        match.position += code >> PACKED_FLAG_BITS;
        match.reverse = code & PACKED_REVERSE;
        if (code & PACKED_NEW_LENGTH)
            match.length = take_number(&at);
        if (match.position >= starts.end)
            return;
        if (match.position >= starts.start)
            sink_put(sink, match);
    }
}

void packer_close(struct packer *packer)
{
    const struct span span = {packer->first, packer->last.position + 1};
    blocks_add(packer->list, span, packer->held, BLOCK_PACKED, packer->source);
    packer->held = 0;
}

static void pack(struct sink *sink, struct match match)
{
    struct packer *packer = (struct packer *)sink;
    struct buffer *packed = &packer->list->packed;
    /* The two strands of one position stay in one block. */
    if (packer->held && match.position != packer->last.position &&
        (packer->held >= PACKED_MAX || match.position - packer->first >= packer->grain))
        packer_close(packer);
    if (!ARRAY_RESERVE(packed->data, packed->capacity, packed->length + PACKED_MATCH_BYTES)) {
        packer->list->failed = true;
        return;
    }
    if (!packer->held++) {
        packer->first = match.position;
        packer->last = (struct match){.position = match.position};
        packer->source = packed->length;
    }
    const bool new_length = match.length != packer->last.length;
    uint8_t *at = put_number(packed->data + packed->length,
                             (match.position - packer->last.position) << PACKED_FLAG_BITS |
                                 (new_length ? PACKED_NEW_LENGTH : 0U) |
                                 (match.reverse ? PACKED_REVERSE : 0U));
    if (new_length)
        at = put_number(at, match.length);
    packed->length = (size_t)(at - packed->data);
    packer->last = match;
}

struct packer packer_of(struct block_list *list, uint32_t grain)
{
    return (struct packer){.sink = {pack, 0}, .list = list, .grain = grain};
}
