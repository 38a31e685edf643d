/* Lays the tree out in rows. Until the user opens or closes a node, the rows at hand go to the
 * most frequent branches. */
#include "tui/panels/tree_model.h"

#include <stdlib.h>

/* A node is opened unasked only if it gets about this many rows, and only down to this level. */
#define OPENING_ROWS 4
#define OPENING_LEVELS 4

/* In the order of letters, the top shows this many children at first. */
#define ALPHABET_ROWS 128

#define PATH_ROWS_MAX 16

static bool add_row(struct tree_model *model, struct tree_row row)
{
    if (!ARRAY_RESERVE(model->rows, model->capacity, model->count + 1))
        return false;
    model->rows[model->count++] = row;
    return true;
}

static size_t children_to_show(const struct tree_params *params, uint64_t key)
{
    for (size_t i = 0; i < params->open_count; i++)
        if (params->open[i].key == key)
            return params->open[i].children;
    return 0;
}

/* How many children to show in `rows`, leaving some for the grandchildren if there are any. */
static size_t fitting_children(const struct branches *branches, size_t rows)
{
    if (branches->count <= MIN(rows, MAX(rows * 2 / 3, OPENING_ROWS)))
        return branches->count;
    size_t below = 0;
    for (size_t i = 0; i < MIN(branches->count, rows); i++)
        below += branches->items[i].count > 1 ? MIN(branches->items[i].count, OPENING_ROWS) : 0;
    below = MIN(below, rows * 2 / 5 / OPENING_ROWS * OPENING_ROWS);
    return branches->count <= rows - below ? branches->count : rows - below - 1;
}

static uint64_t child_key(const struct forest *forest, uint64_t key, struct locus branch,
                          position_t depth)
{
    for (position_t at = depth; at < branch.length; at++)
        key = (key + forest->text[branch.start + at] + 1) * UINT64_C(0x9E3779B97F4A7C15);
    return key ^ key >> 29;
}

static bool add_subtree(struct tree_model *model, struct forest *forest, size_t parent,
                        size_t rows);

/* Adds the first `shown` branches, and shares `rows` among them and what is below them. */
static bool add_children(struct tree_model *model, struct forest *forest, size_t parent,
                         const struct branches *branches, size_t shown, size_t rows)
{
    const struct tree_row above = model->rows[parent];
    uint64_t listed = 0, all = 0;
    for (size_t i = 0; i < branches->count; i++) {
        all += branches->items[i].count;
        listed += i < shown ? branches->items[i].count : 0;
        model->scale = MAX(model->scale, branches->items[i].count);
    }
    const bool more = shown < branches->count;
    const bool ends = branches->terminal && above.locus.length > 0;
    size_t spare = rows - MIN(rows, shown + more + ends);
    struct tree_row row = {.depth = above.locus.length, .parent = parent, .level = above.level + 1};
    uint64_t to_come = listed;
    for (size_t i = 0; i < shown && !forest->stopped; i++) {
        row.kind = ROW_CHILD;
        row.locus = walk_node(forest, branches->items[i]);
        row.count = row.locus.count;
        row.key = child_key(forest, above.key, branches->items[i], row.depth);
        row.guides = above.guides << 1 | (i + 1 < shown || more || ends);
        const size_t before = model->count + 1;
        const size_t share = MIN(MAX(spare * row.count / MAX(to_come, 1), OPENING_ROWS), spare);
        if (!add_row(model, row) || !add_subtree(model, forest, before - 1, share))
            return false;
        spare -= MIN(spare, model->count - before);
        to_come -= row.count;
    }
    row.locus = above.locus;
    row.key = above.key;
    row.kind = ROW_MORE;
    row.count = all - listed;
    row.children = branches->count - shown;
    row.guides = above.guides << 1 | ends;
    if (more && !add_row(model, row))
        return false;
    row.kind = ROW_END;
    row.count = above.count - all;
    row.guides = above.guides << 1;
    return !ends || add_row(model, row);
}

/* It recurses through open nodes alone, of which there are at most TREE_OPEN_MAX. */
static bool add_subtree(struct tree_model *model, struct forest *forest, size_t parent, size_t rows)
{
    const struct tree_params *params = &model->params;
    const struct tree_row above = model->rows[parent];
    const bool top = above.kind == ROW_TOP;
    size_t shown = params->by_hand ? children_to_show(params, above.key) : rows;
    if (!params->by_hand && !top && (rows < OPENING_ROWS - 1 || above.level >= OPENING_LEVELS))
        shown = 0;
    if (shown == 0 || (above.count == 1 && above.locus.length > 0))
        return true;
    struct branches branches = {0};
    bool done = walk_branches(forest, above.locus, &branches) == SUFEX_OK;
    shown = MIN(shown, branches.count);
    if (!params->by_letter && forest_spend(forest, shown * shown / FOREST_BYTES_A_STEP))
        branches_rank(&branches, shown);
    if (!params->by_hand)
        shown = top && params->by_letter ? MIN(branches.count, ALPHABET_ROWS)
                                         : fitting_children(&branches, rows - branches.terminal);
    model->rows[parent].children = shown;
    done = done && add_children(model, forest, parent, &branches, shown, rows);
    branches_free(&branches);
    return done;
}

/* The root, and the nodes nearest above the pattern. Sets `depth` to that of the last. */
static bool add_path(struct tree_model *model, struct forest *forest, position_t *depth)
{
    const size_t most = MIN(MAX(model->params.rows / 4, 2), PATH_ROWS_MAX);
    struct locus path[PATH_ROWS_MAX + 1];
    size_t count = 0;
    for (struct locus node = model->found; node.length > 0 && count <= most;)
        node = path[count++] = walk_parent(forest, node);
    *depth = count ? path[0].length : 0;
    const struct locus root = forest_find(forest, bytes_of(""));
    if (count > 0 && !add_row(model, (struct tree_row){ROW_PATH, root, .count = root.count}))
        return false;
    for (size_t i = count - MIN(count, 1); i-- > 0;) {
        const bool gap = i + 2 == count && path[i + 1].length > 0;
        if (!add_row(model, (struct tree_row){gap ? ROW_GAP : ROW_PATH, path[i], path[i + 1].length,
                                              .count = path[i].count}))
            return false;
    }
    return true;
}

static sufex_status build(void *data, struct forest *forest, struct bytes pattern)
{
    struct tree_model *model = data;
    model->found = walk_locate(forest, pattern);
    model->rest = part_remainder(pattern, model->found);
    struct tree_row top = {ROW_TOP, walk_node(forest, model->found), .count = model->found.count};
    if (!add_path(model, forest, &top.depth))
        return SUFEX_NO_MEMORY;
    model->top = top.parent = model->count;
    if (!add_row(model, top))
        return SUFEX_NO_MEMORY;
    const struct tree_row fall = {ROW_FALL, model->found, .parent = model->top};
    if (model->rest.length > 0 && !add_row(model, fall))
        return SUFEX_NO_MEMORY;
    const size_t rows = model->params.rows - MIN(model->params.rows, model->count);
    return add_subtree(model, forest, model->top, MAX(rows, OPENING_ROWS)) ? SUFEX_OK
                                                                           : SUFEX_NO_MEMORY;
}

static void release(void *data)
{
    free(((struct tree_model *)data)->rows);
}

const struct model_kind TREE_MODEL = {sizeof(struct tree_model), sizeof(struct tree_params), build,
                                      release};
