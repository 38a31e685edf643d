/* The CDAWG, built directly. This is Ukkonen's algorithm with all leaves as one sink, and with two
 * more moves: suffixes that would split the same path share one new state, and a state that is
 * reached by a short cut is cloned, as in the suffix automaton. */
#include "classic/structures/cdawg.h"

/* The arc that the active point is inside, or NULL if it is at a state. */
static struct word_arc *active_arc(const struct cdawg *build)
{
    const struct active_point active = build->active;
    if (active.start == active.end)
        return NULL;
    return word_graph_arc(build->graph, active.node, build->graph->text.data[active.start]);
}

/* Branches off to the sink from each suffix that the new letter cannot follow yet. At the end of
 * the text their states become terminal instead. */
static void branch(struct cdawg *build, const struct observer *observer, const struct task *task)
{
    struct word_graph *graph = build->graph;
    const offset_t position = build->active.end, length = (offset_t)graph->text.length;
    uint32_t fork = GRAPH_NONE, split_target = GRAPH_NONE;
    uint32_t waiting = position == length ? CDAWG_SINK : GRAPH_NONE; /* for its link */
    for (; !active_continues(graph, build->active) && !task_cancelled(task);
         build->active = active_shorten(graph, build->active)) {
        struct word_arc *arc = active_arc(build);
        const offset_t along = position - build->active.start;
        if (arc && arc->to == split_target) {
            arc->to = fork;
            arc->end = arc->start + along;
            OBSERVE(observer, CDAWG_REDIRECT, build, fork, split_target);
            continue;
        }
        split_target = arc ? arc->to : GRAPH_NONE;
        fork = arc ? word_graph_split(graph, build->active.node, arc, along, position)
                   : build->active.node;
        if (position < length)
            word_graph_add_arc(graph, fork, CDAWG_SINK, position, length);
        else
            graph->nodes[fork].terminal = true;
        if (waiting != GRAPH_NONE)
            graph->nodes[waiting].link = fork;
        waiting = fork;
        OBSERVE(observer, CDAWG_BRANCH, build, fork, arc != NULL);
    }
    if (waiting != GRAPH_NONE)
        graph->nodes[waiting].link = build->active.node;
}

/* Moves the active point over the new letter. */
static void advance(struct cdawg *build, const struct observer *observer)
{
    struct word_graph *graph = build->graph;
    struct active_point from = build->active;
    const offset_t end = from.end + 1;
    build->active = active_descend(graph, (struct active_point){from.node, from.start, end});
    if (from.node == GRAPH_NONE)
        return;
    const uint32_t target = build->active.node;
    const offset_t depth = graph->nodes[from.node].depth + end - from.start;
    if (build->active.start < end || graph->nodes[target].depth == depth) {
        OBSERVE(observer, CDAWG_STOP, build);
        return;
    }
    build->active.node = word_graph_clone(graph, target, depth, end);
    for (; from.node != GRAPH_NONE; from = active_shorten(graph, from)) {
        struct word_arc *arc = word_graph_arc(graph, from.node, graph->text.data[from.start]);
        if (arc->to != target || arc_length(arc) != end - from.start)
            break;
        arc->to = build->active.node;
    }
    OBSERVE(observer, CDAWG_SEPARATE, build, target);
}

sufex_status cdawg_build(struct bytes text, struct word_graph *graph,
                         const struct observer *observer, struct task *task)
{
    const sufex_status status = word_graph_open(graph, text, text.length + 1, 2 * text.length);
    if (status != SUFEX_OK)
        return status;
    if (text.length == 0) {
        graph->nodes[ROOT].terminal = true;
        return SUFEX_OK;
    }
    const offset_t length = (offset_t)text.length;
    graph->nodes[word_graph_add_node(graph, length, length)].terminal = true;
    struct cdawg build = {graph, {ROOT, 0, 0}};
    while (build.active.end <= length) {
        OBSERVE(observer, CDAWG_PHASE, &build);
        branch(&build, observer, task);
        if (task_cancelled(task))
            return SUFEX_CANCELLED;
        advance(&build, observer);
    }
    return SUFEX_OK;
}
