/* Finds the states around the pattern's. The compact automaton keeps those states of the suffix
 * automaton that branch or are terminal, so its path is that of the suffix tree. */
#include "tui/panels/automaton_model.h"

#include <stdlib.h>

static bool has_room(const struct states *states, enum state_list list)
{
    return states->counts[list] < states->wish.lengths[list];
}

static void add(struct states *states, enum state_list list, struct locus locus, bool terminal)
{
    if (has_room(states, list))
        states->lists[list][states->counts[list]++] = (struct state){locus, terminal};
}

static void list_path(struct states *states, struct forest *forest, struct locus current)
{
    struct locus locus = states->found;
    while (has_room(states, STATES_PATH) && locus.length > 0 && !forest->stopped) {
        locus = states->wish.compact ? walk_parent(forest, locus) : walk_drop_last(forest, locus);
        locus.start = current.start;
        add(states, STATES_PATH, locus, walk_terminal(forest, locus));
    }
}

static void list_chain(struct states *states, struct forest *forest, struct locus current)
{
    struct locus shortest = walk_shortest(forest, current);
    add(states, STATES_CHAIN, walk_longest(forest, current), false);
    add(states, STATES_CHAIN, shortest, false);
    while (has_room(states, STATES_CHAIN) && shortest.length > 0 && !forest->stopped) {
        const struct locus link = walk_drop_first(forest, shortest);
        add(states, STATES_CHAIN, link, false);
        shortest = walk_shortest(forest, link);
    }
}

static sufex_status build(void *model, struct forest *forest, struct bytes pattern)
{
    struct states *states = model;
    for (size_t list = 0; list < STATE_LISTS; list++)
        if (!(states->lists[list] = calloc(states->wish.lengths[list], sizeof(struct state))))
            return SUFEX_NO_MEMORY;
    const bool compact = states->wish.compact;
    states->found = walk_locate(forest, pattern);
    states->rest = part_remainder(pattern, states->found);
    const struct locus current = compact ? walk_node(forest, states->found) : states->found;

    struct branches branches = {0};
    const sufex_status status = walk_branches(forest, current, &branches);
    const size_t wanted = MIN(states->wish.lengths[STATES_ARCS], branches.count);
    if (forest_spend(forest, wanted * wanted / FOREST_BYTES_A_STEP))
        branches_rank(&branches, wanted);
    for (size_t i = 0; i < wanted; i++)
        add(states, STATES_ARCS, compact ? walk_node(forest, branches.items[i]) : branches.items[i],
            false);
    states->arc_count = branches.count;
    add(states, STATES_PATH, current, branches.terminal);
    branches_free(&branches);
    list_path(states, forest, current);
    list_chain(states, forest, current);
    return status;
}

static void release(void *model)
{
    const struct states *states = model;
    for (size_t list = 0; list < STATE_LISTS; list++)
        free(states->lists[list]);
}

const struct model_kind STATES = {sizeof(struct states), sizeof(struct states_wish), build,
                                  release};
