/* The suffix trie. A suffix's head is its longest prefix that is in the trie already, the fork is
 * the head's node, and the tail is the rest. */
#include "classic/structures/suffix_trie.h"

/* Steps from `node` by text[position], and makes the step if it is new. The node that the suffix
 * before this one reached by the same letter is `longer`'s child, and links to where we arrive. */
static uint32_t advance(struct word_graph *trie, uint32_t node, uint32_t *longer, offset_t position)
{
    const uint8_t letter = trie->text.data[position];
    const struct word_arc *arc = word_graph_arc(trie, node, letter);
    const uint32_t next =
        arc ? arc->to : word_graph_add_node(trie, trie->nodes[node].depth + 1, position + 1);
    if (!arc)
        word_graph_add_arc(trie, node, next, position, position + 1);
    if (node == ROOT)
        trie->nodes[next].link = ROOT;
    if (*longer != GRAPH_NONE) {
        *longer = word_graph_arc(trie, *longer, letter)->to;
        trie->nodes[*longer].link = next;
    }
    return next;
}

sufex_status suffix_trie_build(struct bytes text, struct word_graph *trie,
                               const struct observer *observer, struct task *task)
{
    *trie = (struct word_graph){0};
    if (text.length > SUFFIX_TRIE_TEXT_MAX)
        return SUFEX_TOO_LARGE;
    const size_t substrings = text.length * (text.length + 1) / 2;
    const sufex_status status = word_graph_open(trie, text, substrings + 1, substrings);
    if (status != SUFEX_OK)
        return status;
    uint32_t fork = ROOT;
    for (offset_t suffix = 0; suffix < text.length && !task_cancelled(task); suffix++) {
        /* This head starts with the last head, less its first letter. */
        const uint32_t last_fork = fork, start = fork == ROOT ? ROOT : trie->nodes[fork].link;
        uint32_t longer = fork;
        if (fork == ROOT)
            longer = suffix ? word_graph_arc(trie, ROOT, text.data[suffix - 1])->to : GRAPH_NONE;
        offset_t position = suffix + trie->nodes[start].depth;
        for (fork = start;
             position < text.length && word_graph_arc(trie, fork, text.data[position]);)
            fork = advance(trie, fork, &longer, position++);
        OBSERVE(observer, SUFFIX_TRIE_HEAD, trie, suffix, fork, start, last_fork);

        uint32_t node = fork;
        while (position < text.length)
            node = advance(trie, node, &longer, position++);
        trie->nodes[node].terminal = true;
        OBSERVE(observer, SUFFIX_TRIE_TAIL, trie, suffix, fork, node);
    }
    trie->nodes[ROOT].terminal = true;
    return status_after(task);
}
