/* Draws and walks the part of an automaton around the pattern's state. */
#include "tui/panels/automaton_drawing.h"

#include <string.h>

#include "draw/numbers.h"

#define BOX_ROWS 3
#define STATE_COLUMNS_MIN 6 /* a box and the arrow into it */
#define LABEL_COLUMNS 10
#define FAN_COLUMNS_MAX 56
#define HEADING_COLUMNS 10
#define ROOMY_COLUMNS 44 /* left of the transitions; with fewer, words are shortened */

/* What is being drawn, and where. */
struct sheet {
    struct automaton_drawing *drawing;
    const struct panel_input *input;
    const struct automaton_model *model;
    struct canvas canvas;
    int fan; /* the column just after the current state's box */
};

static const struct state *state_at(const struct sheet *sheet, enum state_list list, int64_t place)
{
    return &sheet->model->lists[list][place];
}

/* The last bytes of a state's string, from `depth` on. */
static struct bytes label_of(const struct sheet *sheet, struct locus locus, position_t depth)
{
    return part_bytes(sheet->input, (struct span){locus.start + depth, locus_span(locus).end});
}

/* Records where a state is, and marks it if the cursor is on it. */
static void record_state(const struct sheet *sheet, enum state_list list, int64_t place,
                         struct rectangle area)
{
    struct automaton_drawing *drawing = sheet->drawing;
    if (drawing->drawn_count < DRAWN_STATES_MAX)
        drawing->drawn_states[drawing->drawn_count++] = (struct drawn_state){area, list, place};
    if (sheet->input->focused && drawing->list == list && drawing->scrolls[list].cursor == place)
        canvas_restyle(sheet->canvas, area, STYLE_CHOSEN);
}

static struct number name_of(struct locus locus)
{
    return locus.length ? number_grouped(locus.count) : (struct number){"start"};
}

static int box_columns(struct locus locus)
{
    return (int)strlen(name_of(locus).text) + 2;
}

/* A terminal state has a double border, and the current one a heavy one. */
static void draw_box(const struct sheet *sheet, int64_t place, int column)
{
    static const char *const BORDERS[][6] = {{"╭", "╮", "╰", "╯", "─", "│"},
                                             {"┏", "┓", "┗", "┛", "━", "┃"},
                                             {"╔", "╗", "╚", "╝", "═", "║"}};
    const struct state *state = state_at(sheet, STATES_PATH, place);
    const bool heavy = place == 0 && !glyph_first(bytes_of("━")).escape; /* in ASCII it is = too */
    const char *const *border = BORDERS[state->terminal ? 2 : heavy];
    const enum style style = place == 0 ? STYLE_LIT : STYLE_DIM;
    const int inside = box_columns(state->locus) - 2;
    for (int row = 0; row < BOX_ROWS; row++) {
        canvas_repeat(sheet->canvas, row, column, style, border[row == 1 ? 5 : row], 1);
        if (row != 1)
            canvas_repeat(sheet->canvas, row, column + 1, style, border[4], inside);
        canvas_repeat(sheet->canvas, row, column + 1 + inside, style,
                      border[row == 1 ? 5 : row + 1], 1);
    }
    canvas_print(sheet->canvas, 1, column + 1, place == 0 ? STYLE_STRONG : STYLE_PLAIN, "%s",
                 name_of(state->locus).text);
    record_state(sheet, STATES_PATH, place, (struct rectangle){1, column + 1, 1, inside});
}

/* Draws from the right, and returns how many states fit. */
static int draw_path(const struct sheet *sheet)
{
    const struct automaton_model *model = sheet->model;
    const int64_t top = sheet->drawing->scrolls[STATES_PATH].top;
    int64_t place = top;
    int column = sheet->fan - (top > 0 ? 2 : 0);
    if (top > 0)
        canvas_print(sheet->canvas, 1, column, STYLE_DIM, "─⋯");
    for (;; place++) {
        const struct locus locus = state_at(sheet, STATES_PATH, place)->locus;
        column -= box_columns(locus);
        draw_box(sheet, place, column);
        if (locus.length == 0)
            break;
        const bool listed = place + 1 < (int64_t)model->counts[STATES_PATH];
        const struct locus before = state_at(sheet, STATES_PATH, place + listed)->locus;
        const struct bytes label = label_of(sheet, locus, before.length);
        const int width = MIN(glyph_width(label, LABEL_COLUMNS), LABEL_COLUMNS);
        if (!listed || column - width - 2 - box_columns(before) < (before.length ? 3 : 1)) {
            canvas_repeat(sheet->canvas, 1, 2, STYLE_DIM, "─", column - 3);
            canvas_repeat(sheet->canvas, 1, 1, STYLE_DIM, "⋯", column > 2);
            canvas_repeat(sheet->canvas, 1, column - 1, STYLE_DIM, "▶", 1);
            break;
        }
        column -= width + 2;
        canvas_repeat(sheet->canvas, 1, column, STYLE_LIT, "─", width + 1);
        canvas_repeat(sheet->canvas, 1, column + width + 1, STYLE_LIT, "▶", 1);
        const int end = part_string(sheet->canvas, 0, column + 1, STYLE_PLAIN, label, width);
        const position_t typed = MIN(locus.length, model->found.length) - before.length;
        const int lit = glyph_width((struct bytes){label.data, typed}, width);
        canvas_restyle(sheet->canvas,
                       (struct rectangle){0, column + 1, 1, MIN(lit, end - column - 1)}, STYLE_LIT);
    }
    return (int)(place - top + 1);
}

static void draw_arcs(const struct sheet *sheet)
{
    const struct automaton_model *model = sheet->model;
    const struct canvas canvas = sheet->canvas;
    const struct scroll *scroll = &sheet->drawing->scrolls[STATES_ARCS];
    const struct locus current = state_at(sheet, STATES_PATH, 0)->locus;
    const int64_t end = MIN(scroll->top + scroll->rows, (int64_t)model->counts[STATES_ARCS]);
    const int room = canvas.columns - sheet->fan;
    if (model->rest.length > 0)
        part_draw_remainder(canvas, 0, sheet->fan + 1, &model->rest);
    else if (model->arc_count > 0)
        canvas_print(canvas, 0, sheet->fan + 2, STYLE_DIM, "%s transition%s",
                     number_grouped(model->arc_count).text, model->arc_count == 1 ? "" : "s");
    if (model->counts[STATES_ARCS] == 0) {
        canvas_print(canvas, 1, sheet->fan + 1, STYLE_DIM, "no transitions");
        return;
    }
    const uint64_t most = state_at(sheet, STATES_ARCS, 0)->locus.count;
    const int digits = (int)strlen(number_grouped(most).text), widest = (room - digits - 6) / 2;
    int width = 1;
    for (int64_t place = scroll->top; place < end; place++) {
        const struct bytes label =
            label_of(sheet, state_at(sheet, STATES_ARCS, place)->locus, current.length);
        width = MAX(width, MIN(glyph_width(label, widest), widest));
    }
    int row = 1;
    for (int64_t place = scroll->top; place < end; place++, row++) {
        const struct locus target = state_at(sheet, STATES_ARCS, place)->locus;
        const bool last = place + 1 == (int64_t)model->arc_count;
        const int start = canvas_print(canvas, row, sheet->fan, STYLE_DIM,
                                       row == 1 ? (last ? "───" : "─┬─") : (last ? " ╰─" : " ├─"));
        int column = part_string(canvas, row, start, STYLE_STRONG,
                                 label_of(sheet, target, current.length), width);
        column = canvas_repeat(canvas, row, column, STYLE_DIM, "─", start + width + 1 - column);
        column = canvas_print(canvas, row, column, STYLE_DIM, "▶ ") + digits;
        canvas_right(canvas, row, column, STYLE_PLAIN, number_grouped(target.count).text);
        canvas_bar(canvas, row, column + 1, STYLE_ACCENT, canvas.columns - column - 2, target.count,
                   most);
        record_state(sheet, STATES_ARCS, place, (struct rectangle){row, start, 1, column - start});
    }
    if (end < (int64_t)model->arc_count)
        canvas_print(canvas, row, sheet->fan, STYLE_DIM, " ╰─ %s more",
                     number_grouped(model->arc_count - (size_t)end).text);
}

struct note {
    char text[48];
};

/* The length of one of the state's own strings, or the name of a state on its suffix path. */
static struct note chain_note(const struct sheet *sheet, int64_t place)
{
    const struct locus locus = state_at(sheet, STATES_CHAIN, place)->locus;
    const char *unit = sheet->fan < ROOMY_COLUMNS ? " B" : locus.length == 1 ? " byte" : " bytes";
    struct note note;
    if (place < CHAIN_LINK)
        snprintf(note.text, sizeof note.text, "%s%s%s", number_grouped(locus.length).text,
                 locus.cut ? "+" : "", unit);
    else
        snprintf(note.text, sizeof note.text, "(%s)", name_of(locus).text);
    return note;
}

/* The strings end in one column, so that each is seen to be a suffix of those above it. */
static void draw_chain_row(const struct sheet *sheet, int64_t place, int row, int note_columns)
{
    static const char *const HEADINGS[] = {"longest", "shortest", "link ⇢", "     ⇢"};
    const struct canvas canvas = sheet->canvas;
    const struct locus locus = state_at(sheet, STATES_CHAIN, place)->locus;
    const struct bytes string = label_of(sheet, locus, 0);
    const int widest = MAX(sheet->fan - HEADING_COLUMNS - note_columns - 2, 1);
    const struct bytes longest = label_of(sheet, state_at(sheet, STATES_CHAIN, 0)->locus, 0);
    const int end = HEADING_COLUMNS + MIN(MAX(glyph_width(longest, widest), 1), widest);
    const int width = MIN(glyph_width(string, widest), widest);
    const enum style style = place < CHAIN_LINK ? STYLE_LIT : STYLE_PLAIN;
    canvas_print(canvas, row, 1, STYLE_DIM, "%s", HEADINGS[MIN(place, CHAIN_LINK + 1)]);
    if (locus.length == 0)
        canvas_right(canvas, row, end, style, "ε");
    part_ending(canvas, row, end - width, style, string, width);
    canvas_print(canvas, row, end + 2, place < CHAIN_LINK ? STYLE_DIM : STYLE_PLAIN, "%s",
                 chain_note(sheet, place).text);
    record_state(sheet, STATES_CHAIN, place, (struct rectangle){row, 1, 1, end - 1});
}

static void draw_chain(const struct sheet *sheet)
{
    const struct automaton_model *model = sheet->model;
    const struct state *current = state_at(sheet, STATES_PATH, 0);
    const struct scroll *scroll = &sheet->drawing->scrolls[STATES_CHAIN];
    int column = canvas_print(sheet->canvas, BOX_ROWS, 1, STYLE_STRONG, "%s",
                              number_grouped(current->locus.count).text);
    canvas_print(sheet->canvas, BOX_ROWS, column, STYLE_DIM, " %s%s · %sterminal",
                 sheet->fan < ROOMY_COLUMNS ? "end" : "end position",
                 current->locus.count == 1 ? "" : "s", current->terminal ? "" : "not ");
    const int64_t end = MIN(scroll->top + scroll->rows, (int64_t)model->counts[STATES_CHAIN]);
    int note_columns = 0;
    for (int64_t place = scroll->top; place < end; place++)
        note_columns = MAX(note_columns, (int)strlen(chain_note(sheet, place).text));
    for (int64_t place = scroll->top; place < end; place++)
        draw_chain_row(sheet, place, BOX_ROWS + 1 + (int)(place - scroll->top), note_columns);
}

/* Enough of each list to fill the canvas and to move on by a page, in steps so that most keys find
 * the model that they need. */
static struct automaton_params params_for(const struct automaton_drawing *drawing, bool compact,
                                          struct canvas canvas)
{
    const int pages[STATE_LISTS] = {canvas.columns * 2 / 3 / STATE_COLUMNS_MIN, canvas.rows,
                                    canvas.rows - BOX_ROWS};
    struct automaton_params params = {.compact = compact};
    for (size_t list = 0; list < STATE_LISTS; list++) {
        const int64_t page = MAX(pages[list], CHAIN_LINK + 1);
        params.lengths[list] =
            (uint32_t)(((drawing->scrolls[list].cursor + page - 1) / page + 1) * page);
    }
    return params;
}

/* It depends on the canvas alone, so that the current state stays put as the user types. */
static int fan_column(struct canvas canvas)
{
    return canvas.columns - MIN(canvas.columns * 3 / 8, FAN_COLUMNS_MAX);
}

void automaton_drawing_draw(struct automaton_drawing *drawing, const struct panel_input *input,
                            bool compact, struct canvas canvas, struct panel_caption *caption)
{
    struct scroll *scrolls = drawing->scrolls;
    if (last_pattern_update(&drawing->last, input)) {
        memset(drawing->scrolls, 0, sizeof drawing->scrolls);
        drawing->list = STATES_PATH;
    }
    drawing->drawn_count = 0;
    const struct automaton_params params = params_for(drawing, compact, canvas);
    const struct automaton_model *model =
        model_cache_update(&drawing->cache, &AUTOMATON_MODEL, input, &params);
    if (!model) {
        part_no_model(&drawing->cache, canvas);
        return;
    }
    if (model->lists[STATES_PATH][0].locus.length > model->found.length)
        part_note(caption, "on an arc");
    part_note(caption, drawing->cache.job ? "working…" : "numbers count end positions");
    const bool arcs_fit = model->arc_count < (size_t)canvas.rows;
    scroll_fit(&scrolls[STATES_PATH], (int64_t)model->counts[STATES_PATH],
               scrolls[STATES_PATH].rows);
    scroll_fit(&scrolls[STATES_ARCS], (int64_t)model->counts[STATES_ARCS],
               canvas.rows - 2 + arcs_fit);
    scroll_fit(&scrolls[STATES_CHAIN], (int64_t)model->counts[STATES_CHAIN],
               canvas.rows - BOX_ROWS - 1);
    const struct sheet sheet = {drawing, input, model, canvas, fan_column(canvas)};
    /* How many boxes fit is known only once they are drawn. */
    struct scroll *path = &scrolls[STATES_PATH];
    while ((path->rows = draw_path(&sheet)) <= path->cursor - path->top) {
        canvas_clear(canvas);
        drawing->drawn_count = 0;
        path->top++;
    }
    draw_chain(&sheet);
    canvas_clear(canvas_window(
        canvas, (struct rectangle){BOX_ROWS, sheet.fan, canvas.rows, canvas.columns}));
    draw_arcs(&sheet);
}

/* The path runs from right to left, the transitions lie right of it and the chain below. */
static void move(struct automaton_drawing *drawing, const struct automaton_model *model,
                 enum panel_action action)
{
    const enum state_list list = drawing->list;
    struct scroll *scroll = &drawing->scrolls[list];
    const int64_t count = (int64_t)model->counts[list];
    if (action == PANEL_RIGHT && list == STATES_PATH && scroll->cursor > 0)
        scroll_move(scroll, count, PANEL_UP);
    else if (action == PANEL_RIGHT && model->counts[STATES_ARCS] > 0)
        drawing->list = STATES_ARCS;
    else if (action == PANEL_LEFT && list == STATES_PATH)
        scroll_move(scroll, count, PANEL_DOWN);
    else if (action == PANEL_LEFT ||
             (action == PANEL_UP && list == STATES_CHAIN && scroll->cursor == 0))
        drawing->list = STATES_PATH;
    else if (action == PANEL_DOWN && list == STATES_PATH)
        drawing->list = STATES_CHAIN;
    else if (list != STATES_PATH)
        scroll_move(scroll, count, action);
    else if (action == PANEL_FIRST || action == PANEL_LAST)
        scroll_move(scroll, count, action == PANEL_FIRST ? PANEL_LAST : PANEL_FIRST);
}

/* Moves the cursor to the state at a cell, if there is one. */
static bool point(struct automaton_drawing *drawing, int row, int column)
{
    for (size_t i = 0; i < drawing->drawn_count; i++) {
        const struct drawn_state *drawn = &drawing->drawn_states[i];
        if (row == drawn->area.row && column >= drawn->area.column - 1 &&
            column <= drawn->area.column + drawn->area.columns) {
            drawing->list = drawn->list;
            drawing->scrolls[drawn->list].cursor = drawn->place;
            return true;
        }
    }
    return false;
}

void automaton_drawing_act(struct automaton_drawing *drawing, const struct panel_input *input,
                           struct panel_event event, struct panel_request *request)
{
    const struct automaton_model *model = model_cache_get(&drawing->cache);
    if (!model)
        return;
    if (event.action == PANEL_LINK) {
        if (model->counts[STATES_CHAIN] > CHAIN_LINK)
            part_choose(input, locus_span(model->lists[STATES_CHAIN][CHAIN_LINK].locus), request);
        else
            request->message = "the start state has no suffix link";
    } else if (event.action == PANEL_CHOOSE ||
               (event.action == PANEL_CLICK && point(drawing, event.row, event.column))) {
        const size_t place = (size_t)drawing->scrolls[drawing->list].cursor;
        if (place < model->counts[drawing->list])
            part_choose(input, locus_span(model->lists[drawing->list][place].locus), request);
    } else {
        move(drawing, model, event.action);
    }
}

void automaton_drawing_close(struct automaton_drawing *drawing)
{
    model_cache_close(&drawing->cache);
    buffer_free(&drawing->last.pattern);
}
