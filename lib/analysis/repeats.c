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
    uint32_t before;        /* the letter before every occurrence, or DIVERSE */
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
    parent->before = parent->before == child.before ? child.before : DIVERSE;
}

/* Adds a leaf that shares `next` bytes with the one to come, and closes the nodes below that. */
static sufex_status add_leaf(struct survey_state *work, struct cut_suffix leaf, offset_t next)
{
    struct interval child = {0, 1, leaf.offset, leaf.offset >= work->split ? leaf.offset : NOWHERE,
                             DIVERSE};
    if (!leaf.opens && leaf.offset > work->whole.start)
        child.before = work->characters ? utf8_last(work->text.data, leaf.offset).code
                                        : work->text.data[leaf.offset - 1];
    while (work->depth > 0 && work->stack[work->depth - 1].depth > next) {
        struct interval node = work->stack[--work->depth];
        absorb(&node, child);
        if (!report(work, node))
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
    sufex_status status = traverse_suffixes(document, segment, task, visit, &work);
    if (status == SUFEX_OK)
        status = settle(&work, 0);
    for (size_t i = 0; i < survey->list_count; i++) {
        if (status == SUFEX_OK)
            status = list_best(&work, &survey->lists[i], &work.best[i]);
        free(work.best[i].items);
    }
    free(work.best);
    free(work.stack);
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
