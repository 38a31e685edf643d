/* How much of a text is shared: the union of some spans. */
#include "analysis/passages/comparison.h"
#include "base/merge_sort.h"

static bool starts_before(const void *context, const void *first, const void *second)
{
    (void)context;
    return ((const struct span *)first)->start < ((const struct span *)second)->start;
}

/* The coverage holds `count` spans in any order. */
static sufex_status unite(struct coverage *coverage, size_t count, const struct task *task)
{
    struct span *spans = coverage->spans;
    const sufex_status status = merge_sort(spans, count, sizeof *spans, starts_before, NULL, task);
    for (size_t i = 0; i < count && status == SUFEX_OK;) {
        struct span merged = spans[i];
        for (; i < count && spans[i].start <= merged.end; i++)
            merged.end = MAX(merged.end, spans[i].end);
        spans[coverage->count++] = merged;
        coverage->total += span_length(merged);
    }
    return status;
}

sufex_status passages_cover(const struct passage_list *list, size_t side, const struct task *task,
                            struct coverage *coverage)
{
    *coverage = (struct coverage){.spans = calloc(list->count + 1, sizeof(struct span))};
    if (!coverage->spans)
        return SUFEX_NO_MEMORY;
    for (size_t i = 0; i < list->count; i++)
        coverage->spans[i] = list->items[i].spans[side];
    return unite(coverage, list->count, task);
}

sufex_status passages_cover_exactly(const struct comparison *comparison,
                                    const struct passage_list *list, const struct task *task,
                                    struct coverage *coverage)
{
    size_t count = 0;
    for (size_t i = 0; i < list->count; i++)
        count += list->items[i].count;
    *coverage = (struct coverage){.spans = calloc(2 * count + 1, sizeof(struct span))};
    if (!coverage->spans)
        return SUFEX_NO_MEMORY;
    count = 0;
    for (size_t i = 0; i < list->count; i++) {
        if (task_cancelled(task))
            return SUFEX_CANCELLED;
        const struct exact_match *match = list->matches + list->items[i].first;
        for (const struct exact_match *end = match + list->items[i].count; match < end; match++)
            for (size_t side = 0; side < 2; side++)
                coverage->spans[count++] = side_real(
                    &comparison->sides[side],
                    (struct span){match->starts[side], match->starts[side] + match->length});
    }
    return unite(coverage, count, task);
}
