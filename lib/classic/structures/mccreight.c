/* McCreight's algorithm. A suffix's head is its longest prefix that is in the tree already, the
 * fork is the head's node, and the tail is the rest. A head starts with the head before it, less
 * that one's first letter, so the search for it never goes back in the text. */
#include "classic/structures/mccreight.h"

static void split(struct mccreight *build, struct word_arc *arc, offset_t length)
{
    build->parent = build->fork;
    build->fork = word_graph_split(build->tree, build->fork, arc, length, build->tail);
}

/* Goes down from the fork along text[position, tail), which is known to be there: one letter
 * chooses each arc. Says whether it had to make a node. */
static bool fast_find(struct mccreight *build, offset_t position)
{
    while (position < build->tail) {
        struct word_arc *arc =
            word_graph_arc(build->tree, build->fork, build->tree->text.data[position]);
        build->hops++;
        if (arc_length(arc) > build->tail - position) {
            split(build, arc, build->tail - position);
            return true;
        }
        position += arc_length(arc);
        build->fork = arc->to;
    }
    return false;
}

/* Goes down from the fork letter by letter, as far as the tree agrees with the tail. Says whether
 * it had to make a node. */
static bool slow_find(struct mccreight *build)
{
    const struct bytes text = build->tree->text;
    while (build->tail < text.length) {
        struct word_arc *arc = word_graph_arc(build->tree, build->fork, text.data[build->tail]);
        build->comparisons++;
        if (!arc)
            break;
        offset_t agreed = 1;
        for (build->tail++; agreed < arc_length(arc) && build->tail < text.length;
             build->tail++, agreed++) {
            build->comparisons++;
            if (text.data[arc->start + agreed] != text.data[build->tail])
                break;
        }
        if (agreed < arc_length(arc)) {
            split(build, arc, agreed);
            return true;
        }
        build->fork = arc->to;
    }
    return false;
}

/* Moves the fork to its word less the first letter. A fork that was just made has no link yet,
 * but its parent has. */
static void drop_first_letter(struct mccreight *build, const struct observer *observer)
{
    struct word_graph_node *nodes = build->tree->nodes;
    const uint32_t before = build->fork;
    if (before == ROOT || nodes[before].link != GRAPH_NONE) {
        build->fork = before == ROOT ? ROOT : nodes[before].link;
        build->tail = MAX(build->tail, build->suffix);
        OBSERVE(observer, MCCREIGHT_LINK, build, before);
        return;
    }
    const uint32_t start = build->parent == ROOT ? ROOT : nodes[build->parent].link;
    const offset_t position = build->suffix + nodes[start].depth;
    OBSERVE(observer, MCCREIGHT_CLIMB, build, before, start, position);
    build->fork = start;
    const bool made = fast_find(build, position);
    nodes[before].link = build->fork;
    OBSERVE(observer, MCCREIGHT_FAST_FIND, build, before, start, made);
}

static uint32_t add_tail(struct mccreight *build)
{
    const offset_t length = (offset_t)build->tree->text.length;
    if (build->tail == length)
        return build->fork;
    const uint32_t leaf = word_graph_add_node(build->tree, length - build->suffix, length);
    word_graph_add_arc(build->tree, build->fork, leaf, build->tail, length);
    return leaf;
}

sufex_status mccreight_build(struct bytes text, struct word_graph *tree,
                             const struct observer *observer, struct task *task)
{
    const sufex_status status = word_graph_open(tree, text, 2 * text.length + 1, 2 * text.length);
    if (status != SUFEX_OK)
        return status;
    struct mccreight build = {.tree = tree, .fork = ROOT};
    uint32_t last = GRAPH_NONE; /* the node of the suffix before */
    for (; build.suffix < text.length && !task_cancelled(task); build.suffix++) {
        drop_first_letter(&build, observer);
        const uint32_t start = build.fork;
        const bool made = slow_find(&build);
        OBSERVE(observer, MCCREIGHT_SLOW_FIND, &build, start, made);
        const uint32_t node = add_tail(&build);
        tree->nodes[node].terminal = true;
        if (last != GRAPH_NONE && tree->nodes[last].arcs == GRAPH_NONE)
            tree->nodes[last].link = node;
        last = node;
        OBSERVE(observer, MCCREIGHT_TAIL, &build, node);
    }
    if (last != GRAPH_NONE)
        tree->nodes[last].link = ROOT;
    tree->nodes[ROOT].terminal = true;
    return status_after(task);
}
