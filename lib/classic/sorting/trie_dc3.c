/* DC3 on a trie: depths take the place of positions, and the parent that of the next position.
 * The depth modulo 3 with the most nodes is left out, so the recursion gets at most two thirds. */
#include "classic/sorting/trie_dc3.h"

struct trie_dc3_hooks {
    const struct observer *observer;
    const struct task *task;
};

static sufex_status sort_level(struct trie_dc3 level, struct trie_dc3_hooks hooks);

static uint32_t ancestor(const struct trie_dc3 *level, uint32_t node, unsigned steps)
{
    for (; steps > 0; steps--)
        node = level->trie.parent[node];
    return node;
}

/* How many of their first three letters the words of two nodes share. */
static unsigned shared_of_triple(const struct trie_dc3 *level, uint32_t a, uint32_t b)
{
    unsigned shared = 0;
    for (; shared < 3 && a != 0 && level->trie.letter[a] == level->trie.letter[b]; shared++) {
        a = level->trie.parent[a];
        b = level->trie.parent[b];
    }
    return shared;
}

/* Lists the sample one depth modulo 3 after the other, which is a preorder of the reduced trie. */
static void list_sample(struct trie_dc3 *level, uint32_t *nodes, const struct task *task)
{
    uint32_t count = 0;
    nodes[count++] = 0;
    for (unsigned kind = 1; kind < 3; kind++)
        for (uint32_t node = 1; node < level->trie.count && !task_cancelled(task); node++)
            if (level->depth[node] % 3 == (level->left_out + kind) % 3)
                nodes[count++] = node;
}

static void choose_sample(struct trie_dc3 *level, const struct task *task)
{
    uint32_t sizes[3] = {0};
    for (uint32_t node = 1; node < level->trie.count && !task_cancelled(task); node++) {
        level->depth[node] = level->depth[level->trie.parent[node]] + 1;
        sizes[level->depth[node] % 3]++;
    }
    for (unsigned kind = 1; kind < 3; kind++)
        level->left_out = sizes[kind] > sizes[level->left_out] ? kind : level->left_out;
    level->other_count = sizes[level->left_out];
    level->sample_count = level->trie.count - level->other_count;
    list_sample(level, level->sample, task);
}

/* Sorts the sample by its triples and names them. Returns how many names there are. */
static uint32_t name_triples(struct trie_dc3 *level, const struct task *task)
{
    for (unsigned steps = 3; steps-- > 0;) {
        for (uint32_t node = 0; node < level->trie.count && !task_cancelled(task); node++)
            level->keys[node] = level->trie.letter[ancestor(level, node, steps)];
        uint32_t *const sorted = level->spare;
        counting_sort(level->sample, sorted, level->sample_count, level->keys, level->trie.alphabet,
                      level->counts, task);
        level->spare = level->sample;
        level->sample = sorted;
    }
    uint32_t name = 0;
    for (uint32_t i = 1; i < level->sample_count && !task_cancelled(task); i++) {
        const uint32_t node = level->sample[i];
        name += shared_of_triple(level, node, level->sample[i - 1]) < MIN(level->depth[node], 3);
        level->rank[node] = name;
    }
    return name + 1;
}

/* In the reduced trie a sampled node hangs from its third ancestor, by the name of its triple. */
static sufex_status sort_sample(struct trie_dc3 *level, uint32_t names, struct trie_dc3_hooks hooks)
{
    struct scratch scratch = {0};
    uint32_t *parent = scratch_numbers(&scratch, level->sample_count);
    uint32_t *letter = scratch_numbers(&scratch, level->sample_count);
    uint32_t *const nodes = level->spare, *const number = level->keys;
    sufex_status status = SUFEX_NO_MEMORY;
    if (!scratch.failed) {
        list_sample(level, nodes, hooks.task);
        for (uint32_t i = 0; i < level->sample_count && !task_cancelled(hooks.task); i++) {
            number[nodes[i]] = i;
            parent[i] = number[ancestor(level, nodes[i], 3)];
            letter[i] = level->rank[nodes[i]];
        }
        status = sort_level((struct trie_dc3){.level = level->level + 1,
                                              .trie = {level->sample_count, parent, letter, names},
                                              .order = level->sample,
                                              .lcp = level->sample_lcp},
                            hooks);
    }
    for (rank_t rank = 0;
         status == SUFEX_OK && rank < level->sample_count && !task_cancelled(hooks.task); rank++) {
        level->sample[rank] = nodes[level->sample[rank]];
        level->rank[level->sample[rank]] = rank;
    }
    scratch_free(&scratch);
    return status;
}

/* sample_lcp counts whole triples so far. Neighbours may share two more letters, at the ancestors
 * above those triples. In preorder all ancestors of a node are at hand, on its path. */
static void count_letters(struct trie_dc3 *level, const struct task *task)
{
    uint32_t *const path = level->keys, *const upper = level->spare, *const lower = level->others;
    uint32_t *const lcp = level->sample_lcp;
    path[0] = upper[1] = 0;
    for (uint32_t node = 1; node < level->trie.count && !task_cancelled(task); node++) {
        const uint32_t depth = level->depth[node], rank = level->rank[node];
        path[depth] = node;
        if (!trie_dc3_sampled(level, node))
            continue;
        lower[rank] = path[depth - MIN(3 * lcp[rank], depth)];
        if (rank + 1 < level->sample_count)
            upper[rank + 1] = path[depth - MIN(3 * lcp[rank + 1], depth)];
    }
    for (rank_t rank = 1; rank < level->sample_count && !task_cancelled(task); rank++)
        lcp[rank] = level->depth[level->sample[rank]] - level->depth[lower[rank]] +
                    shared_of_triple(level, lower[rank], upper[rank]);
}

/* A word that was left out is a letter followed by its parent's word, which is sampled. */
static void sort_others(struct trie_dc3 *level, const struct task *task)
{
    uint32_t count = 0;
    for (uint32_t node = 1; node < level->trie.count && !task_cancelled(task); node++) {
        if (!trie_dc3_sampled(level, node)) {
            level->others[count++] = node;
            level->keys[node] = level->rank[level->trie.parent[node]];
        }
    }
    counting_sort(level->others, level->spare, count, level->keys, level->sample_count,
                  level->counts, task);
    counting_sort(level->spare, level->others, count, level->trie.letter, level->trie.alphabet,
                  level->counts, task);
}

unsigned trie_dc3_climb(const struct trie_dc3 *level, uint32_t *a, uint32_t *b)
{
    unsigned steps = 0;
    for (; !(trie_dc3_sampled(level, *a) && trie_dc3_sampled(level, *b)) &&
           level->trie.letter[*a] == level->trie.letter[*b];
         steps++) {
        *a = level->trie.parent[*a];
        *b = level->trie.parent[*b];
    }
    return steps;
}

static bool is_smaller(const struct trie_dc3 *level, uint32_t a, uint32_t b)
{
    trie_dc3_climb(level, &a, &b);
    const uint32_t *letter = level->trie.letter;
    return letter[a] != letter[b] ? letter[a] < letter[b] : level->rank[a] < level->rank[b];
}

static uint32_t shared_letters(const struct trie_dc3 *level, uint32_t a, uint32_t b)
{
    const unsigned steps = trie_dc3_climb(level, &a, &b);
    if (level->trie.letter[a] != level->trie.letter[b])
        return steps;
    if (a == b)
        return steps + level->depth[a];
    const rank_t first = MIN(level->rank[a], level->rank[b]),
                 last = MAX(level->rank[a], level->rank[b]);
    return steps + range_minimum_query(&level->minima, first + 1, last + 1);
}

static void merge(struct trie_dc3 *level, struct trie_dc3_hooks hooks)
{
    uint32_t sampled = 1, other = 0;
    level->order[0] = level->lcp[0] = 0;
    for (rank_t rank = 1; rank < level->trie.count && !task_cancelled(hooks.task); rank++) {
        const bool from_sample = other == level->other_count ||
                                 (sampled < level->sample_count &&
                                  is_smaller(level, level->sample[sampled], level->others[other]));
        level->order[rank] = from_sample ? level->sample[sampled] : level->others[other];
        level->lcp[rank] = shared_letters(level, level->order[rank - 1], level->order[rank]);
        OBSERVE(hooks.observer, TRIE_DC3_MERGE, level, rank, sampled, other);
        sampled += from_sample;
        other += !from_sample;
    }
}

static sufex_status sort_with_tables(struct trie_dc3 *level, struct scratch *scratch,
                                     struct trie_dc3_hooks hooks)
{
    choose_sample(level, hooks.task);
    OBSERVE(hooks.observer, TRIE_DC3_SAMPLE, level);
    const uint32_t names = name_triples(level, hooks.task);
    if (task_cancelled(hooks.task))
        return SUFEX_CANCELLED;
    OBSERVE(hooks.observer, TRIE_DC3_NAMES, level, names);
    if (names < level->sample_count) {
        const sufex_status status = sort_sample(level, names, hooks);
        if (status != SUFEX_OK)
            return status;
    }
    count_letters(level, hooks.task);
    if (!range_minimum_prepare(&level->minima, level->sample_lcp, level->sample_count, scratch,
                               hooks.task))
        return SUFEX_NO_MEMORY;
    OBSERVE(hooks.observer, TRIE_DC3_SAMPLE_SORTED, level, names < level->sample_count);
    sort_others(level, hooks.task);
    OBSERVE(hooks.observer, TRIE_DC3_OTHERS_SORTED, level);
    merge(level, hooks);
    OBSERVE(hooks.observer, TRIE_DC3_DONE, level);
    return status_after(hooks.task);
}

static sufex_status sort_level(struct trie_dc3 level, struct trie_dc3_hooks hooks)
{
    struct scratch scratch = {0};
    uint32_t **const by_node[] = {&level.depth, &level.sample, &level.others,    &level.rank,
                                  &level.keys,  &level.spare,  &level.sample_lcp};
    for (size_t table = 0; table < COUNT_OF(by_node); table++)
        *by_node[table] = scratch_numbers(&scratch, (size_t)level.trie.count + 1);
    level.counts = scratch_numbers(&scratch, MAX(level.trie.alphabet, level.trie.count));
    const sufex_status status =
        scratch.failed ? SUFEX_NO_MEMORY : sort_with_tables(&level, &scratch, hooks);
    scratch_free(&scratch);
    return status;
}

/* In preorder, a node's parent is the node before it or an ancestor of that one. */
static bool well_formed(struct trie trie)
{
    if (trie.count == 0 || trie.alphabet == 0 || trie.parent[0] != 0 || trie.letter[0] != 0)
        return false;
    for (uint32_t node = 1; node < trie.count; node++) {
        uint32_t before = node - 1;
        while (before > trie.parent[node])
            before = trie.parent[before];
        if (before != trie.parent[node] || trie.letter[node] == 0 ||
            trie.letter[node] >= trie.alphabet)
            return false;
    }
    return true;
}

sufex_status trie_dc3_sort(struct trie trie, uint32_t *order, uint32_t *lcp,
                           const struct observer *observer, struct task *task)
{
    if (!well_formed(trie))
        return SUFEX_INVALID;
    struct trie_dc3 top = {.trie = trie};
    top.order = order;
    top.lcp = lcp;
    return sort_level(top, (struct trie_dc3_hooks){observer, task});
}
