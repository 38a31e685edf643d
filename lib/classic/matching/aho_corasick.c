/* Runs the Aho-Corasick automaton over a text. */
#include "classic/matching/aho_corasick.h"

#include <stdlib.h>
#include <string.h>

/* Each move waits for the one before, so counting walks this many parts of the text in step. */
#define LANES 8

uint32_t aho_corasick_child(const struct aho_corasick *automaton, uint32_t node, uint8_t letter)
{
    const uint32_t first = automaton->nodes[node].first_child;
    const uint8_t *child =
        memchr(automaton->letters + first, letter, automaton->nodes[node + 1].first_child - first);
    return child ? (uint32_t)(child - automaton->letters) : 0;
}

static inline uint32_t move(const struct aho_corasick *automaton, uint32_t node, struct bytes text,
                            size_t position)
{
    const uint8_t letter = text.data[position];
    for (; __builtin_expect(node >= automaton->row_count, 0); node = automaton->nodes[node].link) {
        const uint32_t child = aho_corasick_child(automaton, node, letter);
        if (child > 0 || node == 0) {
            OBSERVE(automaton->observer, MATCHING_READ, automaton, position, node, child);
            return child;
        }
        OBSERVE(automaton->observer, AHO_CORASICK_FELL, automaton, position, node);
    }
    return automaton->rows[node * automaton->classes.count + automaton->classes.of[letter]];
}

/* The node before text[position], which depends on no more letters than a pattern has. */
static uint32_t node_at(const struct aho_corasick *automaton, struct bytes text, size_t position,
                        const struct task *task)
{
    uint32_t node = 0;
    for (size_t at = position - MIN(position, automaton->longest);
         at < position && !task_cancelled(task); at++)
        node = move(automaton, node, text, at);
    return node;
}

sufex_status aho_corasick_scan(const struct aho_corasick *automaton, struct bytes text, size_t skip,
                               aho_corasick_found *found, void *context, struct task *task)
{
    const struct trie_node *nodes = automaton->nodes;
    uint32_t node = node_at(automaton, text, MIN(skip, text.length), task);
    for (size_t position = skip; position < text.length && !task_cancelled(task); position++) {
        node = move(automaton, node, text, position);
        for (uint32_t end = nodes[node].output; end > 0; end = nodes[nodes[end].link].output)
            for (uint32_t pattern = nodes[end].pattern; pattern != NO_PATTERN;
                 pattern = automaton->next_equal[pattern])
                if (!found(context, pattern, position + 1))
                    return SUFEX_OK;
    }
    return task_cancelled(task) ? SUFEX_CANCELLED : SUFEX_OK;
}

static void count_visits(const struct aho_corasick *shared, struct bytes text, size_t skip,
                         uint64_t *restrict visits, const struct task *task)
{
    const struct aho_corasick automaton = *shared; /* a copy, which the counting cannot alias */
    const size_t length = (text.length - skip) / LANES;
    uint32_t nodes[LANES];
    for (size_t lane = 0; lane < LANES; lane++)
        nodes[lane] = node_at(shared, text, skip + lane * length, task);
    for (size_t at = skip; at < skip + length && !task_cancelled(task); at++) {
#pragma GCC unroll 8
        for (size_t lane = 0; lane < LANES; lane++) {
            nodes[lane] = move(&automaton, nodes[lane], text, at + lane * length);
            visits[nodes[lane]]++;
        }
    }
    uint32_t node = nodes[LANES - 1];
    for (size_t position = skip + LANES * length; position < text.length; position++) {
        node = move(shared, node, text, position);
        visits[node]++;
    }
}

sufex_status aho_corasick_count(const struct aho_corasick *automaton, struct bytes text,
                                size_t skip, uint64_t *counts, struct task *task)
{
    uint64_t *visits = calloc(automaton->node_count, sizeof *visits);
    if (!visits)
        return SUFEX_NO_MEMORY;
    count_visits(automaton, text, MIN(skip, text.length), visits, task);
    /* A visit to a node is one to each node along its links, which all come before it. */
    uint32_t node = automaton->node_count - 1;
    for (; node > 0 && !task_cancelled(task); node--) {
        if (visits[node] == 0)
            continue;
        visits[automaton->nodes[node].link] += visits[node];
        for (uint32_t pattern = automaton->nodes[node].pattern; pattern != NO_PATTERN;
             pattern = automaton->next_equal[pattern])
            counts[pattern] += visits[node];
    }
    free(visits);
    return task_cancelled(task) ? SUFEX_CANCELLED : SUFEX_OK;
}

static bool report(void *context, size_t pattern, size_t end)
{
    (void)pattern;
    struct matching *matching = context;
    return matching_report(matching, NULL, end - matching->pattern.length);
}

sufex_status aho_corasick_match(struct matching *matching)
{
    struct aho_corasick *automaton;
    sufex_status status = aho_corasick_create(&matching->pattern, 1, matching->observer,
                                              matching->task, &automaton, matching->failure);
    if (status == SUFEX_OK)
        status = aho_corasick_scan(automaton, matching->text, 0, report, matching, matching->task);
    matching->comparisons += matching->text.length;
    aho_corasick_free(automaton);
    return status;
}
