/* One level of the sorter, phase by phase. Each level is at most half as long as the one above, so
 * there are at most 31 and the whole takes linear time. */
#include "index/sort/level.h"

#include "base/memory.h"
#include "index/full/full.h"

static sufex_status sort_lms(const struct level *level, struct stage stage)
{
    if (level->lms_count == 0)
        return SUFEX_OK;
    const sufex_status status = sort_lms_by_dictionary(level, stage);
    return status == SUFEX_TOO_LARGE ? sort_lms_by_prefixes(level, stage) : status;
}

sufex_status sort_level(struct level level, struct stage stage)
{
    const size_t size = level_words(&level) * sizeof *level.lms_set;
    level.lms_set = pages_allocate(size);
    if (!level.lms_set)
        return SUFEX_NO_MEMORY;
    sufex_status status = find_lms(&level, stage_part(stage, 0, 2));
    if (status == SUFEX_OK)
        status = sort_lms(&level, stage_part(stage, 2, 65));
    if (status == SUFEX_OK)
        status = induce_from_lms(&level, stage_part(stage, 65, 100));
    pages_free(level.lms_set, size);
    return status;
}

sufex_status sort_names(const struct level *above, const offset_t *names, offset_t count,
                        offset_t alphabet, offset_t *sorted, struct stage stage)
{
    return sort_level(
        (struct level){names, sizeof *names, count, alphabet, sorted, above->cpu, NULL, 0}, stage);
}

struct translation {
    offset_t *entries;
    const offset_t *table;
};

static sufex_status translate_slice(void *context, size_t first, size_t end)
{
    const struct translation *translation = context;
    offset_t *entries = translation->entries;
    const offset_t *table = translation->table;
    for (size_t entry = first; entry < end; entry++) {
        if (entry + LOOKAHEAD < end)
            __builtin_prefetch(&table[entries[entry + LOOKAHEAD]]);
        entries[entry] = table[entries[entry]];
    }
    return SUFEX_OK;
}

sufex_status translate(offset_t *entries, size_t count, const offset_t *table, struct stage stage)
{
    return stage_spread(stage, count, SLICE, translate_slice,
                        &(struct translation){entries, table});
}
