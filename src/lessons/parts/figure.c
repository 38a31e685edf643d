/* Turns a lesson's graph into a diagram, and draws it on the slide. */
#include "lessons/parts/figure.h"

#include <stdio.h>
#include <string.h>

#include "base/utf8.h"

void figure_open_empty(struct figure *figure, struct slide *slide, enum diagram_shape shape)
{
    *figure = (struct figure){.slide = slide, .shape = shape, .focus = GRAPH_NONE};
}

void figure_add_edge(struct figure *figure, uint32_t from, uint32_t to, const char *label,
                     enum style style)
{
    if (figure->graph.edge_count < DIAGRAM_EDGES_MAX)
        figure->edges[figure->graph.edge_count] = style;
    graph_add_edge(&figure->graph, from, to, bytes_of(label));
}

void figure_open(struct figure *figure, struct slide *slide, enum diagram_shape shape,
                 const struct word_graph *structure, size_t known)
{
    *figure = (struct figure){
        .slide = slide, .shape = shape, .text = structure->text.data, .focus = GRAPH_NONE};
    word_graph_export(structure, known, &figure->graph);
    for (size_t number = 0; shape == DIAGRAM_AUTOMATON && number < figure->graph.edge_count;
         number++) {
        struct graph_edge *edge = &figure->graph.edges[number];
        edge->solid = arc_is_solid(structure, edge->from,
                                   word_graph_arc(structure, edge->from, edge->letter));
    }
    for (uint32_t node = 1; shape == DIAGRAM_TREE && node < figure->graph.node_count; node++)
        if (structure->nodes[node].terminal)
            graph_name(&figure->graph, node, "%zu",
                       structure->text.length - structure->nodes[node].depth);
}

void figure_open_in(struct figure *figure, struct frame *frame, const struct word_graph *structure,
                    size_t known)
{
    figure_open(figure, frame->finished.slide, frame->finished.shape, structure, known);
    figure->frame = frame;
    figure->linked = figure->pointed = true;
}

void figure_node(struct figure *figure, uint32_t node, enum style style)
{
    if (node >= DIAGRAM_NODES_MAX)
        return;
    figure->nodes[node] = style;
    figure->focus = style == STYLE_CURRENT ? node : figure->focus;
}

void figure_link(struct figure *figure, uint32_t node, enum style style)
{
    if (node < DIAGRAM_NODES_MAX)
        figure->links[node] = style;
}

static const struct graph_edge *style_edge(struct figure *figure, uint32_t from, uint8_t letter,
                                           enum style style)
{
    for (size_t number = 0; number < MIN(figure->graph.edge_count, DIAGRAM_EDGES_MAX); number++) {
        const struct graph_edge *edge = &figure->graph.edges[number];
        if (edge->from == from && edge->letter == letter) {
            figure->edges[number] = style;
            return edge;
        }
    }
    return NULL;
}

uint32_t figure_edge(struct figure *figure, uint32_t from, uint8_t letter, enum style style)
{
    const struct graph_edge *edge = style_edge(figure, from, letter, style);
    return edge ? edge->to : GRAPH_NONE;
}

void figure_path(struct figure *figure, uint32_t from, struct bytes word, enum style style)
{
    const struct graph_edge *edge;
    for (size_t read = 0;
         read < word.length && (edge = style_edge(figure, from, word.data[read], style));
         read += edge->label.length) {
        from = edge->to;
        if (read + edge->label.length > word.length)
            figure->point = (struct diagram_point){true, (size_t)(edge - figure->graph.edges),
                                                   word.length - read};
    }
}

/* The diagram makes spaces and escapes visible itself, so it gets them as they were typed. */
static void append_typed(struct buffer *typed, const struct lesson_input *input, uint8_t letter)
{
    const struct glyph *glyph = &input->glyphs[letter];
    uint8_t encoded[UTF8_MAX];
    if (glyph->escape || input->codes[letter] == ' ')
        buffer_append(typed, encoded, utf8_encode(input->codes[letter], encoded));
    else
        buffer_append(typed, glyph->text, strlen(glyph->text));
}

/* Appends an edge's label, as letters or as (position, length). A point in it then counts bytes. */
static void append_label(struct figure *figure, size_t edge, struct buffer *typed)
{
    const struct bytes label = figure->graph.edges[edge].label;
    const size_t start = typed->length, letters = figure->point.bytes;
    const bool pointed = figure->point.inside && figure->point.edge == edge;
    if (figure->slide->positions) {
        buffer_printf(typed, "(%td,%zu)", label.data - figure->text, label.length);
        figure->point.bytes = pointed ? 0 : letters;
        return;
    }
    for (size_t i = 0; i < label.length; i++) {
        if (pointed && i == letters)
            figure->point.bytes = typed->length - start;
        append_typed(typed, figure->slide->input, label.data[i]);
    }
}

/* Replaces the labels by text, which `typed` then holds. */
static bool spell_labels(struct figure *figure, struct buffer *typed)
{
    struct graph *graph = &figure->graph;
    if (!figure->text || graph->failed)
        return !graph->failed;
    for (size_t edge = 0; edge < graph->edge_count; edge++) {
        const size_t start = typed->length;
        append_label(figure, edge, typed);
        graph->edges[edge].label.length = typed->length - start;
    }
    for (size_t edge = 0, start = 0; edge < graph->edge_count && !typed->failed; edge++) {
        graph->edges[edge].label.data = typed->data + start;
        start += graph->edges[edge].label.length;
    }
    return !typed->failed;
}

/* Reports the figure to the slide's scene, with each node where the diagram has it. `point` is the
 * figure's, in letters. */
static void report(const struct figure *figure, const struct diagram *diagram,
                   struct rectangle room, unsigned point)
{
    struct scene *scene = figure->slide->scene;
    const struct graph *graph = &figure->graph;
    const struct rectangle extent = diagram_extent(diagram);
    const bool tree = figure->shape == DIAGRAM_TREE;
    scene_figure(scene, (struct rectangle){room.row, room.column, extent.rows, extent.columns},
                 tree);
    for (uint32_t id = 0; scene && id < graph->node_count; id++) {
        const struct graph_node *source = &graph->nodes[id];
        struct scene_node node = {id, diagram_place(diagram, id), "", source->terminal,
                                  figure->nodes[id]};
        node.place.row += room.row;
        node.place.column += room.column;
        if (source->name[0] || tree)
            scene_label(node.name, bytes_of(source->name));
        else
            snprintf(node.name, sizeof node.name, "%u", id);
        scene_node(scene, &node);
        if (source->link != GRAPH_NONE && figure->links[id] != STYLE_PLAIN)
            scene_arc(scene,
                      &(struct scene_arc){id, source->link, ARC_LINK, "", figure->links[id], 0});
    }
    for (size_t number = 0; scene && number < graph->edge_count; number++) {
        const struct graph_edge *edge = &graph->edges[number];
        const enum arc_kind kind = tree || !figure->text ? ARC_PLAIN
                                   : edge->solid         ? ARC_SOLID
                                                         : ARC_NON_SOLID;
        struct scene_arc arc = {edge->from, edge->to, kind, "", figure->edges[number], 0};
        if (figure->point.bytes > 0 && figure->point.edge == number)
            arc.point = point;
        scene_label(arc.label, edge->label);
        scene_arc(scene, &arc);
    }
}

/* Lays out the figure's frame, unless that has been done. The diagram is NULL if it is too large.
 */
static sufex_status lay_out(const struct figure *figure, struct frame *frame, struct rectangle room)
{
    if (frame->laid_out)
        return SUFEX_OK;
    frame->laid_out = true;
    const struct diagram_options options = {figure->shape,
                                            .links = figure->linked,
                                            .point = figure->pointed,
                                            .grows = figure->frame != NULL,
                                            .rows = room.rows,
                                            .columns = room.columns};
    struct buffer typed = {0};
    const sufex_status status =
        spell_labels(&frame->finished, &typed)
            ? diagram_create(&frame->finished.graph, options, &frame->diagram)
            : SUFEX_NO_MEMORY;
    buffer_free(&typed);
    return status == SUFEX_TOO_LARGE ? SUFEX_OK : status;
}

/* The row to keep in view. Pictures are seen from the top, so it is that of the lowest node with a
 * style, or at the end of a link that is drawn, unless the focus would then be out of view. */
static int focus_row(const struct figure *figure, const struct diagram *diagram)
{
    const int focus = diagram_place(diagram, figure->focus).row;
    int lowest = focus;
    for (uint32_t node = 0; node < figure->graph.node_count; node++) {
        if (figure->nodes[node] != STYLE_PLAIN && figure->nodes[node] != STYLE_DIM)
            lowest = MAX(lowest, diagram_place(diagram, node).row);
        if (figure->links[node] != STYLE_PLAIN)
            lowest = MAX(lowest, MAX(diagram_place(diagram, node).row,
                                     diagram_place(diagram, figure->graph.nodes[node].link).row));
    }
    return MIN(lowest, focus + MAX(figure->slide->rows - 4, 0));
}

/* Returns the rows that it took. */
static int draw_spelled(const struct figure *figure, struct frame *frame, struct rectangle room,
                        unsigned point)
{
    struct slide *slide = figure->slide;
    sufex_status status = lay_out(figure, frame, room);
    const struct diagram_scene scene = {&figure->graph, figure->nodes, figure->edges, figure->links,
                                        figure->point};
    if (frame->diagram)
        status = diagram_draw(frame->diagram, &scene, slide->canvas, room.row, room.column);
    if (status != SUFEX_OK)
        slide->status = status;
    if (!frame->diagram) {
        canvas_print(slide->canvas, room.row, room.column, STYLE_BAD,
                     "This input has too many arrows to draw.");
        return 1;
    }
    report(figure, frame->diagram, room, point);
    const struct rectangle place = diagram_place(frame->diagram, figure->focus);
    if (figure->focus != GRAPH_NONE)
        slide_focus(slide, room.row + focus_row(figure, frame->diagram),
                    room.column + place.column);
    return diagram_extent(frame->diagram).rows;
}

int figure_draw_in(struct figure *figure, struct rectangle room)
{
    const unsigned point = (unsigned)figure->point.bytes;
    struct buffer typed = {0};
    if (!spell_labels(figure, &typed)) {
        figure->slide->status = SUFEX_NO_MEMORY;
    } else if (figure->slide->canvas.cells) {
        struct frame own = {.finished.graph = figure->graph};
        room.row += draw_spelled(figure, figure->frame ? figure->frame : &own, room, point);
        diagram_free(own.diagram);
    }
    buffer_free(&typed);
    graph_free(&figure->graph);
    return room.row;
}

int figure_draw(struct figure *figure, int row, int reserved)
{
    const struct slide *slide = figure->slide;
    return figure_draw_in(figure,
                          (struct rectangle){row, 0, slide->rows - row - reserved, slide->columns});
}
