/* Turns a lesson's graph into a diagram, and draws it on the slide. */
#include "lessons/parts/figure.h"

#include <stdio.h>
#include <string.h>

#include "base/utf8.h"
#include "lessons/parts/strip.h"

void figure_open_empty(struct figure *figure, struct slide *slide, enum diagram_shape shape)
{
    *figure =
        (struct figure){.slide = slide, .shape = shape, .drawn = LINKS_ALL, .focus = GRAPH_NONE};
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
    *figure = (struct figure){.slide = slide, .shape = shape, .numbered = true};
    word_graph_export(structure, known, &figure->graph);
    for (uint32_t node = 1; shape == DIAGRAM_TREE && node < figure->graph.node_count; node++)
        if (structure->nodes[node].terminal)
            graph_name(&figure->graph, node, "%zu",
                       structure->text.length - structure->nodes[node].depth);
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
        if (edge->from == from && edge->label.data[0] == letter) {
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
         read += edge->label.length)
        from = edge->to;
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

/* Replaces the labels by text, which `typed` then holds. */
static bool spell_labels(struct figure *figure, struct buffer *typed)
{
    struct graph *graph = &figure->graph;
    for (size_t edge = 0; edge < graph->edge_count; edge++) {
        struct bytes *label = &graph->edges[edge].label;
        const size_t start = typed->length;
        for (size_t i = 0; i < label->length; i++)
            append_typed(typed, figure->slide->input, label->data[i]);
        label->length = typed->length - start;
    }
    for (size_t edge = 0, start = 0; edge < graph->edge_count && !typed->failed; edge++) {
        graph->edges[edge].label.data = typed->data + start;
        start += graph->edges[edge].label.length;
    }
    return !typed->failed;
}

/* Reports the figure to the slide's scene, with each node where the diagram has it. */
static void report(const struct figure *figure, const struct diagram *diagram, int row, int column)
{
    struct scene *scene = figure->slide->scene;
    const struct graph *graph = &figure->graph;
    const struct rectangle extent = diagram_extent(diagram);
    const bool tree = figure->shape == DIAGRAM_TREE;
    scene_figure(scene, (struct rectangle){row, column, extent.rows, extent.columns}, tree);
    for (uint32_t id = 0; scene && id < graph->node_count; id++) {
        const struct graph_node *source = &graph->nodes[id];
        struct scene_node node = {id, diagram_place(diagram, id), "", source->terminal,
                                  figure->nodes[id]};
        node.place.row += row;
        node.place.column += column;
        if (source->name[0] || tree)
            scene_label(node.name, bytes_of(source->name));
        else
            snprintf(node.name, sizeof node.name, "%u", id);
        scene_node(scene, &node);
        if (source->link != GRAPH_NONE && figure->drawn != LINKS_NONE)
            scene_arc(scene,
                      &(struct scene_arc){id, source->link, ARC_LINK, "", figure->links[id], 0});
    }
    for (size_t number = 0; scene && number < graph->edge_count; number++) {
        const struct graph_edge *edge = &graph->edges[number];
        struct scene_arc arc = {edge->from, edge->to, ARC_PLAIN, "", figure->edges[number], 0};
        scene_label(arc.label, edge->label);
        scene_arc(scene, &arc);
    }
}

int figure_draw_in(struct figure *figure, struct rectangle room)
{
    struct slide *slide = figure->slide;
    int row = room.row;
    for (size_t node = 0;
         figure->drawn == LINKS_STYLED && node < MIN(figure->graph.node_count, DIAGRAM_NODES_MAX);
         node++)
        if (figure->links[node] == STYLE_PLAIN)
            figure->graph.nodes[node].link = GRAPH_NONE;

    /* Room for links is made whether there are any or not, so that nodes stay put from step to
     * step. */
    struct diagram_options options = {figure->shape, figure->drawn != LINKS_NONE, room.rows,
                                      room.columns, 0};
    struct buffer typed = {0};
    struct diagram *diagram = NULL;
    sufex_status status =
        !figure->graph.failed && (!figure->numbered || spell_labels(figure, &typed))
            ? diagram_create(&figure->graph, options, &diagram)
            : SUFEX_NO_MEMORY;
    options.links = false;
    if (status == SUFEX_TOO_LARGE)
        status = diagram_create(&figure->graph, options, &diagram);
    if (status == SUFEX_OK) {
        diagram_draw(diagram, &(struct diagram_styles){figure->nodes, figure->edges, figure->links},
                     slide->canvas, row, room.column);
        report(figure, diagram, row, room.column);
        if (figure->focus != GRAPH_NONE) {
            const struct rectangle place = diagram_place(diagram, figure->focus);
            slide_focus(slide, row + place.row, room.column + place.column);
        }
        row += diagram_extent(diagram).rows;
    } else if (status == SUFEX_TOO_LARGE) {
        canvas_print(slide->canvas, row++, room.column, STYLE_BAD,
                     "This step has too many arrows to draw.");
    } else {
        slide->status = status;
    }
    diagram_free(diagram);
    buffer_free(&typed);
    graph_free(&figure->graph);
    return row;
}

int figure_draw(struct figure *figure, int row, int reserved)
{
    const struct slide *slide = figure->slide;
    return figure_draw_in(figure,
                          (struct rectangle){row, 0, slide->rows - row - reserved, slide->columns});
}

void figure_text(const struct slide *slide, size_t start, size_t middle, size_t end)
{
    const struct bytes text = slide->input->text;
    const struct strip strip = strip_on(slide, 4, 1);
    strip_label(strip, 0, "text");
    for (size_t position = 0; position < text.length; position++)
        strip_letter(strip, 0, (int64_t)position,
                     position < start || position >= end ? STYLE_DIM
                     : position < middle                 ? STYLE_LIT
                                                         : STYLE_CURRENT,
                     text.data[position]);
    strip_brace(strip, 1, (int64_t)start, (int64_t)middle, STYLE_DIM);
}

struct spelling node_name(const struct lesson_input *input, const struct word_graph *tree,
                          uint32_t node)
{
    struct spelling name = {"the root"};
    const struct spelling word = spell(input, node_word(tree, node));
    if (node != ROOT &&
        snprintf(name.text, sizeof name.text, "node %s", word.text) >= (int)sizeof name.text)
        return word;
    return name;
}
