/* Turns the suffix ranges of one segment into blocks: few matches are sorted and written out, and
 * many are only counted, region by region, from the index's histogram. An index without one
 * gives their number alone, and leaves their places to a scan. */
#include <stdlib.h>

#include "base/utf8.h"
#include "index/occurrences.h"
#include "search/indexed/backtrack.h"
#include "search/regex/regex.h"
#include "search/results/set.h"

/* Up to this many matches, sorting them costs no more than the histogram. */
#define LISTED_MAX 2048

/* Looking at one candidate costs about as much as scanning this many bytes. */
#define CANDIDATE_BYTES 512

/* What a key may spend on positions in all compact segments together, in cache misses. */
#define HURRIED_COST 2048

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
};

struct tally {
    struct sink sink;
    position_t start;
    unsigned shift;
    uint32_t counts[SEGMENT_REGIONS_MAX];
};

void matches_find_ranges(struct matches *matches)
{
    if (finder_exact(&matches->finder))
        occurrences_ranges(matches->segments, matches->finder.literal.text, matches->ranges);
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
        return backtrack_index(finder->atoms, segment, doubt_all, lookup->scope.task,
                               &lookup->ranges);
    if (!finder->literal.text.length)
        return SUFEX_TOO_LARGE;
    const struct bytes text = finder->literal.text;
    const struct prefix prefix =
        finder->regex
            ? segment_find(segment, text)
            : (struct prefix){lookup->matches->ranges[lookup->number], (offset_t)text.length};
    return ranges_add(doubt_all ? &lookup->ranges.doubtful : &lookup->ranges.certain, prefix)
               ? SUFEX_OK
               : SUFEX_NO_MEMORY;
}

static sufex_status confirm_doubtful(const struct lookup *lookup, struct sink *sink)
{
    const size_t count = lookup->ranges.doubtful.suffixes;
    offset_t *offsets = ranges_offsets(&lookup->ranges.doubtful, lookup->segment);
    if (!offsets)
        return SUFEX_NO_MEMORY;
    for (size_t i = 0; i < count && !task_cancelled(lookup->scope.task); i++) {
        const position_t position = lookup->span.start + offsets[i];
        if (!finder_exact(lookup->finder) && i + PREFETCH_AHEAD < count)
            __builtin_prefetch(lookup->segment->text + offsets[i + PREFETCH_AHEAD]);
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
    struct packer packer = packer_of(&lookup->found, matches_grain(lookup->matches));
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
    return status;
}

static void tally_match(struct sink *sink, struct match match)
{
    struct tally *tally = (struct tally *)sink;
    tally->counts[(match.position - tally->start) >> tally->shift]++;
}

static sufex_status count_regions(struct lookup *lookup, unsigned shift)
{
    const position_t size = (position_t)1 << shift;
    /* An inexact match may end within the segment and yet start after `span`. So only whole regions
     * can be taken from the histogram. */
    if (lookup->finder->atoms)
        lookup->span.end -= span_length(lookup->span) % size;
    struct tally tally = {.sink = {tally_match, 0}, .start = lookup->span.start, .shift = shift};
    for (size_t i = 0; i < lookup->ranges.certain.count; i++) {
        if (task_cancelled(lookup->scope.task))
            return SUFEX_CANCELLED;
        segment_histogram(lookup->segment, lookup->ranges.certain.items[i], tally.counts);
    }
    const sufex_status status =
        lookup->ranges.doubtful.count ? confirm_doubtful(lookup, &tally.sink) : SUFEX_OK;
    const uint32_t *count = tally.counts;
    for (position_t start = lookup->span.start; start < lookup->span.end; start += size)
        blocks_add(&lookup->found, (struct span){start, MIN(lookup->span.end, start + size)},
                   *count++, BLOCK_SCANNED, 0);
    return status;
}

/* Whether to list the candidates rather than scan. */
static bool lists(const struct lookup *lookup, bool hurried)
{
    const uint64_t certain = lookup->ranges.certain.suffixes;
    const uint64_t all = certain + lookup->ranges.doubtful.suffixes;
    const unsigned cost = segment_position_cost(lookup->segment);
    if (hurried)
        return cost == 1 ? all <= LISTED_MAX
                         : (lookup->matches->block_list.total + all) * cost <= HURRIED_COST;
    /* A walk has weighed its doubtful candidates. */
    return all * cost <= LISTED_MAX + span_length(lookup->span) / CANDIDATE_BYTES ||
           (lookup->finder->atoms && certain * cost <= LISTED_MAX);
}

static sufex_status answer(struct lookup *lookup, bool hurried)
{
    sufex_status status = find_ranges(lookup);
    if (status != SUFEX_OK)
        return status == SUFEX_TOO_LARGE ? SUFEX_OK : status;
    unsigned shift;
    if (lookup->ranges.certain.suffixes > LISTED_MAX && lookup->finder->quick &&
        segment_regions(lookup->segment, &shift))
        status = count_regions(lookup, shift);
    else if (lists(lookup, hurried))
        status = list_matches(lookup);
    else
        return SUFEX_OK;
    if (status != SUFEX_OK)
        return status;
    return matches_commit(lookup->matches, &lookup->found, lookup->span.end);
}

static struct lookup lookup_of(struct matches *matches, size_t number, const struct task *task,
                               struct failure *failure)
{
    const struct segment *segment = matches->segments->items[number];
    return (struct lookup){
        .matches = matches,
        .finder = &matches->finder,
        .number = number,
        .segment = segment,
        .scope = matches_scope(matches, task, failure),
        .span = segment->span,
    };
}

static void lookup_free(struct lookup *lookup)
{
    blocks_free(&lookup->found);
    free(lookup->ranges.certain.items);
    free(lookup->ranges.doubtful.items);
}

sufex_status matches_look_up(struct matches *matches, size_t number, bool hurried,
                             const struct task *task, struct failure *failure)
{
    struct lookup lookup = lookup_of(matches, number, task, failure);
    const position_t settled = finder_settled(lookup.finder, lookup.scope.text, lookup.span.end);
    lookup.span.end = MIN(settled, matches->settled);
    const sufex_status status =
        lookup.span.start < lookup.span.end ? answer(&lookup, hurried) : SUFEX_OK;
    lookup_free(&lookup);
    return status;
}

/* The index knows the matches that there would be if the text ended with its segment. Near that
 * end a scan of the cut text takes them away again, and a scan of the whole text puts in the true.
 */
static sufex_status count_segment(struct lookup *lookup, bool hurried, uint64_t *total)
{
    const struct finder *finder = lookup->finder;
    const struct scope whole = lookup->scope;
    const struct span span = lookup->span;
    const position_t settled = finder_settled(finder, whole.text, span.end);
    const struct span border = {MAX(settled, span.start), span.end};
    /* A walk does not see a character that the end cuts. */
    if (finder->atoms && utf8_last(whole.text, span.end).code >= UTF8_STRAY)
        return SUFEX_TOO_LARGE;
    sufex_status status = find_ranges(lookup);
    const uint64_t cost = lookup->ranges.doubtful.suffixes * segment_position_cost(lookup->segment);
    if (status == SUFEX_OK &&
        cost > (hurried ? 0 : LISTED_MAX + span_length(span) / CANDIDATE_BYTES))
        return SUFEX_TOO_LARGE;
    struct sink added = {0}, taken = {0};
    lookup->scope.bounds.end = span.end;
    if (status == SUFEX_OK && cost)
        status = confirm_doubtful(lookup, &added);
    if (status == SUFEX_OK && finder->atoms)
        status = finder_scan(finder, &lookup->scope, border, &taken);
    if (status == SUFEX_OK)
        status = finder_scan(finder, &whole, border, &added);
    *total += lookup->ranges.certain.suffixes + added.count - taken.count;
    return status;
}

sufex_status matches_count_indexed(struct matches *matches, bool hurried, const struct task *task,
                                   uint64_t *total)
{
    const struct finder *finder = &matches->finder;
    if (finder->regex || (finder->atoms && !backtrack_proves(finder->atoms)))
        return SUFEX_TOO_LARGE;
    sufex_status status = SUFEX_OK;
    *total = 0;
    for (size_t i = 0; status == SUFEX_OK && i < segments_count(matches->segments); i++) {
        struct lookup lookup = lookup_of(matches, i, task, NULL);
        status = count_segment(&lookup, hurried, total);
        lookup_free(&lookup);
    }
    return status;
}
