/* The tree of suffix ranges, built bottom-up in one pass over the LCP array. */
#include "pattern/children.h"

#include <stdlib.h>

#include "base/buffer.h"
#include "base/memory.h"
#include "index/compare.h"

/* A range ends where its next sibling begins, or where its parent ends. */
struct child {
    rank_t first;
    offset_t depth;    /* what all its suffixes share */
    uint32_t children; /* where its own begin in the table, in the order of their bytes */
    uint16_t count;
    uint8_t byte; /* the one that leads here from the parent */
};

struct children {
    const struct full_index *index;
    struct child root;
    size_t size; /* of this block */
    uint32_t count;
    struct child table[];
};

/* A range whose end has not been reached. Its children so far are on the stack from `base` up. */
struct open_range {
    offset_t depth;
    uint32_t base;
};

struct child_stacks {
    struct child *stack;
    struct open_range *open;
    size_t stack_capacity, open_capacity;
    uint32_t stacked, opened;
};

/* Moves the children of `range` from the stack to the table, and leaves the range in their place.
 */
static void close_range(struct children *children, struct child_stacks *stacks,
                        struct open_range range)
{
    const struct full_index *index = children->index;
    struct child closed = {stacks->stack[range.base].first, range.depth, children->count, 0, 0};
    for (uint32_t slot = range.base; slot < stacks->stacked; slot++) {
        struct child child = stacks->stack[slot];
        const offset_t next = full_suffix(index, child.first) + range.depth;
        if (next >= index->length)
            continue;
        child.byte = index->text[next];
        children->table[children->count++] = child;
        closed.count++;
    }
    stacks->stack[range.base] = closed;
    stacks->stacked = range.base + 1;
}

static bool fill(struct children *children, struct child_stacks *stacks)
{
    const struct full_index *index = children->index;
    for (rank_t rank = 0; rank < index->length; rank++) {
        if (!ARRAY_RESERVE(stacks->stack, stacks->stack_capacity, stacks->stacked + 1) ||
            !ARRAY_RESERVE(stacks->open, stacks->open_capacity, stacks->opened + 1))
            return false;
        stacks->stack[stacks->stacked++] =
            (struct child){.first = rank, .depth = index->length - full_suffix(index, rank)};
        const offset_t shared = rank + 1 < index->length ? full_lcp(index, rank + 1) : 0;
        while (stacks->opened > 0 && stacks->open[stacks->opened - 1].depth > shared)
            close_range(children, stacks, stacks->open[--stacks->opened]);
        if (shared > (stacks->opened > 0 ? stacks->open[stacks->opened - 1].depth : 0))
            stacks->open[stacks->opened++] = (struct open_range){shared, stacks->stacked - 1};
    }
    if (stacks->stack) {
        close_range(children, stacks, (struct open_range){0, 0});
        children->root = stacks->stack[0];
    }
    return true;
}

sufex_status children_build(const struct full_index *index, struct children **children)
{
    const size_t size = sizeof **children + 2 * (size_t)index->length * sizeof(struct child);
    *children = pages_allocate(size);
    if (!*children)
        return SUFEX_NO_MEMORY;
    (*children)->index = index;
    (*children)->size = size;
    struct child_stacks stacks = {0};
    const bool filled = fill(*children, &stacks);
    free(stacks.stack);
    free(stacks.open);
    if (filled)
        return SUFEX_OK;
    children_free(*children);
    *children = NULL;
    return SUFEX_NO_MEMORY;
}

void children_free(struct children *children)
{
    if (children)
        pages_free(children, children->size);
}

struct prefix children_search(const struct children *children, struct bytes string)
{
    const struct full_index *index = children->index;
    struct prefix prefix = {{0, index->length}, 0};
    const struct child *parent = &children->root;
    while (prefix.length == parent->depth && prefix.length < string.length && parent->count > 0) {
        const struct child *child = &children->table[parent->children];
        const struct child *const end = child + parent->count;
        for (unsigned left = parent->count; left > 1; left -= left / 2)
            child += child[left / 2].byte <= string.data[prefix.length] ? left / 2 : 0;
        if (child->byte != string.data[prefix.length])
            break;
        prefix.range =
            (struct range){child->first, child + 1 < end ? child[1].first : prefix.range.end};
        if (++prefix.length < child->depth) {
            const offset_t start = full_suffix(index, child->first);
            const size_t most = MIN(string.length, MIN(child->depth, index->length - start));
            if (most > prefix.length)
                prefix.length +=
                    (offset_t)common_prefix(index->text + start + prefix.length,
                                            string.data + prefix.length, most - prefix.length);
        }
        parent = child;
    }
    return prefix;
}
