/* Turns the suffix ranges of one segment into blocks: few matches are sorted and written out, and
 * many are only counted, region by region, from the index's histogram. */
#include <stdlib.h>

#include "search/indexed/backtrack.h"
#include "search/regex/regex.h"
#include "search/results/set.h"

/* Up to this many matches, sorting them costs no more than the histogram. */
#define LISTED_MAX 2048

/* Looking at one candidate costs about as much as scanning this many bytes. */
#define CANDIDATE_BYTES 512

#define PREFETCH_AHEAD 8

struct lookup {
    struct matches *matches;
    const struct finder *finder;
    size_t number;
    const struct segment *segment;
    struct scope scope;
    struct candidates ranges;
    struct span span; /* the starts that the index answers for */
    struct block_list found;
    bool damaged; /* the index has contradicted itself */
};

struct tally {
    struct sink sink;
    const struct segment *segment;
    uint32_t counts[INDEX_REGIONS_MAX];
};

static struct range range_of(const struct full_index *index, struct bytes text)
{
    const struct prefix prefix = full_search(index, (struct range){0, index->length}, 0, text);
    return prefix.length == text.length ? prefix.range : (struct range){0, 0};
}

void matches_find_ranges(struct matches *matches)
{
    for (size_t i = 0; finder_exact(&matches->finder) && i < segments_count(matches->segments); i++)
        matches->ranges[i] =
            range_of(matches->segments->items[i]->index, matches->finder.literal.text);
}

/* SUFEX_TOO_LARGE means that a scan is the better way. */
static sufex_status find_ranges(struct lookup *lookup)
{
    const struct finder *finder = lookup->finder;
    const struct segment *segment = lookup->segment;
    /* The index does not know where one record ends and the next begins. */
    const bool doubt_all =
        finder_scope_at(finder, &lookup->scope, segment->span.start).bounds.end < segment->span.end;
    if (finder->atoms)
        return backtrack_index(finder->atoms, segment->index, doubt_all, lookup->scope.task,
                               &lookup->ranges);
    if (!finder->literal.text.length)
        return SUFEX_TOO_LARGE;
    const struct range range = finder->regex ? range_of(segment->index, finder->literal.text)
                                             : lookup->matches->ranges[lookup->number];
    return ranges_add(doubt_all ? &lookup->ranges.doubtful : &lookup->ranges.certain, range)
               ? SUFEX_OK
               : SUFEX_NO_MEMORY;
}

static sufex_status confirm_doubtful(const struct lookup *lookup, struct sink *sink)
{
    const size_t count = lookup->ranges.doubtful.suffixes;
    const struct full_index *index = lookup->segment->index;
    offset_t *offsets = ranges_offsets(&lookup->ranges.doubtful, index);
    if (!offsets)
        return SUFEX_NO_MEMORY;
    for (size_t i = 0; i < count && !task_cancelled(lookup->scope.task); i++) {
        const position_t position = lookup->span.start + offsets[i];
        if (!finder_exact(lookup->finder) && i + PREFETCH_AHEAD < count)
            __builtin_prefetch(index->text + offsets[i + PREFETCH_AHEAD]);
        if (position < lookup->span.end && (!i || offsets[i] != offsets[i - 1]))
            finder_confirm(lookup->finder, &lookup->scope, position, sink);
    }
    free(offsets);
    return task_cancelled(lookup->scope.task) ? SUFEX_CANCELLED : SUFEX_OK;
}

static sufex_status list_matches(struct lookup *lookup)
{
    const struct ranges *certain = &lookup->ranges.certain;
    for (size_t i = 0; i < certain->count; i++)
        if (!ranges_add(&lookup->ranges.doubtful, certain->items[i]))
            return SUFEX_NO_MEMORY;
    struct packer packer = packer_of(&lookup->found, matches_grain(lookup->matches), false);
    sufex_status status;
    if (lookup->finder->regex) {
        struct regex_pass pass =
            regex_begin(lookup->finder->regex, &lookup->scope, lookup->span, &packer.sink);
        const sufex_status listed = confirm_doubtful(lookup, &pass.hints);
        status = regex_end(&pass);
        status = status == SUFEX_OK ? listed : status;
    } else {
        status = confirm_doubtful(lookup, &packer.sink);
    }
    packer_close(&packer);
    /* Each suffix of an exact pattern's range is a match of its own. */
    lookup->damaged = status == SUFEX_OK && finder_exact(lookup->finder) && !lookup->found.failed &&
                      lookup->found.total < certain->suffixes;
    return status;
}

static void tally_match(struct sink *sink, struct match match)
{
    struct tally *tally = (struct tally *)sink;
    const struct segment *segment = tally->segment;
    tally->counts[(match.position - segment->span.start) >> full_region_shift(segment->index)]++;
}

static sufex_status count_regions(struct lookup *lookup)
{
    const struct full_index *index = lookup->segment->index;
    const position_t size = (position_t)1 << full_region_shift(index);
    /* An inexact match may end within the segment and yet start after `span`. So only whole regions
     * can be taken from the histogram. */
    if (lookup->finder->atoms)
        lookup->span.end -= span_length(lookup->span) % size;
    struct tally tally = {.sink = {tally_match, 0}, .segment = lookup->segment};
    for (size_t i = 0; i < lookup->ranges.certain.count; i++) {
        if (task_cancelled(lookup->scope.task))
            return SUFEX_CANCELLED;
        full_histogram(index, lookup->ranges.certain.items[i], tally.counts);
    }
    uint64_t tallied = 0;
    for (size_t region = 0; region < full_regions(index); region++)
        tallied += tally.counts[region];
    lookup->damaged = tallied != lookup->ranges.certain.suffixes;
    const sufex_status status =
        lookup->ranges.doubtful.count ? confirm_doubtful(lookup, &tally.sink) : SUFEX_OK;
    const enum block_kind kind = lookup->finder->quick ? BLOCK_SCANNED : BLOCK_RANKED;
    const uint32_t *count = tally.counts;
    for (position_t start = lookup->span.start; start < lookup->span.end; start += size)
        blocks_add(&lookup->found, (struct span){start, MIN(lookup->span.end, start + size)},
                   *count++, kind, lookup->number);
    return status;
}

static sufex_status answer(struct lookup *lookup, bool hurried)
{
    const struct finder *finder = lookup->finder;
    sufex_status status = find_ranges(lookup);
    if (status != SUFEX_OK)
        return status == SUFEX_TOO_LARGE ? SUFEX_OK : status;
    const uint64_t certain = lookup->ranges.certain.suffixes;
    const uint64_t listed_max =
        LISTED_MAX + (hurried ? 0 : span_length(lookup->span) / CANDIDATE_BYTES);
    if (certain > LISTED_MAX && (finder->quick || finder_exact(finder)))
        status = count_regions(lookup);
    else if (certain + lookup->ranges.doubtful.suffixes <= listed_max ||
             (finder->atoms && certain <= LISTED_MAX)) /* the walk has weighed its candidates */
        status = list_matches(lookup);
    else
        return SUFEX_OK;
    lookup->matches->contradicted |= lookup->damaged;
    if (status != SUFEX_OK || lookup->damaged)
        return status;
    return matches_commit(lookup->matches, &lookup->found, lookup->span.end);
}

sufex_status matches_look_up(struct matches *matches, size_t number, bool hurried,
                             const struct task *task, struct failure *failure)
{
    const struct segment *segment = matches->segments->items[number];
    struct lookup lookup = {
        .matches = matches,
        .finder = &matches->finder,
        .number = number,
        .segment = segment,
        .scope = matches_scope(matches, task, failure),
    };
    const position_t settled = finder_settled(lookup.finder, lookup.scope.text, segment->span.end);
    lookup.span = (struct span){segment->span.start, MIN(settled, matches->settled)};
    if (lookup.span.end <= lookup.span.start)
        return SUFEX_OK;
    const sufex_status status = answer(&lookup, hurried);
    blocks_free(&lookup.found);
    free(lookup.ranges.certain.items);
    free(lookup.ranges.doubtful.items);
    return status;
}
