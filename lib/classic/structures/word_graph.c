/* Nodes and arcs over a text. The arcs of a node form a digital search tree on the bits of their
 * first letters, so none is more than eight steps down. */
#include "classic/structures/word_graph.h"

sufex_status word_graph_open(struct word_graph *graph, struct bytes text, size_t nodes, size_t arcs)
{
    *graph = (struct word_graph){.text = text};
    if (text.length > WORD_GRAPH_TEXT_MAX)
        return SUFEX_TOO_LARGE;
    graph->nodes = scratch_allocate(&graph->scratch, nodes, sizeof *graph->nodes);
    graph->arcs = scratch_allocate(&graph->scratch, arcs, sizeof *graph->arcs);
    if (graph->scratch.failed)
        return SUFEX_NO_MEMORY;
    word_graph_add_node(graph, 0, 0);
    return SUFEX_OK;
}

void word_graph_free(struct word_graph *graph)
{
    scratch_free(&graph->scratch);
    *graph = (struct word_graph){0};
}

uint32_t word_graph_add_node(struct word_graph *graph, offset_t depth, offset_t end)
{
    graph->nodes[graph->node_count] =
        (struct word_graph_node){depth, end, GRAPH_NONE, GRAPH_NONE, false};
    return graph->node_count++;
}

/* Where the number of the arc is, or belongs. */
static uint32_t *arc_slot(const struct word_graph *graph, uint32_t node, uint8_t letter)
{
    uint32_t *slot = &graph->nodes[node].arcs;
    for (unsigned bits = letter; *slot != GRAPH_NONE && graph->arcs[*slot].letter != letter;
         bits /= 2)
        slot = &graph->arcs[*slot].below[bits % 2];
    return slot;
}

void word_graph_add_arc(struct word_graph *graph, uint32_t from, uint32_t to, offset_t start,
                        offset_t end)
{
    const uint8_t letter = graph->text.data[start];
    graph->arcs[graph->arc_count] =
        (struct word_arc){to, start, end, {GRAPH_NONE, GRAPH_NONE}, letter};
    *arc_slot(graph, from, letter) = graph->arc_count++;
}

struct word_arc *word_graph_arc(const struct word_graph *graph, uint32_t node, uint8_t letter)
{
    const uint32_t arc = *arc_slot(graph, node, letter);
    return arc == GRAPH_NONE ? NULL : &graph->arcs[arc];
}

unsigned word_graph_arcs(const struct word_graph *graph, uint32_t node,
                         const struct word_arc *arcs[LETTERS_MAX])
{
    unsigned count = 0;
    if (graph->nodes[node].arcs != GRAPH_NONE)
        arcs[count++] = &graph->arcs[graph->nodes[node].arcs];
    for (unsigned next = 0; next < count; next++) {
        const struct word_arc *arc = arcs[next];
        for (unsigned bit = 0; bit < 2; bit++)
            if (arc->below[bit] != GRAPH_NONE)
                arcs[count++] = &graph->arcs[arc->below[bit]];
        unsigned place = next;
        for (; place > 0 && arcs[place - 1]->letter > arc->letter; place--)
            arcs[place] = arcs[place - 1];
        arcs[place] = arc;
    }
    return count;
}

uint32_t word_graph_split(struct word_graph *graph, uint32_t from, struct word_arc *arc,
                          offset_t length, offset_t end)
{
    const uint32_t middle = word_graph_add_node(graph, graph->nodes[from].depth + length, end);
    word_graph_add_arc(graph, middle, arc->to, arc->start + length, arc->end);
    arc->to = middle;
    arc->end = arc->start + length;
    return middle;
}

uint32_t word_graph_clone(struct word_graph *graph, uint32_t node, offset_t depth, offset_t end)
{
    const uint32_t clone = word_graph_add_node(graph, depth, end);
    const struct word_arc *arcs[LETTERS_MAX];
    const unsigned count = word_graph_arcs(graph, node, arcs);
    for (unsigned i = 0; i < count; i++)
        word_graph_add_arc(graph, clone, arcs[i]->to, arcs[i]->start, arcs[i]->end);
    graph->nodes[clone].link = graph->nodes[node].link;
    graph->nodes[node].link = clone;
    return clone;
}

uint32_t *word_graph_by_depth(const struct word_graph *graph, struct scratch *scratch,
                              const struct task *task)
{
    uint32_t *nodes = scratch_numbers(scratch, graph->node_count);
    uint32_t *depths = scratch_numbers(scratch, graph->node_count);
    uint32_t *sorted = scratch_numbers(scratch, graph->node_count);
    uint32_t *counts = scratch_numbers(scratch, graph->text.length + 1);
    if (scratch->failed)
        return NULL;
    for (uint32_t node = 0; node < graph->node_count && !task_cancelled(task); node++) {
        nodes[node] = node;
        depths[node] = graph->nodes[node].depth;
    }
    counting_sort(nodes, sorted, graph->node_count, depths, graph->text.length + 1, counts, task);
    return sorted;
}

bool word_graph_export(const struct word_graph *graph, size_t known, struct graph *exported)
{
    for (uint32_t node = 0; node < graph->node_count; node++)
        graph_add_node(exported, graph->nodes[node].terminal, graph->nodes[node].link);
    for (uint32_t node = 0; node < graph->node_count; node++) {
        const struct word_arc *arcs[LETTERS_MAX];
        const unsigned count = word_graph_arcs(graph, node, arcs);
        for (unsigned i = 0; i < count; i++)
            graph_add_edge(exported, node, arcs[i]->to,
                           (struct bytes){graph->text.data + arcs[i]->start,
                                          MIN(arcs[i]->end, known) - arcs[i]->start});
    }
    return !exported->failed;
}

struct active_point active_descend(const struct word_graph *graph, struct active_point point)
{
    if (point.node == GRAPH_NONE && point.start < point.end)
        point = (struct active_point){ROOT, point.start + 1, point.end};
    while (point.start < point.end) {
        const struct word_arc *arc =
            word_graph_arc(graph, point.node, graph->text.data[point.start]);
        if (arc_length(arc) > point.end - point.start)
            break;
        point.node = arc->to;
        point.start += arc_length(arc);
    }
    return point;
}

struct active_point active_shorten(const struct word_graph *graph, struct active_point point)
{
    point.node = graph->nodes[point.node].link;
    return active_descend(graph, point);
}

bool active_continues(const struct word_graph *graph, struct active_point point)
{
    if (point.node == GRAPH_NONE)
        return true;
    if (point.end == graph->text.length)
        return false;
    const uint8_t *text = graph->text.data;
    const struct word_arc *arc = word_graph_arc(graph, point.node, text[point.start]);
    return arc && text[arc->start + point.end - point.start] == text[point.end];
}
