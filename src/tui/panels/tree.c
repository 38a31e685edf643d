/* The suffix tree panel: an outline around the pattern or, for a small text, the whole drawing. */
#include <string.h>

#include "draw/numbers.h"
#include "tui/panels/drawing.h"
#include "tui/panels/tree_model.h"

#define BAR_COLUMNS_MAX 24

/* How many more children a node shows at least, each time that it is asked to. */
#define UNFOLD_STEP 8

struct tree_panel {
    struct outline_wish wish;
    struct keeper keeper;
    struct watch watch;
    struct scroll scroll;
    bool walked; /* the cursor has left the pattern's node */
    int shift;   /* levels that lie left of the canvas */
    struct drawing drawing;
};

/* Where the parts of a row go. */
struct columns {
    int label_end, bar, bar_width, count_end;
};

static struct bytes edge_of(const struct scene *scene, const struct row *row)
{
    return part_bytes(scene,
                      (struct span){row->locus.start + row->depth, locus_span(row->locus).end});
}

static int guide_column(const struct tree_panel *panel, int level)
{
    return 1 + 2 * (level - 1 - panel->shift);
}

/* A string from the root: its last edge is lit as far as the pattern goes. */
static void draw_spelled(const struct scene *scene, const struct outline *outline,
                         const struct row *row, struct canvas canvas, int y, int end)
{
    const bool top = row->kind == ROW_TOP;
    canvas_print(canvas, y, 1, STYLE_LIT, top ? "●" : "○");
    if (row->locus.length == 0) {
        canvas_print(canvas, y, 3, top ? STYLE_STRONG : STYLE_DIM, "root");
        return;
    }
    const struct bytes whole = part_bytes(scene, locus_span(row->locus));
    const struct bytes typed = {whole.data, MIN(whole.length, outline->found.length)};
    const struct bytes rest = {whole.data + typed.length, whole.length - typed.length};
    const int kept = rest.length ? glyph_width(rest, (end - 3) / 3) + 1 : 0;
    int column = part_ending(canvas, y, 3, top ? STYLE_STRONG : STYLE_DIM, typed, end - 3 - kept);
    part_restyle_ending(canvas, y, 3, column, typed, typed.length - row->depth, STYLE_LIT);
    if (rest.length > 0) {
        column = canvas_print(canvas, y, column, STYLE_ACCENT, "▏");
        part_string(canvas, y, column, STYLE_PLAIN, rest, end - column);
    }
}

static void draw_branch(const struct tree_panel *panel, const struct scene *scene,
                        const struct row *row, struct canvas canvas, int y, int end)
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
        part_string(canvas, y, column, STYLE_PLAIN, edge_of(scene, row), end - column);
}

static void draw_row(const struct tree_panel *panel, const struct scene *scene,
                     const struct outline *outline, const struct row *row, struct canvas canvas,
                     int y, struct columns columns)
{
    if (row->kind == ROW_GAP) {
        canvas_print(canvas, y, 1, STYLE_DIM, "⋮");
        return;
    }
    if (row->kind == ROW_FALL) {
        part_draw_remainder(canvas, y, canvas_print(canvas, y, 1, STYLE_BAD, "├─"), &outline->rest);
        return;
    }
    const enum style style = row->kind == ROW_TOP     ? STYLE_STRONG
                             : row->kind == ROW_CHILD ? STYLE_PLAIN
                                                      : STYLE_DIM;
    const int count =
        canvas_right(canvas, y, columns.count_end, style, number_grouped(row->count).text);
    if (row->kind == ROW_PATH || row->kind == ROW_TOP) {
        draw_spelled(scene, outline, row, canvas, y, count - 1);
        return;
    }
    draw_branch(panel, scene, row, canvas, y, columns.label_end);
    if (row->kind == ROW_CHILD)
        canvas_bar(canvas, y, columns.bar, STYLE_ACCENT, columns.bar_width, row->count,
                   outline->scale);
}

static struct columns plan_columns(const struct outline *outline, int width)
{
    const int count = (int)strlen(number_grouped(outline->found.count).text);
    struct columns columns = {.count_end = width - 1};
    columns.bar_width = MAX(MIN((width - count) / 4, BAR_COLUMNS_MAX), 0);
    columns.bar = columns.count_end - count - 1 - columns.bar_width;
    columns.label_end = columns.bar - 1;
    return columns;
}

static void draw(void *state, const struct scene *scene, struct canvas canvas,
                 struct panel_caption *caption)
{
    struct tree_panel *panel = state;
    if (part_awaits_index(scene, canvas))
        return;
    part_note_scope(caption, scene);
    if (drawing_wanted(&panel->drawing, scene)) {
        caption->keys = "M-k links · M-j follow · M-v outline · Enter choose";
        drawing_draw(&panel->drawing, scene, STRUCTURE_TREE, canvas, caption);
        return;
    }
    caption->keys = "→ open · M-o order · M-j link · Enter choose";
    if (watch_pattern_changed(&panel->watch, scene)) {
        panel->wish = (struct outline_wish){.by_letter = panel->wish.by_letter};
        panel->scroll.top = 0;
        panel->walked = false;
    }
    panel->wish.rows = (uint32_t)canvas.rows;
    const struct outline *outline = keeper_update(&panel->keeper, &OUTLINE, scene, &panel->wish);
    if (!outline) {
        part_no_model(&panel->keeper, canvas);
        return;
    }
    if (panel->keeper.job)
        part_note(caption, "working…");
    part_note(caption, "depth %s", number_grouped(outline->found.length).text);
    if (outline->rest.length > 0)
        part_note(caption, "fell off");
    else if (outline->rows[outline->top].locus.length > outline->found.length)
        part_note(caption, "on an edge");
    part_note(caption, panel->wish.by_letter ? "by letter" : "by count");

    if (!panel->walked)
        panel->scroll.cursor = (int64_t)outline->top;
    scroll_fit(&panel->scroll, (int64_t)outline->count, canvas.rows);
    panel->shift = MAX(outline->rows[panel->scroll.cursor].level - MAX(canvas.columns / 8, 1), 0);
    const struct columns columns = plan_columns(outline, canvas.columns);
    for (int y = 0; y < canvas.rows && panel->scroll.top + y < (int64_t)outline->count; y++)
        draw_row(panel, scene, outline, &outline->rows[panel->scroll.top + y], canvas, y, columns);
    /* In reverse video a bar would show its complement. */
    if (outline->rows[panel->scroll.cursor].kind == ROW_CHILD)
        canvas = canvas_window(canvas, (struct rectangle){0, 0, canvas.rows, columns.label_end});
    if (scene->focused)
        part_highlight(canvas, (int)(panel->scroll.cursor - panel->scroll.top));
}

/* Wishes for the nodes that are open now, but with `children` shown of the one in row `chosen`. */
static void reshape(struct tree_panel *panel, const struct outline *outline, size_t chosen,
                    size_t children, struct panel_request *request)
{
    struct outline_wish wish = {panel->wish.by_letter, panel->wish.rows, .by_hand = true};
    for (size_t i = outline->top; i < outline->count; i++) {
        const struct row *row = &outline->rows[i];
        const size_t shown = i == chosen ? children : row->children;
        if (shown == 0 || (row->kind != ROW_TOP && row->kind != ROW_CHILD))
            continue;
        if (wish.open_count == OUTLINE_OPEN_MAX) {
            request->message = "at most 128 nodes are open at once: close one, or choose one";
            return;
        }
        wish.open[wish.open_count++] = (struct opening){row->key, shown};
    }
    panel->wish = wish;
}

/* Right opens a node or shows more of it; Left closes it. Otherwise they move down and up. */
static void fold(struct tree_panel *panel, const struct outline *outline, bool opening,
                 struct panel_request *request)
{
    const size_t at = (size_t)panel->scroll.cursor;
    const struct row *row = &outline->rows[at];
    const bool node = row->kind == ROW_TOP || row->kind == ROW_CHILD;
    const size_t shown = outline->rows[row->parent].children;
    if (opening && row->kind == ROW_MORE)
        reshape(panel, outline, row->parent, shown + MAX(shown, UNFOLD_STEP), request);
    else if (opening && node && row->children == 0 && row->count > 1)
        reshape(panel, outline, at, UNFOLD_STEP, request);
    else if (!opening && row->kind == ROW_CHILD && row->children > 0)
        reshape(panel, outline, at, 0, request);
    else if (!opening && at > outline->top)
        panel->scroll.cursor = (int64_t)row->parent;
    else
        scroll_move(&panel->scroll, (int64_t)outline->count, opening ? PANEL_DOWN : PANEL_UP);
}

static void choose(struct tree_panel *panel, const struct scene *scene,
                   const struct outline *outline, struct panel_request *request)
{
    const struct row *row = &outline->rows[panel->scroll.cursor];
    if (row->kind == ROW_MORE)
        fold(panel, outline, true, request);
    else if (row->count == 1 && row->locus.count == 1 && outline->found.length > 0 &&
             outline->rest.length == 0)
        *request = (struct panel_request){REQUEST_PLACE, locus_span(row->locus), NULL};
    else if (row->count == 1 && row->locus.count == 1 && row->locus.length > 0)
        part_choose(scene,
                    (struct span){row->locus.start,
                                  row->locus.start +
                                      MAX(outline->found.length,
                                          row->depth + glyph_first(edge_of(scene, row)).length)},
                    request);
    else
        part_choose(scene, locus_span(row->locus), request);
}

/* From the pattern's own row, the link is that of the pattern, even if it ends on an edge. */
static void follow_link(const struct scene *scene, const struct outline *outline,
                        const struct row *row, struct panel_request *request)
{
    struct locus locus = row->kind == ROW_TOP ? outline->found : row->locus;
    if (locus.length == 0) {
        request->message = "the root has no suffix link";
        return;
    }
    /* Its count is not needed. */
    struct forest forest = forest_of(scene->document, scene->segments);
    forest.budget = 0;
    part_choose(scene, locus_span(walk_drop_first(&forest, locus)), request);
}

static void act(void *state, const struct scene *scene, struct panel_event event,
                struct panel_request *request)
{
    struct tree_panel *panel = state;
    if (drawing_act(&panel->drawing, scene, event, request))
        return;
    if (event.action == PANEL_CYCLE) {
        panel->wish = (struct outline_wish){.by_letter = !panel->wish.by_letter};
        panel->walked = false;
        return;
    }
    const struct outline *outline = keeper_model(&panel->keeper);
    if (!outline)
        return;
    panel->walked = true;
    if (scroll_move(&panel->scroll, (int64_t)outline->count, event.action))
        return;
    if (event.action == PANEL_LEFT || event.action == PANEL_RIGHT) {
        fold(panel, outline, event.action == PANEL_RIGHT, request);
    } else if (event.action == PANEL_LINK) {
        follow_link(scene, outline, &outline->rows[panel->scroll.cursor], request);
    } else if (event.action == PANEL_CHOOSE) {
        choose(panel, scene, outline, request);
    } else if (event.row >= 0 && panel->scroll.top + event.row < (int64_t)outline->count) {
        /* A click on the lines opens or closes; one on the label chooses. */
        panel->scroll.cursor = panel->scroll.top + event.row;
        const struct row *row = &outline->rows[panel->scroll.cursor];
        if (row->kind == ROW_CHILD && row->count > 1 &&
            event.column <= guide_column(panel, row->level + 1))
            fold(panel, outline, row->children == 0, request);
        else
            choose(panel, scene, outline, request);
    }
}

static sufex_status save(void *state, const struct scene *scene, const char *format, FILE *file,
                         struct failure *failure)
{
    const struct tree_panel *panel = state;
    return drawing_save(&panel->drawing, scene, STRUCTURE_TREE, format, file, failure);
}

static void close_panel(void *state)
{
    struct tree_panel *panel = state;
    keeper_close(&panel->keeper);
    buffer_free(&panel->watch.pattern);
    drawing_close(&panel->drawing);
}

const struct panel TREE_PANEL = {
    .name = "tree",
    .title = "Suffix tree",
    .state_size = sizeof(struct tree_panel),
    .draw = draw,
    .act = act,
    .save = save,
    .close = close_panel,
};
