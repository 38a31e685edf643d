/* Cuts a text into pieces for one Aho-Corasick automaton: to count on every core, and to put
 * matches, which it finds by their ends, in the order of their starts. */
#include "search/scan/pattern_list.h"

#include <stdlib.h>

#include "base/buffer.h"
#include "classic/matching/aho_corasick.h"

#define COUNTED_PIECE_MIN ((size_t)1 << 20)
#define SORTED_PIECE_MIN ((size_t)1 << 14)

bool pattern_list_fits(const struct bytes *patterns, size_t count, struct failure *failure)
{
    size_t size;
    return aho_corasick_measure(patterns, count, &size, failure) == SUFEX_OK;
}

struct list_counting {
    const struct aho_corasick *automaton;
    struct bytes text;
    size_t piece, patterns;
    uint64_t *counts; /* a row for each piece */
    struct task *task;
};

static sufex_status count_piece(void *context, size_t number, unsigned thread)
{
    (void)thread;
    const struct list_counting *counting = context;
    const size_t start = number * counting->piece, skip = MIN(start, counting->automaton->longest);
    const size_t length = MIN(counting->text.length - start, counting->piece);
    return aho_corasick_count(counting->automaton,
                              (struct bytes){counting->text.data + start - skip, skip + length},
                              skip, counting->counts + number * counting->patterns, counting->task);
}

sufex_status pattern_list_count(struct bytes text, const struct bytes *patterns, size_t count,
                                uint64_t *counts, struct task *task, struct failure *failure)
{
    struct aho_corasick *automaton;
    sufex_status status = aho_corasick_create(patterns, count, NULL, task, &automaton, failure);
    if (status != SUFEX_OK)
        return status;
    /* Each piece costs a pass over the automaton, so there is only one for each thread. */
    const size_t piece = MAX(text.length / task_threads(task) + 1, COUNTED_PIECE_MIN);
    const size_t pieces = (text.length + piece - 1) / piece;
    struct list_counting counting = {automaton, text, piece, count, .task = task};
    counting.counts = calloc(pieces * count + 1, sizeof *counting.counts);
    status =
        counting.counts ? task_for_each(task, pieces, count_piece, &counting) : SUFEX_NO_MEMORY;
    for (size_t i = 0; status == SUFEX_OK && i < count; i++) {
        counts[i] = 0;
        for (size_t number = 0; number < pieces; number++)
            counts[i] += counting.counts[number * count + i];
    }
    free(counting.counts);
    aho_corasick_free(automaton);
    return status;
}

/* The matches that start in one piece. Each is a word with its offset in the high bits and the
 * number of its pattern in the low ones. */
struct gathering {
    const struct bytes *patterns;
    size_t piece;
    uint64_t *keys;
    size_t count, capacity;
    bool failed;
};

static bool gather(void *context, size_t pattern, size_t end)
{
    struct gathering *gathering = context;
    const uint64_t start = end - gathering->patterns[pattern].length;
    if (start >= gathering->piece)
        return true;
    gathering->failed = !ARRAY_RESERVE(gathering->keys, gathering->capacity, gathering->count + 1);
    if (!gathering->failed)
        gathering->keys[gathering->count++] = start << 32 | pattern;
    return !gathering->failed;
}

static int compare_keys(const void *a, const void *b)
{
    const uint64_t left = *(const uint64_t *)a, right = *(const uint64_t *)b;
    return (left > right) - (left < right);
}

sufex_status pattern_list_find(struct bytes text, const struct bytes *patterns, size_t count,
                               pattern_list_visitor *found, void *context, struct task *task,
                               struct failure *failure)
{
    struct aho_corasick *automaton;
    sufex_status status = aho_corasick_create(patterns, count, NULL, task, &automaton, failure);
    if (status != SUFEX_OK)
        return status;
    struct gathering gathering = {patterns, .piece = MAX(automaton->longest, SORTED_PIECE_MIN)};
    bool wanted = true;
    for (size_t start = 0; wanted && status == SUFEX_OK && start < text.length;
         start += gathering.piece) {
        const size_t length = MIN(text.length - start, gathering.piece + automaton->longest);
        gathering.count = 0;
        status = aho_corasick_scan(automaton, (struct bytes){text.data + start, length}, 0, gather,
                                   &gathering, task);
        if (gathering.failed)
            status = SUFEX_NO_MEMORY;
        if (status != SUFEX_OK || !gathering.count)
            continue;
        qsort(gathering.keys, gathering.count, sizeof *gathering.keys, compare_keys);
        for (size_t i = 0; wanted && i < gathering.count; i++) {
            const size_t pattern = (uint32_t)gathering.keys[i];
            const position_t position = start + (gathering.keys[i] >> 32);
            wanted =
                found(context, (struct match){position, patterns[pattern].length, false}, pattern);
        }
    }
    free(gathering.keys);
    aho_corasick_free(automaton);
    return status;
}
