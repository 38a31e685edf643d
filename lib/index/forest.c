/* Counting a string over segments: what each index holds, less the strays that leave their record,
 * plus the occurrences that cross a border. */
#include "index/forest.h"

#include <string.h>

#include "index/compare.h"
#include "index/full/full.h"
#include "index/occurrences.h"

/* What things cost, in the budget's steps. */
#define RANGE_STEPS 4
#define SEARCH_STEPS 40

/* A longer string is looked for by its last bytes first, which spares a search at each border. */
#define LONG_STRING 256
#define ANCHOR_BYTES 64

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

/* Starts to ask each segment for `string`, and pays for all of them and their borders. */
static struct segment_search search_for(struct forest *forest, struct bytes string)
{
    const size_t count = segments_count(forest->segments);
    const bool in_text = (uintptr_t)string.data - (uintptr_t)forest->text < forest->length;
    const uint64_t steps =
        in_text && segments_suffix_array(forest->segments)
            ? RANGE_STEPS
            : SEARCH_STEPS + string.length / (count > 1 ? 16 : FOREST_BYTES_A_STEP);
    return (struct segment_search){
        .segments = forest_spend(forest, count * steps) ? forest->segments : NULL,
        .string = string};
}

static struct progression crossings(const struct segment_search *search)
{
    return occurrences_crossing(search->segments, search->segment, search->string);
}

static position_t position_of(struct forest *forest, const struct segment *segment,
                              struct prefix prefix, rank_t rank)
{
    forest_spend(forest, segment->full ? 1 : SEARCH_STEPS);
    return segment_position(segment, prefix, rank);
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

/* Finds the occurrences in a segment that leave their record: by looking at each of them or, if
 * that is less work, by laying each of the string's line breaks on each separator. */
static void find_strays(struct forest *forest, const struct segment_search *search,
                        struct strays *strays)
{
    const struct segment *segment = search->segment;
    const struct bytes string = search->string;
    const struct range range = search->found.range;
    const uint64_t listing = (uint64_t)range_size(range) * segment_position_cost(segment);
    const position_t base = segment->span.start;
    const size_t first = document_record_at(forest->document, base);
    const size_t end =
        MIN(document_record_at(forest->document, segment->span.end - 1) + 1, forest->separators);
    uint64_t layings = 0;
    for (size_t at = next_break(string, 0); at < string.length && layings < listing;
         at = next_break(string, at + 1))
        layings += end - first;
    if (layings >= listing) {
        for (rank_t rank = range.first; rank < range.end && !forest->stopped; rank++) {
            const position_t start = position_of(forest, segment, search->found, rank);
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
            if (start + string.length <= segment->span.end &&
                memcmp(forest->text + start, string.data, string.length) == 0)
                add_stray(forest, start + string.length, strays);
        }
    }
}

/* All the occurrences of a string, when they are few. */
struct few {
    size_t count;
    position_t starts[FOREST_FEW];
};

/* Lists them, those that leave their record too. False if there are too many. */
static bool list_all(struct forest *forest, struct bytes string, struct few *few)
{
    struct segment_search search = search_for(forest, string);
    for (few->count = 0; segment_search_next(&search);) {
        const size_t count = range_size(search.found.range);
        offset_t offsets[FOREST_FEW];
        if (count > FOREST_FEW - few->count)
            return false;
        forest_spend(forest, count * segment_position_cost(search.segment));
        segment_offsets(search.segment, search.found, offsets);
        for (size_t i = 0; i < count; i++)
            few->starts[few->count++] = search.segment->span.start + offsets[i];
        for (struct progression over = crossings(&search); over.next <= over.last;
             over.next += over.step) {
            if (few->count == FOREST_FEW)
                return false;
            few->starts[few->count++] = over.next;
        }
    }
    return true;
}

/* Lists the occurrences of a long string by those of its end, if these are few and that pays. */
static bool list_long(struct forest *forest, struct bytes string, struct few *few)
{
    if (string.length <= LONG_STRING || segments_count(forest->segments) == 1)
        return false;
    const size_t before = string.length - ANCHOR_BYTES;
    if (!list_all(forest, (struct bytes){string.data + before, ANCHOR_BYTES}, few))
        return false;
    const size_t anchors = few->count;
    few->count = 0;
    for (size_t i = 0; i < anchors && forest_spend(forest, before / FOREST_BYTES_A_STEP); i++) {
        const position_t start = few->starts[i] - before;
        if (few->starts[i] >= before && stays(forest, start, string.length) &&
            memcmp(forest->text + start, string.data, before) == 0)
            few->starts[few->count++] = start;
    }
    return true;
}

/* The start of one occurrence in the segment that stays in its record; there is one. */
static position_t first_staying(struct forest *forest, const struct segment_search *search)
{
    const struct range range = search->found.range;
    position_t start = 0;
    for (rank_t rank = range.first; rank < range.end && !forest->stopped; rank++) {
        start = position_of(forest, search->segment, search->found, rank);
        if (stays(forest, start, search->string.length))
            break;
    }
    return start;
}

static struct locus find(struct forest *forest, struct bytes string, bool placed)
{
    if (string.length == 0)
        return (struct locus){.count = forest->length - forest->separators};
    struct locus locus = {.length = string.length};
    struct few few;
    if (list_long(forest, string, &few))
        return (struct locus){few.count ? few.starts[0] : 0, string.length, few.count, false};
    const bool may_leave = forest_may_leave(forest, string);
    for (struct segment_search search = search_for(forest, string); segment_search_next(&search);) {
        struct strays strays = {0};
        if (may_leave)
            find_strays(forest, &search, &strays);
        const uint64_t size = range_size(search.found.range),
                       count = size - MIN(size, strays.count);
        if (placed && count && !locus.count)
            locus.start = first_staying(forest, &search);
        locus.count += count;
        struct progression over = crossings(&search);
        for (position_t start; next_crossing(forest, &over, string.length, &start);)
            locus.start = locus.count++ ? locus.start : start;
    }
    return locus;
}

struct locus forest_find(struct forest *forest, struct bytes string)
{
    return find(forest, string, true);
}

uint64_t forest_count(struct forest *forest, struct bytes string)
{
    return find(forest, string, false).count;
}

/* Occurrences by the byte that follows them, with the start of one for each byte. */
struct followers {
    uint64_t counts[256];
    position_t starts[256];
    bool placed[256];
};

static void follow_one(const struct forest *forest, position_t start, position_t length,
                       struct followers *followers)
{
    if (start + length >= forest->length)
        return;
    const uint8_t byte = forest->text[start + length];
    followers->counts[byte]++;
    followers->starts[byte] = start;
    followers->placed[byte] = true;
}

static void follow_segment(struct forest *forest, const struct segment_search *search,
                           struct followers *followers)
{
    const struct segment *segment = search->segment;
    const struct bytes string = search->string;
    struct continuation next[256];
    const size_t count = segment_continuations(segment, search->found, 0, UINT8_MAX, next);
    forest_spend(forest, count);
    for (size_t i = 0; i < count; i++) {
        const struct prefix child = {next[i].range, search->found.length + 1};
        followers->counts[next[i].byte] += range_size(child.range);
        if (!followers->placed[next[i].byte])
            followers->starts[next[i].byte] =
                position_of(forest, segment, child, child.range.first);
        followers->placed[next[i].byte] = true;
    }
    /* The segment cannot see what follows an occurrence at its very end. */
    const position_t last = segment->span.end - string.length;
    if (string.length && range_size(search->found.range) && segment->span.end < forest->length &&
        memcmp(forest->text + last, string.data, string.length) == 0)
        follow_one(forest, last, string.length, followers);
}

static void follow_all(struct forest *forest, struct bytes string, bool may_leave,
                       struct followers *followers)
{
    struct few few;
    if (list_long(forest, string, &few)) {
        for (size_t i = 0; i < few.count; i++)
            follow_one(forest, few.starts[i], string.length, followers);
        return;
    }
    for (struct segment_search search = search_for(forest, string); segment_search_next(&search);) {
        follow_segment(forest, &search, followers);
        if (may_leave)
            find_strays(forest, &search, &(struct strays){0, followers->counts});
        struct progression over = crossings(&search);
        for (position_t start; next_crossing(forest, &over, string.length, &start);)
            follow_one(forest, start, string.length, followers);
    }
}

size_t forest_split(struct forest *forest, struct locus parent, struct locus children[256])
{
    const struct bytes string = forest_bytes(forest, parent);
    const bool may_leave = forest_may_leave(forest, string);
    struct followers followers = {0};
    follow_all(forest, string, may_leave, &followers);
    size_t count = 0;
    for (size_t byte = 0; byte < 256 && parent.length < forest->length; byte++) {
        const bool separates = byte == '\n' && forest->separators;
        if (!followers.counts[byte] || !followers.placed[byte] || (separates && forest->sequence))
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

bool forest_agreement(struct forest *forest, struct locus locus, position_t *length)
{
    const struct bytes string = forest_bytes(forest, locus);
    const struct full_index *array = segments_suffix_array(forest->segments);
    struct few few;
    if (array) {
        const struct range range = segment_find(forest->segments->items[0], string).range;
        const position_t depth =
            forest_spend(forest, 2 * (uint64_t)RANGE_STEPS) && range_size(range)
                ? full_depth(array, range)
                : 0;
        *length = MAX(MIN(*length, depth), locus.length);
        return true;
    }
    if (locus.count > FOREST_FEW ||
        (!list_long(forest, string, &few) && !list_all(forest, string, &few)))
        return false;
    /* In doubling steps, so that two that agree far are not compared further than a third does. */
    for (position_t most = locus.length;
         most == locus.length && most < *length && !forest->stopped;) {
        const position_t trial = MIN(2 * most + FOREST_BYTES_A_STEP, *length);
        most = trial;
        for (size_t i = 0; i < few.count; i++)
            most = agree(forest, locus, few.starts[i], most);
        locus.length = most;
        *length = most < trial ? most : *length;
    }
    *length = locus.length;
    return true;
}
