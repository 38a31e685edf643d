/* Draws one scene of a diagram. Its edges go where the diagram has them, and its few links are then
 * routed through the space that is left. */
#include <stdlib.h>

#include "draw/layout/signs.h"

struct diagram_painter {
    const struct diagram *diagram;
    const struct diagram_scene *scene;
    struct plan plan;
    struct canvas canvas;
    struct point corner;
};

static enum style style_in(const enum style *styles, size_t number)
{
    return styles ? styles[number] : STYLE_PLAIN;
}

/* The diagram's first wire into a node, or NULL. */
static const struct wire *wire_into(const struct diagram *diagram, uint32_t node)
{
    for (size_t number = 0; number < diagram->wire_count; number++)
        if (diagram->wires[number].to == node)
            return &diagram->wires[number];
    return NULL;
}

/* A tree's edge runs to the fork, up or down to its node's row, and along that. Its last letters
 * stand where they will stay. */
static sufex_status follow_tree(const struct diagram_painter *painter, struct wire *wire)
{
    const struct diagram *diagram = painter->diagram;
    const struct wire *part = wire_into(diagram, wire->to);
    if (!part)
        return SUFEX_INVALID;
    wire->label = part->label;
    wire->label_columns = part->label_columns;
    while (part->from != wire->from) {
        if (!(part = wire_into(diagram, part->from)))
            return SUFEX_INVALID;
        wire->label.column -= part->label_columns + 1;
        wire->label_columns += part->label_columns + 1;
    }
    const struct rectangle from = painter->plan.places[wire->from], to = diagram->places[wire->to];
    const int fork = from.column + diagram->places[wire->from].columns + 1;
    for (struct point at = {from.row, from.column + from.columns}; at.column < to.column;) {
        if (!wire_extend(wire, at))
            return SUFEX_NO_MEMORY;
        if (at.column == fork && at.row != to.row)
            at.row += at.row < to.row ? 1 : -1;
        else
            at.column++;
    }
    return SUFEX_OK;
}

/* An arc takes the diagram's wire of its own number or, failing that, the first like it. */
static sufex_status follow_automaton(const struct diagram_painter *painter, struct wire *wire,
                                     size_t number)
{
    const struct diagram *diagram = painter->diagram;
    for (size_t tried = 0; tried < diagram->wire_count; tried++) {
        const struct wire *laid = &diagram->wires[(number + tried) % diagram->wire_count];
        if (laid->from != wire->from || laid->to != wire->to || laid->letter != wire->letter)
            continue;
        wire->label = laid->label;
        wire->label_columns = laid->label_columns;
        for (size_t along = 0; along < laid->length; along++)
            if (!wire_extend(wire, laid->points[along]))
                return SUFEX_NO_MEMORY;
        return SUFEX_OK;
    }
    return SUFEX_INVALID;
}

static bool has_point(const struct diagram_painter *painter, size_t edge)
{
    return painter->scene->point.inside && painter->scene->point.edge == edge;
}

/* Draws an edge's label from `at` on, and returns its width. */
static int paint_edge_label(const struct diagram_painter *painter, size_t edge,
                            struct canvas canvas, struct point at)
{
    const struct diagram_options options = painter->diagram->options;
    const struct bytes label = painter->scene->graph->edges[edge].label;
    const enum style style = style_in(painter->scene->edges, edge);
    const int most = MIN(painter->plan.wires[edge].label_columns, options.label_columns + 1);
    if (!has_point(painter, edge))
        return paint_label(label, MIN(most, options.label_columns), style, canvas, at);
    const struct bytes head = {label.data, painter->scene->point.bytes};
    const bool dotted = options.point && head.length > 0;
    if (label_width(head, most) + dotted >= most)
        return paint_label(label, most, style, canvas, at);
    int width = paint_label(head, most, style, canvas, at);
    canvas_repeat(canvas, at.row, at.column + width, STYLE_CURRENT, "•", dotted);
    width += dotted;
    return width + paint_label((struct bytes){label.data + head.length, label.length - head.length},
                               most - width, STYLE_PLAIN, canvas,
                               (struct point){at.row, at.column + width});
}

static sufex_status lay_edge(struct diagram_painter *painter, size_t number)
{
    struct plan *plan = &painter->plan;
    const struct graph_edge *edge = &plan->graph->edges[number];
    const bool tree = plan->options.shape == DIAGRAM_TREE;
    if (edge->from >= plan->graph->node_count || edge->to >= plan->graph->node_count)
        return SUFEX_INVALID;
    struct wire *wire = &plan->wires[plan->wire_count++];
    *wire = (struct wire){edge->from, edge->to, .solid = edge->solid, .letter = edge->letter};
    const sufex_status status =
        tree ? follow_tree(painter, wire) : follow_automaton(painter, wire, number);
    if (status != SUFEX_OK)
        return status;
    plan_lay(plan, wire, !tree);
    struct square *label = plan_square(plan, wire->label);
    for (int column = paint_edge_label(painter, number, (struct canvas){0}, wire->label);
         column-- > 0;)
        label[column].use = SQUARE_LABEL;
    return SUFEX_OK;
}

static sufex_status make_plan(struct diagram_painter *painter)
{
    struct plan *plan = &painter->plan;
    const struct graph *graph = plan->graph;
    plan->places = calloc(graph->node_count + 1, sizeof *plan->places);
    plan->wires = calloc(graph->edge_count + graph->node_count + 1, sizeof *plan->wires);
    if (!plan->places || !plan->wires)
        return SUFEX_NO_MEMORY;
    for (uint32_t node = 0; node < graph->node_count; node++) {
        struct rectangle place = painter->diagram->places[node];
        place.columns =
            MIN(place.columns, node_sign(graph, node, plan->options, place.columns).columns);
        plan->places[node] = place;
    }
    sufex_status status = plan_make_grid(plan);
    for (size_t edge = 0; status == SUFEX_OK && edge < graph->edge_count; edge++)
        status = lay_edge(painter, edge);
    for (uint32_t node = 0; node < graph->node_count; node++) {
        const uint32_t link = graph->nodes[node].link;
        if (style_in(painter->scene->links, node) != STYLE_PLAIN && link < graph->node_count &&
            link != node)
            plan->wires[plan->wire_count++] = (struct wire){node, link, .link = true};
    }
    return status == SUFEX_OK ? plan_route(plan) : status;
}

static struct point on_canvas(const struct diagram_painter *painter, struct point at)
{
    return (struct point){painter->corner.row + at.row, painter->corner.column + at.column};
}

/* Where two wires cross, the upright one is on top. */
static void paint_wire(const struct diagram_painter *painter, size_t number, enum style style)
{
    const struct plan *plan = &painter->plan;
    const struct wire *wire = &plan->wires[number];
    const bool headed = wire->link || plan->options.shape != DIAGRAM_TREE;
    const bool partial = style != STYLE_DIM && has_point(painter, number);
    for (size_t along = 0; along < wire->length; along++) {
        const struct point point = wire->points[along], at = on_canvas(painter, point);
        const struct square *square = plan_square(plan, point);
        const unsigned arms = wire_arms(plan, wire, along);
        if (partial && square->use == SQUARE_LABEL)
            return;
        if (square->crossed && arms == ARMS_LEVEL)
            continue;
        const char *sign =
            headed && along + 1 == wire->length ? head_sign(wire_heading(plan, wire, along))
            : wire->link                        ? dash_sign(arms)
                         : stroke_sign(square->crossed ? arms : square->arms, square->heavy);
        /* A background suits letters, but would swamp a line. */
        canvas_repeat(painter->canvas, at.row, at.column, style >= STYLE_MATCH ? STYLE_LIT : style,
                      sign, 1);
    }
}

static void paint(const struct diagram_painter *painter)
{
    const struct plan *plan = &painter->plan;
    const struct diagram_scene *scene = painter->scene;
    const size_t edges = plan->graph->edge_count;
    for (size_t edge = 0; edge < edges; edge++)
        paint_wire(painter, edge, STYLE_DIM);
    for (size_t wire = 0; wire < plan->wire_count; wire++) {
        const enum style style =
            wire < edges ? style_in(scene->edges, wire) : scene->links[plan->wires[wire].from];
        if (style != STYLE_PLAIN)
            paint_wire(painter, wire, style);
    }
    for (size_t edge = 0; edge < edges; edge++)
        paint_edge_label(painter, edge, painter->canvas,
                         on_canvas(painter, plan->wires[edge].label));
    for (uint32_t node = 0; node < plan->graph->node_count; node++) {
        const struct rectangle place = plan->places[node];
        const struct point at = on_canvas(painter, (struct point){place.row, place.column});
        const enum style style = style_in(scene->nodes, node);
        canvas_print(painter->canvas, at.row, at.column,
                     style == STYLE_PLAIN ? STYLE_STRONG : style, "%s",
                     node_sign(plan->graph, node, plan->options, place.columns).text);
    }
}

sufex_status diagram_draw(const struct diagram *diagram, const struct diagram_scene *scene,
                          struct canvas canvas, int row, int column)
{
    if (scene->graph->node_count > diagram->node_count)
        return SUFEX_INVALID;
    struct diagram_painter painter = {diagram, scene, .canvas = canvas, .corner = {row, column}};
    painter.plan = (struct plan){scene->graph, diagram->options, .tracks = TRACKS_FIRST,
                                 .rows = diagram->rows, .columns = diagram->columns};
    const sufex_status status = make_plan(&painter);
    if (status == SUFEX_OK)
        paint(&painter);
    for (size_t wire = 0; painter.plan.wires && wire < painter.plan.wire_count; wire++)
        free(painter.plan.wires[wire].points);
    free(painter.plan.wires);
    free(painter.plan.places);
    free(painter.plan.squares);
    free(painter.plan.row_kept);
    return status;
}
