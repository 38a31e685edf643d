/* Rank, select and density: a binary search among the blocks, then a look inside one. */
#include "search/results/set.h"

/* Selecting skips through a block in steps that double, from one whose matches fit the window. */
#define STEP_MIN ((position_t)PACKED_MAX)
#define STEP_MAX ((position_t)16384)

/* Some starts within one block, and the ordinals of their matches. */
struct stretch {
    size_t block;
    struct span span;
    uint64_t first, end;
};

static void look(const struct matches *matches, size_t number, struct span starts,
                 struct sink *sink)
{
    const struct block *block = &matches->block_list.blocks[number];
    const struct scope scope = matches_scope(matches, NULL, NULL);
    if (block->kind == BLOCK_PACKED)
        blocks_unpack(&matches->block_list, number, starts, sink);
    else
        finder_scan(&matches->finder, &scope, starts, sink);
}

/* The first or the last `length` bytes of a stretch. The count is clamped, for a damaged index or
 * a file that has changed. */
static struct stretch cut(const struct matches *matches, struct stretch whole, position_t length,
                          bool front)
{
    struct stretch part = whole;
    if (front)
        part.span.end = whole.span.start + length;
    else
        part.span.start = whole.span.end - length;
    struct sink counter = {0};
    look(matches, whole.block, part.span, &counter);
    const uint64_t count = MIN(counter.count, whole.end - whole.first);
    if (front)
        part.end = whole.first + count;
    else
        part.first = whole.end - count;
    return part;
}

/* What is left of `stretch` before or after `span`, whose matches are from `first` to `end`. */
static void keep_side(struct stretch *stretch, struct span span, uint64_t first, uint64_t end,
                      bool before)
{
    if (before && span.start >= stretch->span.start && span.start < stretch->span.end) {
        stretch->span.end = span.start;
        stretch->end = first;
    } else if (!before && span.end > stretch->span.start && span.end <= stretch->span.end) {
        stretch->span.start = span.end;
        stretch->first = end;
    }
}

/* A whole block, less the window and what lies beyond it. */
static struct stretch block_beside_window(const struct matches *matches, size_t number, bool before)
{
    const struct block *block = &matches->block_list.blocks[number];
    const struct window *window = &matches->window;
    struct stretch stretch = {number,
                              {block->start, block->start + block->length},
                              block->before,
                              blocks_before(&matches->block_list, number + 1)};
    keep_side(&stretch, window->span, window->first, window->first + window->sink.count, before);
    return stretch;
}

static uint64_t rank_of(struct matches *matches, position_t position)
{
    struct window *window = &matches->window;
    if (position >= window->span.start && position <= window->span.end) {
        size_t before = 0;
        while (before < window->sink.count && window->items[before].position < position)
            before++;
        return window->first + before;
    }
    const size_t number = blocks_block_at(&matches->block_list, position);
    if (number == matches->block_list.count || position <= matches->block_list.blocks[number].start)
        return blocks_before(&matches->block_list, number);
    const struct stretch stretch =
        block_beside_window(matches, number, position < window->span.start);
    const position_t behind = position - stretch.span.start, ahead = stretch.span.end - position;
    const uint64_t rank = behind <= ahead ? cut(matches, stretch, behind, true).end
                                          : cut(matches, stretch, ahead, false).first;
    *window = (struct window){.span = {position, position}, .first = rank, .items = window->items};
    return rank;
}

static void list_in_window(struct sink *sink, struct match match)
{
    if (sink->count < WINDOW_MAX)
        ((struct window *)sink)->items[sink->count] = match;
}

static void move_window(struct matches *matches, uint64_t ordinal)
{
    struct window *window = &matches->window;
    const size_t number = blocks_block_of(&matches->block_list, ordinal);
    struct stretch stretch = block_beside_window(matches, number, ordinal < window->first);
    const bool packed = matches->block_list.blocks[number].kind == BLOCK_PACKED;
    for (position_t step = STEP_MIN; !packed && span_length(stretch.span) > STEP_MIN;) {
        const bool front = ordinal - stretch.first < stretch.end - ordinal;
        const struct stretch part =
            cut(matches, stretch, MIN(step, span_length(stretch.span) / 2), front);
        if (ordinal < part.first || ordinal >= part.end) {
            keep_side(&stretch, part.span, part.first, part.end, !front);
            step = MIN(2 * step, STEP_MAX);
            continue;
        }
        stretch = part;
        step = STEP_MIN;
        if (stretch.end - stretch.first <= WINDOW_MAX)
            break;
    }
    *window = (struct window){{list_in_window, 0}, stretch.span, stretch.first, window->items};
    look(matches, number, stretch.span, &window->sink);
    window->sink.count = MIN(window->sink.count, MIN(stretch.end - stretch.first, WINDOW_MAX));
}

uint64_t matches_count(struct matches *matches)
{
    if (matches->folded)
        return matches_count(matches->folded);
    pthread_mutex_lock(&matches->lock);
    const uint64_t count = matches->block_list.total;
    pthread_mutex_unlock(&matches->lock);
    return count;
}

bool matches_total(struct matches *matches, uint64_t *total)
{
    if (matches->folded)
        return matches_total(matches->folded, total) && !matches_unfolded(matches);
    pthread_mutex_lock(&matches->lock);
    const bool counted =
        matches->counted && matches->counted == document_length(matches->finder.document);
    const bool final = counted || !matches_pending(matches);
    *total = counted && matches_pending(matches) ? matches->total : matches->block_list.total;
    pthread_mutex_unlock(&matches->lock);
    return final;
}

uint64_t matches_rank(struct matches *matches, position_t position)
{
    if (matches->folded)
        return matches_rank(matches->folded,
                            folded_from_real(matches->folded->segments->folded, position));
    pthread_mutex_lock(&matches->lock);
    const uint64_t rank = rank_of(matches, position);
    pthread_mutex_unlock(&matches->lock);
    return rank;
}

static bool select_folded(struct matches *folded, uint64_t ordinal, struct match *match)
{
    if (!matches_select(folded, ordinal, match))
        return false;
    const struct span real = folded_to_real(
        folded->segments->folded, (struct span){match->position, match->position + match->length});
    *match = (struct match){real.start, span_length(real), false};
    return true;
}

bool matches_select(struct matches *matches, uint64_t ordinal, struct match *match)
{
    if (matches->folded)
        return select_folded(matches->folded, ordinal, match);
    const struct window *window = &matches->window;
    pthread_mutex_lock(&matches->lock);
    if (ordinal < matches->block_list.total && ordinal - window->first >= window->sink.count)
        move_window(matches, ordinal);
    const bool found = ordinal - window->first < window->sink.count;
    if (found)
        *match = window->items[ordinal - window->first];
    pthread_mutex_unlock(&matches->lock);
    return found;
}

/* The rank of `position`, taking matches as evenly spread in a block no longer than `blur`. */
static uint64_t estimate_rank(struct matches *matches, position_t position, position_t blur)
{
    const struct block_list *block_list = &matches->block_list;
    const size_t number = blocks_block_at(block_list, position);
    if (number == block_list->count || position <= block_list->blocks[number].start)
        return blocks_before(block_list, number);
    const struct block *block = &block_list->blocks[number];
    if (block->length > blur)
        return rank_of(matches, position);
    const uint64_t count = blocks_before(block_list, number + 1) - block->before;
    return block->before + (count * (position - block->start) + block->length / 2) / block->length;
}

void matches_density(struct matches *matches, position_t length, uint64_t *parts, size_t count)
{
    const struct folded_text *map = matches->folded ? matches->folded->segments->folded : NULL;
    matches = map ? matches->folded : matches;
    pthread_mutex_lock(&matches->lock);
    uint64_t before = 0;
    for (size_t i = 0; i < count; i++) {
        const position_t end = (length * (i + 1) + count - 1) / count;
        const uint64_t rank =
            estimate_rank(matches, map ? folded_from_real(map, end) : end, length / count);
        parts[i] = position_back(rank, before);
        before += parts[i];
    }
    pthread_mutex_unlock(&matches->lock);
}
