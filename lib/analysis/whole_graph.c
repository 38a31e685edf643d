/* Writing a structure out. The four differ in two choices: whether an edge runs on to the next
 * branching (compaction), and whether strings with the same end positions share a node
 * (minimisation). Crochemore and Lecroq's square of structures is exactly this. */
#include "analysis/whole_graph.h"

#include <stdlib.h>
#include <string.h>

#include "analysis/letters.h"
#include "analysis/walk.h"

static const struct {
    const char *name;
    bool compact, minimal;
    unsigned most;
} KINDS[STRUCTURES] = {
    [STRUCTURE_TRIE] = {"trie", false, false, UNFOLD_TRIE_MAX},
    [STRUCTURE_TREE] = {"tree", true, false, UNFOLD_COMPACT_MAX},
    [STRUCTURE_AUTOMATON] = {"automaton", false, true, UNFOLD_AUTOMATON_MAX},
    [STRUCTURE_CDAWG] = {"cdawg", true, true, UNFOLD_COMPACT_MAX},
};

/* A node is known by its shortest string, at the start that forest_find() gives it. */
struct slot {
    position_t start, length; /* a free slot has length 0; the root has none */
    uint32_t node;
};

struct unfolding {
    struct forest *forest;
    bool compact, minimal;
    struct unfolded *result;
    struct branches branches;
    struct slot *slots;
    size_t slot_count; /* a power of two, at least twice the nodes */
};

const char *structure_name(enum structure structure)
{
    return KINDS[structure].name;
}

sufex_status structure_check(enum structure structure, position_t length, struct failure *failure)
{
    if (length <= KINDS[structure].most)
        return SUFEX_OK;
    return FAIL(failure, SUFEX_TOO_LARGE,
                "the text is too large for a whole %s (limit: %u bytes); "
                "-e PATTERN gives the part around a pattern",
                KINDS[structure].name, KINDS[structure].most);
}

static struct slot *probe(struct slot *slots, size_t count, position_t start, position_t length)
{
    const uint64_t golden = UINT64_C(0x9E3779B97F4A7C15);
    for (size_t at = (start * golden + length) * golden >> 32;; at++) {
        struct slot *slot = &slots[at & (count - 1)];
        if (slot->length == 0 || (slot->start == start && slot->length == length))
            return slot;
    }
}

static bool reserve_node(struct unfolding *work)
{
    struct unfolded *result = work->result;
    const size_t needed = result->graph.node_count + 1;
    if (!work->slots || 2 * needed > work->slot_count) {
        const size_t count = MAX(4 * work->slot_count, 64);
        struct slot *slots = calloc(count, sizeof *slots);
        if (!slots)
            return false;
        for (const struct slot *old = work->slots; old && old < work->slots + work->slot_count;
             old++)
            if (old->length)
                *probe(slots, count, old->start, old->length) = *old;
        free(work->slots);
        work->slots = slots;
        work->slot_count = count;
    }
    return ARRAY_RESERVE(result->nodes, result->capacity, needed);
}

static struct locus shortest(struct unfolding *work, struct locus locus)
{
    return work->minimal ? walk_shortest(work->forest, locus) : locus;
}

/* The node that `locus` leads to. If it is new it is added, or without `adding` is GRAPH_NONE. */
static uint32_t node_of(struct unfolding *work, struct locus locus, bool adding)
{
    struct graph *graph = &work->result->graph;
    if (locus.length == 0 && graph->node_count > 0)
        return 0;
    if (!reserve_node(work)) {
        graph->failed = true;
        return GRAPH_NONE;
    }
    const struct locus key =
        forest_find(work->forest, forest_bytes(work->forest, shortest(work, locus)));
    struct slot *slot = probe(work->slots, work->slot_count, key.start, key.length);
    if (slot->length)
        return slot->node;
    const uint32_t node = adding ? graph_add_node(graph, false, GRAPH_NONE) : GRAPH_NONE;
    if (node != GRAPH_NONE) {
        *slot = (struct slot){key.start, key.length, node};
        work->result->nodes[node] =
            (struct unfolded_node){work->minimal ? walk_longest(work->forest, locus) : locus, true};
    }
    return node;
}

/* Adds the edge that starts with `branch`, a letter after the first `depth` bytes, which lead to
 * `from`. Moves `branch` to the edge's end and returns the node there. */
static uint32_t add_edge(struct unfolding *work, uint32_t from, position_t depth,
                         struct locus *branch)
{
    if (work->compact)
        *branch = walk_node(work->forest, *branch);
    const uint32_t to = node_of(work, *branch, true);
    const struct bytes label = {work->forest->text + branch->start + depth, branch->length - depth};
    graph_add_edge(&work->result->graph, from, to, label);
    return to;
}

/* Lists the branches of a node, which also tells whether it is terminal. */
static bool inspect(struct unfolding *work, uint32_t node, struct locus locus)
{
    struct graph *graph = &work->result->graph;
    if (graph->failed || walk_branches(work->forest, locus, &work->branches) != SUFEX_OK) {
        graph->failed = true;
        return false;
    }
    graph->nodes[node].terminal = work->branches.terminal;
    return forest_spend(work->forest, 1);
}

/* Adds the path of the pattern as far as it occurs, and returns its last node. */
static uint32_t add_path(struct unfolding *work, struct bytes pattern)
{
    struct forest *forest = work->forest;
    const struct locus found = walk_locate(forest, pattern);
    struct locus locus = forest_find(forest, bytes_of(""));
    uint32_t node = 0;
    while (locus.length < found.length && inspect(work, node, locus)) {
        work->result->nodes[node].partial = work->branches.count > 1;
        const position_t depth = locus.length, rest = found.length - depth;
        const size_t letter =
            forest->characters ? utf8_first(pattern.data + depth, rest).length : 1;
        locus = forest_find(forest, (struct bytes){forest->text + found.start, depth + letter});
        if (locus.count == 0)
            break;
        node = add_edge(work, node, depth, &locus);
    }
    return node;
}

/* Visits the nodes from `first` on, breadth first, giving them edges while there are under `most`.
 */
static void add_below(struct unfolding *work, uint32_t first, size_t most)
{
    struct unfolded *result = work->result;
    for (size_t node = first; node < result->graph.node_count; node++) {
        const struct locus locus = shortest(work, result->nodes[node].longest);
        if (!inspect(work, (uint32_t)node, locus))
            return;
        if (work->branches.count > 0 && result->graph.node_count - first >= most)
            continue;
        result->nodes[node].partial = false;
        for (size_t i = 0; i < work->branches.count; i++)
            add_edge(work, (uint32_t)node, locus.length, &work->branches.items[i]);
    }
}

static void add_links(struct unfolding *work)
{
    struct unfolded *result = work->result;
    for (size_t node = 1; node < result->graph.node_count && !result->graph.failed; node++) {
        const struct locus locus = shortest(work, result->nodes[node].longest);
        result->graph.nodes[node].link = node_of(work, walk_drop_first(work->forest, locus), false);
    }
}

struct renumbered {
    struct unfolded_node about;
    struct graph_node node;
    uint32_t number;
};

static int compare_depths(const void *left, const void *right)
{
    const struct renumbered *a = left, *b = right;
    if (a->about.longest.length != b->about.longest.length)
        return a->about.longest.length < b->about.longest.length ? -1 : 1;
    return a->number < b->number ? -1 : 1;
}

/* Numbers an automaton's states by their longest strings, so that every arc leads forward. */
static void renumber(struct unfolded *result)
{
    struct graph *graph = &result->graph;
    struct renumbered *order = calloc(graph->node_count, sizeof *order);
    uint32_t *numbers = calloc(graph->node_count, sizeof *numbers);
    graph->failed = !order || !numbers;
    if (order && numbers) {
        for (uint32_t i = 0; i < graph->node_count; i++)
            order[i] = (struct renumbered){result->nodes[i], graph->nodes[i], i};
        qsort(order, graph->node_count, sizeof *order, compare_depths);
        for (uint32_t i = 0; i < graph->node_count; i++)
            numbers[order[i].number] = i;
        for (uint32_t i = 0; i < graph->node_count; i++) {
            result->nodes[i] = order[i].about;
            graph->nodes[i] = order[i].node;
            if (order[i].node.link != GRAPH_NONE)
                graph->nodes[i].link = numbers[order[i].node.link];
        }
        for (size_t i = 0; i < graph->edge_count; i++) {
            graph->edges[i].from = numbers[graph->edges[i].from];
            graph->edges[i].to = numbers[graph->edges[i].to];
        }
        graph_sort_edges(graph);
    }
    free(order);
    free(numbers);
}

sufex_status unfold(struct forest *forest, enum structure structure, const struct bytes *pattern,
                    struct unfolded *unfolded, struct failure *failure)
{
    if (pattern && pattern->length > UNFOLD_PATTERN_MAX)
        return FAIL(failure, SUFEX_TOO_LARGE,
                    "the pattern is too long to write out its path (limit: %d bytes)",
                    UNFOLD_PATTERN_MAX);
    if (!pattern) {
        const sufex_status status = structure_check(structure, forest->length, failure);
        if (status != SUFEX_OK)
            return status;
        forest->reach = forest->length;
        forest->characters =
            forest->characters &&
            letters_of((struct bytes){forest->text, forest->length}, NULL) == LETTERS_UTF8;
    }
    struct unfolding work = {.forest = forest,
                             .compact = KINDS[structure].compact,
                             .minimal = KINDS[structure].minimal,
                             .result = unfolded};
    node_of(&work, forest_find(forest, bytes_of("")), true);
    /* All but the trie have at most 2n + 1 nodes: only a damaged index could give more. */
    const size_t most = structure == STRUCTURE_TRIE ? SIZE_MAX : 2 * forest->length + 2;
    add_below(&work, pattern ? add_path(&work, *pattern) : 0, pattern ? UNFOLD_BELOW : most);
    add_links(&work);
    if (work.minimal && !unfolded->graph.failed)
        renumber(unfolded);
    branches_free(&work.branches);
    free(work.slots);
    if (unfolded->graph.failed)
        return SUFEX_NO_MEMORY;
    return forest->stopped ? SUFEX_CANCELLED : SUFEX_OK;
}

void unfolded_free(struct unfolded *unfolded)
{
    graph_free(&unfolded->graph);
    free(unfolded->nodes);
    *unfolded = (struct unfolded){0};
}
