/* A changing set of patterns, whose levels fill like the bits of a counter. */
#include "classic/matching/pattern_set.h"

#include <stdlib.h>
#include <string.h>

static void level_free(struct pattern_level *level)
{
    free(level->patterns);
    aho_corasick_free(level->automaton);
    *level = (struct pattern_level){0};
}

sufex_status pattern_set_update(struct pattern_set *set, enum set_side side, struct bytes pattern)
{
    struct pattern_level *levels = set->levels[side];
    size_t empty = 0, count = 0;
    while (levels[empty].patterns)
        empty++;
    OBSERVE(set->observer, SET_MERGING, set, side, empty);
    struct bytes *patterns = calloc((size_t)1 << empty, sizeof pattern);
    struct aho_corasick *automaton;
    if (!patterns)
        return SUFEX_NO_MEMORY;
    for (size_t level = empty; level-- > 0; count += (size_t)1 << level)
        memcpy(patterns + count, levels[level].patterns, sizeof pattern << level);
    patterns[count++] = pattern;
    const sufex_status status = aho_corasick_create(patterns, count, NULL, NULL, &automaton, NULL);
    if (status != SUFEX_OK) {
        free(patterns);
        return status;
    }
    levels[empty] = (struct pattern_level){patterns, automaton};
    for (size_t level = 0; level < empty; level++)
        level_free(&levels[level]);
    OBSERVE(set->observer, SET_BUILT, set, side, empty);
    return SUFEX_OK;
}

static sufex_status count_level(const struct pattern_level *level, size_t patterns,
                                struct bytes text, uint64_t *sum)
{
    uint64_t *counts = calloc(patterns, sizeof *counts);
    const sufex_status status =
        counts ? aho_corasick_count(level->automaton, text, 0, counts, NULL) : SUFEX_NO_MEMORY;
    for (size_t i = 0; i < patterns && status == SUFEX_OK; i++)
        *sum += counts[i];
    free(counts);
    return status;
}

sufex_status pattern_set_count(const struct pattern_set *set, struct bytes text, uint64_t *count)
{
    *count = 0;
    for (enum set_side side = SET_ADDED; side < SET_SIDES; side++) {
        for (size_t level = 0; level < PATTERN_SET_LEVELS; level++) {
            if (!set->levels[side][level].patterns)
                continue;
            uint64_t sum = 0;
            const sufex_status status =
                count_level(&set->levels[side][level], (size_t)1 << level, text, &sum);
            if (status != SUFEX_OK)
                return status;
            *count = side == SET_ADDED ? *count + sum : *count - sum;
            OBSERVE(set->observer, SET_COUNTED, set, side, level, sum);
        }
    }
    return SUFEX_OK;
}

void pattern_set_free(struct pattern_set *set)
{
    for (enum set_side side = SET_ADDED; side < SET_SIDES; side++)
        for (size_t level = 0; level < PATTERN_SET_LEVELS; level++)
            level_free(&set->levels[side][level]);
}
