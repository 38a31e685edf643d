/* Lays out a diagram, and finds places in it. */
#include "draw/diagram.h"

#include <stdlib.h>

#include "draw/layout/signs.h"

#define TRACKS_LAST 16

static bool has_several_letters(struct bytes label)
{
    return label.length > 0 && glyph_first(label).length < label.length;
}

/* Gives each node its width and each edge its wire. */
static sufex_status measure(struct plan *plan)
{
    const struct graph *graph = plan->graph;
    plan->places = calloc(graph->node_count, sizeof *plan->places);
    plan->wires = calloc(graph->edge_count + 1, sizeof *plan->wires);
    if (!plan->places || !plan->wires)
        return SUFEX_NO_MEMORY;
    for (size_t number = 0; number < graph->edge_count; number++) {
        const struct graph_edge *edge = &graph->edges[number];
        if (edge->from >= graph->node_count || edge->to >= graph->node_count)
            return SUFEX_INVALID;
        plan->wires[plan->wire_count++] = (struct wire){
            .from = edge->from,
            .to = edge->to,
            .letter = edge->letter,
            .label_columns = label_width(edge->label, plan->options.label_columns) +
                             (plan->options.point && has_several_letters(edge->label))};
    }
    for (uint32_t node = 0; node < graph->node_count; node++)
        plan->places[node] =
            (struct rectangle){0, 0, 1, node_sign(graph, node, plan->options, 0).columns};
    return SUFEX_OK;
}

static sufex_status route_automaton(struct plan *plan)
{
    sufex_status status = plan_automaton(plan);
    if (status == SUFEX_OK)
        status = plan_route(plan);
    return status == SUFEX_OK ? plan_fold(plan) : status;
}

static sufex_status attempt(struct plan plan, struct diagram **made)
{
    struct diagram *diagram = calloc(1, sizeof *diagram);
    if (!diagram)
        return SUFEX_NO_MEMORY;
    sufex_status status = measure(&plan);
    if (status == SUFEX_OK)
        status = plan.options.shape == DIAGRAM_TREE ? plan_tree(&plan) : route_automaton(&plan);
    free(plan.squares);
    free(plan.row_kept);
    *diagram = (struct diagram){plan.options,   plan.rows,  plan.columns,
                                plan.places,    plan.wires, plan.graph->node_count,
                                plan.wire_count};
    if (status == SUFEX_OK)
        *made = diagram;
    else
        diagram_free(diagram);
    return status;
}

/* Replaces the diagram by a larger one. SUFEX_TOO_LARGE if that does not fit the room. */
static sufex_status widen(struct plan plan, struct diagram **diagram)
{
    struct diagram *wider = NULL;
    sufex_status status =
        (*diagram)->columns < plan.options.columns ? attempt(plan, &wider) : SUFEX_TOO_LARGE;
    if (status == SUFEX_OK && (wider->columns > plan.options.columns ||
                               wider->rows > MAX(plan.options.rows, (*diagram)->rows)))
        status = SUFEX_TOO_LARGE;
    diagram_free(status == SUFEX_OK ? *diagram : wider);
    *diagram = status == SUFEX_OK ? wider : *diagram;
    return status;
}

static bool is_compact(const struct graph *graph)
{
    for (size_t edge = 0; edge < graph->edge_count; edge++)
        if (has_several_letters(graph->edges[edge].label))
            return true;
    return false;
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
    const bool tree = options.shape == DIAGRAM_TREE;
    if (status != SUFEX_OK || (tree && !options.links))
        return status;

    /* Longer edges look better, and leave gaps for links to cross. */
    plan.spread = options.links && (!tree || is_compact(graph));
    status = plan.spread ? widen(plan, diagram) : SUFEX_OK;
    plan.spread &= status == SUFEX_OK;
    while (status != SUFEX_NO_MEMORY && ++plan.slack <= (options.links ? 2 : 1))
        status = widen(plan, diagram);
    if (status != SUFEX_NO_MEMORY)
        return SUFEX_OK;
    diagram_free(*diagram);
    *diagram = NULL;
    return status;
}

void diagram_free(struct diagram *diagram)
{
    if (!diagram)
        return;
    for (size_t wire = 0; wire < diagram->wire_count; wire++)
        free(diagram->wires[wire].points);
    free(diagram->wires);
    free(diagram->places);
    free(diagram);
}

static struct rectangle label_place(const struct wire *wire)
{
    return (struct rectangle){wire->label.row, wire->label.column, 1, wire->label_columns};
}

struct rectangle diagram_extent(const struct diagram *diagram)
{
    return (struct rectangle){0, 0, diagram->rows, diagram->columns};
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
    const int row = MIN(place.row - rows / 2, diagram->rows - rows);
    const bool near_start = place.column + place.columns <= columns * 2 / 3;
    const int column =
        near_start ? 0
                   : MIN(place.column + (place.columns - columns) / 2, diagram->columns - columns);
    return (struct rectangle){MAX(row, 0), MAX(column, 0), rows, columns};
}
