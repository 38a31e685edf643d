/* All arcs into one state carry the same letter, so they share one lane under the states:
 *
 *     (0)─a─▶(1)─b─▶(2)─a─▶(3)
 *            ▲ │             │
 *            ╰a┴─────────────╯
 */
#include "tui/panels/pattern_automaton.h"

#include <inttypes.h>

#include "analysis/pattern_automaton.h"
#include "draw/export.h"
#include "draw/numbers.h"

#define MARGIN 9
#define LANES_MAX 64
#define FOOTER_ROWS 2

enum {
    BORDER_ROW,
    STATE_ROW,
    TIP_ROW,
    LANE_ROW,
};

struct recogniser_model {
    uint32_t params; /* it has no parameters */
    struct recogniser recogniser;
};

static sufex_status build(void *model, struct forest *forest, struct bytes pattern)
{
    if (!forest_spend(forest, MIN(pattern.length, RECOGNISER_PATTERN_MAX) / 2))
        return SUFEX_CANCELLED;
    return recogniser_build(&((struct recogniser_model *)model)->recogniser, pattern);
}

static void release(void *model)
{
    recogniser_free(&((struct recogniser_model *)model)->recogniser);
}

static const struct model_kind RECOGNISER = {sizeof(struct recogniser_model), sizeof(uint32_t),
                                             build, release};

static sufex_status refuse(struct failure *failure)
{
    return FAIL(failure, SUFEX_TOO_LARGE, "the pattern is too long (limit: %d bytes)",
                RECOGNISER_PATTERN_MAX);
}

/* The states that are in sight. */
struct visible_states {
    const struct recogniser *recogniser;
    struct canvas canvas;
    uint32_t first, end, cursor;
    int pitch;
};

static int column_of(const struct visible_states *shown, uint32_t state)
{
    return MARGIN + (int)(state - shown->first) * shown->pitch;
}

/* Backward arcs leave from under a state's closing bracket. */
static int exit_of(const struct visible_states *shown, uint32_t state)
{
    return column_of(shown, state) + number_digits(state) + 1 +
           2 * (state == shown->recogniser->letters);
}

static void draw_states(const struct visible_states *shown, bool focused)
{
    const struct recogniser *recogniser = shown->recogniser;
    const struct canvas canvas = shown->canvas;
    canvas_print(canvas, BORDER_ROW, 1, STYLE_DIM, "border");
    canvas_print(canvas, STATE_ROW, 1, STYLE_DIM, shown->first ? "state ⋯▶" : "state");
    for (uint32_t state = shown->first; state < shown->end; state++) {
        const bool last = state == recogniser->letters, chosen = state == shown->cursor;
        const int start = column_of(shown, state), next = start + shown->pitch;
        if (state > 0)
            canvas_print(canvas, BORDER_ROW, start + 1 + last, chosen ? STYLE_PLAIN : STYLE_DIM,
                         "%" PRIu32, recogniser->states[state].border);
        const int end = canvas_print(canvas, STATE_ROW, start,
                                     chosen ? (focused ? STYLE_CHOSEN : STYLE_STRONG) : STYLE_PLAIN,
                                     last ? "((%" PRIu32 "))" : "(%" PRIu32 ")", state);
        if (last)
            break;
        canvas_repeat(canvas, STATE_ROW, end, STYLE_LIT, "─", next - end - 1);
        canvas_repeat(canvas, STATE_ROW, next - 1, STYLE_LIT, state + 1 < shown->end ? "▶" : "⋯",
                      1);
        part_string(canvas, STATE_ROW, end + 1, STYLE_LIT, recogniser_letter(recogniser, state + 1),
                    next - end - 2);
    }
}

static bool has_arc(const struct recogniser *recogniser, uint32_t state, uint32_t target)
{
    const struct recogniser_state *states = recogniser->states;
    for (uint32_t arc = states[state].first_arc; arc < states[state + 1].first_arc; arc++)
        if (recogniser->targets[arc] == target)
            return true;
    return false;
}

/* The greatest target below `bound` of an arc that starts or ends in sight; 0 if there is none. */
static uint32_t next_lane(const struct visible_states *shown, uint32_t bound)
{
    const struct recogniser_state *states = shown->recogniser->states;
    uint32_t best = 0;
    for (uint32_t state = shown->first; state < MIN(shown->end, bound); state++)
        best = states[state].last_source ? state : best;
    for (uint32_t arc = states[shown->first].first_arc; arc < states[shown->end].first_arc; arc++) {
        const uint32_t target = shown->recogniser->targets[arc];
        best = target < bound ? MAX(best, target) : best;
    }
    return best;
}

static void draw_lane(const struct visible_states *shown, uint32_t target, int row)
{
    const struct canvas canvas = shown->canvas;
    const uint32_t source = shown->recogniser->states[target].last_source;
    const int end = source < shown->end ? exit_of(shown, source) : column_of(shown, shown->end);
    int column = column_of(shown, MAX(target, shown->first));
    if (target < shown->first) {
        column = canvas_print(canvas, row, 1, STYLE_ACCENT, "(%" PRIu32 ")◀", target);
    } else {
        for (int y = TIP_ROW; y <= row; y++)
            canvas_repeat(canvas, y, column, STYLE_ACCENT,
                          y == TIP_ROW ? "▲"
                          : y < row    ? "│"
                                       : "╰",
                          1);
        column++;
    }
    canvas_repeat(canvas, row, column, STYLE_ACCENT, "─", end - column);
    /* A wide letter does not fit inside a loop, and stands before it. */
    const struct bytes letter = recogniser_letter(shown->recogniser, target);
    const bool outside = target >= shown->first && glyph_width(letter, 2) > 1;
    part_string(canvas, row, outside ? column - 3 : column, STYLE_STRONG, letter, 2);
}

/* The line down from a state joins the lanes of its arcs, and passes over the others. */
static void draw_exit(const struct visible_states *shown, uint32_t state, const uint32_t *lanes,
                      int count)
{
    const int column = exit_of(shown, state);
    bool goes_on = false;
    for (int lane = count - 1; lane >= -1; lane--) {
        const bool joins = lane >= 0 && has_arc(shown->recogniser, state, lanes[lane]);
        const bool ends = joins && shown->recogniser->states[lanes[lane]].last_source == state;
        const char *joint = ends ? (goes_on ? "┤" : "╯") : (goes_on ? "┼" : "┴");
        if (joins || goes_on)
            canvas_repeat(shown->canvas, LANE_ROW + lane, column, STYLE_ACCENT, joins ? joint : "│",
                          1);
        goes_on = goes_on || joins;
    }
}

/* Returns the row after the lanes. */
static int draw_arcs(const struct visible_states *shown, int rows, struct panel_caption *caption)
{
    uint32_t lanes[LANES_MAX];
    int count = 0;
    for (uint32_t target = shown->end; (target = next_lane(shown, target)) > 0; count++) {
        if (count >= MIN(rows, LANES_MAX)) {
            part_note(caption, "more arcs than rows");
            break;
        }
        lanes[count] = target;
        draw_lane(shown, target, LANE_ROW + count);
    }
    for (uint32_t state = shown->first; state < shown->end; state++)
        draw_exit(shown, state, lanes, count);
    return LANE_ROW + count;
}

/* A prefix of q letters with a border of b has the period q - b. */
static void draw_borders(const struct visible_states *shown, int row)
{
    const struct recogniser_state *states = shown->recogniser->states;
    const struct canvas canvas = shown->canvas;
    canvas_print(canvas, row, 1, STYLE_DIM, "borders");
    canvas_print(canvas, row + 1, 1, STYLE_DIM, "periods");
    int borders = MARGIN, periods = MARGIN;
    for (uint32_t border = shown->cursor; border > 0 && periods < canvas.columns;) {
        const char *joint = border == shown->cursor ? "" : ", ";
        border = states[border].border;
        periods = canvas_print(canvas, row + 1, periods, STYLE_PLAIN, "%s%" PRIu32, joint,
                               shown->cursor - border);
        borders = canvas_print(canvas, row, borders, STYLE_DIM, "%s%s", joint, border ? "" : "ε");
        borders = part_string(canvas, row, borders, STYLE_PLAIN,
                              (struct bytes){shown->recogniser->pattern, states[border].offset},
                              canvas.columns / 3);
    }
}

void pattern_view_draw(struct pattern_view *view, const struct panel_input *input,
                       struct canvas canvas, struct panel_caption *caption)
{
    if (last_pattern_update(&view->last, input))
        view->walked = false;
    const struct recogniser_model *model =
        model_cache_update(&view->cache, &RECOGNISER, input, &(uint32_t){0});
    struct failure failure;
    if (!model && view->cache.status == SUFEX_TOO_LARGE)
        part_progress(canvas, failure_cause(&failure, refuse(&failure)), 0);
    else if (!model)
        part_no_model(&view->cache, canvas);
    else if (model->recogniser.letters == 0)
        part_progress(canvas,
                      "Type a pattern, such as abacaba, to see the automaton that finds it.", 0);
    if (!model || model->recogniser.letters == 0)
        return;
    const struct recogniser *recogniser = &model->recogniser;
    const uint32_t letters = recogniser->letters;
    part_note(caption, "%s forward, %s backward", number_grouped(letters).text,
              number_grouped(recogniser->states[letters + 1].first_arc).text);
    view->pitch = number_digits(letters) + 6 + (recogniser->states[letters].offset > letters);
    if (!view->walked)
        view->scroll.cursor = letters;
    scroll_fit(&view->scroll, letters + 1, (canvas.columns - MARGIN) / view->pitch);
    const uint32_t first = (uint32_t)view->scroll.top;
    const struct visible_states shown = {recogniser,
                                         canvas,
                                         first,
                                         MIN(first + (uint32_t)view->scroll.rows, letters + 1),
                                         (uint32_t)view->scroll.cursor,
                                         view->pitch};
    draw_states(&shown, input->focused);
    const int footer = canvas.rows > LANE_ROW + FOOTER_ROWS ? FOOTER_ROWS : 0;
    const int row = draw_arcs(&shown, canvas.rows - LANE_ROW - footer, caption);
    part_note(caption, "other letters lead to 0");
    draw_borders(&shown, row + (row + FOOTER_ROWS < canvas.rows));
}

/* A request names bytes of the document, so only a prefix that occurs can become the pattern. */
static void choose(const struct panel_input *input, struct bytes prefix,
                   struct panel_request *request)
{
    struct forest forest = forest_of(input->document, input->segments);
    forest.budget = UINT64_C(100) * MODEL_BUDGET;
    const struct locus found = walk_locate(&forest, prefix);
    if (found.length == prefix.length && !forest.stopped)
        part_choose(input, locus_span(found), request);
    else
        request->message = "that prefix was not found in the indexed text";
}

void pattern_view_act(struct pattern_view *view, const struct panel_input *input,
                      struct panel_event event, struct panel_request *request)
{
    const struct recogniser_model *model = model_cache_get(&view->cache);
    if (!model || model->recogniser.letters == 0)
        return;
    const struct recogniser *recogniser = &model->recogniser;
    const struct recogniser_state *state = &recogniser->states[view->scroll.cursor];
    view->walked = true;
    if (event.action == PANEL_CHOOSE)
        choose(input, (struct bytes){recogniser->pattern, state->offset}, request);
    else if (event.action == PANEL_LINK)
        view->scroll.cursor = state->border;
    else if (event.action == PANEL_CLICK)
        view->scroll.cursor = view->scroll.top + (event.column - MARGIN) / view->pitch;
    else if (event.action == PANEL_LEFT || event.action == PANEL_RIGHT)
        view->scroll.cursor += event.action == PANEL_LEFT ? -1 : 1;
    else
        scroll_move(&view->scroll, recogniser->letters + 1, event.action);
    scroll_fit(&view->scroll, recogniser->letters + 1, view->scroll.rows);
}

sufex_status pattern_view_save(const struct panel_input *input, const char *format, FILE *file,
                               struct failure *failure)
{
    struct recogniser recogniser;
    struct graph graph = {0};
    sufex_status status = recogniser_build(&recogniser, input->pattern);
    if (status == SUFEX_OK)
        status = recogniser_graph(&recogniser, &graph);
    if (status == SUFEX_OK)
        status = export_graph((struct export){.graph = &graph}, format, file);
    graph_free(&graph);
    recogniser_free(&recogniser);
    return status == SUFEX_TOO_LARGE ? refuse(failure) : status;
}

void pattern_view_close(struct pattern_view *view)
{
    model_cache_close(&view->cache);
    buffer_free(&view->last.pattern);
}
