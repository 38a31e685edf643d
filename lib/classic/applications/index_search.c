/* Searching an index: spell the pattern from the root, and list what is below its end. */
#include "classic/applications/index_search.h"

static void put_below(struct index_search *search, uint32_t upper, uint32_t node)
{
    search->next_beside[node] = search->first_below[upper];
    search->first_below[upper] = node;
}

/* The root is below no node, so 0 ends each list. */
bool index_search_prepare(struct index_search *search, const struct word_graph *graph,
                          bool automaton, struct scratch *scratch)
{
    *search = (struct index_search){.graph = graph, .automaton = automaton};
    search->first_below = scratch_numbers(scratch, graph->node_count);
    search->next_beside = scratch_numbers(scratch, graph->node_count);
    search->stack = scratch_numbers(scratch, graph->node_count);
    search->starts = scratch_numbers(scratch, graph->text.length);
    if (scratch->failed)
        return false;
    const struct word_arc *arcs[LETTERS_MAX];
    for (uint32_t node = graph->node_count; node-- > 0;) {
        if (automaton && node != ROOT)
            put_below(search, graph->nodes[node].link, node);
        for (unsigned arc = automaton ? 0 : word_graph_arcs(graph, node, arcs); arc-- > 0;)
            put_below(search, node, arcs[arc]->to);
    }
    return true;
}

static bool descend(struct index_search *search, struct bytes pattern,
                    const struct observer *observer)
{
    const struct word_graph *graph = search->graph;
    offset_t next = 0, end = 0; /* what is left of the arc's label */
    while (search->matched < pattern.length) {
        const uint8_t letter = pattern.data[search->matched];
        const bool at_node = next == end;
        const struct word_arc *arc = at_node ? word_graph_arc(graph, search->node, letter) : NULL;
        if (at_node ? !arc : graph->text.data[next] != letter) {
            OBSERVE(observer, INDEX_MISMATCH, search, at_node);
            return false;
        }
        if (arc) {
            search->node = arc->to;
            next = arc->start;
            end = arc->end;
        }
        next++;
        search->matched++;
        OBSERVE(observer, INDEX_LETTER, search, at_node);
    }
    return true;
}

/* A node of the tree gives the start of its suffix. A state that is no clone holds a prefix of the
 * text, which ends with the pattern. */
static bool take_start(struct index_search *search, const struct word_graph_node *node)
{
    if (search->automaton ? node->depth != node->end : !node->terminal)
        return false;
    search->starts[search->count++] = search->automaton
                                          ? node->end - (offset_t)search->matched
                                          : (offset_t)search->graph->text.length - node->depth;
    return true;
}

size_t index_search_find(struct index_search *search, struct bytes pattern,
                         const struct observer *observer)
{
    search->matched = search->count = 0;
    search->node = ROOT;
    if (!descend(search, pattern, observer))
        return 0;
    size_t height = 0;
    search->stack[height++] = search->node;
    while (height > 0) {
        const uint32_t node = search->stack[--height];
        const bool taken = take_start(search, &search->graph->nodes[node]);
        OBSERVE(observer, INDEX_VISIT, search, node, taken);
        if (node != search->node && search->next_beside[node])
            search->stack[height++] = search->next_beside[node];
        if (search->first_below[node])
            search->stack[height++] = search->first_below[node];
    }
    return search->count;
}
