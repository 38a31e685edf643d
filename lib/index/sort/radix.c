/* Radix sort from the most significant digit. A group whose keys are equal takes its next keys,
 * until they cover its phrase; so the work is linear in the total length of the phrases. */
#include "index/sort/radix.h"

#define FEW_RECORDS 24 /* sorted by insertion */
#define DIGIT_BITS_MAX 9U
#define DIGITS_MAX (1U << DIGIT_BITS_MAX)

/* Records whose suffixes share `depth` symbols, and whose keys hold the symbols after those. */
struct group {
    struct sort_record *records;
    size_t count, depth;
};

struct digit {
    unsigned shift, mask;
};

static inline unsigned digit_of(struct digit digit, uint64_t key)
{
    return (unsigned)(key >> digit.shift) & digit.mask;
}

/* For loops over a group that may be most of the text. */
static inline bool stops_at(const struct radix_sort *sort, size_t step)
{
    return step % SLICE == SLICE - 1 && task_cancelled(sort->task);
}

/* After an LMS suffix the symbols rise, then fall to the next one. The first rise after that shows
 * where the phrase ends, so suffixes that agree up to there have the same phrase. */
static offset_t reach_of(const struct radix_sort *sort, offset_t lms)
{
    const struct level *level = sort->level;
    offset_t next = lms + 1;
    while (next < level->length && level_symbol(level, next - 1) <= level_symbol(level, next) &&
           !stops_at(sort, next))
        next++;
    while (next < level->length && level_symbol(level, next - 1) >= level_symbol(level, next) &&
           !stops_at(sort, next))
        next++;
    return next + 1 - lms;
}

/* Moves a group with equal keys on to its next keys, or marks it as tied and empties it. */
static void deepen(const struct radix_sort *sort, struct group *group)
{
    struct sort_record *records = group->records;
    const struct level level = *sort->level;
    group->depth += sort->format.symbols;
    if (!records->reach)
        records->reach = reach_of(sort, records->lms);
    if (records->reach <= group->depth) {
        for (size_t item = 1; item < group->count && !stops_at(sort, item); item++)
            records[item].lms |= MARK;
        group->count = 0;
        return;
    }
    for (size_t item = 0; item < group->count && !stops_at(sort, item); item++) {
        if (item + LOOKAHEAD < group->count)
            __builtin_prefetch(level_address(&level, records[item + LOOKAHEAD].lms + group->depth));
        records[item].key = key_at(&level, sort->format, records[item].lms + group->depth);
    }
}

static void sort_group(const struct radix_sort *sort, struct group group);

/* Sorts one part of a group that was split, unless it is the largest so far: the caller loops on
 * the largest, so each call has at most half of its caller's records and the stack stays shallow.
 */
static inline void sort_part(const struct radix_sort *sort, struct group part,
                             struct group *largest)
{
    if (part.count > largest->count) {
        const struct group smaller = *largest;
        *largest = part;
        part = smaller;
    }
    if (part.count > 1)
        sort_group(sort, part);
}

static struct group split_by_insertion(const struct radix_sort *sort, struct group group)
{
    struct sort_record *records = group.records;
    for (size_t item = 1; item < group.count; item++) {
        const struct sort_record record = records[item];
        size_t place = item;
        for (; place > 0 && records[place - 1].key > record.key; place--)
            records[place] = records[place - 1];
        records[place] = record;
    }
    struct group largest = {records, 1, group.depth};
    for (size_t first = 0, end = 1; end <= group.count; end++) {
        if (end < group.count && records[end].key == records[first].key)
            continue;
        sort_part(sort, (struct group){records + first, end - first, group.depth}, &largest);
        first = end;
    }
    return largest;
}

/* Both ways to distribute take the start of each digit's part in `next`, and leave its end
 * there. */
static void distribute_through_spare(const struct radix_sort *sort, struct group group,
                                     struct digit digit, offset_t *next)
{
    struct sort_record *spare = sort->spare;
    for (size_t item = 0; item < group.count; item++)
        spare[next[digit_of(digit, group.records[item].key)]++] = group.records[item];
    memcpy(group.records, spare, group.count * sizeof *spare);
}

/* Each swap sends one record to its bucket. Sweeping, rather than following cycles, keeps swaps
 * independent of each other; a sweep settles at least half of what is left. */
static void distribute_in_place(const struct radix_sort *sort, struct group group,
                                struct digit digit, offset_t *next)
{
    offset_t ends[DIGITS_MAX];
    memcpy(ends, next + 1, digit.mask * sizeof *ends);
    ends[digit.mask] = (offset_t)group.count;
    for (size_t settled = 0; settled < group.count;) {
        for (unsigned value = 0; value <= digit.mask; value++) {
            for (size_t item = next[value]; item < ends[value]; item++) {
                const struct sort_record record = group.records[item];
                struct sort_record *target = &group.records[next[digit_of(digit, record.key)]++];
                group.records[item] = *target;
                *target = record;
                if (stops_at(sort, settled++))
                    return;
            }
        }
    }
}

/* The digit starts at the highest bit of `differing`, and is wider for more records. */
static struct group split_by_digit(const struct radix_sort *sort, struct group group,
                                   uint64_t differing)
{
    const unsigned top = 64 - (unsigned)__builtin_clzll(differing);
    const unsigned wanted = 63 - (unsigned)__builtin_clzll(group.count);
    const unsigned bits = MIN(MIN(wanted, DIGIT_BITS_MAX), top);
    const struct digit digit = {top - bits, (1U << bits) - 1};
    offset_t next[DIGITS_MAX + 1];
    memset(next, 0, (digit.mask + 2) * sizeof *next);
    for (size_t item = 0; item < group.count && !stops_at(sort, item); item++)
        next[digit_of(digit, group.records[item].key) + 1]++;
    struct group largest = {group.records, 1, group.depth};
    if (task_cancelled(sort->task))
        return largest;
    for (unsigned value = 1; value <= digit.mask; value++)
        next[value] += next[value - 1];
    (group.count <= SPARE_RECORDS ? distribute_through_spare : distribute_in_place)(sort, group,
                                                                                    digit, next);
    for (offset_t value = 0, first = 0; value <= digit.mask; first = next[value++])
        sort_part(sort, (struct group){group.records + first, next[value] - first, group.depth},
                  &largest);
    return largest;
}

static void sort_group(const struct radix_sort *sort, struct group group)
{
    while (group.count > 1 && !task_cancelled(sort->task)) {
        uint64_t differing = 0;
        for (size_t item = 1; item < group.count && !stops_at(sort, item); item++)
            differing |= group.records[item].key ^ group.records->key;
        if (task_cancelled(sort->task))
            return;
        /* Ties are likely, and in a large bin their text has left the cache by now. */
        if (group.count <= FEW_RECORDS && group.depth == 0)
            for (size_t item = 0; item < group.count; item++)
                __builtin_prefetch(level_address(sort->level, group.records[item].lms));
        if (!differing)
            deepen(sort, &group);
        else if (group.count <= FEW_RECORDS)
            group = split_by_insertion(sort, group);
        else
            group = split_by_digit(sort, group, differing);
    }
}

void sort_records(const struct radix_sort *sort, struct sort_record *records, size_t count)
{
    sort_group(sort, (struct group){records, count, 0});
}
