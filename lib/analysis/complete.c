/* Completion of a pattern: the rest of its edge, then the edges below. */
#include "analysis/complete.h"

#include "analysis/walk.h"

/* What follows the first `depth` bytes of `locus` on its edge, in at most `most` bytes. */
static struct span rest_of_edge(struct forest *forest, struct locus locus, position_t depth,
                                position_t most)
{
    forest->reach = most;
    const struct span node = locus_span(walk_node(forest, locus));
    return walk_clip(forest, (struct span){node.start + depth, node.end}, most);
}

sufex_status complete_pattern(const struct document *document, const struct segments *segments,
                              struct bytes pattern, struct completion *completion)
{
    *completion = (struct completion){0};
    struct forest forest = forest_of(document, segments);
    struct locus locus = walk_locate(&forest, pattern);
    if (locus.length < pattern.length)
        return SUFEX_OK;
    const struct span forced = rest_of_edge(&forest, locus, locus.length, COMPLETION_FORCED_MAX);
    locus.length += span_length(forced);

    struct branches branches = {0};
    const sufex_status status = walk_branches(&forest, locus, &branches);
    if (status == SUFEX_OK) {
        branches_rank(&branches, COMPLETIONS_MAX);
        completion->forced = forced;
        completion->count = MIN(branches.count, COMPLETIONS_MAX);
        completion->more = branches.count - completion->count;
        for (size_t i = 0; i < completion->count; i++) {
            completion->offers[i].span =
                rest_of_edge(&forest, branches.items[i], locus.length, COMPLETION_OFFER_MAX);
            completion->offers[i].matches = branches.items[i].count;
        }
    }
    branches_free(&branches);
    return status;
}
