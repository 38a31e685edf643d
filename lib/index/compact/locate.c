/* From rows to positions: each row walks forward through the text to a sampled row. Several walks
 * take turns, a node at a time, so that their cache misses overlap. */
#include "index/compact/rank.h"

#define WALKS 16

struct sample_walk {
    rank_t row;
    struct cursor cursor;
    uint32_t steps, depth;
    uint32_t symbol; /* once the row's leaf has been reached; NO_SYMBOL until then */
    offset_t *result;
};

static ALWAYS_INLINE bool is_known(const struct compact_index *index,
                                   const struct sample_walk *walk)
{
    return walk->row == sampled_row(walk->row / SAMPLE_SPACING) ||
           walk->row == index->summary.last_row || walk->steps > index->summary.longest_gap;
}

static ALWAYS_INLINE void arrive(const struct compact_index *index, struct sample_walk *walk,
                                 rank_t row)
{
    walk->row = MIN(row, index->length);
    walk->cursor = cursor_at(walk->row);
    walk->depth = 0;
    walk->symbol = NO_SYMBOL;
    if (is_known(index, walk)) {
        __builtin_prefetch(&index->samples[walk->row / SAMPLE_SPACING]);
        return;
    }
    __builtin_prefetch(line_at(index, walk->cursor));
    __builtin_prefetch(&index->nodes[(size_t)walk->cursor.block * index->nodes_each]);
}

/* Does what the last turn asked memory for. True once the walk has its result. */
static ALWAYS_INLINE bool take_turn(const struct compact_index *index, struct sample_walk *walk,
                                    offset_t length)
{
    if (walk->symbol != NO_SYMBOL) {
        walk->steps++;
        arrive(index, walk, next_row(index, walk->row, walk->symbol, walk->cursor.place));
        return false;
    }
    if (!walk->depth && is_known(index, walk)) {
        const offset_t *sample = &index->samples[walk->row / SAMPLE_SPACING];
        page_check(index->checks, sample);
        const offset_t end = walk->row == index->summary.last_row ? index->length : *sample;
        *walk->result = MIN(end - walk->steps - length, index->length - MIN(length, index->length));
        return true;
    }
    const struct digit_line *line = line_at(index, walk->cursor);
    page_check(index->checks, line);
    const unsigned digit = digit_at(line, walk->cursor.place);
    const struct wavelet_node *node = node_at(index, walk->cursor);
    walk->cursor.place = digit_rank(line, walk->cursor.place, digit);
    if (node->leaves >> digit & 1 || ++walk->depth == CODE_DIGITS_MAX) {
        walk->symbol = MIN(node->children[digit], index->summary.symbols - 1);
        __builtin_prefetch(code_at(index, walk->cursor.block, walk->symbol));
    } else {
        walk->cursor.node = node->children[digit];
        __builtin_prefetch(line_at(index, walk->cursor));
    }
    return false;
}

static ALWAYS_INLINE void locate(const struct compact_index *index, struct prefix prefix,
                                 offset_t *offsets)
{
    struct sample_walk walks[WALKS];
    size_t count = 0;
    for (rank_t row = prefix.range.first; count || row < prefix.range.end;) {
        for (; count < WALKS && row < prefix.range.end; row++) {
            walks[count].steps = 0;
            walks[count].result = offsets++;
            arrive(index, &walks[count++], row);
        }
        for (size_t i = 0; i < count; i++)
            if (take_turn(index, &walks[i], prefix.length))
                walks[i] = walks[--count];
    }
}

#if CPU_X86
TARGET_VECTOR static void locate_vector(const struct compact_index *index, struct prefix prefix,
                                        offset_t *offsets)
{
    locate(index, prefix, offsets);
}
#endif

void compact_offsets(const struct compact_index *index, struct prefix prefix, offset_t *offsets)
{
#if CPU_X86
    if (index->cpu == CPU_VECTOR) {
        locate_vector(index, prefix, offsets);
        return;
    }
#endif
    locate(index, prefix, offsets);
}
