/* A job aligns the passage and cuts both sides into rows at corresponding places. On the reverse
 * strand the second side is turned round within its span, so that its places rise too. */
#include "tui/panels/compare/side_by_side.h"

#include <stdlib.h>
#include <string.h>

#include "app/rows/prose.h"
#include "draw/dot_plot.h"
#include "draw/numbers.h"
#include "tui/panels/parts.h"

/* In text, shorter runs between two matches agree by chance. */
#define RUN_MIN 3

/* A word is not followed further than this. From IDEOGRAPHS on, each character stands alone. */
#define WORD_MAX 40
#define IDEOGRAPHS 0x2E80

/* A row stands for at most so much white space at a time. */
#define SPACE_MAX 256

#define BETWEEN_COLUMNS 2
#define TAB_SPACES 4

struct paired_rows {
    struct shared_passages *shared;
    size_t number; /* of the passage */
    int gutter, columns;
    bool sequence, reverse;

    /* What the job writes. */
    struct span spans[2];
    struct alignment alignment;
    struct row_start {
        position_t sides[2];
        int indents[2];
    } * starts; /* and where the last row ends */
    size_t count, capacity;
};

static const uint8_t *text_of(const struct paired_rows *rows)
{
    return document_bytes(rows->shared->document);
}

/* Between a place as it is shown and the real one. */
static position_t turned(const struct paired_rows *rows, size_t side, position_t position)
{
    return side && rows->reverse ? rows->spans[1].start + rows->spans[1].end - position : position;
}

/* What is shown at a place: a run of white space is one space. */
static struct glyph glyph_at(const struct paired_rows *rows, size_t side, position_t at,
                             position_t *next)
{
    const uint8_t *text = text_of(rows);
    const position_t end = rows->spans[side].end;
    *next = at + 1;
    if (side && rows->reverse) {
        const uint8_t letter = text[turned(rows, side, at) - 1], base = base_of(letter, true);
        return glyph_first((struct bytes){base ? &base : &letter, 1});
    }
    position_t blank = at;
    while (blank < MIN(end, at + SPACE_MAX) && text[blank] < 0x80 &&
           character_is_space(text[blank]))
        blank++;
    const struct glyph glyph =
        glyph_first(blank > at ? bytes_of(" ") : (struct bytes){text + at, end - at});
    *next = MAX(blank, at + glyph.length);
    return glyph;
}

static bool joins_words(uint32_t code)
{
    return code < IDEOGRAPHS && character_in_word(code);
}

/* The word that a place is inside of, within `bounds`; empty if it is at the edge of one. */
static struct span word_around(const struct paired_rows *rows, struct span bounds, position_t at)
{
    const uint8_t *text = text_of(rows);
    struct span word = {at, at};
    while (!rows->sequence && word.start > bounds.start && at - word.start < WORD_MAX &&
           joins_words(utf8_last(text, word.start).code))
        word.start -= utf8_last(text, word.start).length;
    while (!rows->sequence && word.end < bounds.end && word.end - at < WORD_MAX &&
           joins_words(utf8_first(text + word.end, bounds.end - word.end).code))
        word.end += utf8_first(text + word.end, bounds.end - word.end).length;
    return word.start < at && at < word.end ? word : (struct span){at, at};
}

/* Moves the end of a row out of a word, if that leaves something. */
static position_t between_words(const struct paired_rows *rows, size_t side, position_t start,
                                position_t end)
{
    const position_t before = word_around(rows, rows->spans[side], end).start;
    return before >= start && (before > start || end - start < WORD_MAX / 2) ? before : end;
}

/* The line at a place, and the paragraph of flowed prose that it is part of, or else itself. */
struct line_in_paragraph {
    struct span line, paragraph;
};

static struct line_in_paragraph line_at(const struct paired_rows *rows, struct prose *prose,
                                        position_t position)
{
    const struct place place = document_place(rows->shared->document, position);
    const struct span record = document_record(rows->shared->document, place.record).span;
    return (struct line_in_paragraph){place.span,
                                      prose_paragraph(prose, text_of(rows), record, place.span, 0)};
}

/* Whether white space holds a line break that does not only wrap prose. */
static bool breaks_line(const struct paired_rows *rows, struct prose *prose, struct span space)
{
    return !rows->sequence && memchr(text_of(rows) + space.start, '\n', span_length(space)) &&
           line_at(rows, prose, space.end).paragraph.start > space.start;
}

/* Where a row's text starts, past any white space. */
static position_t first_letter(const struct paired_rows *rows, size_t side, position_t start)
{
    position_t next = start;
    if (start < rows->spans[side].end && glyph_at(rows, side, start, &next).text[0] == ' ')
        start = next;
    return MIN(start, rows->spans[side].end - 1);
}

/* A line that is not flowed keeps half of its indentation, as a side has half of the screen. */
static int indent_of(const struct paired_rows *rows, size_t side, struct prose *prose,
                     position_t start)
{
    if (rows->sequence)
        return 0;
    const struct line_in_paragraph at = line_at(rows, prose, first_letter(rows, side, start));
    const uint8_t *line = text_of(rows) + at.line.start;
    int spaces = 0;
    for (size_t i = 0;
         i < MIN(span_length(at.line), SPACE_MAX) && (line[i] == ' ' || line[i] == '\t'); i++)
        spaces += line[i] == '\t' ? TAB_SPACES : 1;
    return span_length(at.line) == span_length(at.paragraph) ? MIN(spaces, rows->columns) / 2 : 0;
}

/* Where a row must end at the latest: with its line, or else after a space, if there is one. */
static position_t fit_row(const struct paired_rows *rows, size_t side, struct prose *prose,
                          struct row_start row)
{
    const position_t start = row.sides[side];
    position_t at = start, after_space = start;
    for (int width = row.indents[side]; at < rows->spans[side].end;) {
        position_t next;
        const struct glyph glyph = glyph_at(rows, side, at, &next);
        const bool space = glyph.text[0] == ' ';
        width += glyph.width;
        if (width > rows->columns + space && at > start)
            return after_space > start && at - after_space < WORD_MAX ? after_space : at;
        if (space && at > start && breaks_line(rows, prose, (struct span){at, next}))
            return next;
        at = next;
        after_space = space ? at : after_space;
    }
    return at;
}

/* The first run that ends after a place. */
static size_t run_after(const struct paired_rows *rows, size_t side, position_t position)
{
    size_t low = 0, high = rows->alignment.count;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (rows->alignment.runs[middle].spans[side].end <= position)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* The place on the other side; for one in a gap, the end of that side's gap. */
static position_t counterpart(const struct paired_rows *rows, size_t side, position_t position)
{
    const size_t number = run_after(rows, side, position);
    if (number == rows->alignment.count)
        return rows->spans[!side].end;
    const struct identical_run *run = &rows->alignment.runs[number];
    return run_counterpart(rows->shared->comparison, run, side,
                           MAX(position, run->spans[side].start));
}

static struct row_start next_row(const struct paired_rows *rows, struct prose prose[2],
                                 struct row_start start)
{
    struct row_start end = {
        .sides = {fit_row(rows, 0, &prose[0], start), fit_row(rows, 1, &prose[1], start)}};
    for (size_t side = 0; side < 2; side++) {
        const position_t other = MAX(counterpart(rows, side, end.sides[side]), start.sides[!side]);
        if (other <= end.sides[!side] && end.sides[side] > start.sides[side]) {
            end.sides[!side] = between_words(rows, !side, start.sides[!side], other);
            break;
        }
    }
    return end;
}

static sufex_status pair_rows(void *data, struct task *task, struct failure *failure)
{
    (void)failure;
    struct paired_rows *rows = data;
    const struct shared_passages *shared = rows->shared;
    const struct passage *passage = &shared->list.items[rows->number];
    const sufex_status status =
        passage_align(shared->comparison, &shared->list, passage, task, &rows->alignment);
    if (status != SUFEX_OK)
        return status;
    for (size_t side = 0; side < 2; side++) {
        const struct span whole = shared->texts[side].span, span = passage->spans[side];
        rows->spans[side] = (struct span){word_around(rows, whole, span.start).start,
                                          word_around(rows, whole, span.end).end};
    }
    size_t kept = 0;
    for (size_t i = 0; i < rows->alignment.count; i++) {
        struct identical_run run = rows->alignment.runs[i];
        if (rows->reverse)
            run.spans[1] = (struct span){turned(rows, 1, run.spans[1].end),
                                         turned(rows, 1, run.spans[1].start)};
        if (rows->sequence || span_length(run.spans[0]) >= MIN(RUN_MIN, shared->match_length))
            rows->alignment.runs[kept++] = run;
    }
    rows->alignment.count = kept;
    struct prose prose[2] = {0};
    for (struct row_start start = {.sides = {rows->spans[0].start, rows->spans[1].start}};;
         start = next_row(rows, prose, start), rows->count++) {
        if (task_cancelled(task))
            return SUFEX_CANCELLED;
        if (!ARRAY_RESERVE(rows->starts, rows->capacity, rows->count + 1))
            return SUFEX_NO_MEMORY;
        for (size_t side = 0; side < 2; side++)
            start.indents[side] = indent_of(rows, side, &prose[side], start.sides[side]);
        rows->starts[rows->count] = start;
        if (start.sides[0] >= rows->spans[0].end && start.sides[1] >= rows->spans[1].end)
            return SUFEX_OK;
    }
}

static void dispose(void *data)
{
    struct paired_rows *rows = data;
    shared_passages_release(rows->shared);
    free(rows->alignment.runs);
    free(rows->starts);
    free(rows);
}

/* A word differs as a whole. The rest of one that the passage starts or ends in is dim. */
static enum style style_of(const struct paired_rows *rows, size_t side, struct span letter)
{
    const struct span passage = rows->shared->list.items[rows->number].spans[side];
    if (letter.end <= passage.start || letter.start >= passage.end)
        return STYLE_DIM;
    const struct span span = {word_around(rows, passage, MAX(letter.start, passage.start)).start,
                              word_around(rows, passage, MIN(letter.end, passage.end)).end};
    const size_t number = run_after(rows, side, span.start);
    if (number == rows->alignment.count)
        return STYLE_DIFFERS;
    const struct span run = rows->alignment.runs[number].spans[side];
    return run.start > span.start || run.end < span.end ? STYLE_DIFFERS : STYLE_PLAIN;
}

/* The real place of the first letter of a row. */
static position_t row_place(const struct paired_rows *rows, size_t row, size_t side)
{
    const position_t start = first_letter(rows, side, rows->starts[row].sides[side]);
    return turned(rows, side, start) - (side && rows->reverse);
}

static void draw_row(const struct paired_rows *rows, size_t row, size_t side, bool first,
                     struct canvas line)
{
    const struct document *document = rows->shared->document;
    const struct span span = {rows->starts[row].sides[side], rows->starts[row + 1].sides[side]};
    const uint64_t number = place_number(document, row_place(rows, row, side));
    if (first || number != place_number(document, row_place(rows, row - 1, side)))
        canvas_right(line, 0, rows->gutter - 1, STYLE_DIM, number_grouped(number).text);
    int column = rows->gutter + rows->starts[row].indents[side];
    for (position_t at = span.start, next; at < span.end; at = next) {
        const struct glyph glyph = glyph_at(rows, side, at, &next);
        const bool space = glyph.text[0] == ' ';
        if (!space || at > span.start)
            column = canvas_glyph(
                line, 0, column,
                space ? STYLE_PLAIN : style_of(rows, side, (struct span){at, next}), &glyph);
    }
}

static const struct paired_rows *update(struct side_by_side *view, const struct panel_input *input,
                                        struct paired_rows wanted)
{
    const struct paired_rows *newest = job_cache_newest(&view->cache);
    const bool same = newest && newest->shared == wanted.shared && newest->number == wanted.number;
    if (!same || newest->columns != wanted.columns) {
        view->top = same ? view->top * (size_t)newest->columns / (size_t)wanted.columns : 0;
        struct paired_rows *rows = malloc(sizeof *rows);
        if (rows) {
            *rows = wanted;
            shared_passages_retain(rows->shared);
        }
        job_cache_close(&view->cache);
        job_cache_start(&view->cache,
                        rows ? job_start(input->jobs, pair_rows, rows, dispose) : NULL);
    }
    return job_cache_get(&view->cache);
}

static int gutter_for(const struct shared_passages *shared, const struct passage *passage)
{
    const uint64_t highest = MAX(place_number(shared->document, passage->spans[0].end),
                                 place_number(shared->document, passage->spans[1].end));
    return (int)strlen(number_grouped(highest).text) + 1;
}

void side_by_side_draw(struct side_by_side *view, const struct panel_input *input,
                       struct shared_passages *shared, size_t passage, struct canvas canvas,
                       struct panel_caption *caption)
{
    const struct passage *chosen = &shared->list.items[passage];
    const struct document *document = shared->document;
    const int half = (canvas.columns - 1 + BETWEEN_COLUMNS) / 2,
              gutter = gutter_for(shared, chosen);
    const struct paired_rows *rows = update(
        view, input,
        (struct paired_rows){shared, passage, gutter, MAX(half - BETWEEN_COLUMNS - gutter, 1),
                             document_info(document).sequence, .reverse = chosen->reverse});
    if (!rows) {
        job_cache_explain(&view->cache, canvas);
        return;
    }
    view->rows = MAX(canvas.rows - 1, 1);
    view->top = MIN(view->top, rows->count - MIN(rows->count, (size_t)view->rows));
    const size_t end = MIN(view->top + (size_t)view->rows, rows->count);
    if (end < rows->count || view->top)
        part_note(caption, "rows %s–%s of %s", number_grouped(view->top + 1).text,
                  number_grouped(end).text, number_grouped(rows->count).text);
    for (size_t side = 0; side < 2; side++) {
        const int left = (int)side * half, width = half - BETWEEN_COLUMNS;
        const struct record record =
            document_record(document, document_record_at(document, chosen->spans[side].start));
        const char *note = side && chosen->reverse ? " reverse" : "";
        const int column = canvas_ending(canvas, 0, left, STYLE_STRONG,
                                         bytes_of(record_label(record)), width - (int)strlen(note));
        canvas_print(canvas, 0, column, STYLE_BAD, "%s", note);
        for (size_t row = view->top; row < end; row++)
            draw_row(rows, row, side, row == view->top,
                     canvas_window(canvas,
                                   (struct rectangle){1 + (int)(row - view->top), left, 1, width}));
    }
}

/* The row where the run that holds the start of `row` ends. */
static size_t next_difference(const struct paired_rows *rows, size_t row)
{
    const size_t run = run_after(rows, 0, rows->starts[MIN(row, rows->count)].sides[0]);
    if (run + 1 >= rows->alignment.count)
        return rows->count;
    size_t high = rows->count;
    while (high - row > 1) {
        const size_t middle = row + (high - row) / 2;
        if (rows->starts[middle].sides[0] <= rows->alignment.runs[run].spans[0].end)
            row = middle;
        else
            high = middle;
    }
    return row;
}

static struct panel_request request_place(position_t place)
{
    return (struct panel_request){REQUEST_PLACE, .span = {place, place}, .unzoom = true};
}

void side_by_side_act(struct side_by_side *view, const struct shared_passages *shared,
                      size_t passage, struct panel_event event, struct panel_request *request)
{
    const struct paired_rows *rows = job_cache_get(&view->cache);
    if (!rows || !rows->count || rows->shared != shared || rows->number != passage) {
        /* The passage is not aligned yet, but where it starts is known. */
        if (event.action == PANEL_CHOOSE)
            *request = request_place(shared->list.items[passage].spans[0].start);
        return;
    }
    const bool paging = event.action == PANEL_PAGE_UP || event.action == PANEL_PAGE_DOWN;
    const size_t step = paging ? (size_t)MAX(view->rows - 1, 1) : 1;
    if (event.action == PANEL_UP || event.action == PANEL_PAGE_UP) {
        view->top -= MIN(view->top, step);
    } else if (event.action == PANEL_DOWN || event.action == PANEL_PAGE_DOWN) {
        view->top += step;
    } else if (event.action == PANEL_FIRST || event.action == PANEL_LAST) {
        view->top = event.action == PANEL_FIRST ? 0 : rows->count;
    } else if (event.action == PANEL_LINK) {
        const size_t row = next_difference(rows, view->top + 1);
        view->top = row < rows->count ? row : view->top;
        request->message = row < rows->count ? NULL : "Nothing differs further on";
    } else if (event.action == PANEL_CHOOSE || event.action == PANEL_CLICK) {
        const bool click = event.action == PANEL_CLICK;
        const size_t row = view->top + (size_t)(click ? MAX(event.row - 1, 0) : 0);
        *request = request_place(row_place(rows, MIN(row, rows->count - 1),
                                           click && event.column > rows->gutter + rows->columns));
    }
    view->top = MIN(view->top, rows->count - MIN(rows->count, (size_t)view->rows));
}
