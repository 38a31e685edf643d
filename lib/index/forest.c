/* Counting a string over segments: what each index holds, less the strays that leave their record,
 * plus the occurrences that cross a border. */
#include "index/forest.h"

#include <string.h>

#include "index/compare.h"

/* What things cost, in the budget's steps. */
#define RANGE_STEPS 4
#define SEARCH_STEPS 40

struct forest forest_of(const struct document *document, const struct segments *segments)
{
    const struct document_info info = document_info(document);
    struct forest forest = {
        .document = document,
        .segments = segments,
        .text = document_bytes(document),
        .length = segments_covered(segments),
        .sequence = info.sequence,
        .characters = strcmp(info.encoding, "raw") != 0 && strcmp(info.encoding, "binary") != 0,
        .reach = FOREST_REACH,
        .budget = UINT64_MAX,
    };
    if (forest.length > 0 && info.records > 1) {
        const size_t last = document_record_at(document, forest.length - 1);
        forest.separators = last + (document_record(document, last).span.end < forest.length);
    }
    return forest;
}

bool forest_spend(struct forest *forest, uint64_t steps)
{
    if (steps > forest->budget || task_cancelled(forest->task))
        forest->stopped = true;
    else
        forest->budget -= steps;
    return !forest->stopped;
}

struct span forest_record(const struct forest *forest, position_t position)
{
    if (!forest->separators)
        return (struct span){0, forest->length};
    const size_t number = document_record_at(forest->document, position);
    const struct span span = document_record(forest->document, number).span;
    return (struct span){span.start, MIN(span.end, forest->length)};
}

static bool stays(const struct forest *forest, position_t start, position_t length)
{
    return start + length <= forest_record(forest, start).end;
}

/* Where the next line break of `string` is, from `from` on; its length if there is none. */
static size_t next_break(struct bytes string, size_t from)
{
    const uint8_t *found = memchr(string.data + from, '\n', string.length - from);
    return found ? (size_t)(found - string.data) : string.length;
}

bool forest_may_leave(struct forest *forest, struct bytes string)
{
    return forest->separators && !forest->sequence &&
           forest_spend(forest, string.length / FOREST_BYTES_A_STEP) &&
           next_break(string, 0) < string.length;
}

/* The suffixes of one segment that start with `string`. */
static struct range range_in(struct forest *forest, const struct segment *segment,
                             struct bytes string)
{
    const struct full_index *index = segment->index;
    const struct range all = {0, index->length}, none = {0, 0};
    if (string.length == 0)
        return all;
    if (string.length > index->length || !forest_spend(forest, RANGE_STEPS))
        return none;
    const uintptr_t offset = (uintptr_t)string.data - (uintptr_t)index->text;
    if (offset <= index->length - string.length)
        return full_range_around(index, full_rank(index, (offset_t)offset),
                                 (offset_t)string.length);
    if (!forest_spend(forest, SEARCH_STEPS + string.length / FOREST_BYTES_A_STEP))
        return none;
    const struct prefix prefix = full_search(index, all, 0, string);
    return prefix.length == string.length ? prefix.range : none;
}

struct progression {
    position_t next, step, last;
};

/* The occurrences that start in a segment and end after it. They all overlap, so they are evenly
 * spaced (Plandowski and Rytter, 1998): two searches find them all. */
static struct progression crossings(struct forest *forest, const struct segment *segment,
                                    struct bytes string)
{
    const struct progression none = {1, 1, 0};
    const position_t border = segment->span.end, length = string.length;
    if (length < 2 || border == forest->length || !forest_spend(forest, 2 + length / 16))
        return none;
    const uint8_t *from = forest->text + border - MIN(length - 1, span_length(segment->span));
    const uint8_t *end = forest->text + MIN(border + length - 1, forest->length);
    const uint8_t *first = memmem(from, (size_t)(end - from), string.data, length);
    if (!first)
        return none;
    const uint8_t *second = memmem(first + 1, (size_t)(end - first - 1), string.data, length);
    const position_t start = (position_t)(first - forest->text);
    if (!second)
        return (struct progression){start, 1, start};
    const position_t step = (position_t)(second - first);
    const size_t periodic =
        common_prefix(first + length, second + length, (size_t)(end - second) - length);
    return (struct progression){start, step, start + step + periodic};
}

/* Takes the next crossing that stays in its record. */
static bool next_crossing(struct forest *forest, struct progression *progression, position_t length,
                          position_t *start)
{
    while (progression->next <= progression->last && forest_spend(forest, 1)) {
        *start = progression->next;
        progression->next += progression->step;
        if (stays(forest, *start, length))
            return true;
    }
    return false;
}

struct strays {
    uint64_t count;
    uint64_t *by_next; /* optional: counts by the following byte, from which strays are taken */
};

static void add_stray(const struct forest *forest, position_t end, struct strays *strays)
{
    strays->count++;
    if (strays->by_next && end < forest->length)
        strays->by_next[forest->text[end]]--;
}

/* Finds the suffixes of `range` where `string` leaves its record: by looking at each of them or, if
 * that is less work, by laying each of its line breaks on each separator. */
static void find_strays(struct forest *forest, const struct segment *segment, struct range range,
                        struct bytes string, struct strays *strays)
{
    const position_t base = segment->span.start;
    const size_t first = document_record_at(forest->document, base);
    const size_t end =
        MIN(document_record_at(forest->document, segment->span.end - 1) + 1, forest->separators);
    uint64_t layings = 0;
    for (size_t at = next_break(string, 0); at < string.length && layings < range_size(range);
         at = next_break(string, at + 1))
        layings += end - first;
    if (layings >= range_size(range)) {
        for (rank_t rank = range.first; rank < range.end && forest_spend(forest, 1); rank++) {
            const position_t start = base + full_suffix(segment->index, rank);
            if (!stays(forest, start, string.length))
                add_stray(forest, start + string.length, strays);
        }
        return;
    }
    for (size_t number = first; number < end; number++) {
        const struct span record = document_record(forest->document, number).span;
        const position_t room = record.end - MAX(record.start, base);
        for (size_t at = next_break(string, 0); at < string.length && at <= room;
             at = next_break(string, at + 1)) {
            const position_t start = record.end - at;
            if (!forest_spend(forest, 1))
                return;
            if (start >= segment->span.end)
                continue;
            const rank_t rank = full_rank(segment->index, (offset_t)(start - base));
            if (rank >= range.first && rank < range.end)
                add_stray(forest, start + string.length, strays);
        }
    }
}

/* Adds occurrences to a locus. The check keeps a damaged index from naming bytes past the end. */
static void add(const struct forest *forest, struct locus *locus, position_t start, uint64_t count)
{
    if (locus->count == 0 && start + locus->length > forest->length)
        return;
    if (locus->count == 0)
        locus->start = start;
    locus->count += count;
}

struct locus forest_find(struct forest *forest, struct bytes string)
{
    if (string.length == 0)
        return (struct locus){.count = forest->length - forest->separators};
    struct locus locus = {.length = string.length};
    const bool may_leave = forest_may_leave(forest, string);
    for (size_t i = 0; i < segments_count(forest->segments); i++) {
        const struct segment *segment = forest->segments->items[i];
        const struct range range = range_in(forest, segment, string);
        struct strays strays = {0};
        if (may_leave)
            find_strays(forest, segment, range, string, &strays);
        for (rank_t rank = range.first; rank < range.end && strays.count < range_size(range);
             rank++) {
            const position_t start = segment->span.start + full_suffix(segment->index, rank);
            if (!strays.count || stays(forest, start, string.length)) {
                add(forest, &locus, start, range_size(range) - strays.count);
                break;
            }
        }
        struct progression over = crossings(forest, segment, string);
        for (position_t start; next_crossing(forest, &over, string.length, &start);)
            add(forest, &locus, start, 1);
    }
    return locus;
}

/* Occurrences by the byte that follows them, with the start of one for each byte. */
struct followers {
    uint64_t counts[256];
    position_t starts[256];
};

static void follow(const struct forest *forest, struct followers *followers, position_t start,
                   position_t length, uint64_t count)
{
    if (start + length >= forest->length)
        return;
    const uint8_t byte = forest->text[start + length];
    followers->counts[byte] += count;
    followers->starts[byte] = start;
}

/* Cuts a range at its LCP minima. The suffixes are read afterwards, so that their cache misses
 * overlap. */
static void follow_range(struct forest *forest, const struct segment *segment, struct range range,
                         offset_t length, struct followers *followers)
{
    const struct full_index *index = segment->index;
    rank_t cuts[258] = {range.first};
    size_t count = 0;
    for (; cuts[count] < range.end && count + 1 < COUNT_OF(cuts); count++) {
        __builtin_prefetch(&index->suffixes[cuts[count]]);
        cuts[count + 1] = MIN(full_range_end(index, cuts[count], length + 1), range.end);
    }
    forest_spend(forest, 2 * count);
    for (size_t i = 0; i < count; i++)
        __builtin_prefetch(index->text + full_suffix(index, cuts[i]) + length);
    for (size_t i = 0; i < count; i++)
        follow(forest, followers, segment->span.start + full_suffix(index, cuts[i]), length,
               cuts[i + 1] - cuts[i]);
}

size_t forest_split(struct forest *forest, struct locus parent, struct locus children[256])
{
    const struct bytes string = forest_bytes(forest, parent);
    const bool may_leave = forest_may_leave(forest, string);
    struct followers followers = {0};
    for (size_t i = 0; i < segments_count(forest->segments); i++) {
        const struct segment *segment = forest->segments->items[i];
        const struct range range = range_in(forest, segment, string);
        follow_range(forest, segment, range, (offset_t)string.length, &followers);
        if (may_leave)
            find_strays(forest, segment, range, string, &(struct strays){0, followers.counts});
        struct progression over = crossings(forest, segment, string);
        for (position_t start; next_crossing(forest, &over, string.length, &start);)
            follow(forest, &followers, start, string.length, 1);
    }
    size_t count = 0;
    for (size_t byte = 0; byte < 256 && parent.length < forest->length; byte++) {
        const bool separates = byte == '\n' && forest->separators;
        if (!followers.counts[byte] || (separates && forest->sequence))
            continue;
        struct locus child = {followers.starts[byte], parent.length + 1, followers.counts[byte],
                              false};
        if (separates || (may_leave && !stays(forest, child.start, child.length)))
            child = forest_find(forest, forest_bytes(forest, child));
        if (child.count)
            children[count++] = child;
    }
    return count;
}

/* How far, up to `most`, the text at `start` agrees with the text at the locus. */
static position_t agree(struct forest *forest, struct locus locus, position_t start,
                        position_t most)
{
    if (start == locus.start)
        return most;
    const uint8_t *ours = forest->text + locus.start, *theirs = forest->text + start;
    most = MIN(most, forest->length - start);
    const size_t more =
        common_prefix(ours + locus.length, theirs + locus.length, most - MIN(most, locus.length));
    forest_spend(forest, 1 + more / FOREST_BYTES_A_STEP);
    return locus.length + more;
}

position_t forest_agreement(struct forest *forest, struct locus locus, position_t most)
{
    const struct bytes string = forest_bytes(forest, locus);
    const size_t segments = segments_count(forest->segments);
    for (size_t i = segments; i-- > 0 && most > locus.length;) {
        const struct segment *segment = forest->segments->items[i];
        /* A suffix that its segment cuts short sorts first, and speaks for itself alone. */
        for (struct range range = range_in(forest, segment, string);
             range.first < range.end && forest_spend(forest, RANGE_STEPS); range.first++) {
            const position_t start = segment->span.start + full_suffix(segment->index, range.first);
            const position_t room = segment->span.end - start;
            const position_t depth = full_depth(segment->index, range);
            if (depth < room || i + 1 == segments)
                most = MIN(most, depth);
            if (segments > 1)
                most = agree(forest, locus, start, most);
            if (most <= room)
                break;
        }
        struct progression over = crossings(forest, segment, string);
        for (position_t start; next_crossing(forest, &over, string.length, &start);)
            most = agree(forest, locus, start, most);
    }
    return MAX(most, locus.length);
}
