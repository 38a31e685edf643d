/* Finding the range of a string in a compact index, and its continuations. */
#include "index/compact/rank.h"

/* A string up to this long is found by steps alone. Of a longer one, as many of its last bytes. */
#define STEPPED_MAX 64

static ALWAYS_INLINE struct range step(const struct compact_index *index, struct range range,
                                       uint8_t byte)
{
    const uint32_t symbol = index->symbols[byte];
    if (symbol == NO_SYMBOL)
        return (struct range){0, 0};
    if (range_size(range) > index->length)
        return (struct range){index->summary.starts[symbol], index->summary.starts[symbol + 1]};
    const struct range next = {step_row(index, range.first, symbol),
                               step_row(index, range.end, symbol)};
    return next.first < next.end ? next : (struct range){0, 0};
}

static ALWAYS_INLINE void prefetch(const struct compact_index *index, struct range range,
                                   uint8_t byte)
{
    const uint32_t symbol = index->symbols[byte];
    if (symbol != NO_SYMBOL && range_size(range)) {
        prefetch_step(index, range.first, symbol);
        prefetch_step(index, range.end, symbol);
    }
}

/* Steps all the ranges through `string`, a byte at a time, and returns how many bytes left any of
 * them with rows. The ranges are those after the last such byte. */
static ALWAYS_INLINE size_t step_all(const struct compact_index *const *indexes, size_t count,
                                     struct bytes string, struct range *ranges)
{
    for (size_t at = 0; at < string.length; at++) {
        struct range next[COMPACT_BATCH];
        bool any = false;
        for (size_t i = 0; i < count; i++) {
            next[i] =
                range_size(ranges[i]) ? step(indexes[i], ranges[i], string.data[at]) : ranges[i];
            any |= range_size(next[i]) > 0;
            if (at + 1 < string.length)
                prefetch(indexes[i], next[i], string.data[at + 1]);
        }
        if (!any)
            return at;
        memcpy(ranges, next, count * sizeof *ranges);
    }
    return string.length;
}

/* For each symbol that a block has between two places, sets ranks[symbol] to how often it occurs
 * before each of them. */
static ALWAYS_INLINE void rank_between(const struct compact_index *index, uint32_t block,
                                       uint32_t from, uint32_t to, uint32_t ranks[256][2])
{
    /* Breadth first, so that the lines of a level are fetched together. */
    struct {
        uint32_t node, from, to;
    } queue[128];
    queue[0].node = 0;
    queue[0].from = from;
    queue[0].to = to;
    for (size_t head = 0, tail = 1; head < tail; head++) {
        const struct cursor low = {block, queue[head].node, queue[head].from};
        const struct cursor high = {block, queue[head].node, queue[head].to};
        const struct digit_line *low_line = line_at(index, low), *high_line = line_at(index, high);
        page_check(index->checks, low_line);
        page_check(index->checks, high_line);
        const struct wavelet_node node = *node_at(index, low);
        for (unsigned digit = 0; digit < DIGITS; digit++) {
            const uint32_t first = low.place ? digit_rank(low_line, low.place, digit) : 0;
            const uint32_t end = digit_rank(high_line, high.place, digit);
            const uint8_t child = node.children[digit];
            if (first < end && node.leaves >> digit & 1) {
                ranks[child][0] = first;
                ranks[child][1] = end;
            } else if (first < end && tail < COUNT_OF(queue)) {
                __builtin_prefetch(line_at(index, (struct cursor){block, child, first}));
                __builtin_prefetch(line_at(index, (struct cursor){block, child, end}));
                queue[tail].node = child;
                queue[tail].from = first;
                queue[tail++].to = end;
            }
        }
    }
}

static ALWAYS_INLINE size_t continuations_of(const struct compact_index *index, struct range range,
                                             uint8_t first, uint8_t last,
                                             struct continuation *continuations)
{
    const uint32_t symbols = index->summary.symbols;
    const struct cursor low = cursor_at(range.first), high = cursor_at(range.end);
    const bool one_block = low.block == high.block;
    uint32_t lows[256][2], highs[256][2];
    memset(highs, 0, symbols * sizeof *highs);
    rank_between(index, high.block, one_block ? low.place : 0, high.place, highs);
    if (!one_block) {
        memset(lows, 0, symbols * sizeof *lows);
        rank_between(index, low.block, 0, low.place, lows);
    }
    size_t count = 0;
    for (uint32_t symbol = 0; symbol < symbols; symbol++) {
        const uint8_t byte = index->summary.bytes[symbol];
        if ((one_block && !highs[symbol][1]) || byte < first || byte > last)
            continue;
        const struct range next = {
            next_row(index, range.first, symbol, one_block ? highs[symbol][0] : lows[symbol][1]),
            next_row(index, range.end, symbol, highs[symbol][1])};
        if (next.first < next.end)
            continuations[count++] = (struct continuation){next, byte};
    }
    return count;
}

#if CPU_X86
TARGET_VECTOR static size_t step_all_vector(const struct compact_index *const *indexes,
                                            size_t count, struct bytes string, struct range *ranges)
{
    return step_all(indexes, count, string, ranges);
}

TARGET_VECTOR static size_t continuations_vector(const struct compact_index *index,
                                                 struct range range, uint8_t first, uint8_t last,
                                                 struct continuation *continuations)
{
    return continuations_of(index, range, first, last, continuations);
}
#endif

static size_t step_all_best(const struct compact_index *const *indexes, size_t count,
                            struct bytes string, struct range *ranges)
{
#if CPU_X86
    if (indexes[0]->cpu == CPU_VECTOR)
        return step_all_vector(indexes, count, string, ranges);
#endif
    return step_all(indexes, count, string, ranges);
}

size_t compact_continuations(const struct compact_index *index, struct range range, uint8_t first,
                             uint8_t last, struct continuation continuations[256])
{
    if (range.first >= range.end)
        return 0;
#if CPU_X86
    if (index->cpu == CPU_VECTOR)
        return continuations_vector(index, range, first, last, continuations);
#endif
    return continuations_of(index, range, first, last, continuations);
}

struct prefix compact_extend(const struct compact_index *index, struct prefix prefix,
                             struct bytes more)
{
    more.length = MIN(more.length, index->length - MIN(prefix.length, index->length));
    prefix.length += (offset_t)step_all_best(&index, 1, more, &prefix.range);
    return prefix;
}

struct prefix compact_longest_prefix(const struct compact_index *const *indexes, size_t count,
                                     struct bytes string, size_t *which)
{
    struct range ranges[COMPACT_BATCH] = {{0}};
    for (size_t i = 0; i < count; i++)
        ranges[i] = (struct range){0, indexes[i]->length + 1};
    const size_t length = step_all_best(indexes, count, string, ranges);
    for (*which = 0; *which + 1 < count && !range_size(ranges[*which]);)
        ++*which;
    return (struct prefix){ranges[*which], (offset_t)MIN(length, indexes[*which]->length)};
}

/* Compares, from their ends, the prefix of the text at `row` and `string`, which share their last
 * STEPPED_MAX bytes. It is 0 if the prefix ends with the string. */
static int compare_backwards(const struct compact_index *index, rank_t row, struct bytes string)
{
    offset_t before;
    compact_offsets(index, (struct prefix){{row, row + 1}, STEPPED_MAX}, &before);
    const size_t wanted = string.length - STEPPED_MAX, most = MIN(before, wanted);
    const size_t shared = common_suffix(index->text + before, string.data + wanted, most);
    if (shared == most)
        return shared == wanted ? 0 : -1;
    return index->text[before - shared - 1] < string.data[wanted - shared - 1] ? -1 : 1;
}

/* The first row of `open` that compares above `limit`. */
static rank_t first_above(const struct compact_index *index, struct range open, struct bytes string,
                          int limit)
{
    while (open.first < open.end) {
        const rank_t middle = open.first + range_size(open) / 2;
        if (compare_backwards(index, middle, string) > limit)
            open.end = middle;
        else
            open.first = middle + 1;
    }
    return open.first;
}

/* The rows of the string's last bytes are sorted by what comes before those. */
static struct range narrow(const struct compact_index *index, struct range open,
                           struct bytes string)
{
    while (open.first < open.end) {
        const rank_t middle = open.first + range_size(open) / 2;
        const int order = compare_backwards(index, middle, string);
        if (order == 0)
            return (struct range){
                first_above(index, (struct range){open.first, middle}, string, -1),
                first_above(index, (struct range){middle + 1, open.end}, string, 0)};
        if (order < 0)
            open.first = middle + 1;
        else
            open.end = middle;
    }
    return (struct range){0, 0};
}

void compact_find_all(const struct compact_index *const *indexes, size_t count, struct bytes string,
                      struct range *ranges)
{
    const size_t stepped = MIN(string.length, STEPPED_MAX);
    for (size_t i = 0; i < count; i++)
        ranges[i] =
            (struct range){0, string.length <= indexes[i]->length ? indexes[i]->length + 1 : 0};
    if (!stepped)
        return;
    const struct bytes ending = {string.data + string.length - stepped, stepped};
    if (step_all_best(indexes, count, ending, ranges) < stepped)
        memset(ranges, 0, count * sizeof *ranges);
    for (size_t i = 0; stepped < string.length && i < count; i++)
        ranges[i] = narrow(indexes[i], ranges[i], string);
}
