/* A trie, tree or automaton written out in full. */
#include "base/graph.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/buffer.h"

#define FOUR(n) (n), (n) + 1, (n) + 2, (n) + 3
#define SIXTEEN(n) FOUR(n), FOUR((n) + 4), FOUR((n) + 8), FOUR((n) + 12)
#define SIXTY_FOUR(n) SIXTEEN(n), SIXTEEN((n) + 16), SIXTEEN((n) + 32), SIXTEEN((n) + 48)

uint32_t graph_add_node(struct graph *graph, bool terminal, uint32_t link)
{
    if (graph->failed || graph->node_count == GRAPH_NONE ||
        !ARRAY_RESERVE(graph->nodes, graph->node_capacity, graph->node_count + 1)) {
        graph->failed = true;
        return GRAPH_NONE;
    }
    graph->nodes[graph->node_count] = (struct graph_node){.terminal = terminal, .link = link};
    return (uint32_t)graph->node_count++;
}

bool graph_add_edge(struct graph *graph, uint32_t from, uint32_t to, struct bytes label)
{
    if (graph->failed ||
        !ARRAY_RESERVE(graph->edges, graph->edge_capacity, graph->edge_count + 1)) {
        graph->failed = true;
        return false;
    }
    graph->edges[graph->edge_count++] =
        (struct graph_edge){from, to, label, label.length ? label.data[0] : 0, false};
    return true;
}

void graph_name(struct graph *graph, uint32_t node, const char *format, ...)
{
    if (node >= graph->node_count)
        return;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(graph->nodes[node].name, GRAPH_NAME_BYTES, format, arguments);
    va_end(arguments);
}

struct bytes graph_letter(uint8_t byte)
{
    static const uint8_t LETTERS[256] = {SIXTY_FOUR(0), SIXTY_FOUR(64), SIXTY_FOUR(128),
                                         SIXTY_FOUR(192)};
    return (struct bytes){&LETTERS[byte], 1};
}

static int compare_edges(const void *left, const void *right)
{
    const struct graph_edge *a = left, *b = right;
    if (a->from != b->from)
        return a->from < b->from ? -1 : 1;
    const size_t shared = MIN(a->label.length, b->label.length);
    const int order = shared ? memcmp(a->label.data, b->label.data, shared) : 0;
    return order ? order : (a->label.length > shared) - (b->label.length > shared);
}

void graph_sort_edges(struct graph *graph)
{
    if (graph->edge_count > 1)
        qsort(graph->edges, graph->edge_count, sizeof *graph->edges, compare_edges);
}

void graph_free(struct graph *graph)
{
    free(graph->nodes);
    free(graph->edges);
    *graph = (struct graph){0};
}
