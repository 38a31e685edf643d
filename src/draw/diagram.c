/* Lays out a diagram, paints it once, and then draws it with its caller's styles. */
#include "draw/diagram.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "draw/layout/plan.h"

#define TRACKS_LAST 16
#define SLACK_MAX 2

/* Places and points count from the picture's corner. */
struct diagram {
    struct canvas picture;
    struct rectangle *places;
    struct wire *wires;
    size_t node_count, wire_count;
};

/* By arms: east 1, south 2, west 4, north 8. */
static const char *const STROKES[] = {" ", "─", "│", "╭", "─", "─", "╮", "┬",
                                      "│", "╰", "│", "├", "╯", "┴", "┤", "┼"};
static const char *const DASHES[] = {" ", "╌", "╎", "┌", "╌", "╌", "┐", "┬",
                                     "╎", "└", "╎", "├", "┘", "┴", "┤", "┼"};
static const char *const HEADS[COUNT_OF(STROKES)] = {
    [ARM(EAST)] = "▶", [ARM(SOUTH)] = "▼", [ARM(WEST)] = "◀", [ARM(NORTH)] = "▲"};

static bool has_edges(const struct graph *graph, uint32_t node)
{
    for (size_t edge = 0; edge < graph->edge_count; edge++)
        if (graph->edges[edge].from == node)
            return true;
    return false;
}

/* Draws a node and returns its width. */
static int paint_node(const struct plan *plan, uint32_t number, struct canvas canvas, int row,
                      int column)
{
    const struct graph_node *node = &plan->graph->nodes[number];
    const bool tree = plan->options.shape == DIAGRAM_TREE;
    if (tree && !node->name[0]) {
        /* A bare dot would be too narrow for a link to come in beside the one that leaves. */
        const bool linked = plan->options.links && has_edges(plan->graph, number);
        return canvas_print(canvas, row, column, STYLE_STRONG, linked ? "(%s)" : "%s",
                            node->terminal ? "●" : "○") -
               column;
    }
    char name[GRAPH_NAME_BYTES];
    snprintf(name, sizeof name, "%u", number);
    const char *shown = node->name[0] ? node->name : name;
    const char *format = !node->terminal ? "(%s)" : tree ? "[%s]" : "((%s))";
    return canvas_print(canvas, row, column, STYLE_STRONG, format, shown) - column;
}

/* Draws a label, cut to `most` columns and with its spaces showing, and returns its width. */
static int paint_label(struct bytes label, int most, struct canvas canvas, struct point at)
{
    const int room = glyph_width(label, most) > most ? most - 1 : most;
    int width = 0;
    for (size_t used = 0; used < label.length;) {
        const struct glyph glyph =
            glyph_first((struct bytes){label.data + used, label.length - used});
        if (width + glyph.width > room) {
            canvas_print(canvas, at.row, at.column + width, STYLE_PLAIN, "…");
            return width + 1;
        }
        if (strcmp(glyph.text, " ") == 0)
            canvas_print(canvas, at.row, at.column + width, STYLE_ESCAPE, "␣");
        else
            canvas_glyph(canvas, at.row, at.column + width, STYLE_PLAIN, &glyph);
        width += glyph.width;
        used += glyph.length;
    }
    return width;
}

static void paint_square(const struct plan *plan, const struct square *square, struct canvas canvas,
                         struct point at)
{
    if (square->use != SQUARE_WIRE && square->use != SQUARE_HEAD)
        return;
    const bool link = plan->wires[square->owner].link;
    const char *const *symbols = square->use == SQUARE_HEAD ? HEADS : link ? DASHES : STROKES;
    const struct cell *cell = canvas_cell(canvas, at.row, at.column);
    if (cell && (square_is_solid(square) || cell->text[0] == ' '))
        canvas_repeat(canvas, at.row, at.column, link ? STYLE_ACCENT : STYLE_DIM,
                      symbols[square->arms], 1);
}

/* Gives each node its width and each edge and link its wire. */
static sufex_status measure(struct plan *plan)
{
    const struct graph *graph = plan->graph;
    const struct canvas ruler = {.columns = INT_MAX}; /* no rows, so drawing only measures */
    plan->places = calloc(graph->node_count, sizeof *plan->places);
    plan->wires = calloc(graph->edge_count + graph->node_count, sizeof *plan->wires);
    if (!plan->places || !plan->wires)
        return SUFEX_NO_MEMORY;
    for (size_t number = 0; number < graph->edge_count; number++) {
        const struct graph_edge *edge = &graph->edges[number];
        if (edge->from >= graph->node_count || edge->to >= graph->node_count)
            return SUFEX_INVALID;
        plan->wires[plan->wire_count++] =
            (struct wire){.from = edge->from,
                          .to = edge->to,
                          .label_columns = paint_label(edge->label, plan->options.label_columns,
                                                       ruler, (struct point){0})};
    }
    for (uint32_t node = 0; node < graph->node_count; node++) {
        plan->places[node] = (struct rectangle){0, 0, 1, paint_node(plan, node, ruler, 0, 0)};
        const uint32_t link = graph->nodes[node].link;
        if (plan->options.links && link < graph->node_count && link != node &&
            (plan->options.shape != DIAGRAM_TREE || has_edges(graph, node)))
            plan->wires[plan->wire_count++] = (struct wire){.from = node, .to = link, .link = true};
    }
    return SUFEX_OK;
}

/* Moves everything to its place in the picture: `rows` says where each row of the grid goes. */
static void squeeze(struct plan *plan, const int *rows, int left)
{
    for (size_t node = 0; node < plan->graph->node_count; node++) {
        plan->places[node].row = rows[plan->places[node].row];
        plan->places[node].column -= left;
    }
    for (struct wire *wire = plan->wires; wire < plan->wires + plan->wire_count; wire++) {
        size_t kept = 0;
        for (size_t along = 0; along < wire->length; along++) {
            const struct point point = wire->points[along];
            if (plan->row_kept[point.row])
                wire->points[kept++] = (struct point){rows[point.row], point.column - left};
        }
        wire->length = kept;
        wire->label = (struct point){rows[wire->label.row], wire->label.column - left};
    }
}

static sufex_status paint(struct plan *plan, struct canvas *picture)
{
    int *rows = calloc((size_t)plan->rows, sizeof *rows);
    if (!rows)
        return SUFEX_NO_MEMORY;
    const int height = plan_fold_rows(plan, rows);
    int left = plan->columns, right = 0;
    for (struct point at = {0}; at.row < plan->rows; at.row++) {
        for (at.column = 0; at.column < plan->columns; at.column++) {
            if (plan_square(plan, at)->use != SQUARE_FREE) {
                left = MIN(left, at.column);
                right = MAX(right, at.column + 1);
            }
        }
    }
    *picture = canvas_create(height, right - left);
    for (struct point at = {0}; at.row < plan->rows; at.row++)
        for (at.column = left; at.column < right && plan->row_kept[at.row]; at.column++)
            paint_square(plan, plan_square(plan, at), *picture,
                         (struct point){rows[at.row], at.column - left});
    squeeze(plan, rows, left);
    free(rows);
    for (size_t edge = 0; edge < plan->graph->edge_count; edge++)
        paint_label(plan->graph->edges[edge].label, plan->options.label_columns, *picture,
                    plan->wires[edge].label);
    for (uint32_t node = 0; node < plan->graph->node_count; node++)
        paint_node(plan, node, *picture, plan->places[node].row, plan->places[node].column);
    return picture->cells ? SUFEX_OK : SUFEX_NO_MEMORY;
}

static sufex_status attempt(struct plan plan, struct diagram **made)
{
    struct diagram *diagram = calloc(1, sizeof *diagram);
    if (!diagram)
        return SUFEX_NO_MEMORY;
    sufex_status status = measure(&plan);
    if (status == SUFEX_OK)
        status = plan.options.shape == DIAGRAM_TREE ? plan_tree(&plan) : plan_automaton(&plan);
    if (status == SUFEX_OK)
        status = plan_route(&plan);
    if (status == SUFEX_OK)
        status = paint(&plan, &diagram->picture);
    free(plan.squares);
    free(plan.row_kept);
    *diagram = (struct diagram){diagram->picture, plan.places, plan.wires, plan.graph->node_count,
                                plan.wire_count};
    if (status == SUFEX_OK)
        *made = diagram;
    else
        diagram_free(diagram);
    return status;
}

sufex_status diagram_create(const struct graph *graph, struct diagram_options options,
                            struct diagram **diagram)
{
    *diagram = NULL;
    if (graph->node_count == 0)
        return SUFEX_INVALID;
    if (graph->node_count > DIAGRAM_NODES_MAX || graph->edge_count > DIAGRAM_EDGES_MAX)
        return SUFEX_TOO_LARGE;
    if (options.label_columns <= 0)
        options.label_columns = DIAGRAM_LABEL_COLUMNS;
    struct plan plan = {.graph = graph, .options = options, .tracks = TRACKS_FIRST};
    sufex_status status = attempt(plan, diagram);
    while (status == SUFEX_TOO_LARGE && plan.tracks < TRACKS_LAST) {
        plan.tracks *= 2;
        plan.slack++;
        status = attempt(plan, diagram);
    }
    if (status != SUFEX_OK || (options.shape == DIAGRAM_TREE && !options.links))
        return status;

    /* Longer edges look better, and leave gaps for arrows to cross. */
    while (++plan.slack <= (options.links ? SLACK_MAX : 1) &&
           (*diagram)->picture.columns < options.columns) {
        struct diagram *wider = NULL;
        const bool better = attempt(plan, &wider) == SUFEX_OK &&
                            wider->picture.columns <= options.columns &&
                            wider->picture.rows <= MAX(options.rows, (*diagram)->picture.rows);
        diagram_free(better ? *diagram : wider);
        *diagram = better ? wider : *diagram;
    }
    return SUFEX_OK;
}

void diagram_free(struct diagram *diagram)
{
    if (!diagram)
        return;
    for (size_t wire = 0; wire < diagram->wire_count; wire++)
        free(diagram->wires[wire].points);
    free(diagram->wires);
    free(diagram->places);
    canvas_free(&diagram->picture);
    free(diagram);
}

static struct rectangle shifted(struct rectangle area, int row, int column)
{
    return (struct rectangle){area.row + row, area.column + column, area.rows, area.columns};
}

static struct rectangle label_place(const struct wire *wire)
{
    return (struct rectangle){wire->label.row, wire->label.column, 1, wire->label_columns};
}

void diagram_draw(const struct diagram *diagram, const struct diagram_styles *styles,
                  struct canvas canvas, int row, int column)
{
    canvas_paste(canvas, row, column, diagram->picture);
    for (size_t number = 0; styles && number < diagram->wire_count; number++) {
        const struct wire *wire = &diagram->wires[number];
        const enum style *list = wire->link ? styles->links : styles->edges;
        const enum style style = list ? list[wire->link ? wire->from : number] : STYLE_PLAIN;
        /* A background suits letters, but would swamp a line. */
        const enum style stroke = style >= STYLE_MATCH ? STYLE_LIT : style;
        if (style == STYLE_PLAIN)
            continue;
        for (const struct point *at = wire->points; at < wire->points + wire->length; at++)
            canvas_restyle(canvas, (struct rectangle){at->row + row, at->column + column, 1, 1},
                           stroke);
        canvas_restyle(canvas, shifted(label_place(wire), row, column), style);
    }
    for (size_t node = 0; styles && styles->nodes && node < diagram->node_count; node++)
        if (styles->nodes[node] != STYLE_PLAIN)
            canvas_restyle(canvas, shifted(diagram->places[node], row, column),
                           styles->nodes[node]);
}

struct rectangle diagram_extent(const struct diagram *diagram)
{
    return (struct rectangle){0, 0, diagram->picture.rows, diagram->picture.columns};
}

struct rectangle diagram_place(const struct diagram *diagram, uint32_t node)
{
    return node < diagram->node_count ? diagram->places[node] : (struct rectangle){0};
}

static bool covers(struct rectangle area, int row, int column)
{
    return row == area.row && column >= area.column && column < area.column + area.columns;
}

uint32_t diagram_node_at(const struct diagram *diagram, int row, int column)
{
    for (uint32_t node = 0; node < diagram->node_count; node++)
        if (covers(diagram->places[node], row, column))
            return node;
    for (size_t wire = 0; wire < diagram->wire_count; wire++)
        if (covers(label_place(&diagram->wires[wire]), row, column))
            return diagram->wires[wire].to;
    return GRAPH_NONE;
}

struct rectangle diagram_view(const struct diagram *diagram, uint32_t node, int rows, int columns)
{
    const struct rectangle place = diagram_place(diagram, node);
    const int row = MIN(place.row - rows / 2, diagram->picture.rows - rows);
    const int column =
        MIN(place.column + (place.columns - columns) / 2, diagram->picture.columns - columns);
    return (struct rectangle){MAX(row, 0), MAX(column, 0), rows, columns};
}
