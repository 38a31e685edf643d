/* Draws the word tree, and walks it. */
#include "tui/panels/word_tree.h"

#include <string.h>

#include "draw/numbers.h"
#include "tui/panels/parts.h"
#include "tui/panels/word_parts.h"
#include "tui/panels/word_tree_model.h"

#define BAR_COLUMNS_MAX 10

/* A word is strong if it has this share of the commonest branch's count. */
#define STRONG_SHARE 3

/* The part of the panel that holds the branches. */
struct word_tree_sheet {
    struct canvas canvas;
    const struct word_tree_model *model;
    int pan;
};

/* A margin for the bars is on the left of either tree, as bars only grow to the right. */
static int margin_of(int columns)
{
    return MIN(columns / 10, BAR_COLUMNS_MAX) + 1;
}

/* Where something that reaches from `start` to `end` of the layout begins on the sheet. */
static int column_of(const struct word_tree_sheet *sheet, int start, int end)
{
    return sheet->model->left ? sheet->canvas.columns - end + sheet->pan : start - sheet->pan;
}

static void draw_symbol(const struct word_tree_sheet *sheet, int line, int at, const char *symbol)
{
    canvas_repeat(sheet->canvas, line, column_of(sheet, at, at + 1), STYLE_DIM, symbol, 1);
}

static void draw_joint(const struct word_tree_sheet *sheet, uint32_t number)
{
    const struct word_tree_model *model = sheet->model;
    const struct word_node *node = &model->tree.nodes[number];
    const struct word_place place = model->places[number], parent = model->places[node->parent];
    const int at = place.start - WORD_JOINT_COLUMNS + 1;
    const uint32_t next = node->next_sibling;
    if (parent.line < place.line && model->left)
        draw_symbol(sheet, place.line, at, next ? "┤" : "╯");
    else if (parent.line < place.line)
        draw_symbol(sheet, place.line, at, next ? "├" : "╰");
    else if (parent.word_end < parent.end)
        draw_symbol(sheet, place.line, at, next ? "┬" : "─");
    for (int line = place.line + 1; next && line < model->places[next].line; line++)
        draw_symbol(sheet, line, at, "│");
}

static void draw_word(const struct word_tree_sheet *sheet, uint32_t number, uint32_t most,
                      bool chosen)
{
    const struct word_tree *tree = &sheet->model->tree;
    const struct word_place place = sheet->model->places[number];
    const uint32_t count = tree->nodes[number].count;
    const bool strong = count > 1 && count >= most / STRONG_SHARE;
    canvas_label(sheet->canvas, place.line, column_of(sheet, place.start, place.word_end),
                 chosen      ? STYLE_CHOSEN
                 : strong    ? STYLE_STRONG
                 : count > 1 ? STYLE_PLAIN
                             : STYLE_DIM,
                 word_node_text(tree, number), place.word_end - place.start);

    /* A count that was cut would be a wrong one. */
    const int edge = sheet->pan + sheet->canvas.columns;
    if (place.word_end < place.end && place.word_end >= sheet->pan && place.end < edge)
        canvas_print(sheet->canvas, place.line, column_of(sheet, place.word_end + 1, place.end),
                     STYLE_ACCENT, "%s", number_grouped(count).text);
}

static void draw_root(const struct word_tree *tree, struct canvas canvas, bool chosen)
{
    const struct number count = number_grouped(tree->nodes[0].count);
    const struct bytes text =
        tree->pattern.length ? word_node_text(tree, 0) : bytes_of("all words");
    const int digits = (int)strlen(count.text), room = canvas.columns - digits - 1;
    const int width = MIN(glyph_width(text, room), room);
    const enum style style = chosen ? STYLE_CHOSEN : STYLE_LIT;
    if (tree->left) {
        canvas_label(canvas, 0, canvas.columns - width, style, text, room);
        canvas_right(canvas, 0, canvas.columns - width - 1, STYLE_ACCENT, count.text);
    } else {
        canvas_ending(canvas, 0, 0, style, text, room);
        canvas_print(canvas, 0, width + 1, STYLE_ACCENT, "%s", count.text);
    }
}

static void draw_tree(struct word_tree_view *view, const struct word_tree_model *model,
                      struct canvas canvas, bool focused)
{
    const struct word_node *nodes = model->tree.nodes;
    const int margin = margin_of(canvas.columns);
    struct word_tree_sheet sheet = {
        canvas_window(canvas, (struct rectangle){0, margin, canvas.rows, canvas.columns}), model,
        0};
    const int width = sheet.canvas.columns;
    view->cursor = view->cursor < model->tree.count ? view->cursor : 0;
    view->pan = sheet.pan = focused ? MAX(model->places[view->cursor].end + 1 - width, 0) : 0;
    view->columns = canvas.columns;
    draw_root(&model->tree, sheet.canvas, focused && view->cursor == 0);
    const uint32_t most = nodes[nodes[0].first_child].count;
    for (uint32_t node = 1; node < model->tree.count; node++) {
        draw_joint(&sheet, node);
        draw_word(&sheet, node, most, focused && node == view->cursor);
    }
    for (uint32_t node = 1; node < model->tree.count; node++) {
        const struct word_place place = model->places[node];
        if (place.end >= sheet.pan + width)
            draw_symbol(&sheet, place.line, sheet.pan + width - 1, "…");
        if (place.line > model->places[nodes[node].parent].line)
            canvas_bar(canvas, place.line, 0, nodes[node].parent ? STYLE_DIM : STYLE_ACCENT,
                       margin - 1, nodes[node].count, most);
    }
}

static const struct word_tree_model *update(struct word_tree_view *view,
                                            const struct panel_input *input,
                                            struct indexed_words *words, struct canvas canvas)
{
    const int columns = canvas.columns - margin_of(canvas.columns);
    const struct word_tree_model *newest = job_cache_newest(&view->cache);
    const bool asked = newest && newest->left == view->left && newest->lines == canvas.rows &&
                       newest->columns == columns &&
                       bytes_equal(buffer_bytes(&newest->pattern), input->pattern);
    if (!asked)
        view->cursor = 0;
    if (!asked || (!view->cache.running && newest->words != words))
        job_cache_start(&view->cache,
                        word_tree_model_start(input, words, view->left, canvas.rows, columns));
    return job_cache_get(&view->cache);
}

void word_tree_view_draw(struct word_tree_view *view, const struct panel_input *input,
                         struct canvas canvas, struct panel_caption *caption)
{
    caption->title = "Word tree";
    caption->keys = "M-o other side · C-x W suffixes · Enter choose";
    struct indexed_words *words = words_of(input);
    if (!words) {
        job_cache_close(&view->cache);
        words_explain(input, canvas);
        return;
    }
    const struct word_tree_model *model = update(view, input, words, canvas);
    words_note_scope(caption, input, &view->cache);
    part_note(caption, view->left ? "before" : "after");
    if (!model)
        job_cache_explain(&view->cache, canvas);
    else if (model->tree.nodes[0].count == 0)
        part_progress(canvas, "The text has no such whole word or phrase.", 0);
    else
        draw_tree(view, model, canvas, input->focused);
    if (model && model->tree.nodes[0].count && model->tree.count == 1)
        part_progress(canvas_window(canvas, (struct rectangle){1, 0, canvas.rows, canvas.columns}),
                      "No word is next to it: a phrase stops at punctuation.", 0);
}

/* The last node on a line that starts by `column`, or else its first; `otherwise` if it has none.
 */
static uint32_t node_at(const struct word_tree_model *model, int line, int column,
                        uint32_t otherwise)
{
    const struct word_node *nodes = model->tree.nodes;
    uint32_t node = 0;
    while (node < model->tree.count && model->places[node].line != line)
        node++;
    if (node == model->tree.count)
        return otherwise;
    while (node > 0 && model->places[nodes[node].parent].line == line)
        node = nodes[node].parent;
    while (node > 0 && nodes[node].first_child &&
           model->places[nodes[node].first_child].start <= column)
        node = nodes[node].first_child;
    return node;
}

static uint32_t moved(const struct word_tree_model *model, uint32_t cursor,
                      enum panel_action action)
{
    const struct word_node *nodes = model->tree.nodes;
    const struct word_place place = model->places[cursor];
    if (action == PANEL_UP || action == PANEL_DOWN)
        return node_at(model, place.line + (action == PANEL_UP ? -1 : 1), place.start, cursor);
    if (action == (model->left ? PANEL_LEFT : PANEL_RIGHT))
        return nodes[cursor].first_child ? nodes[cursor].first_child : cursor;
    if (action == PANEL_LEFT || action == PANEL_RIGHT)
        return nodes[cursor].parent;
    if (action == PANEL_FIRST || action == PANEL_PAGE_UP)
        return 0;
    if (action == PANEL_LAST || action == PANEL_PAGE_DOWN)
        for (cursor = nodes[0].first_child; nodes[cursor].next_sibling;)
            cursor = nodes[cursor].next_sibling;
    return cursor;
}

void word_tree_view_act(struct word_tree_view *view, const struct panel_input *input,
                        struct panel_event event, struct panel_request *request)
{
    const struct word_tree_model *model = job_cache_get(&view->cache);
    view->left ^= event.action == PANEL_CYCLE;
    if (!model || view->cursor >= model->tree.count)
        return;
    view->cursor = moved(model, view->cursor, event.action);
    if (event.action == PANEL_CLICK) {
        const int column = model->left ? view->columns - 1 - event.column
                                       : event.column - margin_of(view->columns);
        const uint32_t node = node_at(model, event.row, column + view->pan, UINT32_MAX);
        if (node == UINT32_MAX)
            return;
        view->cursor = node;
    } else if (event.action != PANEL_CHOOSE) {
        return;
    }
    buffer_free(&view->phrase);
    const bool whole_words = word_node_phrase(&model->tree, view->cursor, &view->phrase);
    if (view->phrase.length > 0)
        words_choose(input, &view->phrase, whole_words, request);
}

sufex_status word_tree_view_save(const struct word_tree_view *view, const char *format, FILE *file,
                                 struct failure *failure)
{
    const struct word_tree_model *model = job_cache_get(&view->cache);
    if (!model || view->cache.running)
        return FAIL(failure, SUFEX_INVALID, "There is no finished tree to save");
    return word_tree_model_save(model, format, file);
}

void word_tree_view_close(struct word_tree_view *view)
{
    job_cache_close(&view->cache);
    buffer_free(&view->phrase);
}
