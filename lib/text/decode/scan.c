/* Finding the bytes that decoding may have to change, and counting line ends. */
#include "text/decode/scan.h"

#if CPU_X86
#include <immintrin.h>
#endif

#define SHIFT_OUT 0x0E
#define SHIFT_IN 0x0F
#define ESCAPE 0x1B

/* By a byte's low four bits: bit 0 to 3 is set if, under the high bits C to F, it starts some
 * character that composition changes. Latin, most of Cyrillic, Han and Hangul start with none. */
static const uint8_t RESTLESS_LEADS[16] = {0xC, 0x4, 0x6, 0x4, 0x0, 0x0, 0x2, 0x2,
                                           0x2, 0x2, 0x6, 0x2, 0x3, 0x3, 0x3, 0x6};

static bool is_unstable_lead(uint8_t byte)
{
    return byte >= 0xC0 && (RESTLESS_LEADS[byte & 0xF] >> ((byte >> 4) - 0xC) & 1);
}

/* Ranges of three-byte characters that composition never changes. They are so frequent that they
 * are tested directly, without the table. */
static const struct run {
    uint8_t lead, second_least, second_most, third_least, third_most;
} COMMON_RUNS[] = {
    {0xE2, 0x80, 0x80, 0x82, 0xBF}, /* dashes and quotes */
    {0xE2, 0x94, 0xA7, 0x80, 0xBF}, /* box drawing and shapes */
    {0xE3, 0x80, 0x83, 0x80, 0x98}, /* CJK punctuation and kana, around their few marks */
    {0xE3, 0x81, 0x83, 0x9B, 0xBF}, {0xE3, 0x81, 0x81, 0x99, 0x9A},
    {0xEF, 0xBC, 0xBF, 0x80, 0xBF}, /* full-width forms */
};

static bool is_common(const uint8_t *bytes)
{
    for (const struct run *run = COMMON_RUNS; run < COMMON_RUNS + COUNT_OF(COMMON_RUNS); run++)
        if (bytes[0] == run->lead && bytes[1] >= run->second_least &&
            bytes[1] <= run->second_most && bytes[2] >= run->third_least &&
            bytes[2] <= run->third_most)
            return true;
    return false;
}

/* Broken sequences may get either answer: nothing changes them. */
static ALWAYS_INLINE bool is_stable(struct bytes text, size_t at, const struct stable_codes *stable)
{
    const uint8_t *bytes = text.data + at;
    if (!stable || text.length - at < 3 || bytes[0] >= 0xF0)
        return false;
    const unsigned two = (bytes[0] & 0x1FU) << 6 | (bytes[1] & 0x3FU);
    const unsigned code = bytes[0] < 0xE0 ? two : two << 6 | (bytes[2] & 0x3FU);
    return atomic_load_explicit(&stable->codes[code], memory_order_relaxed);
}

static ALWAYS_INLINE bool is_wanted(struct bytes text, size_t at, unsigned wanted,
                                    const struct stable_codes *stable)
{
    const uint8_t byte = text.data[at];
    if (byte < 0x80)
        return (wanted & SCAN_CONTROLS) &&
               (byte == '\b' || (byte >= '\r' && byte <= SHIFT_IN) || byte == ESCAPE);
    return (wanted & SCAN_HIGH) ||
           ((wanted & SCAN_ACCENTS) && is_unstable_lead(byte) && !is_stable(text, at, stable) &&
            !(text.length - at >= 3 && is_common(text.data + at)));
}

#if CPU_X86
#define VECTOR ((size_t)32)

TARGET_AVX2 static ALWAYS_INLINE __m256i load(const uint8_t *text)
{
    return _mm256_loadu_si256((const __m256i *)text);
}

/* The controls differ in their low four bits, so one look-up finds them all. */
TARGET_AVX2 static ALWAYS_INLINE __m256i controls_in(__m256i bytes)
{
    const __m256i controls = _mm256_broadcastsi128_si256(
        _mm_setr_epi8(1, 0, 0, 0, 0, 0, 0, 0, '\b', 0, 0, ESCAPE, 0, '\r', SHIFT_OUT, SHIFT_IN));
    return _mm256_cmpeq_epi8(_mm256_shuffle_epi8(controls, bytes), bytes);
}

TARGET_AVX2 static ALWAYS_INLINE __m256i unstable_leads_in(__m256i bytes)
{
    const __m256i by_low =
        _mm256_broadcastsi128_si256(_mm_loadu_si128((const __m128i *)RESTLESS_LEADS));
    const __m256i by_high =
        _mm256_broadcastsi128_si256(_mm_setr_epi8(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 2, 4, 8));
    const __m256i nibble = _mm256_set1_epi8(0xF);
    const __m256i both = _mm256_and_si256(
        _mm256_shuffle_epi8(by_low, _mm256_and_si256(bytes, nibble)),
        _mm256_shuffle_epi8(by_high, _mm256_and_si256(_mm256_srli_epi16(bytes, 4), nibble)));
    return _mm256_cmpgt_epi8(both, _mm256_setzero_si256());
}

TARGET_AVX2 static ALWAYS_INLINE __m256i within(__m256i bytes, uint8_t least, uint8_t most)
{
    if (least == most)
        return _mm256_cmpeq_epi8(bytes, _mm256_set1_epi8((char)least));
    return _mm256_cmpgt_epi8(_mm256_set1_epi8((char)(0x81 + most - least)),
                             _mm256_add_epi8(bytes, _mm256_set1_epi8((char)(0x80 - least))));
}

TARGET_AVX2 static ALWAYS_INLINE __m256i common_at(const uint8_t *text)
{
    const __m256i leads = load(text), seconds = load(text + 1), thirds = load(text + 2);
    __m256i common = _mm256_setzero_si256();
#pragma GCC unroll 8
    for (size_t i = 0; i < COUNT_OF(COMMON_RUNS); i++) {
        const struct run run = COMMON_RUNS[i];
        const __m256i rest = _mm256_and_si256(within(seconds, run.second_least, run.second_most),
                                              within(thirds, run.third_least, run.third_most));
        common = _mm256_or_si256(common, _mm256_and_si256(within(leads, run.lead, run.lead), rest));
    }
    return common;
}

TARGET_AVX2 static ALWAYS_INLINE uint64_t mask_of(__m256i low, __m256i high)
{
    return (uint32_t)_mm256_movemask_epi8(low) | (uint64_t)(uint32_t)_mm256_movemask_epi8(high)
                                                     << VECTOR;
}

/* Stops at a wanted byte, or where about two vectors are left. */
TARGET_AVX2 static size_t find_avx2(struct bytes text, size_t at, size_t to, unsigned wanted,
                                    const struct stable_codes *stable)
{
    /* A character may reach two bytes further. */
    for (; to - at >= 2 * VECTOR + 2; at += 2 * VECTOR) {
        __builtin_prefetch(text.data + at + 64 * VECTOR);
        const __m256i low = load(text.data + at), high = load(text.data + at + VECTOR);
        const __m256i low_controls = controls_in(low), high_controls = controls_in(high);
        if (!_mm256_movemask_epi8(_mm256_or_si256(_mm256_or_si256(low, low_controls),
                                                  _mm256_or_si256(high, high_controls))))
            continue;
        uint64_t mask = wanted & SCAN_CONTROLS ? mask_of(low_controls, high_controls) : 0;
        if (wanted & SCAN_HIGH) {
            mask |= mask_of(low, high);
        } else if (wanted & SCAN_ACCENTS) {
            const uint64_t leads = mask_of(unstable_leads_in(low), unstable_leads_in(high));
            if (leads)
                mask |=
                    leads & ~mask_of(common_at(text.data + at), common_at(text.data + at + VECTOR));
        }
        for (; mask; mask &= mask - 1) {
            const size_t found = at + (size_t)__builtin_ctzll(mask);
            if (text.data[found] < 0x80 || (wanted & SCAN_HIGH) || !is_stable(text, found, stable))
                return found;
        }
    }
    return at;
}

TARGET_AVX2 static size_t count_lines_avx2(const uint8_t *text, size_t length)
{
    const __m256i line_end = _mm256_set1_epi8('\n');
    size_t count = 0;
    for (size_t at = 0; at < length; at += 2 * VECTOR)
        count += (size_t)__builtin_popcountll(
            mask_of(_mm256_cmpeq_epi8(load(text + at), line_end),
                    _mm256_cmpeq_epi8(load(text + at + VECTOR), line_end)));
    return count;
}
#endif

size_t scan_find(enum cpu_level level, struct bytes text, size_t from, size_t to, unsigned wanted,
                 const struct stable_codes *stable)
{
    size_t at = MIN(from, to);
    (void)level;
#if CPU_X86
    if (level == CPU_AVX2)
        at = find_avx2(text, at, to, wanted, stable);
#endif
    while (at < to && !is_wanted(text, at, wanted, stable))
        at++;
    return at;
}

size_t scan_count_lines(enum cpu_level level, const uint8_t *text, size_t length)
{
    size_t count = 0, at = 0;
    (void)level;
#if CPU_X86
    if (level == CPU_AVX2) {
        at = length - length % (2 * VECTOR);
        count = count_lines_avx2(text, at);
    }
#endif
    for (; at < length; at++)
        count += text[at] == '\n';
    return count;
}
