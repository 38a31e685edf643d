/* The word tree (Wattenberg and Viégas, 2008). Each node that is added sorts its occurrences by
 * their next word, and the commonest of those words wait as branches to be added in their turn. */
#include <stdlib.h>

#include "analysis/words/occurrences.h"

struct word_branch {
    word_t word;
    uint32_t count;
    size_t first; /* of its positions, in those of its fork */
};

/* What may come after a node. */
struct word_fork {
    struct word_branch *branches; /* commonest first */
    size_t count, taken;
    word_position_t *positions; /* NULL at the root of an empty pattern */
    uint32_t last_child;
};

struct tree_growth {
    const struct word_tree_query *query;
    const struct task *task;
    struct word_tree *tree;
    size_t node_capacity;
    struct word_fork *forks; /* one for each node */
    size_t fork_capacity;
    uint32_t *tallies; /* for each word; all 0 between uses */
};

static bool is_commoner(struct word_branch a, struct word_branch b)
{
    return a.count != b.count ? a.count > b.count : a.word < b.word;
}

/* Inserts a branch in its place, if that is among the first `most`. */
static void offer_branch(struct word_fork *fork, size_t most, struct word_branch branch)
{
    if (fork->count == most && !is_commoner(branch, fork->branches[most - 1]))
        return;
    size_t at = fork->count < most ? fork->count++ : most - 1;
    for (; at && is_commoner(branch, fork->branches[at - 1]); at--)
        fork->branches[at] = fork->branches[at - 1];
    fork->branches[at] = branch;
}

/* Gives each chosen branch the positions of its word. `words` are those at the positions. */
static bool share_positions(struct word_fork *fork, const struct word_positions *next,
                            const word_t *words, uint32_t *places)
{
    size_t total = 0;
    for (struct word_branch *branch = fork->branches; branch < fork->branches + fork->count;
         branch++) {
        branch->first = total;
        places[branch->word] = (uint32_t)total + 1;
        total += branch->count;
    }
    /* Place 0 takes the positions that no branch wants. */
    fork->positions = malloc((total + 1) * sizeof *fork->positions);
    for (size_t i = 0; fork->positions && i < next->count; i++) {
        uint32_t *place = &places[words[i]];
        fork->positions[*place] = next->items[i];
        *place += *place != 0;
    }
    for (size_t i = 0; i < fork->count; i++) {
        places[fork->branches[i].word] = 0;
        fork->branches[i].first++;
    }
    return fork->positions != NULL;
}

/* `next` are the positions of the words that come after a node. */
static sufex_status fork_node(struct tree_growth *growth, uint32_t node,
                              const struct word_positions *next)
{
    const token_t *tokens = growth->tree->index->tokens;
    struct word_fork *fork = &growth->forks[node];
    const size_t most = MIN(growth->query->leaves, next->count);
    if (!most)
        return SUFEX_OK;
    fork->branches = calloc(most, sizeof *fork->branches);
    word_t *words = calloc(2 * next->count, sizeof *words);
    if (!fork->branches || !words) {
        free(words);
        return SUFEX_NO_MEMORY;
    }
    word_t *different = words + next->count;
    uint32_t count = 0;
    for (size_t i = 0; i < next->count; i++)
        words[i] = token_word(tokens[next->items[i]]);
    for (size_t i = 0; i < next->count; i++) {
        different[count] = words[i];
        count += growth->tallies[words[i]]++ == 0;
    }
    for (size_t i = 0; i < count; i++) {
        offer_branch(fork, most,
                     (struct word_branch){different[i], growth->tallies[different[i]], 0});
        growth->tallies[different[i]] = 0;
    }
    growth->tree->nodes[node].branches = count;
    const bool shared = share_positions(fork, next, words, growth->tallies);
    free(words);
    return shared ? SUFEX_OK : SUFEX_NO_MEMORY;
}

static sufex_status fork_all_words(struct tree_growth *growth)
{
    const struct word_index *index = growth->tree->index;
    const size_t most = MIN(growth->query->leaves, index->vocabulary.size);
    growth->tree->nodes[0].count = index->length;
    growth->tree->nodes[0].branches = (uint32_t)index->totals.different;
    growth->forks[0].branches = calloc(most + 1, sizeof(struct word_branch));
    if (!growth->forks[0].branches)
        return SUFEX_NO_MEMORY;
    for (word_t word = 0; most && word < index->vocabulary.size; word++)
        if (index->vocabulary.counts[word].count)
            offer_branch(&growth->forks[0], most,
                         (struct word_branch){word, index->vocabulary.counts[word].count, 0});
    return SUFEX_OK;
}

static sufex_status fork_root(struct tree_growth *growth, const struct word_pattern *pattern)
{
    struct word_tree *tree = growth->tree;
    if (!pattern->count)
        return pattern->folded.length ? SUFEX_OK : fork_all_words(growth);
    tree->punctuated = word_pattern_punctuated(pattern, tree->left);
    struct word_positions found = {0};
    sufex_status status = word_pattern_find(tree->index, pattern, growth->task, &found);
    tree->nodes[0].count = (uint32_t)found.count;
    if (status == SUFEX_OK)
        status = word_pattern_neighbours(tree->index, pattern, tree->left, growth->task, &found);
    if (status == SUFEX_OK)
        status = fork_node(growth, 0, &found);
    free(found.items);
    return status;
}

static bool add_node(struct tree_growth *growth, struct word_node node)
{
    struct word_tree *tree = growth->tree;
    if (!ARRAY_RESERVE(tree->nodes, growth->node_capacity, tree->count + 1) ||
        !ARRAY_RESERVE(growth->forks, growth->fork_capacity, tree->count + 1))
        return false;
    growth->forks[tree->count] = (struct word_fork){0};
    tree->nodes[tree->count++] = node;
    return true;
}

/* Replaces each position by the next one on the tree's side, if a phrase goes on there. */
static void step_on(const struct word_tree *tree, struct word_positions *positions)
{
    const token_t *tokens = tree->index->tokens;
    size_t kept = 0;
    for (size_t i = 0; i < positions->count; i++) {
        word_positions_prefetch(tree->index, positions, i);
        const word_position_t position = positions->items[i];
        positions->items[kept] = tree->left ? position - 1 : position + 1;
        kept += (tokens[tree->left ? position : position + 1] & TOKEN_JOINED) != 0;
    }
    positions->count = kept;
}

/* Makes a node of the commonest branch that `parent` still has. */
static sufex_status take_branch(struct tree_growth *growth, uint32_t parent)
{
    struct word_tree *tree = growth->tree;
    const uint32_t node = (uint32_t)tree->count, depth = tree->nodes[parent].depth + 1;
    if (!add_node(growth, (struct word_node){.depth = depth, .parent = parent}))
        return SUFEX_NO_MEMORY;
    struct word_fork *fork = &growth->forks[parent];
    const struct word_branch branch = fork->branches[fork->taken++];
    if (fork->last_child)
        tree->nodes[fork->last_child].next_sibling = node;
    else
        tree->nodes[parent].first_child = node;
    fork->last_child = node;

    struct word_positions found = {0}, positions;
    sufex_status status = SUFEX_OK;
    if (fork->positions) {
        positions = (struct word_positions){fork->positions + branch.first, branch.count, 0};
    } else {
        status = word_range_find(tree->index, (struct range){branch.word, branch.word + 1},
                                 growth->task, &found);
        positions = found;
    }
    if (status == SUFEX_OK) {
        tree->nodes[node].count = branch.count;
        tree->nodes[node].position = positions.items[0];
    }
    if (status == SUFEX_OK && depth < growth->query->depth) {
        step_on(tree, &positions);
        status = fork_node(growth, node, &positions);
    }
    free(found.items);
    return status;
}

/* A node's first child takes its place as a leaf, and each other child adds one. */
static sufex_status grow(struct tree_growth *growth)
{
    sufex_status status = SUFEX_OK;
    for (uint32_t leaves = 1; status == SUFEX_OK;) {
        uint32_t best = 0, best_count = 0;
        for (uint32_t node = 0; node < growth->tree->count; node++) {
            const struct word_fork *fork = &growth->forks[node];
            if (fork->taken < fork->count && (!fork->taken || leaves < growth->query->leaves) &&
                fork->branches[fork->taken].count > best_count) {
                best = node;
                best_count = fork->branches[fork->taken].count;
            }
        }
        if (!best_count)
            break;
        leaves += growth->forks[best].taken > 0;
        status = task_cancelled(growth->task) ? SUFEX_CANCELLED : take_branch(growth, best);
    }
    return status;
}

sufex_status word_tree_build(struct word_index *index, const struct word_tree_query *query,
                             struct task *task, struct word_tree *tree)
{
    *tree = (struct word_tree){.index = word_index_retain(index), .left = query->left};
    struct tree_growth growth = {.query = query, .task = task, .tree = tree};
    struct word_pattern pattern;
    sufex_status status = word_pattern_parse(index, query->pattern, &tree->pattern, &pattern);
    tree->spaced = pattern.spaced;
    growth.tallies = calloc((size_t)index->vocabulary.size + 1, sizeof *growth.tallies);
    if (!growth.tallies || !add_node(&growth, (struct word_node){0}))
        status = SUFEX_NO_MEMORY;
    if (status == SUFEX_OK)
        status = fork_root(&growth, &pattern);
    if (status == SUFEX_OK)
        status = grow(&growth);
    for (size_t node = 0; growth.forks && node < tree->count; node++) {
        free(growth.forks[node].branches);
        free(growth.forks[node].positions);
    }
    free(growth.forks);
    free(growth.tallies);
    free(pattern.words);
    return status;
}

void word_tree_free(struct word_tree *tree)
{
    free(tree->nodes);
    buffer_free(&tree->pattern);
    word_index_release(tree->index);
    *tree = (struct word_tree){0};
}

static struct bytes word_at(const struct word_index *index, word_position_t position)
{
    return vocabulary_word(&index->vocabulary, token_word(index->tokens[position]));
}

struct bytes word_node_text(const struct word_tree *tree, uint32_t node)
{
    return node ? word_at(tree->index, tree->nodes[node].position) : buffer_bytes(&tree->pattern);
}

bool word_node_phrase(const struct word_tree *tree, uint32_t node, struct buffer *phrase)
{
    const struct bytes pattern = buffer_bytes(&tree->pattern);
    const uint32_t depth = tree->nodes[node].depth;
    const word_position_t position = tree->nodes[node].position;
    const bool spaced = node && word_is_spaced(&tree->index->rules, word_node_text(tree, node));
    const size_t start = phrase->length;
    if (!tree->left)
        buffer_append(phrase, pattern.data, pattern.length);
    for (uint32_t i = 0; i < depth; i++) {
        const struct bytes word =
            word_at(tree->index, (tree->left ? position : position + 1 - depth) + i);
        buffer_append(phrase, " ", spaced && phrase->length > start);
        buffer_append(phrase, word.data, word.length);
    }
    if (tree->left) {
        buffer_append(phrase, " ", spaced && pattern.length);
        buffer_append(phrase, pattern.data, pattern.length);
    }
    return pattern.length || !node ? tree->spaced : spaced;
}
