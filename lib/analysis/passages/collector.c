/* The best few are kept by sorting whenever twice as many have gathered. */
#include "analysis/passages/collector.h"

#include "base/merge_sort.h"

static bool ranks_before(const void *context, const void *first, const void *second)
{
    (void)context;
    const struct exact_match *a = first, *b = second;
    return a->length != b->length         ? a->length > b->length
           : a->starts[0] != b->starts[0] ? a->starts[0] < b->starts[0]
           : a->starts[1] != b->starts[1] ? a->starts[1] < b->starts[1]
                                          : a->reverse < b->reverse;
}

sufex_status collector_finish(struct match_collector *collector)
{
    const sufex_status status =
        merge_sort(collector->items, collector->count, sizeof *collector->items, ranks_before, NULL,
                   collector->task);
    if (status == SUFEX_OK && collector->top && collector->count >= collector->top) {
        collector->count = collector->top;
        collector->last = collector->items[collector->top - 1];
    }
    return status;
}

sufex_status collector_add(struct match_collector *collector, struct exact_match match)
{
    if (match.length < collector->min_length || !ranks_before(NULL, &match, &collector->last))
        return SUFEX_OK;
    /* A text matches itself whole, and has every other match twice. */
    if (collector->comparison->self && match.starts[0] >= match.starts[1] + match.reverse)
        return SUFEX_OK;
    if (collector->count == collector->limit &&
        (!collector->top || collector->top > collector->limit)) {
        collector->overflowed = true;
        return SUFEX_TOO_LARGE;
    }
    if (!ARRAY_RESERVE(collector->items, collector->capacity, collector->count + 1))
        return SUFEX_NO_MEMORY;
    collector->items[collector->count++] = match;
    return collector->top && collector->count / 2 >= collector->top ? collector_finish(collector)
                                                                    : SUFEX_OK;
}

void collector_clear(struct match_collector *collector)
{
    collector->count = 0;
    collector->last = (struct exact_match){0};
    collector->overflowed = false;
}

static bool starts_before(const void *context, const void *first, const void *second)
{
    const size_t side = *(const size_t *)context;
    const struct exact_match *a = first, *b = second;
    return a->starts[side] != b->starts[side] ? a->starts[side] < b->starts[side]
                                              : a->length > b->length;
}

/* Another occurrence in one text makes another match, which holds this one's span in the other. */
sufex_status collector_keep_unique(struct match_collector *collector)
{
    struct exact_match *items = collector->items;
    for (size_t side = 0; side < 2; side++) {
        const sufex_status status = merge_sort(items, collector->count, sizeof *items,
                                               starts_before, &side, collector->task);
        if (status != SUFEX_OK)
            return status;
        position_t reach = 0;
        for (size_t i = 0; i < collector->count; i++) {
            const position_t end = items[i].starts[side] + items[i].length;
            items[i].marked |= end <= reach || (i + 1 < collector->count &&
                                                !starts_before(&side, &items[i], &items[i + 1]));
            reach = MAX(reach, end);
        }
    }
    size_t kept = 0;
    for (size_t i = 0; i < collector->count; i++)
        if (!items[i].marked)
            items[kept++] = items[i];
    collector->count = kept;
    return SUFEX_OK;
}
