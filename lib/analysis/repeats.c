/* The traversal meets the nodes of the suffix tree bottom up, as intervals of the LCP array kept on
 * a stack (Abouelhoda, Kurtz and Ohlebusch, 2004). A node is a maximal repeat if its occurrences do
 * not all follow the same letter. */
#include "analysis/repeats.h"

#include <stdlib.h>

#include "analysis/heap.h"
#include "analysis/letters.h"
#include "analysis/suffix_order.h"
#include "base/memory.h"

#define NOWHERE UINT32_MAX
#define DIVERSE UINT32_MAX

/* From this many nodes on, the free memory is checked before the stack doubles. */
#define DEEP_STACK ((size_t)1 << 22)

/* A node, with the leaves seen so far. */
struct interval {
    offset_t depth;
    uint32_t count;
    offset_t first, second; /* its first occurrence, and the first after the split */
    offset_t last;
    uint32_t loose;  /* see struct outer_repeats */
    uint32_t before; /* the letter before every occurrence, or DIVERSE */
};

/* The longest repeat at a suffix is its lowest ancestor that occurs often enough; until that node,
 * the leaf is loose. A first traversal finds each one's length. An occurrence is outermost if it is
 * such a repeat and reaches further than those that start before it. In the second traversal only
 * those leaves are loose, and a node is listed if it has one. */
struct outer_repeats {
    offset_t *lengths; /* by offset; NULL if they are not asked for */
    offset_t *loose;   /* the offsets of those leaves, in the first traversal */
    size_t count, capacity;
    bool measuring;
};

struct survey_state {
    struct survey *survey;
    struct task *task;
    struct span span;
    struct bytes text;
    struct span whole; /* of the text: the part that holds no piece of a character */
    bool characters;
    offset_t split;
    struct heap *best; /* for each list */
    struct outer_repeats outer;

    struct cut_suffix last; /* its turn comes when we know what it shares with the next */
    offset_t shared;        /* the least since then */
    struct interval *stack;
    size_t depth, capacity;
};

static struct span span_at(const struct survey_state *work, offset_t offset, offset_t length)
{
    return (struct span){work->span.start + offset, work->span.start + offset + length};
}

/* Keeps the longer or the shorter span, and of two as long the earlier. An empty one always loses.
 */
static bool improve(struct span *best, struct span span, bool longer)
{
    const position_t ours = span_length(span), theirs = span_length(*best);
    if (ours == 0 ||
        (theirs > 0 && (ours == theirs ? span.start >= best->start : (ours > theirs) != longer)))
        return false;
    *best = span;
    return true;
}

/* Whether a node that is closed may be listed. It takes its loose leaves. */
static bool is_listed(struct survey_state *work, struct interval *node)
{
    struct outer_repeats *outer = &work->outer;
    const uint32_t loose = node->loose;
    if (outer->lengths && node->count >= work->survey->lists[0].min_count) {
        node->loose = 0;
        for (uint32_t i = 0; outer->measuring && i < loose; i++)
            outer->lengths[outer->loose[--outer->count]] = node->depth;
    }
    if (outer->measuring || !loose)
        return false;
    return !work->survey->mirrored || node->first <= work->text.length - node->last - node->depth;
}

static bool report(struct survey_state *work, struct interval node)
{
    struct survey *survey = work->survey;
    if (node.before != DIVERSE)
        return true;
    if (node.first < work->split && node.second != NOWHERE &&
        improve(&survey->common[0], span_at(work, node.first, node.depth), true))
        survey->common[1] = span_at(work, node.second, node.depth);
    for (size_t i = 0; i < survey->list_count; i++) {
        struct repeat_list *list = &survey->lists[i];
        if (node.count < list->min_count || node.depth < list->min_length)
            continue;
        list->total++;
        struct heap *best = &work->best[i];
        const struct heap_item item = {list->by_count ? (uint64_t)node.count << 32 | node.depth
                                                      : (uint64_t)node.depth << 32 | node.count,
                                       node.first};
        if (best->count < list->top) {
            if (!heap_push(best, item))
                return false;
        } else if (best->count > 0 && heap_precedes(best->items[0], item)) {
            heap_replace(best, item);
        }
    }
    return true;
}

static void absorb(struct interval *parent, struct interval child)
{
    parent->count += child.count;
    parent->first = MIN(parent->first, child.first);
    parent->second = MIN(parent->second, child.second);
    parent->last = MAX(parent->last, child.last);
    parent->loose += child.loose;
    parent->before = parent->before == child.before ? child.before : DIVERSE;
}

/* Adds a leaf that shares `next` bytes with the one to come, and closes the nodes below that. */
static sufex_status add_leaf(struct survey_state *work, struct cut_suffix leaf, offset_t next)
{
    struct outer_repeats *outer = &work->outer;
    struct interval child = {
        .count = 1,
        .first = leaf.offset,
        .second = leaf.offset >= work->split ? leaf.offset : NOWHERE,
        .last = leaf.offset,
        .loose = !outer->lengths || outer->measuring || outer->lengths[leaf.offset],
        .before = DIVERSE,
    };
    if (outer->measuring) {
        if (!ARRAY_RESERVE(outer->loose, outer->capacity, outer->count + 1))
            return SUFEX_NO_MEMORY;
        outer->loose[outer->count++] = leaf.offset;
    }
    if (!leaf.opens && leaf.offset > work->whole.start)
        child.before = work->characters ? utf8_last(work->text.data, leaf.offset).code
                                        : work->text.data[leaf.offset - 1];
    while (work->depth > 0 && work->stack[work->depth - 1].depth > next) {
        struct interval node = work->stack[--work->depth];
        absorb(&node, child);
        if (is_listed(work, &node) && !report(work, node))
            return SUFEX_NO_MEMORY;
        if (task_cancelled(work->task))
            return SUFEX_CANCELLED;
        child = node;
    }
    if (work->depth > 0 && work->stack[work->depth - 1].depth == next) {
        absorb(&work->stack[work->depth - 1], child);
    } else if (next > 0) {
        if ((work->depth == work->capacity && work->depth >= DEEP_STACK &&
             work->depth * sizeof child > memory_available()) ||
            !ARRAY_RESERVE(work->stack, work->capacity, work->depth + 1))
            return SUFEX_NO_MEMORY;
        child.depth = next;
        work->stack[work->depth++] = child;
    }
    return SUFEX_OK;
}

/* Deals with the last suffix, now that it is known to share `next` bytes with the next. */
static sufex_status settle(struct survey_state *work, offset_t next)
{
    const struct cut_suffix last = work->last;
    if (last.length == 0)
        return SUFEX_OK;
    struct survey *survey = work->survey;
    const offset_t repeated = MAX(last.shared, next);
    improve(&survey->longest_repeat, span_at(work, last.offset, repeated), true);
    if (repeated < last.length) {
        const uint8_t *rest = work->text.data + last.offset + repeated;
        const offset_t letter =
            work->characters ? utf8_first(rest, last.length - repeated).length : 1;
        improve(&survey->shortest_unique, span_at(work, last.offset, repeated + letter), false);
    }
    return survey->list_count || survey->split ? add_leaf(work, last, next) : SUFEX_OK;
}

static sufex_status visit(void *context, const struct cut_suffix *suffixes, size_t count)
{
    struct survey_state *work = context;
    const bool reads_text = work->characters || work->survey->list_count || work->survey->split;
    const size_t ahead = 24;
    for (size_t i = 0; i < count; i++) {
        if (reads_text && i + ahead < count)
            __builtin_prefetch(work->text.data + suffixes[i + ahead].offset);
        struct cut_suffix suffix = suffixes[i];
        work->survey->distinct += suffix.length - suffix.shared;
        suffix.shared = work->shared = MIN(work->shared, suffix.shared);
        if (work->characters) {
            if (utf8_continues(work->text.data[suffix.offset]) || suffix.offset >= work->whole.end)
                continue;
            suffix.length = MIN(suffix.length, (offset_t)work->whole.end - suffix.offset);
            suffix.shared = MIN(suffix.shared, suffix.length);
            suffix.shared =
                (offset_t)utf8_start(work->text.data + suffix.offset, suffix.length, suffix.shared);
        }
        const sufex_status status = settle(work, suffix.shared);
        if (status != SUFEX_OK)
            return status;
        work->last = suffix;
        work->shared = suffix.length;
    }
    return SUFEX_OK;
}

static sufex_status list_best(const struct survey_state *work, struct repeat_list *list,
                              struct heap *best)
{
    list->items = calloc(best->count + 1, sizeof *list->items);
    if (!list->items)
        return SUFEX_NO_MEMORY;
    for (list->count = best->count; best->count > 0;) {
        const struct heap_item item = heap_pop(best);
        const uint32_t major = (uint32_t)(item.key >> 32), minor = (uint32_t)item.key;
        list->items[best->count] =
            (struct repeat){span_at(work, item.offset, list->by_count ? minor : major),
                            list->by_count ? major : minor};
    }
    return SUFEX_OK;
}

/* Goes by characters if all but the pieces at the segment's borders are valid. */
static void choose_letters(struct survey_state *work, const struct document *document)
{
    const uint8_t *text = document_bytes(document);
    const position_t length = document_length(document);
    struct span whole = {work->span.start, utf8_start(text, length, work->span.end)};
    while (whole.start < whole.end && utf8_start(text, length, whole.start) < whole.start)
        whole.start++;
    if (whole.start >= whole.end)
        return;
    const enum letters letters =
        letters_of((struct bytes){text + whole.start, span_length(whole)}, work->task);
    work->characters = letters == LETTERS_UTF8;
    if (work->characters)
        work->whole = (struct span){whole.start - work->span.start, whole.end - work->span.start};
}

static sufex_status traverse(struct survey_state *work, const struct document *document,
                             const struct segment *segment)
{
    work->survey->distinct = 0;
    work->last = (struct cut_suffix){0};
    work->shared = 0;
    const sufex_status status = traverse_suffixes(document, segment, work->task, visit, work);
    return status == SUFEX_OK ? settle(work, 0) : status;
}

/* Leaves a length only where an outermost occurrence starts. */
static sufex_status find_outermost(struct survey_state *work, const struct document *document,
                                   const struct segment *segment)
{
    struct outer_repeats *outer = &work->outer;
    outer->lengths = calloc(work->text.length, sizeof *outer->lengths);
    if (!outer->lengths)
        return SUFEX_NO_MEMORY;
    outer->measuring = true;
    const sufex_status status = traverse(work, document, segment);
    outer->measuring = false;
    for (offset_t offset = 0, reach = 0; offset < work->text.length; offset++) {
        if (offset + outer->lengths[offset] > reach)
            reach = offset + outer->lengths[offset];
        else
            outer->lengths[offset] = 0;
    }
    return status;
}

sufex_status survey_run(struct survey *survey, const struct document *document,
                        const struct segment *segment, struct task *task)
{
    if (!segment)
        return SUFEX_OK;
    const struct span span = segment->span;
    struct survey_state work = {
        .survey = survey,
        .task = task,
        .span = span,
        .text = {segment->text, span_length(span)},
        .split = (offset_t)(MIN(MAX(survey->split, span.start), span.end) - span.start),
        .best = calloc(survey->list_count + 1, sizeof(struct heap)),
    };
    if (!work.best)
        return SUFEX_NO_MEMORY;
    if (survey->characters)
        choose_letters(&work, document);
    sufex_status status = survey->outermost ? find_outermost(&work, document, segment) : SUFEX_OK;
    if (status == SUFEX_OK)
        status = traverse(&work, document, segment);
    for (size_t i = 0; i < survey->list_count; i++) {
        if (status == SUFEX_OK)
            status = list_best(&work, &survey->lists[i], &work.best[i]);
        free(work.best[i].items);
    }
    free(work.best);
    free(work.stack);
    free(work.outer.lengths);
    free(work.outer.loose);
    return status;
}

void survey_free(struct survey *survey)
{
    for (size_t i = 0; i < survey->list_count; i++) {
        free(survey->lists[i].items);
        survey->lists[i].items = NULL;
    }
}

position_t survey_second_file(const struct document *document)
{
    const size_t records = document_info(document).records;
    size_t low = 0, high = records;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (document_record(document, middle).file == 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low < records ? document_record(document, low).span.start : 0;
}
