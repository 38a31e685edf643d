/* A changing set of patterns, as a few automata of doubling sizes. */
#include "classic/matching/pattern_set.h"

#include <stdlib.h>
#include <string.h>

#include "base/buffer.h"

#define LEVELS 64

struct set_member {
    size_t key, length;
    bool removed;
    uint8_t letters[];
};

struct set_level {
    struct aho_corasick *automaton; /* NULL in an empty level */
    struct set_member **members;    /* by pattern number */
    size_t count;
};

struct pattern_set {
    struct set_level levels[LEVELS];
    struct set_member **by_key; /* NULL where a key is not in use */
    size_t key_count, key_capacity;
    size_t present, removed;
};

sufex_status pattern_set_create(struct pattern_set **set)
{
    *set = calloc(1, sizeof **set);
    return *set ? SUFEX_OK : SUFEX_NO_MEMORY;
}

/* Frees a level, and with it the members that were removed. */
static void empty_level(struct pattern_set *set, struct set_level *level)
{
    for (size_t i = 0; i < level->count; i++) {
        if (level->members[i]->removed) {
            free(level->members[i]);
            set->removed--;
        }
    }
    free(level->members);
    aho_corasick_free(level->automaton);
    *level = (struct set_level){0};
}

void pattern_set_free(struct pattern_set *set)
{
    if (!set)
        return;
    for (size_t level = 0; level < LEVELS; level++)
        empty_level(set, &set->levels[level]);
    for (size_t key = 0; key < set->key_count; key++)
        free(set->by_key[key]);
    free(set->by_key);
    free(set);
}

/* Builds one automaton of the levels below `end` and `added`, which may be NULL, and puts it on the
 * lowest level that is large enough. */
static sufex_status merge(struct pattern_set *set, size_t end, struct set_member *added,
                          struct task *task, struct failure *failure)
{
    size_t most = 1;
    for (size_t level = 0; level < end; level++)
        most += set->levels[level].count;
    struct set_level merged = {.members = calloc(most, sizeof(struct set_member *))};
    struct bytes *patterns = calloc(most, sizeof *patterns);
    sufex_status status = merged.members && patterns ? SUFEX_OK : SUFEX_NO_MEMORY;
    if (status == SUFEX_OK) {
        if (added)
            merged.members[merged.count++] = added;
        for (const struct set_level *level = set->levels; level < set->levels + end; level++)
            for (size_t i = 0; i < level->count; i++)
                if (!level->members[i]->removed)
                    merged.members[merged.count++] = level->members[i];
        for (size_t i = 0; i < merged.count; i++)
            patterns[i] = (struct bytes){merged.members[i]->letters, merged.members[i]->length};
    }
    if (status == SUFEX_OK && merged.count > 0)
        status =
            aho_corasick_create(patterns, merged.count, NULL, task, &merged.automaton, failure);
    free(patterns);
    for (size_t level = 0; level < end && status == SUFEX_OK; level++)
        empty_level(set, &set->levels[level]);
    size_t target = 0;
    while ((size_t)1 << target < merged.count)
        target++;
    if (merged.automaton)
        set->levels[target] = merged;
    else
        free(merged.members);
    return status;
}

sufex_status pattern_set_add(struct pattern_set *set, size_t key, struct bytes pattern,
                             struct task *task, struct failure *failure)
{
    if (key < set->key_count && set->by_key[key])
        return FAIL(failure, SUFEX_INVALID, "the set already has a pattern with key %zu", key);
    if (key == SIZE_MAX || !ARRAY_RESERVE(set->by_key, set->key_capacity, key + 1))
        return SUFEX_NO_MEMORY;
    while (set->key_count <= key)
        set->by_key[set->key_count++] = NULL;
    struct set_member *member = malloc(sizeof *member + pattern.length);
    if (!member)
        return SUFEX_NO_MEMORY;
    *member = (struct set_member){key, pattern.length, false};
    if (pattern.length > 0)
        memcpy(member->letters, pattern.data, pattern.length);
    size_t empty = 0;
    while (set->levels[empty].automaton)
        empty++;
    const sufex_status status = merge(set, empty, member, task, failure);
    if (status != SUFEX_OK) {
        free(member);
        return status;
    }
    set->by_key[key] = member;
    set->present++;
    return SUFEX_OK;
}

void pattern_set_remove(struct pattern_set *set, size_t key)
{
    if (key >= set->key_count || !set->by_key[key])
        return;
    set->by_key[key]->removed = true;
    set->by_key[key] = NULL;
    set->present--;
    set->removed++;
    /* Should this fail, the answers are still right, and the next removal tries again. */
    if (set->removed > set->present)
        merge(set, LEVELS, NULL, NULL, NULL);
}

size_t pattern_set_levels(const struct pattern_set *set)
{
    size_t count = 0;
    for (size_t level = 0; level < LEVELS; level++)
        count += set->levels[level].automaton != NULL;
    return count;
}

sufex_status pattern_set_count(const struct pattern_set *set, struct bytes text, size_t skip,
                               uint64_t *counts, struct task *task)
{
    uint64_t *by_number = calloc(set->present + set->removed + 1, sizeof *by_number);
    sufex_status status = by_number ? SUFEX_OK : SUFEX_NO_MEMORY;
    for (const struct set_level *level = set->levels; level < set->levels + LEVELS; level++) {
        if (!level->automaton || status != SUFEX_OK)
            continue;
        status = aho_corasick_count(level->automaton, text, skip, by_number, task);
        for (size_t i = 0; i < level->count; i++) {
            if (!level->members[i]->removed)
                counts[level->members[i]->key] += by_number[i];
            by_number[i] = 0;
        }
    }
    free(by_number);
    return status;
}
