/* Finds the matches in one suffix array of both texts, however repetitive they are.
 *
 * The partners of a suffix of the first text are the suffixes of the second. Going away from its
 * rank, they share less and less with it. A pair is maximal unless both have the same letter or
 * word before them, and a run of partners with the same one is passed in one step. The first text
 * is taken in order, so that of quadratically many matches of one length the earliest come first.
 */
#include <stdlib.h>

#include "analysis/passages/collector.h"
#include "base/memory.h"
#include "index/full/full.h"

/* UTF-8 has neither. Other text may, so matches are also cut at the ends of their records. */
static const uint8_t BARRIERS[2] = {0xFE, 0xFF};

/* Steps that find no match are rare, but texts can be made to cause them. */
#define STEPS_A_BYTE 32
#define PREFETCHED 16

#define FRUGAL_LENGTH_MAX ((offset_t)8 << 20)

struct partner {
    rank_t rank;
    struct range run; /* of the partners around it that have the same before them */
};

struct joint_array {
    struct match_collector *collector;
    const struct comparison *comparison;
    bool unique;
    struct bytes text;
    position_t second; /* where the second text's copy starts */
    struct full_index *index;
    struct partner *partners;
    rank_t partner_count;
    rank_t *partners_below; /* for each offset in the first text */
    struct span records[2];
    uint64_t steps_left;
};

/* To tell that a string is unique takes the other strand of the first text too. */
static struct side_copy copy_of(const struct comparison *comparison, bool unique, size_t side)
{
    return (struct side_copy){&comparison->sides[side],
                              comparison->match.both_strands && (side || unique), BARRIERS[side],
                              false};
}

bool joint_array_fits(const struct comparison *comparison, const struct passage_query *query)
{
    const position_t first = side_copy_length(copy_of(comparison, query->unique, 0));
    const position_t second = side_copy_length(copy_of(comparison, query->unique, 1));
    return first + second <= (query->frugal ? FRUGAL_LENGTH_MAX : INDEX_LENGTH_MAX) &&
           full_peak_memory(first + second) + first * (1 + sizeof(rank_t)) +
                   second * (1 + sizeof(struct partner)) <=
               query->memory;
}

/* The record around an offset, as offsets. Among bases the barriers are enough. */
static struct span bounds_at(struct joint_array *array, position_t offset)
{
    const size_t number = offset >= array->second;
    const position_t start = number ? array->second : 0;
    if (array->comparison->letters == COMPARE_BASES)
        return (struct span){start, array->text.length};
    const struct compared_side *side = &array->comparison->sides[number];
    const struct span record =
        side_record(side, side->span.start + offset - start, &array->records[number]);
    return (struct span){MAX(record.start, side->span.start) - side->span.start + start,
                         MIN(record.end, side->span.end) - side->span.start + start};
}

/* The letter or word before a suffix, from where a match may start; empty if there is none. */
static struct bytes head_of(struct joint_array *array, position_t offset)
{
    const position_t first = bounds_at(array, offset).start;
    for (position_t start = offset; start-- > first;)
        if (comparison_may_start(array->comparison, array->text, start))
            return (struct bytes){array->text.data + start, offset - start};
    return (struct bytes){array->text.data, 0};
}

static bool same_head(struct bytes a, struct bytes b)
{
    return a.length && bytes_equal(a, b);
}

static sufex_status list_partners(struct joint_array *array)
{
    const struct full_index *index = array->index;
    struct partner *partners = array->partners;
    struct bytes last = {0};
    rank_t count = 0;
    for (rank_t rank = 0; rank < index->length; rank++) {
        if (task_cancelled(array->collector->task))
            return SUFEX_CANCELLED;
        __builtin_prefetch(array->text.data +
                           full_suffix(index, MIN(rank + PREFETCHED, index->length - 1)));
        const offset_t offset = full_suffix(index, rank);
        if (offset < array->second) {
            array->partners_below[offset] = count;
        } else if (comparison_may_start(array->comparison, array->text, offset)) {
            const struct bytes head = head_of(array, offset);
            const rank_t first = same_head(last, head) ? partners[count - 1].run.first : count;
            partners[count] = (struct partner){rank, {first, count + 1}};
            count++;
            last = head;
        }
    }
    for (rank_t i = count; i-- > 1;)
        if (partners[i].run.first < i)
            partners[i - 1].run.end = partners[i].run.end;
    array->partner_count = count;
    return SUFEX_OK;
}

static bool take_step(struct joint_array *array)
{
    return array->steps_left && --array->steps_left;
}

/* Whether a string that both texts have occurs nowhere else. */
static bool occurs_twice(struct joint_array *array, rank_t rank, position_t length)
{
    const struct range range = full_range_around(array->index, rank, (offset_t)length);
    unsigned count = 0;
    for (rank = range.first; rank < range.end && count <= 2 && take_step(array); rank++) {
        const position_t start = full_suffix(array->index, rank);
        count += start + length <= bounds_at(array, start).end &&
                 comparison_may_start(array->comparison, array->text, start) &&
                 comparison_may_end(array->comparison, array->text, start + length);
    }
    return count == 2;
}

/* Collects the matches of one suffix with the partners of higher rank, or of lower. */
static sufex_status walk(struct joint_array *array, offset_t offset, bool higher)
{
    const struct comparison *comparison = array->comparison;
    const rank_t rank = full_rank(array->index, offset);
    const struct bytes head = head_of(array, offset);
    const position_t start = comparison->sides[0].span.start + offset;
    position_t most = bounds_at(array, offset).end - offset;
    sufex_status status = SUFEX_OK;
    /* Below the first partner the number wraps round, and is past the last. */
    for (rank_t next = array->partners_below[offset] - !higher;
         next < array->partner_count && status == SUFEX_OK;) {
        const struct partner partner = array->partners[next];
        const position_t other = full_suffix(array->index, partner.rank);
        if (same_head(head, head_of(array, other))) {
            next = higher ? partner.run.end : partner.run.first - 1;
            continue;
        }
        next = higher ? next + 1 : next - 1;
        const position_t shared = full_depth(
            array->index, (struct range){MIN(rank, partner.rank), MAX(rank, partner.rank) + 1});
        most = MIN(most, shared);
        while (most && !comparison_may_end(comparison, array->text, offset + most))
            most--;
        if (!collector_wants(array->collector, most, start))
            break;
        const position_t room = bounds_at(array, other).end - other;
        struct exact_match match = {.starts = {start}, .length = MIN(most, room)};
        match.starts[1] = side_copy_position(&comparison->sides[1], other - array->second,
                                             match.length, &match.reverse);
        comparison_trim(comparison, &match);
        if (!array->unique || (match.length && occurs_twice(array, rank, match.length)))
            status = collector_add(array->collector, match);
        else if (match.length == most)
            break;
        if (!take_step(array))
            break;
    }
    return array->steps_left ? status : SUFEX_TOO_LARGE;
}

static sufex_status walk_all(struct joint_array *array)
{
    const position_t length = span_length(array->comparison->sides[0].span);
    sufex_status status = SUFEX_OK;
    for (offset_t offset = 0; offset < length && status == SUFEX_OK; offset++) {
        if (task_cancelled(array->collector->task))
            return SUFEX_CANCELLED;
        __builtin_prefetch(
            &array->partners[array->partners_below[MIN(offset + PREFETCHED, length - 1)]]);
        if (!comparison_may_start(array->comparison, array->text, offset))
            continue;
        status = walk(array, offset, false);
        if (status == SUFEX_OK)
            status = walk(array, offset, true);
    }
    return status;
}

sufex_status collect_by_array(struct match_collector *collector, const struct passage_query *query)
{
    const struct comparison *comparison = collector->comparison;
    if (!joint_array_fits(comparison, query))
        return SUFEX_TOO_LARGE;
    const struct side_copy copies[2] = {copy_of(comparison, query->unique, 0),
                                        copy_of(comparison, query->unique, 1)};
    const size_t first = side_copy_length(copies[0]), second = side_copy_length(copies[1]);
    uint8_t *text = malloc(first + second);
    struct joint_array array = {
        .collector = collector,
        .comparison = comparison,
        .unique = query->unique,
        .text = {text, first + second},
        .second = first,
        .partners = calloc(second + 1, sizeof(struct partner)),
        .partners_below = calloc(first, sizeof(rank_t)),
        .steps_left = STEPS_A_BYTE * ((uint64_t)first + second + EXACT_MATCHES_MAX),
    };
    sufex_status status = SUFEX_NO_MEMORY;
    if (text && array.partners && array.partners_below) {
        side_copy_write(comparison, copies[0], text);
        side_copy_write(comparison, copies[1], text + first);
        status = full_build(text, first + second, collector->task, &array.index);
    }
    if (status == SUFEX_OK)
        status = list_partners(&array);
    if (status == SUFEX_OK)
        status = walk_all(&array);
    full_free(array.index);
    free(array.partners_below);
    free(array.partners);
    free(text);
    return status;
}
