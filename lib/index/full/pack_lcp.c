/* Stores LCP values as layout.h describes: a minimum for each block, and differences from it. */
#include "index/full/build.h"

static uint32_t measure_block(const offset_t *values, offset_t *minimum)
{
    /* Values are below 2^31, and compilers turn signed minima into vector code everywhere. */
    int32_t least = INT32_MAX, most = 0;
    for (unsigned slot = 0; slot < LCP_BLOCK; slot++) {
        least = MIN(least, (int32_t)values[slot]);
        most = MAX(most, (int32_t)values[slot]);
    }
    *minimum = (offset_t)least;
    return most - least > UINT16_MAX ? 4 : most - least > UINT8_MAX ? 2 : 1;
}

static void store_block(const offset_t *restrict values, offset_t minimum, uint32_t width,
                        void *restrict differences)
{
    if (width == 1)
        for (unsigned slot = 0; slot < LCP_BLOCK; slot++)
            ((uint8_t *)differences)[slot] = (uint8_t)(values[slot] - minimum);
    else if (width == 2)
        for (unsigned slot = 0; slot < LCP_BLOCK; slot++)
            ((uint16_t *)differences)[slot] = (uint16_t)(values[slot] - minimum);
    else
        for (unsigned slot = 0; slot < LCP_BLOCK; slot++)
            ((uint32_t *)differences)[slot] = values[slot] - minimum;
}

sufex_status pack_blocks(const struct full_draft *draft, size_t first, size_t end,
                         const offset_t *values, struct turn *turn, const struct task *task)
{
    uint32_t *places = draft->places;
    for (size_t block = first; block < end; block++)
        places[block + 1] =
            measure_block(values + (block - first) * LCP_BLOCK, &draft->minima[block]);
    if (!turn_await(turn, first, task))
        return SUFEX_CANCELLED;
    for (size_t block = first; block < end; block++)
        places[block + 1] += places[block];
    turn_pass(turn, end);
    for (size_t block = first; block < end; block++)
        store_block(values + (block - first) * LCP_BLOCK, draft->minima[block],
                    places[block + 1] - places[block],
                    draft->differences + (size_t)places[block] * LCP_BLOCK);
    return SUFEX_OK;
}

sufex_status pack_minima(const struct full_draft *draft, struct stage stage)
{
    const uint32_t *starts = draft->shape.level_starts;
    for (unsigned level = 1; level < draft->shape.levels; level++) {
        offset_t *parent = draft->minima + starts[level];
        for (size_t node = starts[level - 1]; node < starts[level]; node += MINIMA_FANOUT) {
            if (node % SLICE == 0 &&
                stage_report(stage, node, starts[draft->shape.levels]) != SUFEX_OK)
                return SUFEX_CANCELLED;
            offset_t least = UINT32_MAX;
            for (unsigned slot = 0; slot < MINIMA_FANOUT; slot++)
                least = MIN(least, draft->minima[node + slot]);
            *parent++ = least;
        }
    }
    return SUFEX_OK;
}
