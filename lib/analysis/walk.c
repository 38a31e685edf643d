/* Moving about the suffix tree and the suffix automaton of a forest. */
#include "analysis/walk.h"

#include <stdlib.h>
#include <string.h>

#include "base/utf8.h"

enum move {
    GROW_RIGHT,
    GROW_LEFT,
    SHRINK_RIGHT,
    SHRINK_LEFT,
};

static struct locus moved(struct locus locus, enum move move, position_t by)
{
    locus.start += move == SHRINK_LEFT ? by : 0;
    locus.start -= move == GROW_LEFT ? by : 0;
    locus.length = move == GROW_RIGHT || move == GROW_LEFT ? locus.length + by : locus.length - by;
    return locus;
}

/* Exponential search for the greatest number up to `most` that passes a test. 0 passes, and once a
 * number fails, all greater ones do. */
static position_t gallop(position_t most, bool (*passes)(void *context, position_t), void *context)
{
    position_t good = 0;
    for (bool doubling = true; good < most;) {
        const position_t trial = doubling ? MIN(2 * good + 1, most) : good + (most - good + 1) / 2;
        if (passes(context, trial)) {
            good = trial;
        } else {
            most = trial - 1;
            doubling = false;
        }
    }
    return good;
}

struct move_trial {
    struct forest *forest;
    struct locus locus;
    enum move move;
    struct bytes pattern;
};

static bool keeps_count(void *context, position_t by)
{
    const struct move_trial *trial = context;
    const struct bytes string = forest_bytes(trial->forest, moved(trial->locus, trial->move, by));
    return forest_count(trial->forest, string) == trial->locus.count;
}

static bool prefix_occurs(void *context, position_t length)
{
    const struct move_trial *trial = context;
    return forest_count(trial->forest, (struct bytes){trial->pattern.data, length}) > 0;
}

/* Moves one end of `locus` by up to `most` bytes, for as long as its count stays the same. */
static struct locus slide(struct forest *forest, struct locus locus, enum move move,
                          position_t most)
{
    struct move_trial trial = {.forest = forest, .locus = locus, .move = move};
    return moved(locus, move, gallop(most, keeps_count, &trial));
}

/* Where the letter that holds `position` starts, but not before `floor`. */
static position_t letter_start(const struct forest *forest, position_t position, position_t floor)
{
    if (!forest->characters)
        return position;
    const position_t start = utf8_start(forest->text, forest->length, position);
    return MAX(start, floor);
}

/* Where that letter ends, but not after `ceiling`. */
static position_t letter_end(const struct forest *forest, position_t position, position_t ceiling)
{
    const position_t start = letter_start(forest, position, 0);
    const position_t length =
        forest->characters ? utf8_first(forest->text + start, forest->length - start).length : 1;
    return MIN(start + length, ceiling);
}

/* The locus of a span of the document. If the forest has been stopped, the result has no
 * occurrences but still names that span. */
static struct locus recount(struct forest *forest, position_t start, position_t end)
{
    const struct bytes string = {forest->text + start, end - start};
    return (struct locus){start, end - start, forest_count(forest, string), false};
}

struct span walk_clip(const struct forest *forest, struct span span, position_t most)
{
    if (span_length(span) > most)
        span.end = letter_start(forest, span.start + most, span.start);
    return span;
}

struct locus walk_locate(struct forest *forest, struct bytes pattern)
{
    const uint8_t *separator =
        forest->sequence && pattern.length ? memchr(pattern.data, '\n', pattern.length) : NULL;
    if (separator)
        pattern.length = (size_t)(separator - pattern.data);
    struct locus locus = forest_find(forest, pattern);
    if (locus.count > 0 || pattern.length == 0)
        return locus;
    struct move_trial trial = {.forest = forest, .pattern = pattern};
    size_t length = gallop(pattern.length - 1, prefix_occurs, &trial);
    if (forest->characters)
        length = utf8_start(pattern.data, pattern.length, length);
    locus = forest_find(forest, (struct bytes){pattern.data, length});
    return locus.count ? locus : (struct locus){0};
}

/* Of `room` bytes that a string could grow by, those that it is worth trying. */
static position_t affordable(const struct forest *forest, struct locus locus, position_t room)
{
    const bool files = forest->separators && !forest->sequence;
    if (locus.count <= 1 || (!files && segments_count(forest->segments) == 1))
        return room;
    return MIN(room, forest->reach * (!files && locus.count <= FOREST_FEW ? FOREST_FEW_REACH : 1));
}

struct locus walk_node(struct forest *forest, struct locus locus)
{
    if (locus.length == 0)
        return locus;
    const position_t end = locus_span(locus).end;
    const position_t record_end = forest_record(forest, locus.start).end;
    const position_t room = MAX(record_end, end) - end;
    const position_t most = affordable(forest, locus, room);
    struct locus node = moved(locus, GROW_RIGHT, most);
    if (locus.count > 1 && (!forest_agreement(forest, locus, &node.length) ||
                            forest_may_leave(forest, forest_bytes(forest, node))))
        node = slide(forest, locus, GROW_RIGHT, most);
    node.cut = most < room && node.length == locus.length + most;
    node.length = letter_start(forest, locus_span(node).end, end) - node.start;
    return node;
}

struct locus walk_longest(struct forest *forest, struct locus locus)
{
    if (locus.length == 0)
        return locus;
    const position_t room = locus.start - forest_record(forest, locus.start).start;
    const position_t most = affordable(forest, locus, room);
    struct locus longest =
        locus.count > 1 ? slide(forest, locus, GROW_LEFT, most) : moved(locus, GROW_LEFT, most);
    longest.cut = locus.cut || (most < room && longest.length == locus.length + most);
    if (letter_start(forest, longest.start, 0) == longest.start)
        return longest;
    return moved(longest, SHRINK_LEFT,
                 letter_end(forest, longest.start, locus.start) - longest.start);
}

struct locus walk_shortest(struct forest *forest, struct locus locus)
{
    if (locus.length == 0)
        return locus;
    const position_t start = slide(forest, locus, SHRINK_LEFT, locus.length - 1).start;
    return moved(locus, SHRINK_LEFT, letter_start(forest, start, locus.start) - locus.start);
}

struct locus walk_drop_last(struct forest *forest, struct locus locus)
{
    if (locus.length == 0)
        return locus;
    return recount(forest, locus.start,
                   letter_start(forest, locus_span(locus).end - 1, locus.start));
}

struct locus walk_drop_first(struct forest *forest, struct locus locus)
{
    if (locus.length == 0)
        return locus;
    const position_t end = locus_span(locus).end;
    return recount(forest, letter_end(forest, locus.start, end), end);
}

struct locus walk_parent(struct forest *forest, struct locus locus)
{
    if (locus.length == 0)
        return locus;
    return walk_drop_last(forest, slide(forest, locus, SHRINK_RIGHT, locus.length - 1));
}

bool walk_terminal(struct forest *forest, struct locus locus)
{
    const struct bytes ending = {forest->text + forest->length - locus.length, locus.length};
    if (!forest->separators || locus.length == 0)
        return forest_spend(forest, locus.length / FOREST_BYTES_A_STEP) &&
               bytes_equal(forest_bytes(forest, locus), ending);
    struct locus children[256];
    for (size_t i = forest_split(forest, locus, children); i-- > 0;)
        locus.count -= children[i].count;
    return locus.count > 0;
}

/* Whether these bytes are the beginning of a character, and not all of it. */
static bool is_unfinished(struct bytes letter)
{
    return letter.length < utf8_promised(letter.data[0]) &&
           (letter.length == 1 || utf8_continues(letter.data[letter.length - 1]));
}

/* Adds `locus`, whose last letter starts at `depth`, or the ways to finish that letter. It recurses
 * at most UTF8_MAX deep. */
static bool add_letters(struct forest *forest, struct locus locus, position_t depth,
                        struct branches *branches)
{
    const struct bytes letter = {forest->text + locus.start + depth, locus.length - depth};
    if (forest->characters && is_unfinished(letter)) {
        struct locus children[256];
        const size_t count = forest_split(forest, locus, children);
        for (size_t i = 0; i < count; i++)
            if (!add_letters(forest, children[i], depth, branches))
                return false;
        if (count > 0)
            return true;
    }
    if (!ARRAY_RESERVE(branches->items, branches->capacity, branches->count + 1))
        return false;
    branches->items[branches->count++] = locus;
    return true;
}

sufex_status walk_branches(struct forest *forest, struct locus locus, struct branches *branches)
{
    struct locus children[256];
    const size_t count = forest_split(forest, locus, children);
    uint64_t continued = 0;
    branches->count = 0;
    for (size_t i = 0; i < count; i++) {
        continued += children[i].count;
        const bool inside_letter = forest->characters && locus.length == 0 &&
                                   utf8_continues(forest->text[children[i].start]);
        if (!inside_letter && !add_letters(forest, children[i], locus.length, branches))
            return SUFEX_NO_MEMORY;
    }
    branches->terminal = continued < locus.count || locus.length == 0;
    return SUFEX_OK;
}

void branches_rank(struct branches *branches, size_t wanted)
{
    /* An insertion sort that keeps only the most frequent in order, so most branches cost one
     * comparison. */
    struct locus *items = branches->items;
    for (size_t i = 1; i < branches->count && wanted > 0; i++) {
        const struct locus item = items[i];
        size_t place = MIN(i, wanted - 1);
        if (place < i && item.count <= items[place].count)
            continue;
        items[i] = items[place];
        for (; place > 0 && items[place - 1].count < item.count; place--)
            items[place] = items[place - 1];
        items[place] = item;
    }
}

void branches_free(struct branches *branches)
{
    free(branches->items);
    *branches = (struct branches){0};
}
