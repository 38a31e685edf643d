/* The suffix array panel: rank, position, LCP and suffix, around the pattern's range. Each segment
 * has an array of its own, and the panel shows one at a time. */
#include <inttypes.h>
#include <string.h>

#include "base/utf8.h"
#include "draw/export.h"
#include "draw/numbers.h"
#include "draw/quote.h"
#include "index/full/full.h"
#include "tui/panels/parts.h"
#include "tui/panels/suffix_arrays.h"

/* A saved table starts at the pattern's range and has at most this many rows, of so many bytes. */
#define SAVED_ROWS_MAX 10000
#define SAVED_SUFFIX_MAX 100

#define LCP_COLUMNS 3

struct array_panel {
    struct last_pattern last;
    struct suffix_arrays arrays;
    const struct segment *shown; /* valid after locate() */
    bool located;
    bool segment_chosen; /* by the user */
    size_t segment;
    struct prefix prefix;
    struct scroll scroll;
    bool walked; /* until then a long range is folded, so that both its ends show */
    int fold;    /* the row, below the heading, that stands for the ranks left out; or -1 */
};

static struct prefix search(const struct segment *segment, struct bytes pattern)
{
    const struct range all = {0, segment->full->length};
    const struct prefix prefix = full_search(segment->full, all, 0, pattern);
    pattern.length = utf8_start(pattern.data, pattern.length, prefix.length);
    return pattern.length < prefix.length ? full_search(segment->full, all, 0, pattern) : prefix;
}

/* Unless the user has chosen a segment, takes the first of those at hand that holds most of the
 * pattern. False while there is none. */
static bool locate(struct array_panel *panel, const struct panel_input *input)
{
    if (!segments_count(input->segments))
        return false;
    const bool moved_on = panel->last.version != input->version;
    if (last_pattern_update(&panel->last, input))
        panel->walked = false;
    const size_t count = suffix_arrays_count(&panel->arrays, input);
    const bool unchanged = panel->located && !moved_on;
    panel->segment = panel->segment_chosen || unchanged ? panel->segment % count : 0;
    panel->shown = suffix_arrays_get(&panel->arrays, input, panel->segment);
    panel->located = panel->shown != NULL;
    if (unchanged || !panel->shown)
        return panel->located;
    panel->prefix = search(panel->shown, input->pattern);
    const bool may_choose = !panel->segment_chosen && !segments_compact(input->segments);
    for (size_t i = 1; i < count && may_choose && panel->prefix.length < input->pattern.length;
         i++) {
        const struct prefix prefix = search(input->segments->items[i], input->pattern);
        if (prefix.length > panel->prefix.length) {
            panel->prefix = prefix;
            panel->segment = i;
            panel->shown = input->segments->items[i];
        }
    }
    return true;
}

/* The rank in a row below the heading. */
static int64_t rank_in_row(const struct array_panel *panel, rank_t ranks, int row)
{
    if (panel->fold < 0 || row <= panel->fold)
        return panel->scroll.top + row;
    return (int64_t)MIN(panel->prefix.range.end + 1, ranks) - (panel->scroll.rows - row);
}

static void place_rows(struct array_panel *panel, rank_t ranks, int rows)
{
    const struct range range = panel->prefix.range;
    const int64_t spare = rows - (int64_t)range_size(range);
    panel->fold = -1;
    if (!panel->walked) {
        panel->scroll.cursor = range.first;
        panel->scroll.top = range.first - MAX(spare / 2, 1);
        if (spare < 2 && rows >= 5 && panel->prefix.length > 0)
            panel->fold = rows / 2;
    }
    scroll_fit(&panel->scroll, ranks, rows);
    if (panel->fold >= 0 &&
        rank_in_row(panel, ranks, panel->fold + 1) <= rank_in_row(panel, ranks, panel->fold) + 1)
        panel->fold = -1;
}

struct array_columns {
    int rank_end, position_end, lcp_end, suffix;
};

static struct bytes suffix_at(const struct full_index *index, rank_t rank)
{
    const offset_t offset = full_suffix(index, rank);
    return (struct bytes){index->text + offset, index->length - offset};
}

/* How the range narrowed: its size after each of the last letters. */
static void draw_narrowing(const struct array_panel *panel, const struct full_index *index,
                           struct canvas canvas, int first_column)
{
    const struct bytes suffix = suffix_at(index, panel->prefix.range.first);
    size_t length = MIN(panel->prefix.length, suffix.length);
    for (int end = canvas.columns - 1; length > 0;) {
        const struct range range =
            full_range_around(index, panel->prefix.range.first, (offset_t)length);
        const struct number size = number_grouped(range_size(range));
        const size_t start = length - utf8_last(suffix.data, length).length;
        const struct bytes letter = {suffix.data + start, length - start};
        const int width = glyph_width(letter, GLYPH_BYTES);
        const int column = end - (int)strlen(size.text) - 1 - width;
        if (column < first_column)
            break;
        part_string(canvas, 0, column, STYLE_LIT, letter, width);
        canvas_print(canvas, 0, column + width + 1, STYLE_DIM, "%s%s", size.text,
                     end < canvas.columns - 1 ? " ›" : "");
        end = column - 3;
        length = start;
    }
}

static void restyle_start(struct canvas canvas, int row, int column, struct bytes text,
                          size_t length, enum style style)
{
    text.length = utf8_start(text.data, text.length, length);
    canvas_restyle(canvas, (struct rectangle){row, column, 1, glyph_width(text, canvas.columns)},
                   style);
}

static void draw_rank(const struct array_panel *panel, const struct segment *segment, rank_t rank,
                      struct canvas canvas, int row, struct array_columns columns)
{
    const struct range range = panel->prefix.range;
    const bool inside = panel->prefix.length > 0 && rank >= range.first && rank < range.end;
    const enum style style = inside || panel->prefix.length == 0 ? STYLE_PLAIN : STYLE_DIM;
    const struct bytes suffix = suffix_at(segment->full, rank);
    const offset_t shared = full_lcp(segment->full, rank);
    const position_t position = segment->span.start + full_suffix(segment->full, rank);
    canvas_right(canvas, row, columns.rank_end, style, number_grouped(rank).text);
    canvas_right(canvas, row, columns.position_end, style, number_grouped(position).text);
    canvas_right(canvas, row, columns.lcp_end, style, number_grouped(shared).text);
    const int end = canvas_label(canvas, row, columns.suffix, style, suffix,
                                 canvas.columns - columns.suffix - 1);
    const struct canvas written = canvas_window(canvas, (struct rectangle){row, 0, 1, end});
    if (style == STYLE_PLAIN)
        restyle_start(written, 0, columns.suffix, suffix, shared, STYLE_ACCENT);
    if (!inside)
        return;
    restyle_start(written, 0, columns.suffix, suffix, panel->prefix.length, STYLE_MATCH);
    const bool first = rank == range.first, last = rank + 1 == range.end;
    canvas_print(canvas, row, columns.suffix - 2, STYLE_LIT,
                 first ? (last ? "▶" : "┏") : (last ? "┗" : "┃"));
}

static struct array_columns plan_columns(const struct array_panel *panel,
                                         const struct segment *segment)
{
    const rank_t ranks = segment->full->length;
    int lcp = LCP_COLUMNS;
    for (int row = 0; row < panel->scroll.rows && rank_in_row(panel, ranks, row) < ranks; row++) {
        const offset_t shared = full_lcp(segment->full, (rank_t)rank_in_row(panel, ranks, row));
        lcp = MAX(lcp, (int)strlen(number_grouped(shared).text));
    }
    struct array_columns columns;
    columns.rank_end = 1 + (int)MAX(strlen(number_grouped(ranks - 1).text), strlen("rank"));
    columns.position_end =
        columns.rank_end + 2 +
        (int)MAX(strlen(number_grouped(segment->span.end - 1).text), strlen("position"));
    columns.lcp_end = columns.position_end + 2 + lcp;
    columns.suffix = columns.lcp_end + 3;
    return columns;
}

static void describe(struct array_panel *panel, const struct panel_input *input,
                     struct panel_caption *caption)
{
    const size_t segments = suffix_arrays_count(&panel->arrays, input);
    const struct range range = panel->prefix.range;
    caption->keys = segments > 1 ? "M-o segment · → narrow · ← widen · Enter go there"
                                 : "→ narrow · ← widen · Enter go there";
    suffix_arrays_note(&panel->arrays, input, panel->segment, caption);
    if (panel->prefix.length < input->pattern.length)
        part_note(caption, "only %s of %s bytes occur", number_grouped(panel->prefix.length).text,
                  number_grouped(input->pattern.length).text);
    part_note(caption, "ranks [%" PRIu32 ", %" PRIu32 ")", range.first, range.end);
}

static void draw(void *state, const struct panel_input *input, struct canvas canvas,
                 struct panel_caption *caption)
{
    struct array_panel *panel = state;
    if (part_awaits_index(input, canvas))
        return;
    if (!locate(panel, input)) {
        suffix_arrays_explain(&panel->arrays, canvas);
        return;
    }
    describe(panel, input, caption);
    const struct segment *segment = panel->shown;
    const rank_t ranks = segment->full->length;
    place_rows(panel, ranks, canvas.rows - 1);
    const struct array_columns columns = plan_columns(panel, segment);
    canvas_right(canvas, 0, columns.rank_end, STYLE_DIM, "rank");
    canvas_right(canvas, 0, columns.position_end, STYLE_DIM, "position");
    canvas_right(canvas, 0, columns.lcp_end, STYLE_ACCENT, "LCP");
    draw_narrowing(panel, segment->full, canvas,
                   canvas_print(canvas, 0, columns.suffix, STYLE_DIM, "suffix") + 3);
    for (int row = 0; row < canvas.rows - 1 && rank_in_row(panel, ranks, row) < ranks; row++) {
        const int64_t rank = rank_in_row(panel, ranks, row);
        if (row == panel->fold) {
            canvas_print(canvas, row + 1, columns.suffix - 2, STYLE_LIT, "⋮");
            canvas_print(
                canvas, row + 1, columns.suffix, STYLE_DIM, "%s more",
                number_grouped((uint64_t)(rank_in_row(panel, ranks, row + 1) - rank)).text);
            continue;
        }
        draw_rank(panel, segment, (rank_t)rank, canvas, row + 1, columns);
        if (input->focused && rank == panel->scroll.cursor)
            canvas_restyle(canvas, (struct rectangle){row + 1, 0, 1, columns.lcp_end + 1},
                           STYLE_CHOSEN);
    }
}

/* Makes the pattern the start of the cursor's suffix, one letter longer or shorter than now. */
static void resize(const struct array_panel *panel, const struct panel_input *input, bool longer,
                   struct panel_request *request)
{
    const struct segment *segment = panel->shown;
    const rank_t rank = longer ? (rank_t)panel->scroll.cursor : panel->prefix.range.first;
    const struct bytes suffix = suffix_at(segment->full, rank);
    size_t length = utf8_start(suffix.data, suffix.length, panel->prefix.length);
    if (longer && length < suffix.length)
        length += utf8_first(suffix.data + length, suffix.length - length).length;
    else if (!longer && length > 0 && length == input->pattern.length)
        length -= utf8_last(suffix.data, length).length;
    const position_t start = segment->span.start + full_suffix(segment->full, rank);
    part_choose(input, (struct span){start, start + length}, request);
}

static void act(void *state, const struct panel_input *input, struct panel_event event,
                struct panel_request *request)
{
    struct array_panel *panel = state;
    if (!locate(panel, input))
        return;
    const struct segment *segment = panel->shown;
    const rank_t ranks = segment->full->length;
    struct scroll *scroll = &panel->scroll;
    if (event.action == PANEL_CYCLE) {
        panel->segment++;
        panel->segment_chosen = true;
        panel->located = panel->walked = false;
        return;
    }
    if (event.action == PANEL_CLICK && event.row > 0)
        scroll->cursor = rank_in_row(panel, ranks, event.row - 1);
    else if (event.action == PANEL_FIRST || event.action == PANEL_LAST)
        scroll->cursor =
            event.action == PANEL_FIRST ? panel->prefix.range.first : panel->prefix.range.end - 1;
    else
        scroll_move(scroll, ranks, event.action);
    scroll_fit(scroll, ranks, scroll->rows);
    panel->walked = true;
    const position_t position =
        segment->span.start + full_suffix(segment->full, (rank_t)scroll->cursor);
    if (event.action == PANEL_LEFT || event.action == PANEL_RIGHT)
        resize(panel, input, event.action == PANEL_RIGHT, request);
    else if (event.action == PANEL_CHOOSE || (event.action == PANEL_CLICK && event.row > 0))
        *request = (struct panel_request){REQUEST_PLACE, .span = {position, position}};
    else if (event.action == PANEL_LINK && position + 1 < segment->span.end)
        scroll->cursor = full_rank(segment->full, (offset_t)(position + 1 - segment->span.start));
}

static sufex_status save(void *state, const struct panel_input *input, const char *format,
                         FILE *file, struct failure *failure)
{
    struct array_panel *panel = state;
    if (strcmp(format, "dot") == 0)
        return FAIL(failure, SUFEX_INVALID, "the suffix array is saved as text or JSON");
    if (!locate(panel, input))
        return FAIL(failure, SUFEX_INVALID, "there is no index yet");
    const struct segment *segment = panel->shown;
    const struct range range = panel->prefix.range;
    const rank_t end = range.first + MIN(range_size(range), SAVED_ROWS_MAX);
    const bool json = strcmp(format, "json") == 0;
    struct buffer text = {0};
    buffer_printf(&text,
                  json ? "{\"segment\": %zu, \"segments\": %zu, \"first\": %" PRIu32
                         ", \"end\": %" PRIu32 ", \"rows\": ["
                       : "# segment %zu of %zu, ranks [%" PRIu32 ", %" PRIu32
                         "): rank, position, LCP, suffix",
                  panel->segment + 1, suffix_arrays_count(&panel->arrays, input), range.first,
                  range.end);
    for (rank_t rank = range.first; rank < end; rank++) {
        struct bytes suffix = suffix_at(segment->full, rank);
        suffix.length = utf8_start(suffix.data, suffix.length, SAVED_SUFFIX_MAX);
        buffer_printf(&text,
                      json ? "%s\n  {\"rank\": %" PRIu32 ", \"position\": %" PRIu64
                             ", \"lcp\": %" PRIu32 ", \"suffix\": "
                           : "%s\n%" PRIu32 "\t%" PRIu64 "\t%" PRIu32 "\t",
                      json && rank > range.first ? "}," : "", rank,
                      segment->span.start + full_suffix(segment->full, rank),
                      full_lcp(segment->full, rank));
        (json ? quote_json : quote_field)(&text, suffix);
    }
    buffer_printf(&text, json ? "}\n]}\n" : "\n");
    return export_finish(&text, file);
}

static void close_panel(void *state)
{
    struct array_panel *panel = state;
    buffer_free(&panel->last.pattern);
    suffix_arrays_close(&panel->arrays);
}

static void forget(void *state)
{
    struct array_panel *panel = state;
    close_panel(panel);
    *panel = (struct array_panel){0};
}

const struct panel ARRAY_PANEL = {
    .name = "array",
    .title = "Suffix array",
    .wide = true,
    .state_size = sizeof(struct array_panel),
    .draw = draw,
    .act = act,
    .save = save,
    .close = close_panel,
    .forget = forget,
};
