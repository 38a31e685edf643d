/* Sorting by a walk of the suffix tree: a node comes before its children, and they come in the
 * order of their first letters. */
#include "classic/sorting/tree_order.h"

#include "classic/structures/mccreight.h"

static void walk(struct tree_order *order, uint32_t *stack, const struct observer *observer,
                 const struct task *task)
{
    const struct word_graph *tree = order->tree;
    size_t height = 0;
    stack[height++] = ROOT;
    while (height > 0 && !task_cancelled(task)) {
        const uint32_t node = stack[--height];
        if (node != ROOT && tree->nodes[node].terminal)
            order->suffixes[order->count++] = (offset_t)tree->text.length - tree->nodes[node].depth;
        OBSERVE(observer, TREE_ORDER_VISIT, order, node);
        const struct word_arc *arcs[LETTERS_MAX];
        for (unsigned arc = word_graph_arcs(tree, node, arcs); arc-- > 0;)
            stack[height++] = arcs[arc]->to;
    }
}

sufex_status tree_order_sort(struct bytes text, offset_t *suffixes, const struct observer *observer,
                             struct task *task)
{
    struct word_graph tree;
    sufex_status status = mccreight_build(text, &tree, NULL, task);
    if (status == SUFEX_OK) {
        /* The nodes that wait have no suffix in common. */
        uint32_t *stack = scratch_numbers(&tree.scratch, text.length + 1);
        struct tree_order order = {.tree = &tree};
        order.suffixes = suffixes;
        if (stack)
            walk(&order, stack, observer, task);
        status = stack ? status_after(task) : SUFEX_NO_MEMORY;
    }
    word_graph_free(&tree);
    return status;
}
