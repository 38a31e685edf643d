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

struct hunt {
    const uint8_t *text;
    struct bytes pattern;
    struct sink *sink;
    position_t end;     /* of the starts */
    position_t matched; /* where the last match ends */
    uint64_t wasted;
};

static bool occurs_at(struct hunt *hunt, position_t position)
{
    for (size_t done = 0; done < hunt->pattern.length; done += COMPARED_AT_ONCE) {
        const size_t length = MIN(hunt->pattern.length - done, COMPARED_AT_ONCE);
        if (memcmp(hunt->text + position + done, hunt->pattern.data + done, length) != 0) {
            hunt->wasted += done;
            return false;
        }
    }
    return true;
}

/* Reports the match at `position` and returns the next start to try. If it overlaps the one before,
 * their distance is a period: while the text keeps it, the matches come at just that distance. */
static position_t report_run(struct hunt *hunt, position_t position)
{
    const size_t length = hunt->pattern.length;
    sink_put(hunt->sink, (struct match){position, length, false});
    if (position < hunt->matched) {
        const size_t period = position + length - hunt->matched;
        const position_t last = hunt->end - 1 + length;
        position_t reached = position + length;
        while (reached < last && hunt->text[reached] == hunt->text[reached - period])
            reached++;
        while (position + period + length <= reached) {
            position += period;
            sink_put(hunt->sink, (struct match){position, length, false});
        }
    }
    hunt->matched = position + length;
    return position + 1;
}

static void hunt_two_way(struct hunt *hunt, position_t position)
{
    while (position < hunt->end) {
        const uint8_t *found =
            memmem(hunt->text + position, hunt->end - 1 - position + hunt->pattern.length,
                   hunt->pattern.data, hunt->pattern.length);
        if (!found)
            return;
        position = report_run(hunt, (position_t)(found - hunt->text));
    }
}

void literal_scan(const struct literal *literal, const struct scope *scope, struct span starts,
                  struct sink *sink)
{
    const size_t length = literal->text.length;
    if (!length)
        return;
    struct hunt hunt = {.text = scope->text, .pattern = literal->text, .sink = sink};
    hunt.end = MIN(starts.end, position_back(scope->bounds.end, length - 1));
    const bool proven = literal->probes.count == length;
    const enum cpu_level level = cpu_best();
    for (position_t chunk = starts.start; chunk < hunt.end;) {
        uint64_t marks[CHUNK_WORDS];
        const size_t size = MIN(hunt.end - chunk, CHUNK);
        const size_t passed = probes_mark(&literal->probes, hunt.text + chunk, size, marks, level);
        size_t at = size;
        if (proven && !sink->take)
            sink->count += passed;
        else if (passed)
            at = marks_next(marks, 0, size);
        while (at < size) {
            if (hunt.wasted > WASTE_RATIO * (chunk + at - starts.start + length)) {
                hunt_two_way(&hunt, chunk + at);
                return;
            }
            const bool occurs = proven || occurs_at(&hunt, chunk + at);
            at = occurs ? report_run(&hunt, chunk + at) - chunk : at + 1;
            if (at < size)
                at = marks_next(marks, at, size);
        }
        chunk += at;
    }
}
