/* Matches sorted by the text beside them: by eight bytes of context at a time, and again within
 * each run that agrees on those. */
#include "app/ordering.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "draw/numbers.h"

#define KEY_BYTES 8
#define STEPS_BETWEEN_CHECKS 0xFFFF

/* Further back than this, nothing counts as context. */
#define LEFT_REACH 256

struct keyed_match {
    uint64_t key;
    position_t position;
    uint32_t length;
    bool reverse;
};

struct ordering {
    struct ordering_request request;
    struct buffer pattern;
    enum folding folding;
    bool bases;
    struct keyed_match *entries, *spare;
    uint64_t count;
};

static bool in_word(uint8_t byte)
{
    return byte >= 0x80 || isalnum(byte);
}

/* The words before `end`, nearest first, each followed by a 1. Bases count as words. */
static void left_context(const uint8_t *text, struct span before, bool bases, uint8_t *context,
                         size_t wanted)
{
    size_t length = 0;
    for (position_t end = before.end; end > before.start && length < wanted;) {
        position_t start = end;
        while (start > before.start && in_word(text[start - 1]) && (!bases || start == end))
            start--;
        for (position_t at = start; at < end && length < wanted; at++)
            context[length++] = text[at];
        if (start < end && !bases && length < wanted)
            context[length++] = 1;
        end = start < end ? start : end - 1;
    }
}

/* Writes `wanted` bytes of a match's context, as the mode sees it, or as many as there are. */
static void read_context(const struct ordering *ordering, const struct keyed_match *entry,
                         struct span record, uint8_t *context, size_t wanted)
{
    const uint8_t *text = document_bytes(ordering->request.document);
    const bool left = ordering->request.side == SIDE_LEFT;
    struct span span = {MIN(entry->position + entry->length, record.end), record.end};
    if (left)
        span = (struct span){entry->position - MIN(entry->position - record.start, LEFT_REACH),
                             entry->position};
    struct bytes seen = {text + span.start, span_length(span)};
    uint8_t folded[LEFT_REACH * FOLDED_UNIT_MAX];
    if (ordering->folding != FOLD_NONE)
        seen = (struct bytes){
            folded, fold_prefix(ordering->folding, seen, folded, left ? SIZE_MAX : wanted)};
    if (left)
        left_context(seen.data, (struct span){0, seen.length}, ordering->bases, context, wanted);
    else
        memcpy(context, seen.data, MIN(seen.length, wanted));
}

static void set_keys(const struct ordering *ordering, struct keyed_match *entries, uint64_t count,
                     size_t depth, struct task *task)
{
    const struct document *document = ordering->request.document;
    struct span record = {0, 0};
    for (struct keyed_match *entry = entries; entry < entries + count && !task_cancelled(task);
         entry++) {
        if (entry->position < record.start || entry->position >= record.end)
            record = document_record(document, document_record_at(document, entry->position)).span;
        uint8_t context[ORDERING_BYTES] = {0};
        read_context(ordering, entry, record, context, depth + KEY_BYTES);
        entry->key = 0;
        for (size_t i = 0; i < KEY_BYTES; i++)
            entry->key = entry->key << 8 | context[depth + i];
    }
}

/* A stable merge sort by key, which gives up when cancelled. */
static void sort_by_key(struct keyed_match *entries, struct keyed_match *spare, uint64_t count,
                        struct task *task)
{
    if (count < 2 || task_cancelled(task))
        return;
    const uint64_t half = count / 2;
    sort_by_key(entries, spare, half, task);
    sort_by_key(entries + half, spare, count - half, task);
    if (entries[half - 1].key <= entries[half].key || task_cancelled(task))
        return;
    memcpy(spare, entries, half * sizeof *spare);
    for (uint64_t left = 0, right = half, to = 0; left < half; to++) {
        const bool from_right = right < count && entries[right].key < spare[left].key;
        entries[to] = from_right ? entries[right++] : spare[left++];
        if (to % STEPS_BETWEEN_CHECKS == 0 && task_cancelled(task))
            return;
    }
}

static void sort_from(struct ordering *ordering, struct keyed_match *entries, uint64_t count,
                      size_t depth, struct task *task)
{
    if (count < 2 || depth == ORDERING_BYTES)
        return;
    set_keys(ordering, entries, count, depth, task);
    sort_by_key(entries, ordering->spare, count, task);
    for (uint64_t first = 0, end = 0; first < count && !task_cancelled(task); first = end) {
        while (end < count && entries[end].key == entries[first].key)
            end++;
        sort_from(ordering, entries + first, end - first, depth + KEY_BYTES, task);
        if (depth == 0)
            task_report(task, (unsigned)(PROGRESS_DONE * (count + end) / (2 * count)));
    }
}

/* The viewer's match set answers one thread, so the job makes its own. */
static sufex_status find_matches(const struct ordering_request *request, struct task *task,
                                 struct matches **matches, struct failure *failure)
{
    struct searcher *searcher;
    sufex_status status = searcher_create(request->document, &searcher);
    if (status != SUFEX_OK)
        return status;
    status = searcher_use(searcher, request->segments);
    if (status == SUFEX_OK)
        status = searcher_retype(searcher, request->pattern);
    if (status == SUFEX_OK)
        status = searcher_matches(searcher, &request->options, matches, failure);
    searcher_free(searcher);
    if (status == SUFEX_OK)
        status = matches_run(*matches, task, failure);
    atomic_store(&task->progress, 0);
    return status;
}

static sufex_status list_matches(struct ordering *ordering, struct matches *matches,
                                 struct task *task, struct failure *failure)
{
    const uint64_t count = matches_count(matches);
    const uint64_t room = count + count / 2 + 1, needed = room * sizeof(struct keyed_match);
    if (needed > memory_available() ||
        !(ordering->entries = calloc(room, sizeof(struct keyed_match))))
        return FAIL(failure, SUFEX_NO_MEMORY, "Sorting them needs %s of memory",
                    number_bytes(needed).text);
    ordering->spare = ordering->entries + count;
    struct match match;
    while (ordering->count < count && !task_cancelled(task) &&
           matches_select(matches, ordering->count, &match)) {
        ordering->entries[ordering->count++] =
            (struct keyed_match){0, match.position, (uint32_t)match.length, match.reverse};
        if (ordering->count % STEPS_BETWEEN_CHECKS == 0)
            task_report(task, (unsigned)(PROGRESS_DONE / 4 * ordering->count / count));
    }
    return SUFEX_OK;
}

static sufex_status order(void *data, struct task *task, struct failure *failure)
{
    struct ordering *ordering = data;
    struct matches *matches = NULL;
    sufex_status status = find_matches(&ordering->request, task, &matches, failure);
    if (status == SUFEX_OK)
        status = list_matches(ordering, matches, task, failure);
    if (matches)
        matches_release(matches);
    if (status == SUFEX_OK)
        sort_from(ordering, ordering->entries, ordering->count, 0, task);
    return task_cancelled(task) ? SUFEX_CANCELLED : status;
}

static void free_ordering(void *data)
{
    struct ordering *ordering = data;
    segments_release(ordering->request.segments);
    buffer_free(&ordering->pattern);
    free(ordering->entries);
    free(ordering);
}

struct job *ordering_start(struct jobs *jobs, const struct ordering_request *request)
{
    struct ordering *ordering = calloc(1, sizeof *ordering);
    if (!ordering ||
        !buffer_append(&ordering->pattern, request->pattern.data, request->pattern.length)) {
        free(ordering);
        return NULL;
    }
    ordering->request = *request;
    ordering->request.pattern = buffer_bytes(&ordering->pattern);
    ordering->folding = match_folding(&request->options);
    ordering->bases = document_info(request->document).sequence;
    segments_retain(request->segments);
    return job_start(jobs, order, ordering, free_ordering);
}

uint64_t ordering_count(const struct job *job)
{
    return ((const struct ordering *)job_data(job))->count;
}

struct match ordering_match(const struct job *job, uint64_t number)
{
    const struct keyed_match *entry = &((const struct ordering *)job_data(job))->entries[number];
    return (struct match){entry->position, entry->length, entry->reverse};
}
