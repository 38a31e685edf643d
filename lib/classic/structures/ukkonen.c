/* Ukkonen's algorithm. An arc to a leaf is open: it ends where the text ends, so it grows by
 * itself. A phase need only extend the suffixes from the active point on, and stops at the first
 * that can already be followed by the new letter, for then all shorter ones can. */
#include "classic/structures/ukkonen.h"

/* The node at the active point, made if that is inside an arc. */
static uint32_t make_explicit(struct ukkonen *build)
{
    const struct active_point active = build->active;
    if (active.start == active.end)
        return active.node;
    struct word_arc *arc =
        word_graph_arc(build->tree, active.node, build->tree->text.data[active.start]);
    return word_graph_split(build->tree, active.node, arc, active.end - active.start, active.end);
}

/* Gives the active suffix its own node: a leaf, or at the end of the text the fork itself. */
static uint32_t end_suffix(struct ukkonen *build, uint32_t fork)
{
    struct word_graph *tree = build->tree;
    const offset_t length = (offset_t)tree->text.length, position = build->active.end;
    uint32_t node = fork;
    if (position < length) {
        node = word_graph_add_node(tree, tree->nodes[fork].depth + length - position, length);
        word_graph_add_arc(tree, fork, node, position, length);
    }
    tree->nodes[node].terminal = true;
    if (build->last_leaf != GRAPH_NONE)
        tree->nodes[build->last_leaf].link = node;
    build->last_leaf = node == fork ? GRAPH_NONE : node;
    return node;
}

static void run_phase(struct ukkonen *build, const struct observer *observer,
                      const struct task *task)
{
    struct word_graph *tree = build->tree;
    uint32_t waiting = GRAPH_NONE; /* the node just made, which links to the next fork */
    OBSERVE(observer, UKKONEN_PHASE, build);
    while (!active_continues(tree, build->active)) {
        if (task_cancelled(task))
            return;
        const uint32_t from = build->active.node, fork = make_explicit(build);
        const uint32_t node = end_suffix(build, fork);
        if (waiting != GRAPH_NONE)
            tree->nodes[waiting].link = fork;
        build->extensions++;
        OBSERVE(observer, UKKONEN_BRANCH, build, fork, fork != from, node, waiting);
        waiting = fork != from ? fork : GRAPH_NONE;
        build->active = active_shorten(tree, build->active);
        OBSERVE(observer, UKKONEN_FOLLOW, build, from);
    }
    if (waiting != GRAPH_NONE)
        tree->nodes[waiting].link = build->active.node;
    const bool found = build->active.node != GRAPH_NONE;
    build->active.end++;
    build->active = active_descend(tree, build->active);
    build->extensions += found;
    if (found)
        OBSERVE(observer, UKKONEN_STOP, build, waiting);
}

sufex_status ukkonen_build(struct bytes text, struct word_graph *tree,
                           const struct observer *observer, struct task *task)
{
    const sufex_status status = word_graph_open(tree, text, 2 * text.length + 1, 2 * text.length);
    if (status != SUFEX_OK)
        return status;
    struct ukkonen build = {tree, {ROOT, 0, 0}, GRAPH_NONE, 0};
    while (build.active.end <= text.length && !task_cancelled(task))
        run_phase(&build, observer, task);
    return status_after(task);
}
