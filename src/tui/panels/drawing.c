/* The whole tree or automaton of a small text. */
#include "tui/panels/drawing.h"

#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>

#include "base/utf8.h"
#include "draw/export.h"
#include "index/compare.h"
#include "tui/panels/drawing_notes.h"

/* A canvas with fewer rows has no line about the chosen node. */
#define FOOTER_ROWS_MIN 4

/* So many links of a state's suffix path are drawn. A table of so many rows has them all. */
#define LINKS_DRAWN 3
#define LINK_TABLE_ROWS 3

/* In a forest's steps: some tenths of a second. */
#define SAVE_BUDGET 5000000

bool drawing_wanted(const struct drawing *drawing, const struct panel_input *input)
{
    const position_t length = segments_covered(input->segments);
    return length > 0 && length <= DRAWING_TEXT_MAX &&
           (length <= DRAWING_TEXT_SMALL) != drawing->toggled;
}

static const struct drawing_model *model_of(const struct drawing *drawing)
{
    return model_cache_get(&drawing->cache);
}

/* A model is laid out again when the text grows, but not when the pattern changes. */
static const struct drawing_model *update_model(struct drawing *drawing,
                                                const struct panel_input *input,
                                                enum structure structure, struct canvas canvas)
{
    struct panel_input still = *input;
    still.pattern = bytes_of("");
    const struct drawing_params params = {structure, drawing->links, drawing->positions,
                                          canvas.rows, canvas.columns};
    return model_cache_update(&drawing->cache, &DRAWING_MODEL, &still, &params);
}

struct trail {
    enum style nodes[DIAGRAM_NODES_MAX], edges[DIAGRAM_EDGES_MAX], links[DIAGRAM_NODES_MAX];
    uint32_t node;     /* at or below where the pattern ends */
    size_t matched;    /* bytes of the pattern */
    struct bytes rest; /* of the edge that it ends on */
    struct diagram_point point;
};

/* Spells the pattern from the root, lighting what it passes. */
static void light(const struct graph *graph, struct bytes pattern, struct trail *trail)
{
    trail->nodes[0] = pattern.length ? STYLE_LIT : STYLE_PLAIN;
    /* Edges are in the order of their nodes, and lead to later ones. */
    for (size_t i = 0; i < graph->edge_count && trail->matched < pattern.length; i++) {
        const struct graph_edge *edge = &graph->edges[i];
        const struct bytes label = edge->label;
        size_t shared = common_prefix(label.data, pattern.data + trail->matched,
                                      MIN(label.length, pattern.length - trail->matched));
        shared = utf8_start(label.data, label.length, shared);
        if (edge->from != trail->node || shared == 0)
            continue;
        trail->edges[i] = STYLE_LIT;
        trail->node = edge->to;
        trail->matched += shared;
        trail->rest = (struct bytes){label.data + shared, label.length - shared};
        trail->point = (struct diagram_point){trail->rest.length > 0, i, shared};
        if (trail->point.inside)
            return;
        trail->nodes[edge->to] = STYLE_LIT;
    }
}

/* One line about the pattern or, once the cursor has left it, about the cursor's node. */
static void draw_footer(const struct drawing *drawing, const struct panel_input *input,
                        const struct trail *trail, struct canvas canvas)
{
    const struct drawing_model *model = model_of(drawing);
    const struct locus locus = model->unfolded.nodes[drawing->cursor].longest;
    const bool tree = structure_is_tree(model->params.structure);
    const bool at_pattern = drawing->cursor == trail->node;
    const int row = canvas.rows - 1;
    if (locus.length == 0 && (!at_pattern || input->pattern.length == 0)) {
        canvas_print(canvas, row, 1, STYLE_DIM,
                     tree ? "[n]: the suffix that starts at n"
                          : "((n)): a suffix ends there · ━ on a longest path");
        return;
    }
    const bool on_edge = at_pattern && trail->rest.length > 0;
    if (!tree && !on_edge && (!at_pattern || trail->matched == input->pattern.length)) {
        drawing_note_state(model, input, drawing->cursor, canvas, row);
        return;
    }
    const struct bytes string = at_pattern ? (struct bytes){input->pattern.data, trail->matched}
                                           : part_bytes(input, locus_span(locus));
    int column = part_ending(canvas, row, 1, at_pattern ? STYLE_LIT : STYLE_STRONG, string,
                             canvas.columns / 3);
    if (at_pattern && trail->matched < input->pattern.length) {
        const struct remainder rest =
            part_remainder(input->pattern, (struct locus){.length = trail->matched});
        part_draw_remainder(canvas, row, column + 1, &rest);
        return;
    }
    if (on_edge) {
        column = canvas_print(canvas, row, column, STYLE_ACCENT, "▏");
        column = part_string(canvas, row, column, STYLE_PLAIN, trail->rest, canvas.columns / 4);
    }
    column = canvas_print(canvas, row, column, STYLE_DIM, " · %" PRIu64 " time%s%s", locus.count,
                          locus.count == 1 ? "" : "s", on_edge ? " · on an edge" : "");
    const uint32_t link = model->unfolded.graph.nodes[drawing->cursor].link;
    if (on_edge || link == GRAPH_NONE)
        return;
    const struct locus target = model->unfolded.nodes[link].longest;
    column = canvas_print(canvas, row, column, STYLE_DIM, " · link ⇢ %s", link ? "" : "root");
    part_string(canvas, row, column, STYLE_PLAIN, part_bytes(input, locus_span(target)),
                canvas.columns - column);
}

/* Puts the view around the cursor, or in the middle of a canvas that has room to spare. */
static void place_view(struct drawing *drawing, struct canvas canvas)
{
    const struct drawing_model *model = model_of(drawing);
    const struct rectangle extent = diagram_extent(model->diagram);
    struct rectangle *view = &drawing->view;
    *view = diagram_view(model->diagram, drawing->cursor, canvas.rows, canvas.columns);
    const int row = MAX(MIN(view->row + drawing->pan, extent.rows - canvas.rows), 0);
    drawing->pan = row - view->row;
    *view = (struct rectangle){row, view->column, canvas.rows, canvas.columns};
    if (extent.rows < canvas.rows)
        view->row = -(canvas.rows - extent.rows) / 2;
    if (extent.columns < canvas.columns)
        view->column = -(canvas.columns - extent.columns) / 2;
}

/* Arrows at the borders beyond which the drawing goes on. */
static void draw_overflow(const struct drawing *drawing, struct canvas canvas, int row)
{
    const struct drawing_model *model = model_of(drawing);
    const struct rectangle extent = diagram_extent(model->diagram), view = drawing->view;
    char arrows[32];
    snprintf(arrows, sizeof arrows, " %s%s%s%s", view.column > 0 ? "←" : "",
             view.row > 0 ? "↑" : "", view.row + view.rows < extent.rows ? "↓" : "",
             view.column + view.columns < extent.columns ? "→" : "");
    if (arrows[1])
        canvas_right(canvas, row, canvas.columns, STYLE_ACCENT, arrows);
}

void drawing_draw(struct drawing *drawing, const struct panel_input *input,
                  enum structure structure, struct canvas canvas, struct panel_caption *caption)
{
    const bool footer = canvas.rows >= FOOTER_ROWS_MIN;
    const int table = footer && drawing->links ? MIN(canvas.rows / 4, LINK_TABLE_ROWS) : 0;
    const struct canvas picture = canvas_window(
        canvas, (struct rectangle){0, 0, canvas.rows - footer - table, canvas.columns});
    const struct drawing_model *model = update_model(drawing, input, structure, picture);
    if (!model || model->params.structure != structure) {
        if (drawing->cache.job || drawing->cache.status != SUFEX_TOO_LARGE)
            part_no_model(&drawing->cache, canvas);
        else
            part_progress(canvas, "Too tangled to draw. M-v shows the part around the pattern.", 0);
        return;
    }
    const struct graph *graph = &model->unfolded.graph;
    if (drawing->cache.job)
        part_note(caption, "working…");
    if (structure_is_tree(structure))
        part_note(caption, "%zu nodes", graph->node_count);
    else
        part_note(caption, "%zu states, %zu arcs", graph->node_count, graph->edge_count);
    struct trail trail = {.node = 0};
    light(graph, input->pattern, &trail);
    if (last_pattern_update(&drawing->last, input) || drawing->cursor >= graph->node_count) {
        drawing->walked = false;
        drawing->pan = 0;
    }
    if (!drawing->walked || !input->focused)
        drawing->cursor = trail.node;
    if (input->focused)
        trail.nodes[drawing->cursor] = STYLE_CHOSEN;
    uint32_t node = drawing->cursor;
    const int most = !model->params.links ? 0 : structure_is_tree(structure) ? 1 : LINKS_DRAWN;
    for (int drawn = 0; drawn < most && node != GRAPH_NONE; drawn++) {
        trail.links[node] = STYLE_ACCENT;
        node = graph->nodes[node].link;
    }
    trail.point.bytes = model->params.positions ? 0 : trail.point.bytes;
    place_view(drawing, picture);
    const struct diagram_scene scene = {&model->shown, trail.nodes, trail.edges, trail.links,
                                        trail.point};
    if (diagram_draw(model->diagram, &scene, picture, -drawing->view.row, -drawing->view.column) !=
        SUFEX_OK)
        part_progress(picture, "Not enough memory to draw this.", 0);
    drawing_note_links(
        model, input, trail.links,
        canvas_window(canvas, (struct rectangle){picture.rows, 0, table, canvas.columns}));
    if (footer)
        draw_footer(drawing, input, &trail, canvas);
    draw_overflow(drawing, canvas, canvas.rows - 1);
}

static bool joined(const struct graph *graph, uint32_t from, uint32_t to)
{
    for (size_t i = 0; i < graph->edge_count; i++)
        if (graph->edges[i].from == from && graph->edges[i].to == to)
            return true;
    return false;
}

/* The nearest node in a direction. Sideways, one that an edge leads to comes first. */
static uint32_t neighbour(const struct drawing *drawing, enum panel_action action)
{
    const struct drawing_model *model = model_of(drawing);
    const struct graph *graph = &model->unfolded.graph;
    const uint32_t cursor = drawing->cursor;
    const struct rectangle here = diagram_place(model->diagram, cursor);
    const bool sideways = action == PANEL_LEFT || action == PANEL_RIGHT;
    const int sign = action == PANEL_LEFT || action == PANEL_UP ? -1 : 1;
    const int row_columns = 8, unjoined = 100000;
    uint32_t best = cursor;
    int least = INT_MAX;
    for (uint32_t node = 0; node < graph->node_count; node++) {
        const struct rectangle there = diagram_place(model->diagram, node);
        const int rows = there.row - here.row, columns = there.column - here.column;
        if (sign * (sideways ? columns : rows) <= 0)
            continue;
        int distance = abs(rows) * row_columns + abs(columns);
        if (sideways && !joined(graph, sign > 0 ? cursor : node, sign > 0 ? node : cursor))
            distance += unjoined;
        if (distance < least) {
            least = distance;
            best = node;
        }
    }
    return best;
}

static void walk(struct drawing *drawing, const struct panel_input *input, struct panel_event event,
                 struct panel_request *request)
{
    const struct drawing_model *model = model_of(drawing);
    const struct graph *graph = &model->unfolded.graph;
    uint32_t chosen = GRAPH_NONE;
    switch (event.action) {
    case PANEL_PAGE_UP:
    case PANEL_PAGE_DOWN:
        drawing->pan += (event.action == PANEL_PAGE_UP ? -1 : 1) * MAX(drawing->view.rows / 2, 1);
        return;
    case PANEL_FIRST:
    case PANEL_LAST:
        drawing->cursor = event.action == PANEL_FIRST ? 0 : (uint32_t)graph->node_count - 1;
        break;
    case PANEL_CHOOSE:
        chosen = drawing->cursor;
        break;
    case PANEL_CLICK:
        chosen = diagram_node_at(model->diagram, event.row + drawing->view.row,
                                 event.column + drawing->view.column);
        break;
    case PANEL_LINK:
        chosen = graph->nodes[drawing->cursor].link;
        request->message = chosen == GRAPH_NONE ? "the root has no suffix link" : NULL;
        break;
    default:
        drawing->cursor = neighbour(drawing, event.action);
        break;
    }
    drawing->walked = true;
    drawing->pan = 0;
    if (chosen != GRAPH_NONE) {
        drawing->cursor = chosen;
        part_choose(input, locus_span(model->unfolded.nodes[chosen].longest), request);
    }
}

bool drawing_act(struct drawing *drawing, const struct panel_input *input, struct panel_event event,
                 struct panel_request *request)
{
    const bool wanted = drawing_wanted(drawing, input);
    drawing->walked &= event.action != PANEL_CYCLE;
    if (event.action == PANEL_DRAWING && segments_covered(input->segments) > DRAWING_TEXT_MAX)
        request->message = "only a text of up to 48 bytes is drawn whole";
    else if (event.action == PANEL_DRAWING)
        drawing->toggled = !drawing->toggled;
    else if (event.action == PANEL_LINKS && wanted)
        drawing->links = !drawing->links;
    else if (event.action == PANEL_LABELS && wanted)
        drawing->positions = !drawing->positions;
    else if (event.action == PANEL_LABELS)
        request->message = "positions are shown in the whole drawing of a small text";
    else if (event.action == PANEL_LINKS)
        request->message = "suffix links are shown in the whole drawing; M-j follows one here";
    else if (event.action == PANEL_CYCLE || !wanted)
        return false;
    else if (model_of(drawing) && drawing->cursor < model_of(drawing)->unfolded.graph.node_count)
        walk(drawing, input, event, request);
    return true;
}

sufex_status drawing_save(const struct drawing *drawing, const struct panel_input *input,
                          enum structure structure, const char *format, FILE *file,
                          struct failure *failure)
{
    if (segments_count(input->segments) == 0)
        return FAIL(failure, SUFEX_INVALID, "there is no index yet");
    struct forest forest = forest_of(input->document, input->segments);
    forest.budget = SAVE_BUDGET;
    const sufex_status status = export_structure(
        &forest, structure, drawing_wanted(drawing, input) ? NULL : &input->pattern, format, file,
        failure);
    if (status == SUFEX_CANCELLED)
        return FAIL(failure, SUFEX_TOO_LARGE, "too much work for a key: use 'sufex dump %s -e'",
                    structure_name(structure));
    return status;
}

void drawing_close(struct drawing *drawing)
{
    model_cache_close(&drawing->cache);
    buffer_free(&drawing->last.pattern);
}
