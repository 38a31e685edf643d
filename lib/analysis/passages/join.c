/* Chains matches that lie in order and close together on both sides.
 *
 * Dynamic programming gives each match the score of the best chain that ends in it. Chains are then
 * taken from the best down, and each match goes into one. Afterwards no chain could follow another.
 */
#include "analysis/passages/collector.h"
#include "base/merge_sort.h"

#define NO_LINK UINT32_MAX

/* The limit on pairs of a match and one that it might follow. */
#define PAIRS_FREE ((uint64_t)1 << 23)
#define PAIRS_A_MATCH 64

/* A match, with the second text turned round for the reverse strand so that both places rise. */
struct chain_link {
    struct span spans[2];
    int64_t score;
    uint32_t match, next;
    bool reverse, follows, settled;
};

/* The links are sorted by strand, by the band of the first text in which they end, and by their end
 * in the second. Those that a link may follow are then in three runs. */
struct chaining {
    const struct comparison *comparison;
    const struct exact_match *matches;
    position_t gap, band; /* in letters, and the most bytes that those can be */
    struct chain_link *links;
    size_t count;
    struct span records[2];
};

static bool ends_before(const void *context, const void *first, const void *second)
{
    const position_t band = ((const struct chaining *)context)->band;
    const struct chain_link *a = first, *b = second;
    if (a->reverse != b->reverse)
        return b->reverse;
    const position_t ours = a->spans[0].end / band, theirs = b->spans[0].end / band;
    return ours != theirs ? ours < theirs : a->spans[1].end < b->spans[1].end;
}

static size_t first_not_before(const struct chaining *chaining, const struct chain_link *key,
                               size_t low, size_t high)
{
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (ends_before(chaining, &chaining->links[middle], key))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static bool is_close(const struct chaining *chaining, size_t side, position_t from, position_t to)
{
    const struct span between = {MIN(from, to), MAX(from, to)};
    if (span_length(between) <= chaining->gap)
        return true;
    if (chaining->comparison->letters != COMPARE_CHARACTERS)
        return false;
    const uint8_t *text = chaining->comparison->sides[side].text.data;
    position_t at = between.start;
    for (position_t letters = 0; letters < chaining->gap && at < between.end; letters++)
        at += utf8_first(text + at, between.end - at).length;
    return at == between.end;
}

static bool may_follow(struct chaining *chaining, const struct chain_link *earlier,
                       const struct chain_link *later)
{
    for (size_t side = 0; side < 2; side++) {
        const struct span before = earlier->spans[side], after = later->spans[side];
        if (before.start >= after.start || before.end >= after.end ||
            !is_close(chaining, side, before.end, after.start))
            return false;
        const struct span record =
            side_record(&chaining->comparison->sides[side],
                        chaining->matches[later->match].starts[side], &chaining->records[side]);
        const position_t start = chaining->matches[earlier->match].starts[side];
        if (start < record.start || start >= record.end)
            return false;
    }
    return true;
}

#define RUNS_MAX 3

/* The runs of links that `link` might follow. Returns how many. */
static size_t runs_before(const struct chaining *chaining, const struct chain_link *link,
                          struct span runs[RUNS_MAX])
{
    const position_t band = chaining->band, a = link->spans[0].start, b = link->spans[1].start;
    size_t count = 0;
    for (position_t end = a < band ? a : a - band; end <= a + band; end += band) {
        struct chain_link key = {.spans = {{0, end}, {0, b - MIN(b, band)}},
                                 .reverse = link->reverse};
        const size_t first = first_not_before(chaining, &key, 0, chaining->count);
        key.spans[1].end = b + band;
        size_t reach = 1;
        while (first + reach <= chaining->count &&
               ends_before(chaining, &chaining->links[first + reach - 1], &key))
            reach *= 2;
        runs[count++] =
            (struct span){first, first_not_before(chaining, &key, first + reach / 2,
                                                  MIN(first + reach - 1, chaining->count))};
    }
    return count;
}

/* Counts the pairs before any is looked at, so that too many are refused quickly. */
static sufex_status check_pairs(const struct chaining *chaining, const struct task *task)
{
    uint64_t pairs = 0;
    for (size_t i = 0; i < chaining->count; i++) {
        struct span runs[RUNS_MAX];
        for (size_t run = runs_before(chaining, &chaining->links[i], runs); run-- > 0;)
            pairs += span_length(runs[run]);
        if (pairs > PAIRS_FREE + PAIRS_A_MATCH * (uint64_t)chaining->count)
            return SUFEX_TOO_LARGE;
        if (task_cancelled(task))
            return SUFEX_CANCELLED;
    }
    return SUFEX_OK;
}

/* The best link that has no successor and that `link` may follow, or NULL. A link is worth its
 * score, less the overlap and less the difference between the two gaps. */
static struct chain_link *best_before(struct chaining *chaining, const struct chain_link *link,
                                      int64_t *worth)
{
    const position_t a = link->spans[0].start, b = link->spans[1].start;
    struct chain_link *best = NULL;
    struct span runs[RUNS_MAX];
    for (size_t run = 0, count = runs_before(chaining, link, runs); run < count; run++) {
        for (size_t at = runs[run].start; at < runs[run].end; at++) {
            struct chain_link *other = &chaining->links[at];
            const int64_t gaps[2] = {(int64_t)a - (int64_t)other->spans[0].end,
                                     (int64_t)b - (int64_t)other->spans[1].end};
            const int64_t value =
                other->score + MIN(MIN(gaps[0], gaps[1]), 0) - llabs(gaps[0] - gaps[1]) / 2;
            if (other->next == NO_LINK && (!best || value > *worth) &&
                may_follow(chaining, other, link)) {
                best = other;
                *worth = value;
            }
        }
    }
    return best;
}

static bool starts_earlier(const void *context, const void *first, const void *second)
{
    const struct chain_link *links = context;
    return links[*(const uint32_t *)first].spans[0].start <
           links[*(const uint32_t *)second].spans[0].start;
}

static bool scores_more(const void *context, const void *first, const void *second)
{
    const struct chain_link *links = context;
    return links[*(const uint32_t *)first].score > links[*(const uint32_t *)second].score;
}

static sufex_status link_all(struct chaining *chaining, uint32_t *order, const struct task *task)
{
    struct chain_link *links = chaining->links;
    const size_t count = chaining->count;
    for (size_t i = 0; i < count; i++)
        order[i] = (uint32_t)i;
    sufex_status status = merge_sort(links, count, sizeof *links, ends_before, chaining, task);
    if (status == SUFEX_OK)
        status = check_pairs(chaining, task);
    if (status == SUFEX_OK)
        status = merge_sort(order, count, sizeof *order, starts_earlier, links, task);
    for (size_t i = 0; i < count && status == SUFEX_OK; i++) {
        int64_t worth = 0;
        best_before(chaining, &links[order[i]], &worth);
        links[order[i]].score += MAX(worth, 0);
        status = task_cancelled(task) ? SUFEX_CANCELLED : SUFEX_OK;
    }
    if (status == SUFEX_OK)
        status = merge_sort(order, count, sizeof *order, scores_more, links, task);
    for (size_t i = 0; i < count && status == SUFEX_OK; i++) {
        for (struct chain_link *link = &links[order[i]], *before; link && !link->settled;
             link = before) {
            int64_t worth = 0;
            before = best_before(chaining, link, &worth);
            link->settled = true;
            link->follows = before != NULL;
            if (before)
                before->next = (uint32_t)(link - links);
        }
        status = task_cancelled(task) ? SUFEX_CANCELLED : SUFEX_OK;
    }
    return status;
}

/* Copies the matches of the chain that starts with a link, from `first` on. */
static struct passage write_chain(const struct chaining *chaining, uint32_t link,
                                  struct exact_match *matches, uint32_t first)
{
    struct passage passage = {.spans = {{UINT64_MAX, 0}, {UINT64_MAX, 0}}, .first = first};
    for (; link != NO_LINK; link = chaining->links[link].next) {
        const struct exact_match match = chaining->matches[chaining->links[link].match];
        matches[first + passage.count++] = match;
        passage.reverse = match.reverse;
        for (size_t side = 0; side < 2; side++) {
            struct span *span = &passage.spans[side];
            *span = (struct span){MIN(span->start, match.starts[side]),
                                  MAX(span->end, match.starts[side] + match.length)};
        }
    }
    passage.length = MAX(span_length(passage.spans[0]), span_length(passage.spans[1]));
    return passage;
}

static bool ranks_before(const void *context, const void *first, const void *second)
{
    (void)context;
    const struct passage *a = first, *b = second;
    const size_t side = a->spans[0].start == b->spans[0].start;
    return a->length != b->length ? a->length > b->length
                                  : a->spans[side].start < b->spans[side].start;
}

static sufex_status list_chains(const struct chaining *chaining, const struct task *task,
                                struct passage_list *list)
{
    struct exact_match *matches = calloc(chaining->count + 1, sizeof *matches);
    list->items = calloc(chaining->count + 1, sizeof *list->items);
    if (!matches || !list->items) {
        free(matches);
        return SUFEX_NO_MEMORY;
    }
    for (uint32_t link = 0, written = 0; link < chaining->count; link++) {
        if (chaining->links[link].follows)
            continue;
        list->items[list->count] = write_chain(chaining, link, matches, written);
        written += list->items[list->count++].count;
    }
    free(list->matches);
    list->matches = matches;
    return merge_sort(list->items, list->count, sizeof *list->items, ranks_before, NULL, task);
}

sufex_status passages_join(const struct comparison *comparison, position_t gap, size_t match_count,
                           struct task *task, struct passage_list *list)
{
    struct chaining chaining = {
        .comparison = comparison,
        .matches = list->matches,
        .gap = gap,
        .band = gap * (comparison->letters == COMPARE_CHARACTERS ? UTF8_MAX : 1) + 1,
        .links = calloc(match_count + 1, sizeof(struct chain_link)),
        .count = match_count,
    };
    uint32_t *order = calloc(match_count + 1, sizeof *order);
    sufex_status status = chaining.links && order ? SUFEX_OK : SUFEX_NO_MEMORY;
    for (uint32_t i = 0; i < match_count && status == SUFEX_OK; i++) {
        const struct exact_match match = list->matches[i];
        const position_t second =
            match.reverse ? comparison->sides[1].span.end - match.starts[1] - match.length
                          : match.starts[1];
        chaining.links[i] = (struct chain_link){
            .spans = {{match.starts[0], match.starts[0] + match.length},
                      {second, second + match.length}},
            .score = (int64_t)match.length,
            .match = i,
            .next = NO_LINK,
            .reverse = match.reverse,
        };
    }
    if (status == SUFEX_OK)
        status = link_all(&chaining, order, task);
    if (status == SUFEX_OK)
        status = list_chains(&chaining, task, list);
    free(order);
    free(chaining.links);
    return status;
}
