/* Builds the Aho-Corasick automaton: the trie, then its links, level by level. */
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "classic/matching/aho_corasick.h"

/* The rows take at most 32 MB. Deeper nodes are rarely reached, and follow their links. */
#define ROW_CELLS_MAX (1 << 23)

/* A node while the trie grows. Siblings are listed in rising order, and 0 ends a list. */
struct draft_node {
    uint32_t child, sibling, pattern;
    uint8_t letter;
};

static sufex_status grow_trie(struct aho_corasick *automaton, struct draft_node *drafts,
                              const struct bytes *patterns, size_t count, const struct task *task)
{
    drafts[0].pattern = NO_PATTERN;
    automaton->node_count = 1;
    for (size_t number = count; number-- > 0;) {
        const struct bytes pattern = patterns[number];
        uint32_t node = 0;
        for (size_t place = 0; place < pattern.length; place++) {
            if (task_cancelled(task))
                return SUFEX_CANCELLED;
            const uint8_t letter = pattern.data[place];
            uint32_t *slot = &drafts[node].child;
            while (*slot && drafts[*slot].letter < letter)
                slot = &drafts[*slot].sibling;
            if (!*slot || drafts[*slot].letter != letter) {
                drafts[automaton->node_count] = (struct draft_node){0, *slot, NO_PATTERN, letter};
                *slot = automaton->node_count++;
            }
            node = *slot;
        }
        automaton->next_equal[number] = drafts[node].pattern;
        if (node > 0)
            drafts[node].pattern = (uint32_t)number;
        automaton->longest = MAX(automaton->longest, pattern.length);
    }
    return SUFEX_OK;
}

/* Numbers the nodes breadth first, with their own array as the queue. Until a node is reached,
 * its link holds the number of its draft. */
static sufex_status number_by_levels(struct aho_corasick *automaton,
                                     const struct draft_node *drafts, const struct task *task)
{
    struct trie_node *nodes = automaton->nodes =
        calloc((size_t)automaton->node_count + 1, sizeof *nodes);
    automaton->letters = calloc(automaton->node_count, 1);
    if (!nodes || !automaton->letters)
        return SUFEX_NO_MEMORY;
    uint32_t queued = 1;
    for (uint32_t node = 0; node < queued; node++) {
        if (task_cancelled(task))
            return SUFEX_CANCELLED;
        const struct draft_node *draft_node = &drafts[nodes[node].link];
        nodes[node] = (struct trie_node){.first_child = queued, .pattern = draft_node->pattern};
        automaton->letters[node] = draft_node->letter;
        if (node > 0)
            letter_classes_add(&automaton->classes, (struct bytes){&draft_node->letter, 1});
        for (uint32_t child = draft_node->child; child; child = drafts[child].sibling)
            nodes[queued++].link = child;
    }
    nodes[queued].first_child = queued;
    OBSERVE(automaton->observer, AHO_CORASICK_TRIE_DONE, automaton);
    return SUFEX_OK;
}

static size_t row_bytes(const struct aho_corasick *automaton)
{
    return automaton->row_count * automaton->classes.count * sizeof *automaton->rows;
}

/* A node moves as its link does, except along its own edges. */
static void fill_row(struct aho_corasick *automaton, uint32_t node)
{
    const struct trie_node *nodes = automaton->nodes;
    const size_t width = automaton->classes.count;
    uint32_t *row = automaton->rows + node * width;
    if (node > 0)
        memcpy(row, automaton->rows + nodes[node].link * width, width * sizeof *row);
    for (uint32_t child = nodes[node].first_child; child < nodes[node + 1].first_child; child++)
        row[automaton->classes.of[automaton->letters[child]]] = child;
}

static uint32_t find_link(const struct aho_corasick *automaton, uint32_t parent, uint8_t letter)
{
    uint32_t link = 0;
    for (uint32_t suffix = parent; suffix > 0 && link == 0;) {
        suffix = automaton->nodes[suffix].link;
        link = aho_corasick_child(automaton, suffix, letter);
    }
    return link;
}

static sufex_status link_nodes(struct aho_corasick *automaton, const struct task *task)
{
    const size_t width = automaton->classes.count;
    if (!automaton->observer) {
        automaton->row_count = (uint32_t)MIN(automaton->node_count, ROW_CELLS_MAX / width);
        automaton->rows = pages_allocate(row_bytes(automaton));
        if (!automaton->rows)
            return SUFEX_NO_MEMORY;
    }
    struct trie_node *nodes = automaton->nodes;
    for (uint32_t node = 0; node < automaton->node_count; node++) {
        if (task_cancelled(task))
            return SUFEX_CANCELLED;
        if (node < automaton->row_count)
            fill_row(automaton, node);
        for (uint32_t child = nodes[node].first_child; child < nodes[node + 1].first_child;
             child++) {
            const uint32_t link = find_link(automaton, node, automaton->letters[child]);
            nodes[child].link = link;
            nodes[child].output = nodes[child].pattern != NO_PATTERN ? child : nodes[link].output;
            OBSERVE(automaton->observer, AHO_CORASICK_LINKED, automaton, child, node);
        }
    }
    return SUFEX_OK;
}

sufex_status aho_corasick_measure(const struct bytes *patterns, size_t count, size_t *size,
                                  struct failure *failure)
{
    size_t total = 0;
    for (size_t number = 0; number < count; number++)
        total += patterns[number].length + 1;
    *size = total;
    if (total > AHO_CORASICK_BYTES_MAX)
        return FAIL(failure, SUFEX_TOO_LARGE,
                    "the patterns have %zu bytes in all, and the limit is %d", total,
                    AHO_CORASICK_BYTES_MAX);
    return SUFEX_OK;
}

sufex_status aho_corasick_create(const struct bytes *patterns, size_t count,
                                 const struct observer *observer, struct task *task,
                                 struct aho_corasick **automaton, struct failure *failure)
{
    *automaton = NULL;
    size_t total;
    if (aho_corasick_measure(patterns, count, &total, failure) != SUFEX_OK)
        return SUFEX_TOO_LARGE;
    struct aho_corasick *made = calloc(1, sizeof *made);
    if (!made)
        return SUFEX_NO_MEMORY;
    made->classes = LETTER_CLASSES_EMPTY;
    made->observer = observer;
    made->next_equal = calloc(count + 1, sizeof *made->next_equal);
    struct draft_node *drafts = calloc(total + 1, sizeof *drafts);
    sufex_status status = made->next_equal && drafts
                              ? grow_trie(made, drafts, patterns, count, task)
                              : SUFEX_NO_MEMORY;
    if (status == SUFEX_OK)
        status = number_by_levels(made, drafts, task);
    free(drafts);
    if (status == SUFEX_OK)
        status = link_nodes(made, task);
    if (status == SUFEX_OK)
        *automaton = made;
    else
        aho_corasick_free(made);
    return status;
}

void aho_corasick_free(struct aho_corasick *automaton)
{
    if (!automaton)
        return;
    free(automaton->nodes);
    free(automaton->letters);
    free(automaton->next_equal);
    pages_free(automaton->rows, row_bytes(automaton));
    free(automaton);
}
