/* Choosing probes, and testing them on 64 starts at a time. */
#include "search/scan/probes.h"

#include "base/vector.h"

#define SAMPLE_SLICES 8
#define SAMPLE_SLICE ((size_t)256)

/* Patterns this short are probed whole, so that counting them needs no second look. */
#define PROBE_WHOLE 4

/* The estimate of how many starts pass takes the bytes as independent. Neighbours are not, so this
 * bound is set well below what would be enough. */
#define PASSING_ENOUGH 1e-5

/* The processor's own prefetching stops at each page. */
#define PREFETCH_AHEAD 2048

static size_t sample(struct bytes text, uint32_t frequencies[256])
{
    const size_t stride = text.length / SAMPLE_SLICES, slice = MIN(stride, SAMPLE_SLICE);
    for (size_t number = 0; number < SAMPLE_SLICES; number++)
        for (size_t at = 0; at < slice; at++)
            frequencies[text.data[number * stride + (stride - slice) / 2 + at]]++;
    return slice * SAMPLE_SLICES;
}

static uint32_t passing(struct probe probe, const uint32_t frequencies[256])
{
    uint32_t sum = frequencies[probe.value];
    for (unsigned cleared = probe.ignored; cleared; cleared = (cleared - 1) & probe.ignored)
        sum += frequencies[probe.value & ~cleared];
    return sum;
}

struct probes probes_choose(struct probe *offered, size_t count, struct bytes text)
{
    struct probes chosen = {.count = 0};
    uint32_t frequencies[256] = {0};
    const size_t sampled = count > PROBE_WHOLE ? sample(text, frequencies) : 0;
    for (double share = 1; count && chosen.count < PROBES_MAX && share > PASSING_ENOUGH;) {
        size_t rarest = 0;
        uint32_t least = UINT32_MAX;
        for (size_t i = 0; i < count; i++) {
            const uint32_t frequency = passing(offered[i], frequencies);
            if (frequency < least) {
                least = frequency;
                rarest = i;
            }
        }
        share *= (least + 1.0) / ((double)sampled + 1.0);
        chosen.items[chosen.count++] = offered[rarest];
        offered[rarest] = offered[--count];
    }
    return chosen;
}

/* Eight starts to a machine word: a byte of `missed` is 0 where every probe passes. */
static unsigned pass_eight(const struct probes *probes, const uint8_t *text)
{
    const uint64_t ones = UINT64_MAX / 255, low = ones * 0x7F;
    uint64_t missed = 0;
    for (size_t i = 0; i < probes->count; i++) {
        const struct probe probe = probes->items[i];
        uint64_t bytes;
        __builtin_memcpy(&bytes, text + probe.offset, sizeof bytes);
        missed |= (bytes | probe.ignored * ones) ^ probe.value * ones;
    }
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    missed = __builtin_bswap64(missed);
#endif
    const uint64_t passed = ~(((missed & low) + low) | missed | low) >> 7;
    return (unsigned)(passed * UINT64_C(0x0102040810204080) >> 56);
}

static bool pass_one(const struct probes *probes, const uint8_t *text)
{
    for (size_t i = 0; i < probes->count; i++)
        if ((text[probes->items[i].offset] | probes->items[i].ignored) != probes->items[i].value)
            return false;
    return true;
}

static size_t mark_plain(const struct probes *probes, const uint8_t *text, size_t starts,
                         uint64_t *marks)
{
    size_t passed = 0;
    for (size_t first = 0; first < starts; first += 64) {
        const size_t end = MIN(starts, first + 64);
        uint64_t word = 0;
        size_t at = first;
        for (; at + 8 <= end; at += 8)
            word |= (uint64_t)pass_eight(probes, text + at) << (at - first);
        for (; at < end; at++)
            word |= (uint64_t)pass_one(probes, text + at) << (at - first);
        marks[first / 64] = word;
        passed += (size_t)__builtin_popcountll(word);
    }
    return passed;
}

#if HAS_VECTORS
/* `count` is a constant in each copy, so that the probes stay in registers. */
VECTOR_INLINE size_t mark_words(const struct probe *probes, size_t count, const uint8_t *text,
                                size_t words, uint64_t *restrict marks)
{
    size_t passed = 0;
    for (size_t word = 0; word < words; word++, text += 64) {
        vector8 passes[VECTORS];
        __builtin_prefetch(text + PREFETCH_AHEAD);
        EACH_VECTOR (v) {
            passes[v] = vector_of(UINT8_MAX);
#pragma GCC unroll 6
            for (size_t i = 0; i < count; i++) {
                const vector8 bytes = vector_load(text + probes[i].offset + v * VECTOR_BYTES);
                passes[v] &= (vector8)((bytes | probes[i].ignored) == probes[i].value);
            }
        }
        marks[word] = vector_word(passes);
        passed += (size_t)__builtin_popcountll(marks[word]);
    }
    return passed;
}

TARGET_VECTOR static size_t mark_vector(const struct probes *probes, const uint8_t *text,
                                        size_t words, uint64_t *restrict marks)
{
    switch (probes->count) {
    case 1:
        return mark_words(probes->items, 1, text, words, marks);
    case 2:
        return mark_words(probes->items, 2, text, words, marks);
    case 3:
        return mark_words(probes->items, 3, text, words, marks);
    case 4:
        return mark_words(probes->items, 4, text, words, marks);
    case 5:
        return mark_words(probes->items, 5, text, words, marks);
    default:
        return mark_words(probes->items, PROBES_MAX, text, words, marks);
    }
}

TARGET_VECTOR static uint8_t highest_vector(const uint8_t *text, size_t length)
{
    vector8 lanes = {0};
    for (size_t at = 0; at < length; at += 64) {
        __builtin_prefetch(text + at + PREFETCH_AHEAD);
        EACH_VECTOR (v)
            lanes = vector_max(lanes, vector_load(text + at + v * VECTOR_BYTES));
    }
    uint8_t highest = 0;
    for (size_t lane = 0; lane < VECTOR_BYTES; lane++)
        highest = MAX(highest, lanes[lane]);
    return highest;
}

VECTOR_INLINE vector8 letters_at(const uint8_t *text)
{
    return (vector8)((vector_load(text) | 0x20) - 'a' <= 'z' - 'a');
}

TARGET_VECTOR static void keep_words_vector(const uint8_t *text, size_t words, size_t width,
                                            uint64_t *marks)
{
    for (size_t word = 0; word < words; word++, text += 64) {
        vector8 joined[VECTORS];
        EACH_VECTOR (v)
            joined[v] = letters_at(text + v * VECTOR_BYTES - 1) |
                        letters_at(text + v * VECTOR_BYTES + width);
        marks[word] &= ~vector_word(joined);
    }
}
#endif

void marks_keep_words(const uint8_t *text, size_t starts, size_t width, uint64_t *marks,
                      enum cpu_level level)
{
#if HAS_VECTORS
    if (level == CPU_VECTOR)
        keep_words_vector(text, starts / 64, width, marks);
#endif
}

size_t probes_mark(const struct probes *probes, const uint8_t *text, size_t starts, uint64_t *marks,
                   enum cpu_level level)
{
    const size_t words = level == CPU_VECTOR ? starts / 64 : 0;
    size_t passed = 0;
#if HAS_VECTORS
    if (words)
        passed = mark_vector(probes, text, words, marks);
#endif
    return passed + mark_plain(probes, text + words * 64, starts - words * 64, marks + words);
}

uint8_t highest_byte(struct bytes text, enum cpu_level level)
{
    size_t at = level == CPU_VECTOR ? text.length - text.length % 64 : 0;
    uint8_t highest = 0;
#if HAS_VECTORS
    if (at)
        highest = highest_vector(text.data, at);
#endif
    for (; at < text.length; at++)
        highest = MAX(highest, text.data[at]);
    return highest;
}
