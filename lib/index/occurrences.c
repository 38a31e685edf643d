/* Searching several segments, and the borders between them. */
#include "index/occurrences.h"

#include <string.h>

#include "index/compact/compact.h"
#include "index/compare.h"

_Static_assert(OCCURRENCES_BATCH <= COMPACT_BATCH, "a batch");

/* So much of a long string is followed in the indexes before the text is compared. */
#define FOLLOWED_MAX 64

/* The compact indexes of the run that starts at segment `first`, at most `most` of them. */
static size_t compact_run(const struct segments *segments, size_t first, size_t most,
                          const struct compact_index **indexes)
{
    size_t count = 0;
    for (;
         count < most && first + count < segments->count && segments->items[first + count]->compact;
         count++)
        indexes[count] = segments->items[first + count]->compact;
    return count;
}

static void search_batch(struct segment_search *search)
{
    const struct segments *segments = search->segments;
    const size_t size = MIN(OCCURRENCES_BATCH, segments->count - search->next);
    for (size_t done = 0, count; done < size; done += MAX(count, 1)) {
        const struct compact_index *indexes[OCCURRENCES_BATCH];
        count = compact_run(segments, search->next + done, size - done, indexes);
        if (count)
            compact_find_all(indexes, count, search->string, search->ranges + done);
        else
            search->ranges[done] =
                segment_find(segments->items[search->next + done], search->string).range;
    }
}

bool segment_search_next(struct segment_search *search)
{
    if (search->next == segments_count(search->segments))
        return false;
    if (search->next % OCCURRENCES_BATCH == 0)
        search_batch(search);
    search->found = (struct prefix){search->ranges[search->next % OCCURRENCES_BATCH],
                                    (offset_t)search->string.length};
    search->segment = search->segments->items[search->next++];
    return true;
}

void occurrences_ranges(const struct segments *segments, struct bytes string, struct range *ranges)
{
    struct segment_search search = {.segments = segments, .string = string};
    while (segment_search_next(&search))
        *ranges++ = search.found.range;
}

/* They all overlap, so they are evenly spaced (Plandowski and Rytter, 1998): two searches find
 * them all. */
struct progression occurrences_crossing(const struct segments *segments,
                                        const struct segment *segment, struct bytes string)
{
    const struct progression none = {1, 1, 0};
    const uint8_t *text = segments_text(segments);
    const position_t border = segment->span.end, length = string.length;
    if (length < 2 || border == segments->covered)
        return none;
    const uint8_t *from = text + border - MIN(length - 1, span_length(segment->span));
    const uint8_t *end = text + MIN(border + length - 1, segments->covered);
    const uint8_t *first = memmem(from, (size_t)(end - from), string.data, length);
    if (!first)
        return none;
    const uint8_t *second = memmem(first + 1, (size_t)(end - first - 1), string.data, length);
    const position_t start = (position_t)(first - text);
    if (!second)
        return (struct progression){start, 1, start};
    const position_t step = (position_t)(second - first);
    const size_t periodic =
        common_prefix(first + length, second + length, (size_t)(end - second) - length);
    return (struct progression){start, step, start + step + periodic};
}

static bool any_crossing(const struct segments *segments, struct bytes string, position_t *start)
{
    for (size_t i = 0; i + 1 < segments->count; i++) {
        const struct progression crossing =
            occurrences_crossing(segments, segments->items[i], string);
        if (crossing.next <= crossing.last) {
            *start = crossing.next;
            return true;
        }
    }
    return false;
}

bool occurrences_any(const struct segments *segments, struct bytes string, position_t *start)
{
    struct segment_search search = {.segments = segments, .string = string};
    while (segment_search_next(&search)) {
        if (range_size(search.found.range)) {
            *start = segment_position(search.segment, search.found, search.found.range.first);
            return true;
        }
    }
    return any_crossing(segments, string, start);
}

/* The longest prefix that lies within one segment. */
static struct span longest_within(const struct segments *segments, struct bytes string)
{
    const struct segment *best = NULL;
    struct prefix longest = {0};
    for (size_t first = 0, count; first < segments->count; first += MAX(count, 1)) {
        const struct compact_index *indexes[COMPACT_BATCH];
        const struct segment *segment = segments->items[first];
        size_t which = 0;
        count = compact_run(segments, first, COMPACT_BATCH, indexes);
        const struct prefix found = count ? compact_longest_prefix(indexes, count, string, &which)
                                          : segment_extend(segment, segment_root(segment), string);
        if (found.length > longest.length) {
            longest = found;
            best = segments->items[first + which];
        }
    }
    const position_t start = best ? segment_position(best, longest, longest.range.first) : 0;
    return (struct span){start, start + longest.length};
}

struct span occurrences_longest_prefix(const struct segments *segments, struct bytes string)
{
    const uint8_t *text = segments_text(segments);
    const size_t followed = MIN(string.length, FOLLOWED_MAX);
    const struct span within = longest_within(segments, (struct bytes){string.data, followed});
    position_t start = within.start;
    size_t length = span_length(within);
    if (length < followed &&
        (!length || !any_crossing(segments, (struct bytes){string.data, ++length}, &start)))
        return within;

    /* Each occurrence that is found is followed in the text, and then a longer one is looked for.
     */
    for (size_t most = string.length, step = 1;;) {
        length += common_prefix(text + start + length, string.data + length,
                                MIN(most, segments->covered - start) - length);
        if (length == most)
            return (struct span){start, start + length};
        const size_t trial = MIN(length + step, most);
        if (occurrences_any(segments, (struct bytes){string.data, trial}, &start)) {
            length = trial;
            step *= 2;
        } else {
            most = trial - 1;
            step = MAX(step / 2, 1);
        }
    }
}
