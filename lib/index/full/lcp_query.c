/* Questions to the LCP array: values, the least in a range, and the nearest smaller ones.
 *
 * Each walk is written once and takes its filters as arguments; inlining makes a plain copy and an
 * vector copy of it. */
#include "index/full/lcp_block.h"

offset_t full_lcp(const struct full_index *index, rank_t rank)
{
    const struct lcp_block block = lcp_block_at(layout_of(index), rank / LCP_BLOCK);
    const offset_t value = block.minimum + lcp_difference(block, rank % LCP_BLOCK);
    return rank ? MIN(value, index->length - 1) : 0;
}

void full_lcp_run(const struct full_index *index, struct range range, offset_t *values)
{
    const offset_t most = index->length - 1;
    for (rank_t rank = range.first; rank < range.end;) {
        const struct lcp_block block = lcp_block_at(layout_of(index), rank / LCP_BLOCK);
        const rank_t end = MIN(range.end, (rank / LCP_BLOCK + 1) * LCP_BLOCK);
        for (; rank < end; rank++) {
            const offset_t value = block.minimum + lcp_difference(block, rank % LCP_BLOCK);
            values[rank - range.first] = MIN(value, most);
        }
    }
    if (range.first == 0 && range.end > 0)
        values[0] = 0;
}

/* The least LCP value of ranks `first` to `end`, which lie in one block. */
static offset_t least_in_block(const struct full_layout *layout, rank_t first, rank_t end)
{
    if (first >= end)
        return UINT32_MAX;
    const struct lcp_block block = lcp_block_at(layout, first / LCP_BLOCK);
    offset_t least = UINT32_MAX;
    for (rank_t rank = first; rank < end; rank++) {
        const offset_t difference = lcp_difference(block, rank % LCP_BLOCK);
        least = MIN(least, difference);
    }
    return block.minimum + least;
}

/* The least LCP value of blocks `first` to `end`: each level takes the ragged ends. */
static offset_t least_of_blocks(const struct full_layout *layout, uint32_t first, uint32_t end)
{
    offset_t least = UINT32_MAX;
    for (unsigned level = 0; first < end; level++) {
        const offset_t *minima = layout->minima + layout->shape.level_starts[level];
        page_check(layout->index.checks, &minima[first]);
        page_check(layout->index.checks, &minima[end - 1]);
        for (; first < end && first % MINIMA_FANOUT != 0; first++)
            least = MIN(least, minima[first]);
        for (; first < end && end % MINIMA_FANOUT != 0; end--)
            least = MIN(least, minima[end - 1]);
        first /= MINIMA_FANOUT;
        end /= MINIMA_FANOUT;
    }
    return least;
}

offset_t full_depth(const struct full_index *index, struct range range)
{
    const struct full_layout *layout = layout_of(index);
    const rank_t first = range.first + 1;
    const rank_t head_end = MIN(range.end, (first / LCP_BLOCK + 1) * LCP_BLOCK);
    const rank_t tail = MAX(head_end, range.end / LCP_BLOCK * LCP_BLOCK);
    const offset_t bounds[] = {
        index->length - full_suffix(index, range.first),
        least_in_block(layout, first, head_end),
        least_of_blocks(layout, head_end / LCP_BLOCK, tail / LCP_BLOCK),
        least_in_block(layout, tail, range.end),
    };
    return MIN(MIN(bounds[0], bounds[1]), MIN(bounds[2], bounds[3]));
}

/* A bit for each rank of a block whose LCP is at most `most`. */
static ALWAYS_INLINE uint64_t low_ranks(const struct full_layout *layout, uint32_t number,
                                        offset_t most, block_filter *filter)
{
    const struct lcp_block block = lcp_block_at(layout, number);
    return block.minimum > most ? 0 : filter(block, most - block.minimum);
}

enum side {
    BEFORE,
    AFTER,
};

/* The set bit that a walk towards `side` meets first. */
static ALWAYS_INLINE unsigned nearest_bit(uint64_t bits, enum side side)
{
    return (unsigned)(side == AFTER ? __builtin_ctzll(bits) : 63 - __builtin_clzll(bits));
}

/* The nearest rank on one side of block `place` whose LCP is at most `most`: up the tree until a
 * sibling holds such a value, then down. The text's ends hold 0, so only damage finds none. */
static ALWAYS_INLINE rank_t nearest_beyond(const struct full_layout *layout, uint32_t place,
                                           offset_t most, enum side side, block_filter *in_block,
                                           node_filter *in_node)
{
    const rank_t none = side == AFTER ? layout->index.length : 0;
    const uint32_t *starts = layout->shape.level_starts;
    unsigned level = 0;
    uint64_t bits;
    for (;; place /= MINIMA_FANOUT) {
        const unsigned slot = place % MINIMA_FANOUT;
        place -= slot;
        page_check(layout->index.checks, layout->minima + starts[level] + place);
        bits = in_node(layout->minima + starts[level] + place, most) &
               (side == AFTER ? ~1U << slot : (1U << slot) - 1);
        if (bits)
            break;
        if (++level == layout->shape.levels)
            return none;
    }
    place += nearest_bit(bits, side);
    while (level-- > 0) {
        place *= MINIMA_FANOUT;
        if (place >= starts[level + 1] - starts[level])
            return none;
        page_check(layout->index.checks, layout->minima + starts[level] + place);
        bits = in_node(layout->minima + starts[level] + place, most);
        if (!bits)
            return none;
        place += nearest_bit(bits, side);
    }
    if (place >= layout->shape.blocks)
        return none;
    bits = low_ranks(layout, place, most, in_block);
    return bits ? place * LCP_BLOCK + nearest_bit(bits, side) : none;
}

/* Leaves `first` at `rank` unless it is wanted. */
static ALWAYS_INLINE struct range around(const struct full_index *index, rank_t rank,
                                         offset_t length, bool first_wanted, block_filter *in_block,
                                         node_filter *in_node)
{
    if (length == 0)
        return (struct range){0, index->length};
    const struct full_layout *layout = layout_of(index);
    const uint32_t block = rank / LCP_BLOCK;
    const uint64_t bits = low_ranks(layout, block, length - 1, in_block);
    const uint64_t after = bits & ~UINT64_C(1) << rank % LCP_BLOCK, before = bits ^ after;
    struct range range = {rank, rank};
    if (first_wanted)
        range.first = before ? block * LCP_BLOCK + nearest_bit(before, BEFORE)
                             : nearest_beyond(layout, block, length - 1, BEFORE, in_block, in_node);
    range.end = after ? block * LCP_BLOCK + nearest_bit(after, AFTER)
                      : nearest_beyond(layout, block, length - 1, AFTER, in_block, in_node);
    range.end = MIN(range.end, index->length);
    return range;
}

#if HAS_VECTORS
TARGET_VECTOR static struct range around_vector(const struct full_index *index, rank_t rank,
                                                offset_t length, bool first_wanted)
{
    return around(index, rank, length, first_wanted, filter_block_vector, filter_node_vector);
}
#endif

__attribute__((noinline)) static struct range
around_plain(const struct full_index *index, rank_t rank, offset_t length, bool first_wanted)
{
    return around(index, rank, length, first_wanted, filter_block_plain, filter_node_plain);
}

static struct range around_best(const struct full_index *index, rank_t rank, offset_t length,
                                bool first_wanted)
{
#if HAS_VECTORS
    if (layout_of(index)->cpu == CPU_VECTOR)
        return around_vector(index, rank, length, first_wanted);
#endif
    return around_plain(index, rank, length, first_wanted);
}

struct range full_range_around(const struct full_index *index, rank_t rank, offset_t length)
{
    return around_best(index, rank, length, true);
}

rank_t full_range_end(const struct full_index *index, rank_t rank, offset_t length)
{
    return around_best(index, rank, length, false).end;
}
