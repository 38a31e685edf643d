/* A binary heap of places in a text, with the least key on top and, of equal keys, the last place.
 */
#ifndef ANALYSIS_HEAP_H
#define ANALYSIS_HEAP_H

#include "base/buffer.h"

struct heap_item {
    uint64_t key;
    offset_t offset;
};

/* Starts as {0}; free `items`. */
struct heap {
    struct heap_item *items;
    size_t count, capacity;
};

static inline bool heap_precedes(struct heap_item a, struct heap_item b)
{
    return a.key != b.key ? a.key < b.key : a.offset > b.offset;
}

static inline bool heap_push(struct heap *heap, struct heap_item item)
{
    if (!ARRAY_RESERVE(heap->items, heap->capacity, heap->count + 1))
        return false;
    size_t at = heap->count++;
    for (; at > 0 && heap_precedes(item, heap->items[(at - 1) / 2]); at = (at - 1) / 2)
        heap->items[at] = heap->items[(at - 1) / 2];
    heap->items[at] = item;
    return true;
}

/* Puts `item` in place of the top. */
static inline void heap_replace(struct heap *heap, struct heap_item item)
{
    size_t at = 0;
    for (size_t child = 1; child < heap->count; child = 2 * at + 1) {
        child +=
            child + 1 < heap->count && heap_precedes(heap->items[child + 1], heap->items[child]);
        if (!heap_precedes(heap->items[child], item))
            break;
        heap->items[at] = heap->items[child];
        at = child;
    }
    heap->items[at] = item;
}

static inline struct heap_item heap_pop(struct heap *heap)
{
    const struct heap_item top = heap->items[0];
    heap->count--;
    heap_replace(heap, heap->items[heap->count]);
    return top;
}

#endif
