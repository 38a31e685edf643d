/* The suffix tree panel: an outline around the pattern or, for a small text, the whole drawing.
 * On request it shows the word tree instead. */
#include <string.h>

#include "draw/numbers.h"
#include "tui/panels/drawing.h"
#include "tui/panels/tree_model.h"
#include "tui/panels/word_tree.h"

#define BAR_COLUMNS_MAX 24

/* How many more children a node shows at least, each time that it is asked to. */
#define UNFOLD_STEP 8

struct tree_panel {
    struct tree_params params;
    struct model_cache cache;
    struct last_pattern last;
    struct scroll scroll;
    bool walked; /* the cursor has left the pattern's node */
    int shift;   /* levels that lie left of the canvas */
    struct drawing drawing;
    bool by_words;
    struct word_tree_view words;
};

/* Where the parts of a row go. */
struct tree_columns {
    int label_end, bar, bar_width, count_end;
};

static struct bytes edge_of(const struct panel_input *input, const struct tree_row *row)
{
    return part_bytes(input,
                      (struct span){row->locus.start + row->depth, locus_span(row->locus).end});
}

static int guide_column(const struct tree_panel *panel, int level)
{
    return 1 + 2 * (level - 1 - panel->shift);
}

/* A string from the root: its last edge is lit as far as the pattern goes. */
static void draw_spelled(const struct panel_input *input, const struct tree_model *model,
                         const struct tree_row *row, struct canvas canvas, int y, int end)
{
    const bool top = row->kind == ROW_TOP;
    canvas_print(canvas, y, 1, STYLE_LIT, top ? "●" : "○");
    if (row->locus.length == 0) {
        canvas_print(canvas, y, 3, top ? STYLE_STRONG : STYLE_DIM, "root");
        return;
    }
    const struct bytes whole = part_bytes(input, locus_span(row->locus));
    const struct bytes typed = {whole.data, MIN(whole.length, model->found.length)};
    const struct bytes rest = {whole.data + typed.length, whole.length - typed.length};
    const int kept = rest.length ? glyph_width(rest, (end - 3) / 3) + 1 : 0;
    int column = part_ending(canvas, y, 3, top ? STYLE_STRONG : STYLE_DIM, typed, end - 3 - kept);
    part_restyle_ending(canvas, y, 3, column, typed, typed.length - row->depth, STYLE_LIT);
    if (rest.length > 0) {
        column = canvas_print(canvas, y, column, STYLE_ACCENT, "▏");
        part_string(canvas, y, column, STYLE_PLAIN, rest, end - column);
    }
}

static void draw_branch(const struct tree_panel *panel, const struct panel_input *input,
                        const struct tree_row *row, struct canvas canvas, int y, int end)
{
    for (int up = 1; up < MIN(row->level, 64); up++)
        if (row->guides >> up & 1)
            canvas_repeat(canvas, y, guide_column(panel, row->level - up), STYLE_DIM, "│", 1);
    int column = guide_column(panel, row->level);
    const bool closed = row->kind == ROW_MORE || (row->kind == ROW_CHILD && row->count > 1);
    const bool open = row->kind == ROW_CHILD && row->children > 0;
    column = canvas_print(canvas, y, column, STYLE_DIM, "%s─%s ", row->guides & 1 ? "├" : "╰",
                          open     ? "┬"
                          : closed ? "▸"
                                   : "─");
    if (row->kind == ROW_MORE)
        canvas_print(canvas, y, column, STYLE_DIM, "%s more", number_grouped(row->children).text);
    else if (row->kind == ROW_END)
        canvas_print(canvas, y, column, STYLE_DIM, "(the end)");
    else
        part_string(canvas, y, column, STYLE_PLAIN, edge_of(input, row), end - column);
}

static void draw_row(const struct tree_panel *panel, const struct panel_input *input,
                     const struct tree_model *model, const struct tree_row *row,
                     struct canvas canvas, int y, struct tree_columns columns)
{
    if (row->kind == ROW_GAP) {
        canvas_print(canvas, y, 1, STYLE_DIM, "⋮");
        return;
    }
    if (row->kind == ROW_FALL) {
        part_draw_remainder(canvas, y, canvas_print(canvas, y, 1, STYLE_BAD, "├─"), &model->rest);
        return;
    }
    const enum style style = row->kind == ROW_TOP     ? STYLE_STRONG
                             : row->kind == ROW_CHILD ? STYLE_PLAIN
                                                      : STYLE_DIM;
    const int count =
        canvas_right(canvas, y, columns.count_end, style, number_grouped(row->count).text);
    if (row->kind == ROW_PATH || row->kind == ROW_TOP) {
        draw_spelled(input, model, row, canvas, y, count - 1);
        return;
    }
    draw_branch(panel, input, row, canvas, y, columns.label_end);
    if (row->kind == ROW_CHILD)
        canvas_bar(canvas, y, columns.bar, STYLE_ACCENT, columns.bar_width, row->count,
                   model->scale);
}

static struct tree_columns plan_columns(const struct tree_model *model, int width)
{
    const int count = (int)strlen(number_grouped(model->found.count).text);
    struct tree_columns columns = {.count_end = width - 1};
    columns.bar_width = MAX(MIN((width - count) / 4, BAR_COLUMNS_MAX), 0);
    columns.bar = columns.count_end - count - 1 - columns.bar_width;
    columns.label_end = columns.bar - 1;
    return columns;
}

static void draw(void *state, const struct panel_input *input, struct canvas canvas,
                 struct panel_caption *caption)
{
    struct tree_panel *panel = state;
    if (panel->by_words) {
        word_tree_view_draw(&panel->words, input, canvas, caption);
        return;
    }
    if (part_awaits_index(input, canvas))
        return;
    part_note_scope(caption, input);
    if (drawing_wanted(&panel->drawing, input)) {
        caption->keys = "M-k links · M-j follow · M-v outline · Enter choose";
        drawing_draw(&panel->drawing, input, STRUCTURE_TREE, canvas, caption);
        return;
    }
    caption->keys = "C-x W words · M-o order · → open · M-j link · Enter choose";
    if (last_pattern_update(&panel->last, input)) {
        panel->params = (struct tree_params){.by_letter = panel->params.by_letter};
        panel->scroll.top = 0;
        panel->walked = false;
    }
    panel->params.rows = (uint32_t)canvas.rows;
    const struct tree_model *model =
        model_cache_update(&panel->cache, &TREE_MODEL, input, &panel->params);
    if (!model) {
        part_no_model(&panel->cache, canvas);
        return;
    }
    if (panel->cache.job)
        part_note(caption, "working…");
    part_note(caption, "depth %s", number_grouped(model->found.length).text);
    if (model->rest.length > 0)
        part_note(caption, "fell off");
    else if (model->rows[model->top].locus.length > model->found.length)
        part_note(caption, "on an edge");
    part_note(caption, panel->params.by_letter ? "by letter" : "by count");

    if (!panel->walked)
        panel->scroll.cursor = (int64_t)model->top;
    scroll_fit(&panel->scroll, (int64_t)model->count, canvas.rows);
    panel->shift = MAX(model->rows[panel->scroll.cursor].level - MAX(canvas.columns / 8, 1), 0);
    const struct tree_columns columns = plan_columns(model, canvas.columns);
    for (int y = 0; y < canvas.rows && panel->scroll.top + y < (int64_t)model->count; y++)
        draw_row(panel, input, model, &model->rows[panel->scroll.top + y], canvas, y, columns);
    /* In reverse video a bar would show its complement. */
    if (model->rows[panel->scroll.cursor].kind == ROW_CHILD)
        canvas = canvas_window(canvas, (struct rectangle){0, 0, canvas.rows, columns.label_end});
    if (input->focused)
        part_highlight(canvas, (int)(panel->scroll.cursor - panel->scroll.top));
}

/* Asks for the nodes that are open now, but with `children` shown of the one in row `chosen`. */
static void reshape(struct tree_panel *panel, const struct tree_model *model, size_t chosen,
                    size_t children, struct panel_request *request)
{
    struct tree_params params = {panel->params.by_letter, panel->params.rows, .by_hand = true};
    for (size_t i = model->top; i < model->count; i++) {
        const struct tree_row *row = &model->rows[i];
        const size_t shown = i == chosen ? children : row->children;
        if (shown == 0 || (row->kind != ROW_TOP && row->kind != ROW_CHILD))
            continue;
        if (params.open_count == TREE_OPEN_MAX) {
            request->message = "at most 128 nodes are open at once: close one, or choose one";
            return;
        }
        params.open[params.open_count++] = (struct opening){row->key, shown};
    }
    panel->params = params;
}

/* Right opens a node or shows more of it; Left closes it. Otherwise they move down and up. */
static void fold(struct tree_panel *panel, const struct tree_model *model, bool opening,
                 struct panel_request *request)
{
    const size_t at = (size_t)panel->scroll.cursor;
    const struct tree_row *row = &model->rows[at];
    const bool node = row->kind == ROW_TOP || row->kind == ROW_CHILD;
    const size_t shown = model->rows[row->parent].children;
    if (opening && row->kind == ROW_MORE)
        reshape(panel, model, row->parent, shown + MAX(shown, UNFOLD_STEP), request);
    else if (opening && node && row->children == 0 && row->count > 1)
        reshape(panel, model, at, UNFOLD_STEP, request);
    else if (!opening && row->kind == ROW_CHILD && row->children > 0)
        reshape(panel, model, at, 0, request);
    else if (!opening && at > model->top)
        panel->scroll.cursor = (int64_t)row->parent;
    else
        scroll_move(&panel->scroll, (int64_t)model->count, opening ? PANEL_DOWN : PANEL_UP);
}

static void choose(struct tree_panel *panel, const struct panel_input *input,
                   const struct tree_model *model, struct panel_request *request)
{
    const struct tree_row *row = &model->rows[panel->scroll.cursor];
    if (row->kind == ROW_MORE)
        fold(panel, model, true, request);
    else if (row->count == 1 && row->locus.count == 1 && model->found.length > 0 &&
             model->rest.length == 0)
        *request = (struct panel_request){REQUEST_PLACE, .span = locus_span(row->locus)};
    else if (row->count == 1 && row->locus.count == 1 && row->locus.length > 0)
        part_choose(input,
                    (struct span){row->locus.start,
                                  row->locus.start +
                                      MAX(model->found.length,
                                          row->depth + glyph_first(edge_of(input, row)).length)},
                    request);
    else
        part_choose(input, locus_span(row->locus), request);
}

/* From the pattern's own row, the link is that of the pattern, even if it ends on an edge. */
static void follow_link(const struct panel_input *input, const struct tree_model *model,
                        const struct tree_row *row, struct panel_request *request)
{
    struct locus locus = row->kind == ROW_TOP ? model->found : row->locus;
    if (locus.length == 0) {
        request->message = "the root has no suffix link";
        return;
    }
    /* Its count is not needed. */
    struct forest forest = forest_of(input->document, input->segments);
    forest.budget = 0;
    part_choose(input, locus_span(walk_drop_first(&forest, locus)), request);
}

static void act(void *state, const struct panel_input *input, struct panel_event event,
                struct panel_request *request)
{
    struct tree_panel *panel = state;
    if (event.action == PANEL_WORD_TREE) {
        panel->by_words = !panel->by_words;
        return;
    }
    if (panel->by_words) {
        word_tree_view_act(&panel->words, input, event, request);
        return;
    }
    if (drawing_act(&panel->drawing, input, event, request))
        return;
    if (event.action == PANEL_CYCLE) {
        panel->params = (struct tree_params){.by_letter = !panel->params.by_letter};
        panel->walked = false;
        return;
    }
    const struct tree_model *model = model_cache_get(&panel->cache);
    if (!model)
        return;
    panel->walked = true;
    if (scroll_move(&panel->scroll, (int64_t)model->count, event.action))
        return;
    if (event.action == PANEL_LEFT || event.action == PANEL_RIGHT) {
        fold(panel, model, event.action == PANEL_RIGHT, request);
    } else if (event.action == PANEL_LINK) {
        follow_link(input, model, &model->rows[panel->scroll.cursor], request);
    } else if (event.action == PANEL_CHOOSE) {
        choose(panel, input, model, request);
    } else if (event.row >= 0 && panel->scroll.top + event.row < (int64_t)model->count) {
        /* A click on the lines opens or closes; one on the label chooses. */
        panel->scroll.cursor = panel->scroll.top + event.row;
        const struct tree_row *row = &model->rows[panel->scroll.cursor];
        if (row->kind == ROW_CHILD && row->count > 1 &&
            event.column <= guide_column(panel, row->level + 1))
            fold(panel, model, row->children == 0, request);
        else
            choose(panel, input, model, request);
    }
}

static sufex_status save(void *state, const struct panel_input *input, const char *format,
                         FILE *file, struct failure *failure)
{
    const struct tree_panel *panel = state;
    if (panel->by_words)
        return word_tree_view_save(&panel->words, format, file, failure);
    return drawing_save(&panel->drawing, input, STRUCTURE_TREE, format, file, failure);
}

static void close_suffix_tree(struct tree_panel *panel)
{
    model_cache_close(&panel->cache);
    buffer_free(&panel->last.pattern);
    drawing_close(&panel->drawing);
}

static void close_panel(void *state)
{
    struct tree_panel *panel = state;
    close_suffix_tree(panel);
    word_tree_view_close(&panel->words);
}

static void forget(void *state)
{
    struct tree_panel *panel = state;
    close_suffix_tree(panel);
    *panel = (struct tree_panel){.params.by_letter = panel->params.by_letter,
                                 .drawing = drawing_settings(&panel->drawing),
                                 .by_words = panel->by_words,
                                 .words = panel->words};
}

/* The word tree has an index of its own. */
static bool wants_real(const void *state)
{
    const struct tree_panel *panel = state;
    return panel->by_words;
}

const struct panel TREE_PANEL = {
    .name = "tree",
    .title = "Suffix tree",
    .state_size = sizeof(struct tree_panel),
    .draw = draw,
    .act = act,
    .save = save,
    .close = close_panel,
    .forget = forget,
    .wants_real = wants_real,
};
