/* Makes a frame by running a builder once before the lesson does. */
#include "lessons/parts/figure.h"

struct frame_builder {
    struct word_graph structure;
    struct graph arcs; /* all that it has had so far; it has no nodes */
};

static void add_arc_once(struct graph *arcs, uint32_t from, uint32_t to, struct bytes label)
{
    for (const struct graph_edge *edge = arcs->edges; edge && edge < arcs->edges + arcs->edge_count;
         edge++)
        if (edge->from == from && edge->to == to && edge->letter == label.data[0])
            return;
    graph_add_edge(arcs, from, to, label);
}

static void gather(void *context, const struct step *step)
{
    (void)step;
    struct frame_builder *gathering = context;
    const struct word_graph *structure = &gathering->structure;
    const struct word_arc *arcs[LETTERS_MAX];
    for (uint32_t node = 0; node < structure->node_count; node++)
        for (unsigned i = word_graph_arcs(structure, node, arcs); i-- > 0;)
            add_arc_once(
                &gathering->arcs, node, arcs[i]->to,
                (struct bytes){structure->text.data + arcs[i]->start, arc_length(arcs[i])});
}

sufex_status frame_open(struct frame *frame, struct slide *slide, enum diagram_shape shape,
                        word_graph_builder *build)
{
    *frame = (struct frame){.finished = {.slide = slide, .shape = shape}};
    if (!slide->canvas.cells || slide->first >= slide->end)
        return SUFEX_OK;
    struct frame_builder gathering = {0};
    const struct observer observer = {gather, &gathering};
    const struct bytes text = slide->input->text;
    const sufex_status status =
        build(text, &gathering.structure, shape == DIAGRAM_TREE ? NULL : &observer, NULL);
    struct graph *graph = &frame->finished.graph;
    if (status == SUFEX_OK)
        figure_open(&frame->finished, slide, shape, &gathering.structure, text.length);
    for (size_t number = 0; number < gathering.arcs.edge_count; number++) {
        const struct graph_edge *edge = &gathering.arcs.edges[number];
        add_arc_once(graph, edge->from, edge->to, edge->label);
    }
    graph->failed |= gathering.arcs.failed;
    graph_free(&gathering.arcs);
    word_graph_free(&gathering.structure);
    return status == SUFEX_OK && graph->failed ? SUFEX_NO_MEMORY : status;
}

void frame_close(struct frame *frame)
{
    diagram_free(frame->diagram);
    graph_free(&frame->finished.graph);
}
