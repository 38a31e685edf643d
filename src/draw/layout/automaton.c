/* Places an automaton. The longest path is a straight line, and what is left is cut into chains
 * that take lanes above and below it. Every arc that closes no cycle runs to the right. */
#include <limits.h>
#include <stdlib.h>

#include "draw/layout/plan.h"

#define CHAIN_GAP 7    /* the columns between two chains in one lane */
#define ACROSS_COST 12 /* of an arc that must cross the line; a lane's distance costs 4 */

struct state_place {
    bool visited, placed;
    uint32_t turn; /* its place in the order */
    int lane;
    uint32_t chain_length, chain_next;
};

struct automaton_layout {
    struct plan *plan;
    struct state_place *states;
    uint32_t *order; /* topological, but for the arcs that close a cycle */
    uint32_t count, unordered;
};

/* Recurses no deeper than DIAGRAM_NODES_MAX. */
static void visit(struct automaton_layout *layout, uint32_t node)
{
    const struct graph *graph = layout->plan->graph;
    layout->states[node].visited = true;
    for (size_t edge = 0; edge < graph->edge_count; edge++)
        if (graph->edges[edge].from == node && !layout->states[graph->edges[edge].to].visited)
            visit(layout, graph->edges[edge].to);
    layout->states[node].turn = --layout->unordered;
    layout->order[layout->unordered] = node;
}

static bool runs_forward(const struct automaton_layout *layout, const struct wire *wire)
{
    return layout->states[wire->from].turn < layout->states[wire->to].turn;
}

/* From the left end of an arc's source to that of its target, at least. */
static int reach(const struct plan *plan, const struct wire *wire)
{
    return plan->places[wire->from].columns + wire->label_columns + 2 + plan->slack;
}

/* As far left as its arcs allow, or as far right if that shortens more of them. */
static void choose_columns(const struct automaton_layout *layout)
{
    const struct plan *plan = layout->plan;
    const struct wire *const end = plan->wires + plan->wire_count;
    for (uint32_t turn = 0; turn < layout->count; turn++)
        for (const struct wire *wire = plan->wires; wire < end; wire++)
            if (wire->to == layout->order[turn] && runs_forward(layout, wire))
                plan->places[wire->to].column =
                    MAX(plan->places[wire->to].column,
                        plan->places[wire->from].column + reach(plan, wire));
    for (uint32_t turn = layout->count; turn-- > 0;) {
        const uint32_t node = layout->order[turn];
        int pull = 0, latest = INT_MAX;
        for (const struct wire *wire = plan->wires; wire < end; wire++) {
            if (!runs_forward(layout, wire))
                continue;
            pull += (wire->from == node) - (wire->to == node);
            if (wire->from == node)
                latest = MIN(latest, plan->places[wire->to].column - reach(plan, wire));
        }
        if (pull > 0 && node != 0)
            plan->places[node].column = latest;
    }
}

/* The first state of the longest path through states without a lane, or GRAPH_NONE. */
static uint32_t longest_chain(const struct automaton_layout *layout)
{
    const struct plan *plan = layout->plan;
    struct state_place *states = layout->states;
    uint32_t best = GRAPH_NONE;
    for (uint32_t turn = layout->count; turn-- > 0;) {
        const uint32_t node = layout->order[turn];
        if (states[node].placed)
            continue;
        states[node].chain_length = 1;
        states[node].chain_next = GRAPH_NONE;
        for (const struct wire *wire = plan->wires; wire < plan->wires + plan->wire_count; wire++) {
            if (wire->from == node && runs_forward(layout, wire) && !states[wire->to].placed &&
                states[wire->to].chain_length >= states[node].chain_length) {
                states[node].chain_length = states[wire->to].chain_length + 1;
                states[node].chain_next = wire->to;
            }
        }
        if (best == GRAPH_NONE || states[node].chain_length >= states[best].chain_length)
            best = node;
    }
    return best;
}

/* How long and tangled a chain's arcs would be in this lane; INT_MAX if it has no room there. */
static int lane_cost(const struct automaton_layout *layout, uint32_t first, int lane)
{
    const struct plan *plan = layout->plan;
    const struct state_place *states = layout->states;
    int cost = 0, right = 0;
    for (uint32_t node = first; node != GRAPH_NONE; node = states[node].chain_next) {
        right = plan->places[node].column + plan->places[node].columns;
        for (size_t edge = 0; edge < plan->graph->edge_count; edge++) {
            const struct wire *wire = &plan->wires[edge];
            const struct state_place *other = &states[wire->from == node ? wire->to : wire->from];
            if ((wire->from == node || wire->to == node) && other->placed)
                cost += 4 * abs(other->lane - lane) + (other->lane * lane < 0 ? ACROSS_COST : 0);
        }
    }
    bool side_taken = false;
    for (uint32_t node = 0; node < layout->count; node++) {
        if (!states[node].placed || states[node].lane * lane <= 0)
            continue;
        side_taken = true;
        const uint32_t next = states[node].chain_next;
        const struct rectangle end = plan->places[next == GRAPH_NONE ? node : next];
        if (states[node].lane == lane && plan->places[node].column < right + CHAIN_GAP &&
            plan->places[first].column < end.column + end.columns + CHAIN_GAP)
            return INT_MAX;
    }
    return cost + side_taken;
}

static void choose_lanes(const struct automaton_layout *layout)
{
    int chains = 0;
    for (uint32_t first; (first = longest_chain(layout)) != GRAPH_NONE; chains++) {
        int best = 0, least = INT_MAX;
        for (int choice = 0; choice < 2 * chains; choice++) {
            const int lane = (choice / 2 + 1) * (choice % 2 ? -1 : 1);
            const int cost = lane_cost(layout, first, lane);
            if (cost < least) {
                least = cost;
                best = lane;
            }
        }
        for (uint32_t node = first; node != GRAPH_NONE; node = layout->states[node].chain_next) {
            layout->states[node].placed = true;
            layout->states[node].lane = best;
            layout->plan->places[node].row = best * (layout->plan->tracks + 1);
        }
    }
}

sufex_status plan_automaton(struct plan *plan)
{
    const uint32_t count = (uint32_t)plan->graph->node_count;
    struct automaton_layout layout = {plan, calloc(count, sizeof *layout.states),
                                      calloc(count, sizeof *layout.order), count, count};
    sufex_status status = SUFEX_NO_MEMORY;
    if (layout.states && layout.order) {
        for (uint32_t node = 0; node < count; node++)
            if (!layout.states[node].visited)
                visit(&layout, node);
        choose_columns(&layout);
        choose_lanes(&layout);
        status = plan_open_grid(plan);
    }
    free(layout.states);
    free(layout.order);
    return status;
}
