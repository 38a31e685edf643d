/* The life of a match set, and the order in which it fills: each segment by its index, and by scan
 * the borders between segments and the tail. */
#include "search/results/set.h"

#include <stdlib.h>

#define GRAIN_MIN 512
#define GRAIN_MAX 32768
#define GRAINS_WANTED 1024

/* The bytes that matches_start() may scan for each border. */
#define START_SCAN_MAX 16384

sufex_status matches_create(const struct document *document, struct segments *segments,
                            struct bytes text, bool lasting, const struct match_options *options,
                            struct matches **matches, struct failure *failure)
{
    struct matches *set = calloc(1, sizeof *set);
    *matches = NULL;
    if (!set)
        return SUFEX_NO_MEMORY;
    atomic_init(&set->references, 1);
    pthread_mutex_init(&set->lock, NULL);
    /* An index knows nothing of the text across an origin. */
    set->segments = options->circular ? NULL : segments_retain(segments);
    set->ranges = calloc(segments_count(segments) + 1, sizeof *set->ranges);
    set->window.items = malloc(WINDOW_MAX * sizeof *set->window.items);
    sufex_status status = SUFEX_NO_MEMORY;
    if (set->ranges && set->window.items &&
        (lasting || buffer_append(&set->copy, text.data, text.length)))
        status = finder_compile(&set->finder, document, lasting ? text : buffer_bytes(&set->copy),
                                options, failure);
    if (status == SUFEX_OK)
        *matches = set;
    else
        matches_release(set);
    return status;
}

struct matches *matches_retain(struct matches *matches)
{
    if (matches)
        atomic_fetch_add(&matches->references, 1);
    return matches;
}

void matches_release(struct matches *matches)
{
    if (!matches || atomic_fetch_sub(&matches->references, 1) != 1)
        return;
    matches_release(matches->folded);
    finder_free(&matches->finder);
    buffer_free(&matches->copy);
    shared_buffer_release(matches->shared);
    segments_release(matches->segments);
    blocks_free(&matches->block_list);
    pthread_mutex_destroy(&matches->lock);
    free(matches->ranges);
    free(matches->window.items);
    free(matches);
}

void matches_forget_segments(struct matches *matches)
{
    segments_release(matches->segments);
    matches->segments = NULL;
}

static bool is_empty_pattern(const struct matches *matches)
{
    return finder_exact(&matches->finder) && !matches->finder.literal.text.length;
}

position_t matches_pending(const struct matches *matches)
{
    if (matches->folded)
        return matches_pending(matches->folded) + matches_unfolded(matches);
    const position_t searched = matches->searched;
    return is_empty_pattern(matches) ? 0 : document_length(matches->finder.document) - searched;
}

uint32_t matches_grain(const struct matches *matches)
{
    uint32_t grain = GRAIN_MIN;
    while (grain < GRAIN_MAX && grain < matches->length / GRAINS_WANTED)
        grain *= 2;
    return grain;
}

sufex_status matches_commit(struct matches *matches, struct block_list *found, position_t searched)
{
    pthread_mutex_lock(&matches->lock);
    const bool joined = blocks_join(&matches->block_list, found);
    if (joined)
        matches->searched = searched;
    pthread_mutex_unlock(&matches->lock);
    blocks_free(found);
    return joined ? SUFEX_OK : SUFEX_NO_MEMORY;
}

/* Takes in the document's present length, and forgets what the new text may change. */
static void catch_up(struct matches *matches)
{
    const position_t length = document_length(matches->finder.document);
    if (length == matches->length)
        return;
    const position_t settled =
        finder_settled(&matches->finder, document_bytes(matches->finder.document), length);
    pthread_mutex_lock(&matches->lock);
    if (matches->searched > matches->settled) {
        blocks_truncate(&matches->block_list, matches->settled);
        matches->searched = matches->settled;
        matches->window = (struct window){.items = matches->window.items};
    }
    matches->length = length;
    matches->settled = settled;
    pthread_mutex_unlock(&matches->lock);
}

/* Scans up to `end`, unless that is more than `most` bytes. No block may straddle `settled`. */
static sufex_status scan_to(struct matches *matches, position_t end, position_t most,
                            struct task *task, struct failure *failure)
{
    const position_t settled = MIN(end, matches->settled);
    if (position_back(settled, matches->searched) > most)
        return SUFEX_OK;
    const sufex_status status = matches_scan(matches, settled, task, failure);
    if (status != SUFEX_OK || end <= matches->searched)
        return status;
    /* An exact pattern does not fit in what is left. */
    if (finder_exact(&matches->finder))
        return matches_commit(matches, &(struct block_list){0}, end);
    return matches_scan(matches, end, task, failure);
}

/* A tail this short, or this small a share of what is indexed, is scanned for a count alone. A
 * longer one is scanned only once, for its places. */
#define COUNTED_TAIL_MAX ((position_t)4 << 20)
#define COUNTED_TAIL_SHARE 8

/* Where the indexes know the count long before the places, takes the count. */
static sufex_status count_ahead(struct matches *matches, position_t most, struct task *task)
{
    const struct finder *finder = &matches->finder;
    const struct span tail = {segments_covered(matches->segments), matches->length};
    const bool quick_places =
        !segments_compact(matches->segments) && (finder->quick || finder->atoms);
    if (quick_places || matches->searched >= tail.start || matches->counted == tail.end ||
        span_length(tail) > MIN(most, MAX(COUNTED_TAIL_MAX, tail.start / COUNTED_TAIL_SHARE)) ||
        finder->literal.text.length > most)
        return SUFEX_OK;
    uint64_t total;
    struct sink counter = {0};
    const struct scope scope = matches_scope(matches, task, NULL);
    sufex_status status = matches_count_indexed(matches, most < UINT64_MAX, task, &total);
    if (status == SUFEX_OK && span_length(tail))
        status = finder_scan(finder, &scope, tail, &counter);
    if (status != SUFEX_OK)
        return status == SUFEX_TOO_LARGE ? SUFEX_OK : status;
    pthread_mutex_lock(&matches->lock);
    matches->counted = tail.end;
    matches->total = total + counter.count;
    pthread_mutex_unlock(&matches->lock);
    task_notify(task);
    return SUFEX_OK;
}

static sufex_status fill(struct matches *matches, position_t most, struct task *task,
                         struct failure *failure)
{
    if (is_empty_pattern(matches))
        return SUFEX_OK;
    catch_up(matches);
    sufex_status status = count_ahead(matches, most, task);
    for (size_t i = 0; status == SUFEX_OK && i < segments_count(matches->segments); i++) {
        const position_t start = matches->segments->items[i]->span.start;
        /* The count of a growing text does not wait for the places either. */
        if (matches->counted && matches->length != document_length(matches->finder.document)) {
            catch_up(matches);
            status = count_ahead(matches, most, task);
        }
        if (status == SUFEX_OK)
            status = scan_to(matches, start, most, task, failure);
        if (status == SUFEX_OK && matches->searched == start)
            status = matches_look_up(matches, i, most < UINT64_MAX, task, failure);
    }
    return status == SUFEX_OK ? scan_to(matches, matches->length, most, task, failure) : status;
}

sufex_status matches_start(struct matches *matches)
{
    if (!finder_exact(&matches->finder) || !segments_count(matches->segments))
        return SUFEX_OK;
    return fill(matches, START_SCAN_MAX, NULL, NULL);
}

sufex_status matches_run(struct matches *matches, struct task *task, struct failure *failure)
{
    const sufex_status status =
        fill(matches->folded ? matches->folded : matches, UINT64_MAX, task, failure);
    if (status == SUFEX_OK)
        task_notify(task);
    return status;
}

sufex_status matches_run_total(struct matches *matches, struct task *task, struct failure *failure)
{
    uint64_t total;
    if (matches->folded)
        return matches_run_total(matches->folded, task, failure);
    catch_up(matches);
    const sufex_status status =
        is_empty_pattern(matches) ? SUFEX_OK : count_ahead(matches, UINT64_MAX, task);
    return status != SUFEX_OK || matches_total(matches, &total)
               ? status
               : matches_run(matches, task, failure);
}
