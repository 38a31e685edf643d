/* The context panel: each match between its neighbours, aligned. */
#include <string.h>

#include "app/ordering.h"
#include "app/viewport.h"
#include "base/utf8.h"
#include "draw/numbers.h"
#include "draw/quote.h"
#include "index/full/full.h"
#include "tui/panels/picker.h"

#define SAVED_ROWS_MAX 10000
#define SAVED_COLUMNS 100
#define SAVED_CONTEXT_BYTES 40
#define MARKED_BYTES_MAX 512
#define SORT_WAIT_MICROSECONDS 500

enum order {
    BY_POSITION,
    BY_RIGHT,
    BY_LEFT,
    ORDERS,
};

struct context {
    enum order order;
    struct picker picker;
    uint64_t edits, current; /* the input's, when the cursor was last placed */
    struct job *sorted;      /* shown, also while a text that has grown is sorted again */
    struct job *sort;        /* under way, or failed */
    uint64_t sort_count;     /* the matches that there were when the last sort began */
};

/* The array's own order serves when one range holds every match and nothing else. */
static bool in_array_order(const struct context *context, const struct panel_input *input)
{
    return context->order == BY_RIGHT && input->engine && segments_suffix_array(input->segments) &&
           match_options_exact(&input->options) && input->settled &&
           segments_covered(input->segments) == document_length(input->document) &&
           range_size(pattern_range(input->engine)) == matches_count(input->matches);
}

static void close_context(void *state)
{
    struct context *context = state;
    job_drop(&context->sort);
    job_drop(&context->sorted);
}

static void start_over(struct context *context, enum order order, const struct panel_input *input)
{
    close_context(context);
    *context = (struct context){order, .edits = input->edits, .current = UINT64_MAX};
}

static void collect_sort(struct context *context)
{
    if (!context->sort || !job_done(context->sort))
        return;
    job_drop(&context->sorted);
    if (job_status(context->sort) == SUFEX_OK) {
        context->sorted = context->sort;
        context->sort = NULL;
    }
}

static uint64_t item_count(const struct context *context, const struct panel_input *input)
{
    if (!input->matches)
        return 0;
    if (context->order == BY_POSITION || in_array_order(context, input))
        return matches_count(input->matches);
    return context->sorted ? ordering_count(context->sorted) : 0;
}

static bool item(const struct context *context, const struct panel_input *input, uint64_t number,
                 struct match *match)
{
    if (number >= item_count(context, input))
        return false;
    if (context->order == BY_POSITION)
        return matches_select(input->matches, number, match);
    if (in_array_order(context, input)) {
        const rank_t rank = pattern_range(input->engine).first + (rank_t)number;
        *match = (struct match){full_suffix(segments_suffix_array(input->segments), rank),
                                input->pattern.length, false};
        return true;
    }
    if (!context->sorted)
        return false;
    *match = ordering_match(context->sorted, number);
    return true;
}

static void follow_input(struct context *context, const struct panel_input *input)
{
    if (context->edits != input->edits)
        start_over(context, context->order, input);
    collect_sort(context);
    if (context->order == BY_POSITION && input->current != context->current &&
        input->current != UINT64_MAX)
        context->picker.cursor = context->current = input->current;
    if (context->order == BY_POSITION || !input->matches || !input->settled || context->sort ||
        in_array_order(context, input) ||
        (context->sorted && context->sort_count == matches_count(input->matches)))
        return;
    context->sort_count = matches_count(input->matches);
    const struct ordering_request request = {input->document, input->segments, input->pattern,
                                             input->options,
                                             context->order == BY_LEFT ? SIDE_LEFT : SIDE_RIGHT};
    context->sort = ordering_start(input->jobs, &request);
    if (context->sort)
        job_wait(context->sort, SORT_WAIT_MICROSECONDS);
    collect_sort(context);
}

/* The cursor keeps its row while there is no list for a moment. Returns the list's length. */
static uint64_t fit(struct context *context, const struct panel_input *input, int rows)
{
    follow_input(context, input);
    const uint64_t count = item_count(context, input);
    if (count)
        picker_fit(&context->picker, count, rows);
    return count;
}

/* A match with the text on both sides, as far as its record goes. */
struct line {
    struct bytes before, match, after;
    struct record record;
    uint64_t number; /* of its line, or in the unit */
    const char *unit;
};

static struct line line_of(const struct document *document, struct match match)
{
    const uint8_t *text = document_bytes(document);
    const struct place place = document_place(document, match.position);
    const struct record record = document_record(document, place.record);
    const char *unit = place_unit(document);
    const position_t start = MIN(match.position, record.span.end);
    const position_t end = MIN(start + match.length, record.span.end);
    return (struct line){{text + record.span.start, start - record.span.start},
                         {text + start, end - start},
                         {text + end, record.span.end - end},
                         record,
                         unit ? start - record.span.start + 1 : place.line,
                         unit ? unit : "line"};
}

static int draw_match(const struct panel_input *input, struct match match, struct bytes text,
                      struct canvas row, int column, enum style style)
{
    uint8_t differs[MARKED_BYTES_MAX] = {0};
    const size_t marked = MIN(text.length, sizeof differs);
    matches_differences(input->matches, (struct span){match.position, match.position + marked},
                        differs);
    for (size_t at = 0; at < text.length && column < row.columns;) {
        const struct glyph glyph = glyph_first((struct bytes){text.data + at, text.length - at});
        column = canvas_glyph(row, 0, column, at < marked && differs[at] ? STYLE_DIFFERS : style,
                              &glyph);
        at += glyph.length;
    }
    return column;
}

static void dim_line_breaks(struct canvas row)
{
    for (int column = 0; column < row.columns; column++)
        if (row.cells[column].style == STYLE_ESCAPE && strcmp(row.cells[column].text, "↵") == 0)
            row.cells[column].style = STYLE_DIM;
}

static void draw_row(const struct panel_input *input, struct match match, struct canvas row,
                     int digits, enum style style)
{
    const struct line line = line_of(input->document, match);
    const struct document_info info = document_info(input->document);
    int column = 0;
    if (info.records > 1 && row.columns >= 60) {
        /* A title is known by its start, and a path by its end. */
        const bool title = line.record.part && !line.record.member;
        (title ? canvas_label : canvas_ending)(
            row, 0, 0, STYLE_DIM, bytes_of(record_label(line.record)), row.columns / 6);
        column = row.columns / 6 + 1;
    }
    column =
        canvas_print(row, 0, column, STYLE_DIM, "%*llu %s", digits, (unsigned long long)line.number,
                     !input->options.both_strands ? ""
                     : match.reverse              ? "- "
                                                  : "+ ");
    const int room = row.columns - column;
    const int left = MAX((room - glyph_width(input->pattern, room / 2)) / 2, 0);
    const size_t start = glyph_fit_ending(line.before, left);
    const struct bytes before = {line.before.data + start, line.before.length - start};
    canvas_document(row, 0, column + left - glyph_width(before, left), input->document, before);
    column = draw_match(input, match, line.match, row, column + left, style);
    canvas_document(row, 0, column, input->document, line.after);
    dim_line_breaks(row);
}

static int number_columns(const struct document *document)
{
    const struct document_info info = document_info(document);
    const position_t length = document_length(document);
    return number_digits(place_unit(document) ? length
                         : info.records > 1   ? MIN(length, 999999)
                                              : document_place(document, length).line);
}

static void explain(const struct context *context, const struct panel_input *input,
                    struct canvas canvas)
{
    if (!input->matches)
        canvas_paragraph(canvas, 0, STYLE_DIM, "Type a pattern to see every match in its context.");
    else if (input->settled && !matches_count(input->matches))
        canvas_paragraph(canvas, 0, STYLE_DIM, "The pattern does not occur.");
    else if (context->sort && job_done(context->sort))
        canvas_paragraph(canvas, 0, STYLE_BAD, job_cause(context->sort));
    else if (context->sort)
        canvas_print(canvas, 0, 0, STYLE_DIM, "sorting %u%%",
                     job_progress(context->sort) * 100 / PROGRESS_DONE);
}

static void draw(void *state, const struct panel_input *input, struct canvas canvas,
                 struct panel_caption *caption)
{
    static const char *const NAMES[ORDERS] = {"in document order", "by right context",
                                              "by left context"};
    struct context *context = state;
    struct picker *picker = &context->picker;
    const uint64_t count = fit(context, input, canvas.rows);
    snprintf(caption->detail, sizeof caption->detail, "%s", NAMES[context->order]);
    caption->keys = "Enter go · M-o order";
    if (!count) {
        explain(context, input, canvas);
        return;
    }
    if (input->focused)
        snprintf(caption->detail, sizeof caption->detail, "%s · row %s", NAMES[context->order],
                 number_grouped(picker->cursor + 1).text);
    struct match current = {.position = UINT64_MAX}, match;
    if (input->current != UINT64_MAX)
        matches_select(input->matches, input->current, &current);
    const int digits = number_columns(input->document);
    for (int row = 0;
         row < canvas.rows && item(context, input, picker->top + (unsigned)row, &match); row++) {
        const struct rectangle area = {row, 0, 1, canvas.columns};
        const bool is_current =
            match.position == current.position && match.reverse == current.reverse;
        draw_row(input, match, canvas_window(canvas, area), digits,
                 is_current ? STYLE_CURRENT : STYLE_MATCH);
        if (input->focused && picker->top + (unsigned)row == picker->cursor)
            canvas_restyle(canvas, area, STYLE_CHOSEN);
    }
}

static void act(void *state, const struct panel_input *input, struct panel_event event,
                struct panel_request *request)
{
    struct context *context = state;
    struct match match;
    if (event.action == PANEL_CYCLE)
        start_over(context, (context->order + 1) % ORDERS, input);
    if (fit(context, input, context->picker.rows) && picker_act(&context->picker, event) &&
        item(context, input, context->picker.cursor, &match))
        *request = (struct panel_request){match.reverse ? REQUEST_REVERSE : REQUEST_PLACE,
                                          .span = {match.position, match.position + match.length}};
}

static void append_json(struct buffer *out, const struct panel_input *input, struct match match)
{
    const struct line line = line_of(input->document, match);
    const struct bytes before = line.before, after = line.after;
    const size_t start = utf8_start(before.data, before.length,
                                    before.length - MIN(before.length, SAVED_CONTEXT_BYTES));
    buffer_printf(out, "{\"offset\": %llu, \"%s\": %llu, \"before\": ",
                  (unsigned long long)match.position, line.unit, (unsigned long long)line.number);
    quote_json(out, (struct bytes){before.data + start, before.length - start});
    buffer_printf(out, ", \"match\": ");
    quote_json(out, (struct bytes){line.match.data, utf8_start(line.match.data, line.match.length,
                                                               MARKED_BYTES_MAX)});
    buffer_printf(out, ", \"after\": ");
    quote_json(
        out, (struct bytes){after.data, utf8_start(after.data, after.length, SAVED_CONTEXT_BYTES)});
    buffer_printf(out, "}\n");
}

static sufex_status save(void *state, const struct panel_input *input, const char *format,
                         FILE *file, struct failure *failure)
{
    struct context *context = state;
    follow_input(context, input);
    const uint64_t count = item_count(context, input);
    if (strcmp(format, "dot") == 0)
        return FAIL(failure, SUFEX_INVALID, "The context is saved as text or json");
    if (!count || !input->settled || context->sort)
        return FAIL(failure, SUFEX_INVALID, "There is no finished list of matches to save");
    if (count > SAVED_ROWS_MAX)
        return FAIL(failure, SUFEX_TOO_LARGE,
                    "At most %s matches are saved; 'sufex find --kwic' lists any number",
                    number_grouped(SAVED_ROWS_MAX).text);
    struct canvas row = canvas_create(1, SAVED_COLUMNS);
    struct buffer out = {.failed = !row.cells};
    const int digits = number_columns(input->document);
    struct match match;
    for (uint64_t number = 0; item(context, input, number, &match); number++) {
        canvas_clear(row);
        if (strcmp(format, "json") == 0)
            append_json(&out, input, match);
        else
            draw_row(input, match, row, digits, STYLE_MATCH);
        canvas_export(row, &out);
    }
    fputs(buffer_string(&out), file);
    const sufex_status status = out.failed ? SUFEX_NO_MEMORY : SUFEX_OK;
    buffer_free(&out);
    canvas_free(&row);
    return status;
}

const struct panel CONTEXT_PANEL = {
    .name = "context",
    .title = "Context",
    .wide = true,
    .state_size = sizeof(struct context),
    .draw = draw,
    .act = act,
    .save = save,
    .close = close_context,
};
