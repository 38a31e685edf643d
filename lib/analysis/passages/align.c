/* Lines up the two sides of a passage: its matches, and the gaps between them by the table of edit
 * distances (Wagner and Fischer, 1974). */
#include <stdlib.h>

#include "analysis/passages/collector.h"

struct aligner {
    const struct comparison *comparison;
    bool reverse;
    struct alignment *alignment; /* NULL to count only */
    position_t identical;
    bool failed;
};

static void add_run(struct aligner *aligner, position_t first, position_t second, position_t length)
{
    struct alignment *alignment = aligner->alignment;
    aligner->identical += length;
    if (!alignment)
        return;
    const struct identical_run run = {{{first, first + length}, {second, second + length}}};
    struct span *last = alignment->count ? alignment->runs[alignment->count - 1].spans : NULL;
    if (last && last[0].end == first &&
        (aligner->reverse ? last[1].start == run.spans[1].end : last[1].end == second)) {
        last[0].end += length;
        last[1] = (struct span){MIN(last[1].start, second), MAX(last[1].end, run.spans[1].end)};
    } else if (ARRAY_RESERVE(alignment->runs, alignment->capacity, alignment->count + 1)) {
        alignment->runs[alignment->count++] = run;
    } else {
        aligner->failed = true;
    }
}

/* Reads one side of a gap in the direction of the passage, and returns how many letters it has. */
static size_t read_letters(const struct aligner *aligner, size_t side, struct span gap,
                           struct character *letters)
{
    const enum compared_letters kind = aligner->comparison->letters;
    const uint8_t *text = aligner->comparison->sides[side].text.data;
    const bool reverse = side && aligner->reverse;
    size_t count = 0;
    for (position_t at = gap.start; at < gap.end; at += letters[count++].length) {
        const uint8_t byte = text[reverse ? gap.end - 1 - (at - gap.start) : at];
        const uint8_t base = base_of(byte, reverse);
        letters[count] = kind == COMPARE_CHARACTERS ? utf8_first(text + at, gap.end - at)
                         : kind == COMPARE_BYTES    ? (struct character){byte, 1}
                                                    : (struct character){base ? base : !!side, 1};
    }
    return count;
}

/* Cell (i, j) is for what follows letter i of `a` and letter j of `b`. Of two alignments with as
 * many edits, the one with more identical letters costs less. */
#define EDIT_COST ((int64_t)ALIGNED_CELLS_MAX)

static int64_t pair_cost(struct character a, struct character b)
{
    return a.code == b.code ? -1 : EDIT_COST;
}

static void fill_costs(const struct character *a, size_t rows, const struct character *b,
                       size_t columns, int64_t *costs)
{
    const size_t width = columns + 1;
    for (size_t i = rows + 1; i-- > 0;) {
        for (size_t j = width; j-- > 0;) {
            int64_t *cell = &costs[i * width + j];
            if (i == rows || j == columns)
                *cell = (int64_t)(rows - i + columns - j) * EDIT_COST;
            else
                *cell = MIN(cell[width + 1] + pair_cost(a[i], b[j]),
                            MIN(cell[1], cell[width]) + EDIT_COST);
        }
    }
}

static void align_letters(struct aligner *aligner, const struct span gaps[2],
                          const struct character *a, size_t rows, const struct character *b,
                          size_t columns)
{
    const size_t width = columns + 1;
    int64_t *costs = malloc((rows + 1) * width * sizeof *costs);
    if (!costs) {
        aligner->failed = true;
        return;
    }
    fill_costs(a, rows, b, columns, costs);
    position_t in_a = 0, in_b = 0;
    for (size_t i = 0, j = 0; i < rows && j < columns;) {
        const int64_t *cell = &costs[i * width + j];
        const bool paired = *cell == cell[width + 1] + pair_cost(a[i], b[j]);
        const bool down = *cell == cell[width] + EDIT_COST;
        if (paired && a[i].code == b[j].code)
            add_run(aligner, gaps[0].start + in_a,
                    aligner->reverse ? gaps[1].end - in_b - 1 : gaps[1].start + in_b, a[i].length);
        if (paired || down)
            in_a += a[i++].length;
        if (paired || !down)
            in_b += b[j++].length;
    }
    free(costs);
}

static void align_gap(struct aligner *aligner, const struct span gaps[2])
{
    const position_t first = span_length(gaps[0]), second = span_length(gaps[1]);
    if (!first || !second || MAX(first, second) > ALIGNED_CELLS_MAX * UTF8_MAX)
        return;
    struct character *letters = malloc((first + second) * sizeof *letters);
    if (!letters) {
        aligner->failed = true;
        return;
    }
    const size_t rows = read_letters(aligner, 0, gaps[0], letters);
    const size_t columns = read_letters(aligner, 1, gaps[1], letters + rows);
    if ((uint64_t)rows * columns <= ALIGNED_CELLS_MAX)
        align_letters(aligner, gaps, letters, rows, letters + rows, columns);
    free(letters);
}

/* Takes off the start of `match` what `last` has already, and aligns what lies between the two. */
static void bridge(struct aligner *aligner, struct exact_match last, struct exact_match *match)
{
    struct span gaps[2];
    position_t overlap = 0;
    for (size_t side = 0; side < 2; side++) {
        gaps[side] = side && aligner->reverse
                         ? (struct span){match->starts[side] + match->length, last.starts[side]}
                         : (struct span){last.starts[side] + last.length, match->starts[side]};
        if (gaps[side].start > gaps[side].end)
            overlap = MAX(overlap, gaps[side].start - gaps[side].end);
    }
    if (!overlap)
        align_gap(aligner, gaps);
    match->starts[0] += overlap;
    match->starts[1] += aligner->reverse ? 0 : overlap;
    match->length -= overlap;
}

static sufex_status align(struct aligner *aligner, const struct passage_list *list,
                          const struct passage *passage, const struct task *task)
{
    const struct exact_match *matches = list->matches + passage->first;
    aligner->reverse = passage->reverse;
    for (size_t i = 0; i < passage->count && !aligner->failed; i++) {
        if (task_cancelled(task))
            return SUFEX_CANCELLED;
        struct exact_match match = matches[i];
        if (i)
            bridge(aligner, matches[i - 1], &match);
        add_run(aligner, match.starts[0], match.starts[1], match.length);
    }
    return aligner->failed ? SUFEX_NO_MEMORY : SUFEX_OK;
}

sufex_status passage_count_identical(const struct comparison *comparison,
                                     const struct passage_list *list, struct passage *passage,
                                     const struct task *task)
{
    struct aligner aligner = {.comparison = comparison};
    const sufex_status status = align(&aligner, list, passage, task);
    passage->identical = aligner.identical;
    return status;
}

sufex_status passage_align(const struct comparison *comparison, const struct passage_list *list,
                           const struct passage *passage, const struct task *task,
                           struct alignment *alignment)
{
    struct aligner aligner = {.comparison = comparison, .alignment = alignment};
    alignment->count = 0;
    const sufex_status status = align(&aligner, list, passage, task);
    for (size_t i = 0; i < alignment->count; i++)
        for (size_t side = 0; side < 2; side++)
            alignment->runs[i].spans[side] =
                side_real(&comparison->sides[side], alignment->runs[i].spans[side]);
    return status;
}

static position_t as_compared(const struct compared_side *side, position_t position)
{
    return side->folded ? folded_from_real(side->folded, position) : position;
}

position_t run_counterpart(const struct comparison *comparison, const struct identical_run *run,
                           size_t side, position_t position)
{
    const struct compared_side *ours = &comparison->sides[side],
                               *theirs = &comparison->sides[!side];
    const position_t offset =
        as_compared(ours, position) - as_compared(ours, run->spans[side].start);
    const position_t other = as_compared(theirs, run->spans[!side].start) + offset;
    return MIN(side_real(theirs, (struct span){other, other}).start, run->spans[!side].end);
}
