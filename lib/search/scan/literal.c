/* Exact search: probes pick the starts worth comparing. Two guards keep it linear on repetitive
 * text: a run of overlapping matches is followed by its period, and when comparisons cost too much
 * the C library's two-way search (Crochemore and Perrin, 1991) takes over. */
#include "search/scan/literal.h"

#include <string.h>

/* Probes are picked from this many bytes, half at each end of the pattern. */
#define OFFERED_MAX 64

/* The bytes that may be compared in vain for each byte passed. */
#define WASTE_RATIO 16

#define COMPARED_AT_ONCE ((size_t)256)

struct literal literal_of(struct bytes text, struct bytes document)
{
    struct probe offered[OFFERED_MAX];
    const size_t count = MIN(text.length, OFFERED_MAX);
    for (size_t i = 0; i < count; i++) {
        const size_t offset = i < count / 2 ? i : text.length - count + i;
        offered[i] = (struct probe){offset, text.data[offset], 0};
    }
    return (struct literal){text, probes_choose(offered, count, document)};
}

struct literal_search {
    const uint8_t *text;
    struct bytes pattern;
    struct sink *sink;
    position_t end;     /* of the starts */
    position_t matched; /* where the last match ends */
    uint64_t wasted;
};

static bool occurs_at(struct literal_search *search, position_t position)
{
    for (size_t done = 0; done < search->pattern.length; done += COMPARED_AT_ONCE) {
        const size_t length = MIN(search->pattern.length - done, COMPARED_AT_ONCE);
        if (memcmp(search->text + position + done, search->pattern.data + done, length) != 0) {
            search->wasted += done;
            return false;
        }
    }
    return true;
}

/* Reports the match at `position` and returns the next start to try. If it overlaps the one before,
 * their distance is a period: while the text keeps it, the matches come at just that distance. */
static position_t report_run(struct literal_search *search, position_t position)
{
    const size_t length = search->pattern.length;
    sink_put(search->sink, (struct match){position, length, false});
    if (position < search->matched) {
        const size_t period = position + length - search->matched;
        const position_t last = search->end - 1 + length;
        position_t reached = position + length;
        while (reached < last && search->text[reached] == search->text[reached - period])
            reached++;
        while (position + period + length <= reached) {
            position += period;
            sink_put(search->sink, (struct match){position, length, false});
        }
    }
    search->matched = position + length;
    return position + 1;
}

static void search_two_way(struct literal_search *search, position_t position)
{
    while (position < search->end) {
        const uint8_t *found =
            memmem(search->text + position, search->end - 1 - position + search->pattern.length,
                   search->pattern.data, search->pattern.length);
        if (!found)
            return;
        position = report_run(search, (position_t)(found - search->text));
    }
}

void literal_scan(const struct literal *literal, const struct scope *scope, struct span starts,
                  struct sink *sink)
{
    const size_t length = literal->text.length;
    if (!length)
        return;
    struct literal_search search = {.text = scope->text, .pattern = literal->text, .sink = sink};
    search.end = MIN(starts.end, position_back(scope->bounds.end, length - 1));
    const bool proven = literal->probes.count == length;
    const enum cpu_level level = cpu_best();
    for (position_t chunk = starts.start; chunk < search.end;) {
        uint64_t marks[CHUNK_WORDS];
        const size_t size = MIN(search.end - chunk, CHUNK);
        const size_t passed =
            probes_mark(&literal->probes, search.text + chunk, size, marks, level);
        size_t at = size;
        if (proven && !sink->take)
            sink->count += passed;
        else if (passed)
            at = marks_next(marks, 0, size);
        while (at < size) {
            if (search.wasted > WASTE_RATIO * (chunk + at - starts.start + length)) {
                search_two_way(&search, chunk + at);
                return;
            }
            const bool occurs = proven || occurs_at(&search, chunk + at);
            at = occurs ? report_run(&search, chunk + at) - chunk : at + 1;
            if (at < size)
                at = marks_next(marks, at, size);
        }
        chunk += at;
    }
}
