/* The engine panel: the pattern's pieces, and what the last edit took. */
#include "draw/numbers.h"
#include "index/forest.h"
#include "tui/panels/picker.h"

#define HEAD_ROWS 2
#define RANGE_COLUMNS 24
#define COUNT_COLUMNS 14
#define WORK_COLUMNS 56

static const char *plural(uint64_t count, const char *ending)
{
    return count == 1 ? "" : ending;
}

static bool shows_ranges(const struct panel_input *input, struct canvas canvas)
{
    return canvas.columns >= 2 * RANGE_COLUMNS && segments_suffix_array(input->segments);
}

static uint64_t piece_count(const struct panel_input *input, struct piece piece)
{
    if (!piece.occurs || range_size(piece.range))
        return range_size(piece.range);
    struct forest forest = forest_of(input->document, input->segments);
    return forest_count(&forest,
                        (struct bytes){forest.text + piece.start, span_length(piece.span)});
}

static void draw_piece(const struct panel_input *input, struct piece piece, struct canvas canvas,
                       int row)
{
    const bool ranges = shows_ranges(input, canvas);
    const int end = canvas.columns - COUNT_COLUMNS - (ranges ? RANGE_COLUMNS : 0);
    const enum style style = !piece.occurs      ? STYLE_DIFFERS
                             : piece.number % 2 ? STYLE_PIECE_B
                                                : STYLE_PIECE_A;
    canvas_label(canvas, row, 0, style,
                 (struct bytes){input->pattern.data + piece.span.start, span_length(piece.span)},
                 end - 1);
    if (ranges && range_size(piece.range))
        canvas_print(canvas, row, end, STYLE_PLAIN, "[%u, %u)", piece.range.first, piece.range.end);
    else if (ranges)
        canvas_print(canvas, row, end, STYLE_DIM, "not in the text");
    canvas_right(canvas, row, canvas.columns - 1, STYLE_STRONG,
                 number_grouped(piece_count(input, piece)).text);
}

/* Pieces are found by position, so the one with a given number takes a binary search. */
static struct piece piece_numbered(const struct pattern *engine, uint64_t number)
{
    struct span within = {0, pattern_length(engine)};
    for (;;) {
        const struct piece piece = pattern_piece_at(engine, within.start + span_length(within) / 2);
        if (piece.number == number)
            return piece;
        if (piece.number < number)
            within.start = piece.span.end;
        else
            within.end = piece.span.start;
    }
}

static void draw(void *state, const struct panel_input *input, struct canvas canvas,
                 struct panel_caption *caption)
{
    struct picker *picker = state;
    if (!input->engine || pattern_length(input->engine) != input->pattern.length) {
        canvas_print(canvas, 0, 0, STYLE_DIM, "A scan answers until there is an index:");
        canvas_paragraph(canvas, 1, STYLE_DIM, input->index_status);
        return;
    }
    const struct pattern_work work = pattern_last_work(input->engine);
    const uint64_t count = pattern_piece_count(input->engine);
    snprintf(caption->detail, sizeof caption->detail, "%s piece%s", number_grouped(count).text,
             plural(count, "s"));
    caption->keys = "Enter search for the piece";
    int column = canvas_print(canvas, 0, 0, STYLE_STRONG, "%.1f µs", input->edit_seconds * 1e6);
    column = canvas_print(canvas, 0, column, STYLE_PLAIN, ": %s split%s, %s %s%s, %s search%s",
                          number_grouped(work.splits).text, plural(work.splits, "s"),
                          number_grouped(work.concatenations).text,
                          canvas.columns < WORK_COLUMNS ? "join" : "concatenation",
                          plural(work.concatenations, "s"), number_grouped(work.searches).text,
                          plural(work.searches, "es"));
    char reused[64];
    const int width = snprintf(reused, sizeof reused, "; %s byte%s reused",
                               number_grouped(work.reused).text, plural(work.reused, "s"));
    if (work.reused && column + width < canvas.columns)
        canvas_print(canvas, 0, column, STYLE_GOOD, "%s", reused);
    canvas_print(canvas, 1, 0, STYLE_DIM, "piece");
    if (shows_ranges(input, canvas))
        canvas_print(canvas, 1, canvas.columns - COUNT_COLUMNS - RANGE_COLUMNS, STYLE_DIM,
                     "suffix range");
    canvas_right(canvas, 1, canvas.columns - 1, STYLE_DIM, "count");
    picker_fit(picker, count, canvas.rows - HEAD_ROWS);
    for (int row = HEAD_ROWS; row < canvas.rows; row++) {
        const uint64_t number = picker->top + (unsigned)(row - HEAD_ROWS);
        if (number < count)
            draw_piece(input, piece_numbered(input->engine, number), canvas, row);
        if (number < count && input->focused && number == picker->cursor)
            canvas_restyle(canvas, (struct rectangle){row, 0, 1, canvas.columns}, STYLE_CHOSEN);
    }
}

static void act(void *state, const struct panel_input *input, struct panel_event event,
                struct panel_request *request)
{
    struct picker *picker = state;
    picker_fit(picker, input->engine ? pattern_piece_count(input->engine) : 0, picker->rows);
    event.row -= HEAD_ROWS;
    if (!input->engine || !picker_act(picker, event))
        return;
    const struct piece piece = piece_numbered(input->engine, picker->cursor);
    if (piece.occurs)
        *request = (struct panel_request){
            REQUEST_PATTERN, .span = {piece.start, piece.start + span_length(piece.span)}};
}

static void forget(void *state)
{
    *(struct picker *)state = (struct picker){0};
}

const struct panel ENGINE_PANEL = {
    .name = "engine",
    .title = "Engine",
    .wide = true,
    .state_size = sizeof(struct picker),
    .draw = draw,
    .act = act,
    .forget = forget,
};
