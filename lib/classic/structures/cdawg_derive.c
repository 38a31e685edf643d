/* The CDAWG derived from another structure: from the suffix automaton by shortening its
 * unbranching paths, or from the suffix tree by merging its equal subtrees. */
#include "classic/structures/cdawg.h"

struct cdawg_derivation {
    const struct word_graph *source;
    struct word_graph *cdawg;
    const uint32_t *by_depth;
    uint32_t *state;  /* by node of the source: the state that it becomes or leads to */
    uint32_t *number; /* by node of the source: a distance, or a count of suffixes */
    const struct observer *observer;
    const struct task *task;
};

/* Gives a state the words of `node`, and returns it. */
static uint32_t new_state(const struct cdawg_derivation *work, uint32_t node)
{
    const struct word_graph_node *old = &work->source->nodes[node];
    const uint32_t state =
        node == ROOT ? ROOT : word_graph_add_node(work->cdawg, old->depth, old->end);
    work->cdawg->nodes[state].terminal = old->terminal;
    return state;
}

static void compact(const struct cdawg_derivation *work)
{
    const struct word_graph *automaton = work->source;
    const struct word_arc *arcs[LETTERS_MAX];
    uint32_t *distance = work->number;
    for (uint32_t i = automaton->node_count; i-- > 0 && !task_cancelled(work->task);) {
        const uint32_t node = work->by_depth[i];
        if (automaton->nodes[node].terminal || word_graph_arcs(automaton, node, arcs) != 1) {
            work->state[node] = new_state(work, node);
            continue;
        }
        work->state[node] = work->state[arcs[0]->to];
        distance[node] = distance[arcs[0]->to] + 1;
        OBSERVE(work->observer, CDAWG_BYPASS, work->state, node, work->state[node], distance[node]);
    }
    for (uint32_t node = 0; node < automaton->node_count && !task_cancelled(work->task); node++) {
        if (distance[node])
            continue;
        if (node != ROOT)
            work->cdawg->nodes[work->state[node]].link = work->state[automaton->nodes[node].link];
        const unsigned count = word_graph_arcs(automaton, node, arcs);
        for (unsigned i = 0; i < count; i++) {
            const uint32_t to = work->state[arcs[i]->to];
            const offset_t end = work->cdawg->nodes[to].end;
            word_graph_add_arc(work->cdawg, work->state[node], to, end - distance[arcs[i]->to] - 1,
                               end);
        }
    }
}

/* A node's word occurs once for each suffix below it. If its link's word occurs no more often, the
 * two end at the same positions, and their subtrees are equal. */
static void minimise(const struct cdawg_derivation *work)
{
    const struct word_graph *tree = work->source;
    const struct word_arc *arcs[LETTERS_MAX];
    uint32_t *suffixes = work->number;
    for (uint32_t i = tree->node_count; i-- > 0 && !task_cancelled(work->task);) {
        const uint32_t node = work->by_depth[i];
        suffixes[node] = tree->nodes[node].terminal;
        for (unsigned arc = word_graph_arcs(tree, node, arcs); arc-- > 0;)
            suffixes[node] += suffixes[arcs[arc]->to];
    }
    new_state(work, ROOT);
    for (uint32_t i = 1; i < tree->node_count && !task_cancelled(work->task); i++) {
        const uint32_t node = work->by_depth[i], link = tree->nodes[node].link;
        const bool equal = suffixes[node] == suffixes[link];
        work->state[node] = equal ? work->state[link] : new_state(work, node);
        struct word_graph_node *state = &work->cdawg->nodes[work->state[node]];
        state->depth = tree->nodes[node].depth;
        state->end = tree->nodes[node].end;
        state->link = equal ? state->link : work->state[link];
        OBSERVE(work->observer, CDAWG_CLASS, work->state, node, suffixes[node], suffixes[link]);
    }
    for (uint32_t node = 0; node < tree->node_count && !task_cancelled(work->task); node++) {
        if (work->cdawg->nodes[work->state[node]].depth != tree->nodes[node].depth)
            continue;
        const unsigned count = word_graph_arcs(tree, node, arcs);
        for (unsigned i = 0; i < count; i++)
            word_graph_add_arc(work->cdawg, work->state[node], work->state[arcs[i]->to],
                               arcs[i]->start, arcs[i]->end);
    }
}

static sufex_status derive(struct cdawg_derivation work,
                           void (*method)(const struct cdawg_derivation *work))
{
    const struct bytes text = work.source->text;
    const sufex_status status = word_graph_open(work.cdawg, text, text.length + 1, 2 * text.length);
    if (status != SUFEX_OK)
        return status;
    struct scratch scratch = {0};
    work.state = scratch_numbers(&scratch, work.source->node_count);
    work.number = scratch_numbers(&scratch, work.source->node_count);
    work.by_depth = word_graph_by_depth(work.source, &scratch, work.task);
    const bool starved = scratch.failed;
    if (!starved)
        method(&work);
    scratch_free(&scratch);
    return starved ? SUFEX_NO_MEMORY : status_after(work.task);
}

sufex_status cdawg_compact(const struct word_graph *automaton, struct word_graph *cdawg,
                           const struct observer *observer, struct task *task)
{
    return derive((struct cdawg_derivation){automaton, cdawg, .observer = observer, .task = task},
                  compact);
}

sufex_status cdawg_minimise(const struct word_graph *tree, struct word_graph *cdawg,
                            const struct observer *observer, struct task *task)
{
    return derive((struct cdawg_derivation){tree, cdawg, .observer = observer, .task = task},
                  minimise);
}
