/* Finds the states around the pattern's. The compact automaton keeps those states of the suffix
 * automaton that branch or are terminal, so its path is that of the suffix tree. */
#include "tui/panels/automaton_model.h"

#include <stdlib.h>

static bool has_room(const struct automaton_model *model, enum state_list list)
{
    return model->counts[list] < model->params.lengths[list];
}

static void add(struct automaton_model *model, enum state_list list, struct locus locus,
                bool terminal)
{
    if (has_room(model, list))
        model->lists[list][model->counts[list]++] = (struct state){locus, terminal};
}

static void list_path(struct automaton_model *model, struct forest *forest, struct locus current)
{
    struct locus locus = model->found;
    while (has_room(model, STATES_PATH) && locus.length > 0 && !forest->stopped) {
        locus = model->params.compact ? walk_parent(forest, locus) : walk_drop_last(forest, locus);
        locus.start = current.start;
        add(model, STATES_PATH, locus, walk_terminal(forest, locus));
    }
}

static void list_chain(struct automaton_model *model, struct forest *forest, struct locus current)
{
    struct locus shortest = walk_shortest(forest, current);
    add(model, STATES_CHAIN, walk_longest(forest, current), false);
    add(model, STATES_CHAIN, shortest, false);
    while (has_room(model, STATES_CHAIN) && shortest.length > 0 && !forest->stopped) {
        const struct locus link = walk_drop_first(forest, shortest);
        add(model, STATES_CHAIN, link, false);
        shortest = walk_shortest(forest, link);
    }
}

static sufex_status build(void *data, struct forest *forest, struct bytes pattern)
{
    struct automaton_model *model = data;
    for (size_t list = 0; list < STATE_LISTS; list++)
        if (!(model->lists[list] = calloc(model->params.lengths[list], sizeof(struct state))))
            return SUFEX_NO_MEMORY;
    const bool compact = model->params.compact;
    model->found = walk_locate(forest, pattern);
    model->rest = part_remainder(pattern, model->found);
    const struct locus current = compact ? walk_node(forest, model->found) : model->found;

    struct branches branches = {0};
    const sufex_status status = walk_branches(forest, current, &branches);
    const size_t wanted = MIN(model->params.lengths[STATES_ARCS], branches.count);
    if (forest_spend(forest, wanted * wanted / FOREST_BYTES_A_STEP))
        branches_rank(&branches, wanted);
    for (size_t i = 0; i < wanted; i++)
        add(model, STATES_ARCS, compact ? walk_node(forest, branches.items[i]) : branches.items[i],
            false);
    model->arc_count = branches.count;
    add(model, STATES_PATH, current, branches.terminal);
    branches_free(&branches);
    list_path(model, forest, current);
    list_chain(model, forest, current);
    return status;
}

static void release(void *data)
{
    const struct automaton_model *model = data;
    for (size_t list = 0; list < STATE_LISTS; list++)
        free(model->lists[list]);
}

const struct model_kind AUTOMATON_MODEL = {sizeof(struct automaton_model),
                                           sizeof(struct automaton_params), build, release};
