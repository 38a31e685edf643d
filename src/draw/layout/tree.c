/* Places a tree: a row for each leaf, and each parent level with the middle of its children. */
#include <stdlib.h>

#include "draw/layout/plan.h"

struct node_edges {
    uint32_t first_edge, children;
    uint32_t parent_edge;
    uint32_t oldest; /* the least number in its subtree */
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
        tree->node_edges[node] = (struct node_edges){GRAPH_NONE, 0, GRAPH_NONE, (uint32_t)node};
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
    uint32_t seen = 0, oldest = GRAPH_NONE;
    for (uint32_t edge = family.first_edge; edge != GRAPH_NONE; edge = tree->next_edge[edge]) {
        struct wire *wire = &tree->plan->wires[edge];
        places[wire->to].column =
            label_column(tree, node) + wire->label_columns + 1 + tree->plan->slack;
        place_subtree(tree, wire->to);
        last = places[wire->to].row;
        first = seen == 0 ? last : first;
        middle = seen == (family.children - 1) / 2 ? last : middle;
        seen++;
        wire->label = (struct point){last, label_column(tree, node) + tree->plan->slack / 2};
        oldest = MIN(oldest, tree->node_edges[wire->to].oldest);
    }
    tree->node_edges[node].oldest = MIN(node, oldest);
    if (tree->plan->options.grows)
        places[node].row = places[oldest].row;
    else
        places[node].row = tree->roomy && family.children == 2 ? (first + last) / 2 : middle;
}

static void align_leaves(const struct tree_layout *tree)
{
    const struct plan *plan = tree->plan;
    struct wire *const end = plan->wires + plan->wire_count;
    int column = 0;
    for (const struct wire *wire = plan->wires; wire < end; wire++)
        if (!tree->node_edges[wire->to].children)
            column = MAX(column, wire->label.column);
    for (struct wire *wire = plan->wires; wire < end; wire++) {
        if (!tree->node_edges[wire->to].children) {
            plan->places[wire->to].column += column - wire->label.column;
            wire->label.column = column;
        }
    }
}

static sufex_status place_all(struct tree_layout *tree)
{
    struct plan *plan = tree->plan;
    const struct graph *graph = plan->graph;
    if (!find_families(tree))
        return SUFEX_INVALID;
    int leaves = 0;
    for (size_t node = 0; node < graph->node_count; node++)
        leaves += !tree->node_edges[node].children;
    tree->roomy = leaves > 1 && 2 * leaves - 1 <= plan->options.rows;
    /* Without blank rows inside, links may need one above and one below. */
    const int margin =
        plan->options.links && !tree->roomy && (leaves == 1 || leaves + 2 <= plan->options.rows);
    tree->pitch = 1 + tree->roomy;
    tree->next_row = margin;
    place_subtree(tree, 0);
    if (tree->reached != graph->node_count)
        return SUFEX_INVALID;
    if (plan->spread)
        align_leaves(tree);
    plan->rows = tree->next_row - tree->roomy + margin;
    for (const struct rectangle *place = plan->places; place < plan->places + graph->node_count;
         place++)
        plan->columns =
            MAX(plan->columns, place->column + place->columns + 2 * plan->options.links);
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
        tree.node_edges && tree.next_edge ? place_all(&tree) : SUFEX_NO_MEMORY;
    free(tree.node_edges);
    free(tree.next_edge);
    return status;
}
