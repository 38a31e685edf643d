/* Scans the middle of a record in place, and the starts near its origin in a copy of both ends. */
#include "search/scan/circle.h"

#include <stdlib.h>

#include "search/scan/align.h"

/* Holds the copy for any finder that is quick, and so must not fail. */
#define JUNCTION_ON_STACK 2048

/* The text around the origin, in the order in which it is read. */
struct junction {
    struct scope scope;
    position_t origin; /* where the record's first letter is in the copy */
};

/* Gives matches in the copy their places in the record. */
struct moved_sink {
    struct sink sink;
    struct sink *real;
    position_t from, to; /* one place in the copy, and the same in the record */
};

static void put_moved(struct sink *sink, struct match match)
{
    const struct moved_sink *moved = (struct moved_sink *)sink;
    match.position = match.position + moved->to - moved->from;
    sink_put(moved->real, match);
}

struct strand_counter {
    struct sink sink;
    uint64_t counts[2];
};

static void count_strand(struct sink *sink, struct match match)
{
    ((struct strand_counter *)sink)->counts[match.reverse]++;
}

/* Whether a start is a match depends on the starts up to `drift` away, and each of those on as much
 * text as the longest match has. */
static position_t reach_of(const struct atoms *atoms)
{
    return atoms->count + 2 * (position_t)atoms->drift;
}

static struct span common_part(struct span a, struct span b)
{
    const position_t start = MAX(a.start, b.start);
    return (struct span){start, MAX(start, MIN(a.end, b.end))};
}

/* The starts after the first `drift`, none of which looks back across the origin. */
static sufex_status scan_rest(const struct atoms *atoms, const struct scope *record,
                              const struct junction *junction, struct span starts,
                              struct sink *sink)
{
    const struct span bounds = record->bounds;
    const position_t first = bounds.start + atoms->drift;
    const position_t near_end = MAX(first, position_back(bounds.end, reach_of(atoms)));
    const struct span middle = common_part(starts, (struct span){first, near_end});
    const struct span tail = common_part(starts, (struct span){near_end, bounds.end});
    const sufex_status status =
        span_length(middle) ? atoms_scan(atoms, record, middle, sink) : SUFEX_OK;
    if (status != SUFEX_OK || !span_length(tail))
        return status;
    struct moved_sink moved = {{put_moved, 0}, sink, junction->origin, bounds.end};
    const struct span copied = {junction->origin - (bounds.end - tail.start),
                                junction->origin - (bounds.end - tail.end)};
    return atoms_scan(atoms, &junction->scope, copied, &moved.sink);
}

/* In a record that is one repeat all the way round, each start with edits can give way to the one
 * before it. Its origin then breaks the tie, as if the record had ends. */
static sufex_status report_if_tied(const struct atoms *atoms, size_t strand,
                                   const struct scope *record, const struct junction *junction,
                                   position_t position, struct sink *sink)
{
    struct sink with_ends = {0};
    align_report(atoms, strand, record, position, &with_ends);
    if (!with_ends.count)
        return SUFEX_OK;
    struct strand_counter round = {.sink = {count_strand, 0}};
    for (position_t at = 0; at < atoms->drift; at++)
        align_report(atoms, strand, &junction->scope, junction->origin + at, &round.sink);
    const sufex_status status = scan_rest(atoms, record, junction, record->bounds, &round.sink);
    if (status == SUFEX_OK && !round.counts[strand])
        align_report(atoms, strand, record, position, sink);
    return status;
}

static sufex_status scan_head(const struct atoms *atoms, const struct scope *record,
                              const struct junction *junction, struct span starts,
                              struct sink *sink)
{
    const position_t first = record->bounds.start;
    const struct span head = common_part(starts, (struct span){first, first + atoms->drift});
    sufex_status status = SUFEX_OK;
    for (position_t at = head.start; status == SUFEX_OK && at < head.end; at++) {
        for (size_t strand = 0; status == SUFEX_OK && strand < atoms->strand_count; strand++) {
            struct moved_sink moved = {{put_moved, 0}, sink, junction->origin, first};
            align_report(atoms, strand, &junction->scope, junction->origin + at - first,
                         &moved.sink);
            if (!moved.sink.count)
                status = report_if_tied(atoms, strand, record, junction, at, sink);
        }
    }
    return status;
}

sufex_status circle_scan(const struct atoms *atoms, const struct scope *record, struct span starts,
                         struct sink *sink)
{
    const struct span bounds = record->bounds;
    const position_t length = span_length(bounds), reach = reach_of(atoms);
    if (length < atoms->count + atoms->drift ||
        (starts.start >= bounds.start + atoms->drift && starts.end + reach <= bounds.end))
        return atoms_scan(atoms, record, starts, sink);
    const position_t side = reach + atoms->drift;
    uint8_t near[JUNCTION_ON_STACK];
    uint8_t *copy = 2 * side <= sizeof near ? near : malloc(2 * side);
    if (!copy)
        return SUFEX_NO_MEMORY;
    for (position_t at = 0, from = length - side % length; at < 2 * side; at++, from++) {
        from = from == length ? 0 : from;
        copy[at] = record->text[bounds.start + from];
    }
    const struct junction junction = {{copy, {0, 2 * side}, record->task, record->failure}, side};
    sufex_status status = scan_head(atoms, record, &junction, starts, sink);
    if (status == SUFEX_OK)
        status = scan_rest(atoms, record, &junction, starts, sink);
    if (copy != near)
        free(copy);
    return status;
}
