/* sufex find: every match, in document order. The matches of several patterns are merged. */
#include <stdlib.h>

#include "cli/filter.h"
#include "cli/line_listing.h"
#include "cli/subcommands/subcommands.h"
#include "search/scan/pattern_list.h"

/* The next match of one pattern. The cursors form a heap, the earliest first. */
struct match_cursor {
    struct matches *matches;
    size_t pattern;
    uint64_t ordinal;
    struct match match;
};

static bool comes_before(const struct match_cursor *a, const struct match_cursor *b)
{
    if (a->match.position != b->match.position)
        return a->match.position < b->match.position;
    return a->pattern < b->pattern;
}

static void sift_down(struct match_cursor *heap, size_t count, size_t parent)
{
    for (size_t child; (child = 2 * parent + 1) < count; parent = child) {
        child += child + 1 < count && comes_before(&heap[child + 1], &heap[child]);
        if (!comes_before(&heap[child], &heap[parent]))
            return;
        const struct match_cursor moved = heap[parent];
        heap[parent] = heap[child];
        heap[child] = moved;
    }
}

static enum outcome advance(struct match_cursor *cursor)
{
    if (matches_select(cursor->matches, cursor->ordinal++, &cursor->match))
        return OUTCOME_SUCCESS;
    if (cursor->ordinal > matches_count(cursor->matches))
        return OUTCOME_NO_MATCH;
    return COMPLAIN("a counted match cannot be found: the file has changed");
}

static enum outcome print_merged(struct listing *listing, struct match_cursor *heap, size_t *count)
{
    for (size_t i = *count / 2; i-- > 0;)
        sift_down(heap, *count, i);
    while (*count) {
        listing->matches = heap->matches;
        if (!listing_print(listing, heap->match, heap->pattern))
            break;
        const enum outcome outcome = advance(heap);
        if (outcome == OUTCOME_ERROR)
            return outcome;
        if (outcome == OUTCOME_NO_MATCH) {
            matches_release(heap->matches);
            *heap = heap[--*count];
        }
        sift_down(heap, *count, 0);
    }
    return OUTCOME_SUCCESS;
}

static enum outcome find_all(struct query *query, struct listing *listing)
{
    struct match_cursor *heap = calloc(query->count + 1, sizeof *heap);
    if (!heap)
        return report_status(SUFEX_NO_MEMORY, NULL);
    size_t count = 0;
    enum outcome outcome = OUTCOME_NO_MATCH;
    for (size_t i = 0; outcome != OUTCOME_ERROR && i < query->count; i++) {
        heap[count] = (struct match_cursor){.pattern = i};
        outcome = query_run(query, i, &heap[count].matches);
        if (outcome == OUTCOME_SUCCESS)
            outcome = advance(&heap[count]);
        if (outcome == OUTCOME_SUCCESS)
            count++;
        else
            matches_release(heap[count].matches);
    }
    if (outcome != OUTCOME_ERROR && count)
        outcome = print_merged(listing, heap, &count);
    while (count)
        matches_release(heap[--count].matches);
    free(heap);
    return outcome;
}

static bool print_found(void *listing, struct match match, size_t pattern)
{
    return listing_print(listing, match, pattern);
}

static enum outcome find_in_one_pass(struct query *query, struct bytes text,
                                     struct listing *listing)
{
    struct failure failure = {""};
    const sufex_status status = pattern_list_find(text, query->patterns, query->count, print_found,
                                                  listing, &query->input.task, &failure);
    if (status == SUFEX_OK && !listing->match.length)
        return OUTCOME_NO_MATCH;
    return report_status(status, &failure);
}

static enum outcome find_lines(struct query *query, struct listing *listing)
{
    struct line_set *lines;
    enum outcome outcome = filter_run(query, 0, query->count, &lines);
    if (outcome == OUTCOME_SUCCESS)
        outcome = lines_count(lines) ? listing_print_lines(listing, lines) : OUTCOME_NO_MATCH;
    lines_release(lines);
    return outcome;
}

enum outcome run_find(struct options *options)
{
    if (listing_check(options) != OUTCOME_SUCCESS)
        return OUTCOME_ERROR;
    struct query query;
    struct bytes text;
    struct listing listing = {0};
    enum outcome outcome = query_open(&query, options);
    if (outcome == OUTCOME_SUCCESS)
        outcome = listing_open(&listing, &query);
    if (outcome == OUTCOME_SUCCESS && options->filter.lines)
        outcome = find_lines(&query, &listing);
    else if (outcome == OUTCOME_SUCCESS)
        outcome = query_in_one_pass(&query, &text) ? find_in_one_pass(&query, text, &listing)
                                                   : find_all(&query, &listing);
    if (listing_close(&listing) != OUTCOME_SUCCESS)
        outcome = OUTCOME_ERROR;
    return query_close(&query, outcome);
}
