/* Which bytes of a screenful to highlight. A quick finder scans the screenful itself, so that it
 * neither waits for the run nor takes its lock; the others read the set. */
#include <string.h>

#include "search/results/set.h"
#include "search/scan/align.h"

/* Of the matches that start before a span, the last few reach furthest into it. */
#define LOOKED_BACK 8

/* How far to peek for an exact pattern, and for any other. */
#define PEEKED_EXACT ((position_t)1 << 20)
#define PEEKED_STEP ((position_t)4096)

struct painter {
    struct sink sink;
    struct span span;
    uint8_t *marks;
    const struct finder *finder;
    position_t painted; /* nothing before this is left to paint */
};

static struct scope whole_document(const struct finder *finder)
{
    const position_t length = document_length(finder->document);
    return (struct scope){document_bytes(finder->document), {0, length}, .task = NULL};
}

static void visit_near(struct matches *matches, struct span span, struct sink *sink)
{
    const struct finder *finder = &matches->finder;
    if (finder->quick) {
        const struct scope scope = whole_document(finder);
        const position_t end = MIN(span.end, scope.bounds.end);
        if (span.start < end)
            finder_scan(finder, &scope,
                        (struct span){finder_settled(finder, scope.text, span.start), end}, sink);
        return;
    }
    struct match match;
    uint64_t ordinal = position_back(matches_rank(matches, span.start), LOOKED_BACK);
    while (matches_select(matches, ordinal++, &match) && match.position < span.end)
        sink_put(sink, match);
}

static void paint_match(struct sink *sink, struct match match)
{
    struct painter *painter = (struct painter *)sink;
    const position_t start = MAX(match.position, painter->painted);
    const position_t end = MIN(match.position + match.length, painter->span.end);
    if (start < end) {
        memset(painter->marks + (start - painter->span.start), 1, end - start);
        painter->painted = end;
    }
}

void matches_cover(struct matches *matches, struct span span, uint8_t *covered)
{
    struct painter painter = {.sink = {paint_match, 0}, .span = span, .painted = span.start};
    painter.marks = covered;
    visit_near(matches, span, &painter.sink);
}

static void paint_differences(struct sink *sink, struct match match)
{
    struct painter *painter = (struct painter *)sink;
    const struct scope scope = whole_document(painter->finder);
    if (match.position + match.length > painter->span.start)
        align_differences(painter->finder->atoms, &scope, match, painter->span, painter->marks);
}

void matches_differences(struct matches *matches, struct span span, uint8_t *differs)
{
    const struct finder *finder = &matches->finder;
    struct painter painter = {.sink = {paint_differences, 0}, .span = span, .finder = finder};
    painter.marks = differs;
    if (finder->atoms && finder->atoms->errors)
        visit_near(matches, span, &painter.sink);
}

unsigned matches_errors(const struct matches *matches, struct bytes matched, bool reverse)
{
    const struct atoms *atoms = matches->finder.atoms;
    return atoms && atoms->errors ? align_errors(atoms, reverse, matched) : 0;
}

struct first_match {
    struct sink sink;
    struct match match;
};

static void keep_first(struct sink *sink, struct match match)
{
    if (!sink->count)
        ((struct first_match *)sink)->match = match;
}

bool matches_peek(struct matches *matches, position_t position, struct match *match)
{
    const struct finder *finder = &matches->finder;
    const struct scope scope = whole_document(finder);
    const position_t reach = finder_exact(finder) ? PEEKED_EXACT : PEEKED_STEP;
    const position_t end = finder->quick ? MIN(position + reach, scope.bounds.end) : 0;
    struct first_match first = {.sink = {keep_first, 0}};
    for (; position < end && !first.sink.count; position += PEEKED_STEP)
        finder_scan(finder, &scope, (struct span){position, MIN(position + PEEKED_STEP, end)},
                    &first.sink);
    if (first.sink.count)
        *match = first.match;
    return first.sink.count > 0;
}
