/* Finds the LMS suffixes, 64 offsets at a time. It works from the end, as the type of a suffix
 * depends on that of the next. */
#include "base/vector.h"
#include "index/sort/level.h"

/* A bit for each of 64 symbols: how it compares with the one after it. */
struct slopes {
    uint64_t rises, stays;
};

static struct slopes slopes_plain(const struct level *level, size_t first)
{
    struct slopes slopes = {0, 0};
    for (unsigned bit = 0; bit < WORD_BITS && first + bit + 1 < level->length; bit++) {
        const offset_t here = level_symbol(level, first + bit);
        const offset_t next = level_symbol(level, first + bit + 1);
        slopes.rises |= (uint64_t)(here < next) << bit;
        slopes.stays |= (uint64_t)(here == next) << bit;
    }
    return slopes;
}

#if HAS_VECTORS
TARGET_VECTOR static struct slopes slopes_vector(const struct level *level, size_t first)
{
    struct slopes slopes = {0, 0};
    for (size_t bit = 0; bit < WORD_BITS;
         bit += level->width == 1 ? VECTOR_BYTES : VECTOR_BYTES / 4) {
        const vector8 here = vector_load(level_address(level, first + bit));
        const vector8 next = vector_load(level_address(level, first + bit + 1));
        uint64_t rises, stays;
        if (level->width == 1) {
            rises = vector_bits((vector8)(here < next));
            stays = vector_bits((vector8)(here == next));
        } else {
            rises = vector32_bits((vector32)((vector32)here < (vector32)next));
            stays = vector32_bits((vector32)((vector32)here == (vector32)next));
        }
        slopes.rises |= rises << bit;
        slopes.stays |= stays << bit;
    }
    return slopes;
}
#endif

static struct slopes slopes_at(const struct level *level, size_t first)
{
#if HAS_VECTORS
    if (level->cpu == CPU_VECTOR && first + WORD_BITS < level->length)
        return slopes_vector(level, first);
#endif
    return slopes_plain(level, first);
}

/* A suffix is S-type if the text rises there, or stays level up to an S-type suffix. That spreads
 * down the word as a carry does up an adder, in six doubling steps. */
static uint64_t s_types(struct slopes slopes, uint64_t types_after)
{
    uint64_t types = slopes.rises | (slopes.stays & types_after << (WORD_BITS - 1));
#pragma GCC unroll 6
    for (unsigned step = 1; step < WORD_BITS; step *= 2) {
        types |= slopes.stays & types >> step;
        slopes.stays &= slopes.stays >> step;
    }
    return types;
}

sufex_status find_lms(struct level *level, struct stage stage)
{
    const size_t words = level_words(level);
    uint64_t types = s_types(slopes_at(level, (words - 1) * WORD_BITS), 0);
    offset_t count = 0;
    for (size_t word = words; word-- > 0;) {
        if (word % (SLICE / WORD_BITS) == 0 && stage_report(stage, words - word, words) != SUFEX_OK)
            return SUFEX_CANCELLED;
        /* Nothing comes before offset 0, so it is no LMS suffix. */
        const uint64_t before =
            word ? s_types(slopes_at(level, (word - 1) * WORD_BITS), types) : UINT64_MAX;
        level->lms_set[word] = types & ~(types << 1 | before >> (WORD_BITS - 1));
        count += (offset_t)__builtin_popcountll(level->lms_set[word]);
        types = before;
    }
    level->lms_count = count;
    return SUFEX_OK;
}
