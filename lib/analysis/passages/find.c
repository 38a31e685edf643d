/* Chooses how to find the matches, and makes passages of them. */
#include <stdlib.h>

#include "analysis/passages/collector.h"
#include "base/memory.h"

/* Seeds may take about as long as the array would, and longer if that does not fit. */
#define STEPS_FREE 4096
#define STEPS_A_BYTE 2
#define STEPS_A_BYTE_WITHOUT_ARRAY 32

#define FRUGAL_MATCHES_MAX 250000

/* Below this length each letter less brings many more matches, so the length falls more slowly. */
#define HALVED_LENGTH_MIN 64

/* Finds the best few by trying ever shorter lengths. A round costs about n over the root of its
 * length, so the last few take most of the time. */
static sufex_status collect_in_rounds(struct match_collector *collector,
                                      const struct passage_query *query)
{
    const struct comparison *comparison = collector->comparison;
    const position_t first = span_length(comparison->sides[0].span);
    const position_t second = span_length(comparison->sides[1].span);
    const uint64_t rate = query->frugal || joint_array_fits(comparison, query)
                              ? STEPS_A_BYTE
                              : STEPS_A_BYTE_WITHOUT_ARRAY;
    const uint64_t budget =
        query->method == PASSAGES_AUTO ? STEPS_FREE + rate * (first + second) : UINT64_MAX / 2;
    const size_t top = collector->top;
    collector->top = query->unique ? 0 : top;
    sufex_status status;
    position_t length = top ? MIN(first, second) : 0;
    do {
        length = length >= HALVED_LENGTH_MIN ? length / 2 : length * 3 / 4;
        collector_clear(collector);
        collector->min_length = MAX(length, query->min_length);
        status = collect_by_seeds(collector, query, budget);
        if (status == SUFEX_OK && query->unique)
            status = collector_keep_unique(collector);
    } while (status == SUFEX_OK && collector->count < top && length > query->min_length);
    collector->top = top;
    collector->min_length = query->min_length;
    return status;
}

static sufex_status collect(struct match_collector *collector, const struct passage_query *query,
                            struct failure *failure)
{
    sufex_status status =
        query->method == PASSAGES_BY_ARRAY ? SUFEX_TOO_LARGE : collect_in_rounds(collector, query);
    if (status == SUFEX_TOO_LARGE && (!collector->overflowed || query->unique)) {
        collector_clear(collector);
        status = collect_by_array(collector, query);
    }
    if (status != SUFEX_TOO_LARGE)
        return status;
    if (collector->overflowed)
        return FAIL(failure, status, "more than %zu matches are long enough", collector->limit);
    return FAIL(failure, status, "the texts are too repetitive to compare%s",
                joint_array_fits(collector->comparison, query)
                    ? " in this way"
                    : " without one suffix array of both, which does not fit");
}

static sufex_status list_singly(struct passage_list *list, size_t count)
{
    list->items = calloc(count + 1, sizeof *list->items);
    if (!list->items)
        return SUFEX_NO_MEMORY;
    for (; list->count < count; list->count++) {
        const struct exact_match *match = &list->matches[list->count];
        list->items[list->count] = (struct passage){
            .spans = {{match->starts[0], match->starts[0] + match->length},
                      {match->starts[1], match->starts[1] + match->length}},
            .length = match->length,
            .first = (uint32_t)list->count,
            .count = 1,
            .reverse = match->reverse,
        };
    }
    return SUFEX_OK;
}

sufex_status passages_find(const struct comparison *comparison, const struct passage_query *query,
                           struct task *task, struct passage_list *list, struct failure *failure)
{
    struct passage_query settled = *query;
    settled.memory = query->memory ? query->memory : memory_available() / 4 * 3;
    struct match_collector collector = {
        .comparison = comparison,
        .task = task,
        .min_length = query->min_length,
        .top = query->joined ? 0 : query->top,
        .limit = query->frugal ? FRUGAL_MATCHES_MAX : EXACT_MATCHES_MAX,
    };
    sufex_status status = collect(&collector, &settled, failure);
    if (status == SUFEX_OK && !query->joined)
        status = collector_finish(&collector);
    *list = (struct passage_list){.matches = collector.items};
    if (status != SUFEX_OK)
        return status;
    status = query->joined ? passages_join(comparison, query->gap, collector.count, task, list)
                           : list_singly(list, collector.count);
    if (status == SUFEX_TOO_LARGE)
        return FAIL(failure, status, "too many matches lie close together to be joined");
    if (query->top)
        list->count = MIN(list->count, query->top);
    for (size_t i = 0; i < list->count && status == SUFEX_OK; i++) {
        struct passage *passage = &list->items[i];
        status = passage_count_identical(comparison, list, passage, task);
        for (size_t side = 0; side < 2; side++)
            passage->spans[side] = side_real(&comparison->sides[side], passage->spans[side]);
    }
    return status;
}

void passage_list_free(struct passage_list *list)
{
    free(list->items);
    free(list->matches);
    *list = (struct passage_list){0};
}

struct bytes passage_text(const struct comparison *comparison, const struct passage_list *list,
                          const struct passage *passage)
{
    const struct exact_match *first = &list->matches[passage->first];
    const struct exact_match *last = first + passage->count - 1;
    return (struct bytes){comparison->sides[0].text.data + first->starts[0],
                          last->starts[0] + last->length - first->starts[0]};
}
