/* The suffixes, their inverse, the LCP values and the text each say the same thing about two
 * neighbouring ranks, so damage to one of them shows as a disagreement. */
#include "search/indexed/audit.h"

#include <string.h>

#include "index/full/full.h"
#include "search/results/set.h"

#define SAMPLES 32
#define SAMPLE_DEPTH 64 /* bytes compared */

static struct bytes suffix_at(const struct full_index *index, rank_t rank, size_t depth)
{
    const offset_t offset = full_suffix(index, rank);
    return (struct bytes){index->text + offset, MIN(depth, index->length - offset)};
}

static bool is_in_place(const struct full_index *index, rank_t rank)
{
    if (rank >= index->length)
        return true;
    const offset_t offset = full_suffix(index, rank);
    const struct range bucket = full_range_of_byte(index, index->text[offset]);
    return full_rank(index, offset) == rank && rank >= bucket.first && rank < bucket.end;
}

/* Whether all agree about the first `depth` bytes of the suffixes at rank - 1 and rank. */
static bool neighbours_agree(const struct full_index *index, rank_t rank, size_t depth)
{
    if (!is_in_place(index, rank - 1) || !is_in_place(index, rank))
        return false;
    if (rank == 0 || rank == index->length)
        return true;
    const struct bytes low = suffix_at(index, rank - 1, depth);
    const struct bytes high = suffix_at(index, rank, depth);
    size_t shared = 0;
    while (shared < MIN(low.length, high.length) && low.data[shared] == high.data[shared])
        shared++;
    return shared == MIN(full_lcp(index, rank), depth) &&
           (shared == low.length || (shared < high.length && low.data[shared] < high.data[shared]));
}

bool audit_segments(const struct segments *segments)
{
    const size_t count = segments_count(segments);
    for (uint64_t sample = 0; count && sample < SAMPLES; sample++) {
        /* The middle of each of SAMPLES equal parts, the segments laid end to end. */
        const uint64_t parts = 2 * (uint64_t)SAMPLES, place = (2 * sample + 1) * count;
        const struct full_index *index = segments->items[place / parts]->full;
        if (index &&
            !neighbours_agree(index, (rank_t)(place % parts * index->length / parts), SAMPLE_DEPTH))
            return false;
    }
    return true;
}

/* Negative if the suffix sorts before `text`, and 0 if it starts with it. */
static int compare_suffix(const struct full_index *index, rank_t rank, struct bytes text)
{
    const struct bytes suffix = suffix_at(index, rank, text.length);
    const int order = memcmp(suffix.data, text.data, suffix.length);
    return order || suffix.length == text.length ? order : -1;
}

/* Where `text` would stand, by a plain binary search that owes nothing to the LCP values. */
static rank_t place_of(const struct full_index *index, struct bytes text)
{
    struct range open = {0, index->length};
    while (range_size(open)) {
        const rank_t middle = open.first + range_size(open) / 2;
        if (compare_suffix(index, middle, text) < 0)
            open.first = middle + 1;
        else
            open.end = middle;
    }
    return open.first;
}

static bool range_holds(const struct full_index *index, struct bytes text, struct range range)
{
    if (!range_size(range))
        range.first = range.end = place_of(index, text);
    else if (compare_suffix(index, range.first, text) != 0 ||
             compare_suffix(index, range.end - 1, text) != 0)
        return false;
    return (range.first == 0 || compare_suffix(index, range.first - 1, text) < 0) &&
           (range.end == index->length || compare_suffix(index, range.end, text) > 0) &&
           neighbours_agree(index, range.first, text.length) &&
           neighbours_agree(index, range.end, text.length);
}

bool audit_matches(const struct matches *matches)
{
    const struct bytes text = matches->finder.literal.text;
    const bool ranged = finder_exact(&matches->finder) && text.length;
    for (size_t i = 0; ranged && i < segments_count(matches->segments); i++)
        if (matches->segments->items[i]->full &&
            !range_holds(matches->segments->items[i]->full, text, matches->ranges[i]))
            return false;
    return !matches->contradicted;
}

bool audit_scanned_much(const struct matches *matches)
{
    return matches->swept > segments_covered(matches->segments) / 2;
}
