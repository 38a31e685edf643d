/* Names the nodes of a small text's structure, and lays it out. */
#include "tui/panels/drawing_model.h"

#include <inttypes.h>

/* Routing arrows takes about this many of a forest's steps for each pair of them. */
#define STEPS_A_PAIR 10

/* A tree's terminal node is named for where its suffix starts, if that is one place. */
static void name_suffixes(struct unfolded *tree, const struct forest *forest)
{
    for (uint32_t node = 1; node < tree->graph.node_count; node++) {
        const struct locus locus = tree->nodes[node].longest;
        if (tree->graph.nodes[node].terminal && (locus.count == 1 || !forest->separators))
            graph_name(&tree->graph, node, "%" PRIu64,
                       locus.count == 1 ? locus.start : forest->length - locus.length);
    }
}

/* As in textbooks, state n is reached by the text's first n letters, and the others come after. */
static void name_prefixes_first(struct unfolded *automaton, const struct forest *forest)
{
    uint32_t name = 0;
    for (int prefixes = 1; prefixes >= 0; prefixes--) {
        for (uint32_t node = 0; node < automaton->graph.node_count; node++) {
            const struct bytes string = forest_bytes(forest, automaton->nodes[node].longest);
            if (bytes_equal(string, (struct bytes){forest->text, string.length}) == prefixes)
                graph_name(&automaton->graph, node, "%" PRIu32, name++);
        }
    }
}

/* Copies the graph, with its solid arcs marked and its labels as they are to be seen. */
static bool make_shown(struct drawing_model *drawing, const struct forest *forest)
{
    const struct unfolded *unfolded = &drawing->unfolded;
    struct graph *shown = &drawing->shown;
    for (uint32_t node = 0; node < unfolded->graph.node_count; node++)
        if (graph_add_node(shown, false, GRAPH_NONE) != GRAPH_NONE)
            shown->nodes[node] = unfolded->graph.nodes[node];
    for (size_t number = 0; number < unfolded->graph.edge_count; number++) {
        const struct graph_edge edge = unfolded->graph.edges[number];
        if (!graph_add_edge(shown, edge.from, edge.to, edge.label))
            return false;
        shown->edges[number].solid =
            !structure_is_tree(drawing->params.structure) &&
            unfolded->nodes[edge.from].longest.length + edge.label.length ==
                unfolded->nodes[edge.to].longest.length;
        if (!drawing->params.positions)
            continue;
        const size_t before = drawing->labels.length;
        buffer_printf(&drawing->labels, "(%td,%zu)", edge.label.data - forest->text,
                      edge.label.length);
        shown->edges[number].label.length = drawing->labels.length - before;
    }
    if (shown->failed || drawing->labels.failed)
        return false;
    for (size_t number = 0, start = 0; drawing->params.positions && number < shown->edge_count;
         number++) {
        shown->edges[number].label.data = drawing->labels.data + start;
        start += shown->edges[number].label.length;
    }
    return true;
}

static sufex_status build(void *model, struct forest *forest, struct bytes pattern)
{
    (void)pattern;
    struct drawing_model *drawing = model;
    const struct drawing_params params = drawing->params;
    const sufex_status status = unfold(forest, params.structure, NULL, &drawing->unfolded, NULL);
    if (status != SUFEX_OK)
        return status;
    if (params.structure == STRUCTURE_TREE)
        name_suffixes(&drawing->unfolded, forest);
    else if (params.structure == STRUCTURE_AUTOMATON)
        name_prefixes_first(&drawing->unfolded, forest);
    drawing->characters = forest->characters;
    if (!make_shown(drawing, forest))
        return SUFEX_NO_MEMORY;
    const struct graph *graph = &drawing->shown;
    if (!forest_spend(forest, graph->edge_count * graph->edge_count * STEPS_A_PAIR))
        return SUFEX_CANCELLED;
    const struct diagram_options options = {
        .shape = structure_is_tree(params.structure) ? DIAGRAM_TREE : DIAGRAM_AUTOMATON,
        .links = params.links,
        .rows = params.rows,
        .columns = params.columns};
    return diagram_create(graph, options, &drawing->diagram);
}

static void release(void *model)
{
    struct drawing_model *drawing = model;
    diagram_free(drawing->diagram);
    graph_free(&drawing->shown);
    buffer_free(&drawing->labels);
    unfolded_free(&drawing->unfolded);
}

const struct model_kind DRAWING_MODEL = {sizeof(struct drawing_model),
                                         sizeof(struct drawing_params), build, release};
