/* Places a tree: a row for each leaf, and each parent level with the middle of its children. */
#include <stdlib.h>

#include "draw/layout/plan.h"

struct node_edges {
    uint32_t first_edge, children;
    uint32_t parent_edge;
};

struct tree_layout {
    struct plan *plan;
    struct node_edges *node_edges; /* by node */
    uint32_t *next_edge;           /* by edge: the one to the next sibling */
    int pitch, next_row;
    bool roomy; /* a blank row between leaves, so a parent can stand between two children */
    size_t reached;
};

static bool find_families(struct tree_layout *tree)
{
    const struct graph *graph = tree->plan->graph;
    for (size_t node = 0; node < graph->node_count; node++)
        tree->node_edges[node] = (struct node_edges){GRAPH_NONE, 0, GRAPH_NONE};
    for (uint32_t edge = (uint32_t)graph->edge_count; edge-- > 0;) {
        struct node_edges *parent = &tree->node_edges[graph->edges[edge].from];
        struct node_edges *child = &tree->node_edges[graph->edges[edge].to];
        if (child == tree->node_edges || child->parent_edge != GRAPH_NONE)
            return false;
        child->parent_edge = edge;
        tree->next_edge[edge] = parent->first_edge;
        parent->first_edge = edge;
        parent->children++;
    }
    return true;
}

/* Where the labels of a node's edges start: after ─, or after ─┬─ if it branches. */
static int label_column(const struct tree_layout *tree, uint32_t node)
{
    const struct rectangle place = tree->plan->places[node];
    return place.column + place.columns + (tree->node_edges[node].children > 1 ? 3 : 1);
}

/* Recurses no deeper than DIAGRAM_NODES_MAX. */
static void place_subtree(struct tree_layout *tree, uint32_t node)
{
    struct rectangle *places = tree->plan->places;
    const struct node_edges family = tree->node_edges[node];
    tree->reached++;
    if (!family.children) {
        places[node].row = tree->next_row;
        tree->next_row += tree->pitch;
        return;
    }
    int first = 0, middle = 0, last = 0;
    uint32_t seen = 0;
    for (uint32_t edge = family.first_edge; edge != GRAPH_NONE; edge = tree->next_edge[edge]) {
        const struct wire *wire = &tree->plan->wires[edge];
        places[wire->to].column =
            label_column(tree, node) + wire->label_columns + 1 + tree->plan->slack;
        place_subtree(tree, wire->to);
        last = places[wire->to].row;
        first = seen == 0 ? last : first;
        middle = seen == (family.children - 1) / 2 ? last : middle;
        seen++;
    }
    places[node].row = tree->roomy && family.children == 2 ? (first + last) / 2 : middle;
}

static bool lay_edge(const struct tree_layout *tree, struct wire *wire)
{
    const struct rectangle from = tree->plan->places[wire->from], to = tree->plan->places[wire->to];
    const int fork = from.column + from.columns + 1;
    wire->label = (struct point){to.row, label_column(tree, wire->from) + tree->plan->slack / 2};
    for (struct point at = {from.row, fork - 1}; at.column < to.column;) {
        if (!wire_extend(wire, at))
            return false;
        if (at.column < wire->label.column + wire->label_columns)
            wire->label_end = wire->length;
        if (at.column == fork && at.row != to.row)
            at.row += at.row < to.row ? 1 : -1;
        else
            at.column++;
    }
    plan_lay(tree->plan, wire, false);
    return true;
}

static sufex_status place_and_lay(struct tree_layout *tree)
{
    struct plan *plan = tree->plan;
    const struct graph *graph = plan->graph;
    if (!find_families(tree))
        return SUFEX_INVALID;
    int leaves = 0;
    for (size_t node = 0; node < graph->node_count; node++)
        leaves += !tree->node_edges[node].children;
    const bool links = plan->options.links;
    tree->roomy = !links && 2 * leaves - 1 <= plan->options.rows;
    plan->tracks = links ? plan->tracks : tree->roomy;
    tree->pitch = plan->tracks + 1;
    place_subtree(tree, 0);
    if (tree->reached != graph->node_count)
        return SUFEX_INVALID;
    const sufex_status status = plan_open_grid(plan);
    if (status != SUFEX_OK)
        return status;
    for (size_t edge = 0; edge < graph->edge_count; edge++)
        if (!lay_edge(tree, &plan->wires[edge]))
            return SUFEX_NO_MEMORY;
    const int margin = (plan->rows - (2 * leaves - 1)) / 2;
    for (int row = margin; tree->roomy && row < plan->rows - margin; row++)
        plan->row_kept[row] = true;
    return SUFEX_OK;
}

sufex_status plan_tree(struct plan *plan)
{
    struct tree_layout tree = {
        .plan = plan,
        .node_edges = calloc(plan->graph->node_count, sizeof *tree.node_edges),
        .next_edge = calloc(plan->graph->edge_count + 1, sizeof *tree.next_edge),
    };
    const sufex_status status =
        tree.node_edges && tree.next_edge ? place_and_lay(&tree) : SUFEX_NO_MEMORY;
    free(tree.node_edges);
    free(tree.next_edge);
    return status;
}
