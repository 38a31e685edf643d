/* Finding the range of a string: of one byte, of two strings joined, and of any bytes. Each search
 * stops at the first occurrence that it meets, and the LCP array gives the range around it. */
#include "index/compare.h"
#include "index/full/layout.h"

/* A comparison that gains this many bytes is not repeated: the search narrows to what shares them.
 */
#define LONG_MATCH 64

static inline rank_t middle_of(struct range range)
{
    return range.first + range_size(range) / 2;
}

static struct range intersect(struct range a, struct range b)
{
    return (struct range){MAX(a.first, b.first), MIN(a.end, b.end)};
}

/* A probe misses the cache twice: in the suffix array, then in the text at the suffix plus `shift`.
 * So this fetches the second for both probes that can follow, and the first for the four after
 * those. Near the end it fetches the LCP values that the range will be read from. */
static ALWAYS_INLINE void look_ahead(const struct full_index *index, struct range open,
                                     offset_t shift)
{
    const rank_t middle = middle_of(open);
    const struct range halves[] = {{open.first, middle}, {MIN(middle + 1, open.end - 1), open.end}};
#pragma GCC unroll 2
    for (size_t half = 0; half < COUNT_OF(halves); half++) {
        const rank_t probe = middle_of(halves[half]);
        const offset_t offset = MIN(index->suffixes[probe] + shift, index->length);
        __builtin_prefetch(index->text + offset);
        __builtin_prefetch(&index->suffixes[middle_of((struct range){halves[half].first, probe})]);
        __builtin_prefetch(&index->suffixes[middle_of((struct range){probe, halves[half].end})]);
    }
    if (range_size(open) <= 2 * LCP_BLOCK) {
        const struct full_layout *layout = layout_of(index);
        __builtin_prefetch(&layout->minima[middle / LCP_BLOCK]);
        const size_t line = MIN(layout->places[middle / LCP_BLOCK], layout->lines);
        __builtin_prefetch(layout->differences + line * LCP_BLOCK);
    }
}

struct range full_range_of_byte(const struct full_index *index, uint8_t byte)
{
    const rank_t *starts = layout_of(index)->byte_starts;
    page_check_all(index->checks, &starts[byte], 2 * sizeof *starts);
    const rank_t end = MIN(starts[byte + 1], index->length);
    return (struct range){MIN(starts[byte], end), end};
}

struct range full_range_concat(const struct full_index *index, struct range left,
                               offset_t left_length, struct range right, offset_t right_length)
{
    const uint64_t length = (uint64_t)left_length + right_length;
    if (left.first >= left.end || right.first >= right.end || length > index->length)
        return (struct range){0, 0};
    if (right_length == 0)
        return left;
    for (struct range open = left; open.first < open.end;) {
        const rank_t middle = middle_of(open);
        const offset_t rest = full_suffix(index, middle) + left_length;
        if (rest >= index->length || full_rank(index, rest) < right.first)
            open.first = middle + 1;
        else if (full_rank(index, rest) >= right.end)
            open.end = middle;
        else
            return intersect(open, full_range_around(index, middle, (offset_t)length));
    }
    return (struct range){0, 0};
}

struct prefix full_search(const struct full_index *index, struct range within, offset_t depth,
                          struct bytes more)
{
    /* Every suffix in `open` matches at least the lesser of `low` and `high` bytes of `more`. */
    struct range open = within;
    size_t low = 0, high = 0, best = 0;
    rank_t best_rank = 0;
    while (open.first < open.end && best < more.length) {
        look_ahead(index, open, depth + (offset_t)MIN(low, high));
        const rank_t middle = middle_of(open);
        const size_t start = MIN((size_t)full_suffix(index, middle) + depth, index->length);
        const uint8_t *suffix = index->text + start;
        const size_t most = MIN(more.length, index->length - start);
        const size_t known = MIN(MIN(low, high), most);
        const size_t matched =
            known + common_prefix(suffix + known, more.data + known, most - known);
        if (matched > best) {
            best = matched;
            best_rank = middle;
        }
        if (matched == more.length)
            break;
        if (matched - known >= LONG_MATCH) {
            open = intersect(open, full_range_around(index, middle, depth + (offset_t)matched));
            low = high = matched;
        }
        if (matched == most || suffix[matched] < more.data[matched]) {
            open.first = middle + 1;
            low = matched;
        } else {
            open.end = middle;
            high = matched;
        }
    }
    if (best == 0)
        return (struct prefix){within, 0};
    const struct range range = full_range_around(index, best_rank, depth + (offset_t)best);
    return (struct prefix){intersect(within, range), (offset_t)best};
}

/* The byte after the first `depth` of the suffix at `rank`; -1 if the text ends there. */
static int byte_after(const struct full_index *index, rank_t rank, offset_t depth)
{
    const size_t offset = (size_t)full_suffix(index, rank) + depth;
    return offset < index->length ? index->text[offset] : -1;
}

/* The first rank of `parent` whose next byte is at least `byte`. */
static rank_t first_from(const struct full_index *index, struct prefix parent, uint8_t byte)
{
    struct range open = parent.range;
    if (byte_after(index, open.end - 1, parent.length) < byte)
        return open.end;
    while (open.first < open.end) {
        if (byte_after(index, middle_of(open), parent.length) < byte)
            open.first = middle_of(open) + 1;
        else
            open.end = middle_of(open);
    }
    return open.first;
}

/* The range is cut at its LCP minima, a few at a time, and the suffixes are read afterwards so
 * that their cache misses overlap. */
size_t full_continuations(const struct full_index *index, struct prefix parent, uint8_t first,
                          uint8_t last, struct continuation continuations[256])
{
    const rank_t end = parent.range.end;
    const size_t ahead = last == UINT8_MAX ? 16 : 1;
    rank_t cuts[16 + 1] = {first && parent.range.first < end ? first_from(index, parent, first)
                                                             : parent.range.first};
    size_t found = 0;
    for (size_t count = 0; cuts[count] < end;) {
        cuts[0] = cuts[count];
        for (count = 0; count < ahead && cuts[count] < end; count++) {
            __builtin_prefetch(&index->suffixes[cuts[count]]);
            const rank_t next = full_range_end(index, cuts[count], parent.length + 1);
            cuts[count + 1] = MIN(next, end);
        }
        for (size_t i = 0; i < count; i++)
            __builtin_prefetch(index->text + full_suffix(index, cuts[i]) + parent.length);
        for (size_t i = 0; i < count; i++) {
            const int byte = byte_after(index, cuts[i], parent.length);
            if (byte > last || found == 256)
                return found;
            if (byte >= 0)
                continuations[found++] =
                    (struct continuation){{cuts[i], cuts[i + 1]}, (uint8_t)byte};
        }
    }
    return found;
}
