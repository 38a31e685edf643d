/* The lines around the chosen ones. They are worked out from the document's line numbers at each
 * step, so that more or less context needs no search. */
#include "search/results/line_set.h"

#define NO_LINE UINT64_MAX

/* What follows a file's last line end is no line, but a sequence is one even if it is empty. */
static bool has_lines(struct record record)
{
    return record.name || span_length(record.span);
}

static position_t last_line(const struct document *document, struct record record)
{
    return record.name ? record.span.start
                       : document_place(document, record.span.end - 1).span.start;
}

/* The first line that starts at or after `position`. */
static position_t line_from(const struct document *document, position_t position)
{
    const struct place place = document_place(document, position);
    const struct record record = document_record(document, place.record);
    const position_t start = place.span.start == position ? position : place.span.end + 1;
    if (start < record.span.end || (record.name && start == record.span.start))
        return start;
    const size_t records = document_info(document).records;
    for (size_t number = place.record + 1; number < records; number++)
        if (has_lines(document_record(document, number)))
            return document_record(document, number).span.start;
    return NO_LINE;
}

/* The last line that starts before `position`. */
static position_t line_before(const struct document *document, position_t position)
{
    if (!position)
        return NO_LINE;
    for (size_t number = document_record_at(document, position - 1) + 1; number-- > 0;) {
        struct record record = document_record(document, number);
        record.span.end = MIN(record.span.end, position);
        if (has_lines(record))
            return last_line(document, record);
    }
    return NO_LINE;
}

/* The furthest record towards `target` that is in the same file as record `number`. */
static size_t within_file(const struct document *document, size_t number, size_t target)
{
    const size_t file = document_record(document, number).file;
    while (number != target) {
        const bool forward = target > number;
        const size_t middle =
            forward ? target - (target - number) / 2 : target + (number - target) / 2;
        if (document_record(document, middle).file == file)
            number = middle;
        else
            target = forward ? middle - 1 : middle + 1;
    }
    return number;
}

/* The line that is `distance` lines from the one at `start`, or as far as its file goes. */
static position_t shift(const struct document *document, position_t start, uint64_t distance,
                        bool forward)
{
    if (!distance)
        return start;
    const size_t number = document_record_at(document, start);
    const struct record record = document_record(document, number);
    if (record.name) {
        const size_t last = document_record_at(document, document_length(document));
        const size_t target =
            forward ? number + MIN(distance, last - number) : position_back(number, distance);
        return document_record(document, within_file(document, number, target)).span.start;
    }
    const uint64_t line = document_place(document, start).line;
    const position_t found = document_line(document, number,
                                           forward ? line + MIN(distance, UINT64_MAX - line)
                                                   : position_back(line, distance));
    return found < record.span.end ? found : last_line(document, record);
}

static enum line_answer step(struct line_set *lines, struct line_context context,
                             position_t position, bool forward, struct shown_line *line)
{
    const struct document *document = lines->choice.document;
    const struct span ahead = {forward ? position : 0, forward ? UINT64_MAX : position};
    position_t chosen = NO_LINE;
    const enum line_answer answer = lines_find(lines, ahead, forward, &chosen);
    *line = (struct shown_line){chosen, true};
    if (!context.before && !context.after)
        return answer;
    const position_t nearest = (forward ? line_from : line_before)(document, position);
    if (nearest == NO_LINE || nearest == chosen)
        return answer;

    /* The nearest line may be in the context of a chosen one that has been passed. */
    const position_t reach =
        shift(document, nearest, forward ? context.after : context.before, !forward);
    const struct span behind = {forward ? reach : nearest + 1, forward ? nearest : reach + 1};
    position_t passed;
    const enum line_answer covered = lines_find(lines, behind, !forward, &passed);
    if (covered != LINE_NONE) {
        *line = (struct shown_line){nearest, false};
        const bool unchosen =
            lines_find(lines, (struct span){nearest, nearest + 1}, true, &passed) == LINE_NONE;
        return unchosen ? covered : LINE_UNKNOWN;
    }
    if (answer == LINE_FOUND) {
        const position_t edge =
            shift(document, chosen, forward ? context.before : context.after, !forward);
        line->start = forward ? MAX(nearest, edge) : MIN(nearest, edge);
        line->chosen = line->start == chosen;
    }
    return answer;
}

enum line_answer lines_next(struct line_set *lines, struct line_context context,
                            position_t position, struct shown_line *line)
{
    return step(lines, context, position, true, line);
}

enum line_answer lines_previous(struct line_set *lines, struct line_context context,
                                position_t position, struct shown_line *line)
{
    return step(lines, context, position, false, line);
}

uint64_t lines_total(const struct document *document)
{
    const size_t last = document_record_at(document, document_length(document));
    uint64_t total = 0;
    for (size_t number = 0; number <= last; number++) {
        const struct record record = document_record(document, number);
        if (record.name) {
            const size_t end = within_file(document, number, last);
            total += end - number + 1;
            number = end;
        } else if (has_lines(record)) {
            total += document_place(document, record.span.end - 1).line;
        }
    }
    return total;
}
