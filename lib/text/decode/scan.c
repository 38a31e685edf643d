/* Finding the bytes that decoding may have to change, and counting line ends. */
#include "text/decode/scan.h"

#include "base/vector.h"
#include "text/decode/marks.h"

#define SHIFT_OUT 0x0E
#define SHIFT_IN 0x0F
#define ESCAPE 0x1B

/* By a byte's low four bits: bit 0 to 3 is set if, under the high bits C to F, it starts some
 * character that composition changes. Latin, most of Cyrillic, Han and Hangul start with none. */
static const uint8_t UNSTABLE_LEADS[16] = {0xC, 0x4, 0x6, 0x4, 0x0, 0x0, 0x2, 0x2,
                                           0x2, 0x2, 0x6, 0x2, 0x3, 0x3, 0x3, 0x6};

static bool is_unstable_lead(uint8_t byte)
{
    return byte >= 0xC0 && (UNSTABLE_LEADS[byte & 0xF] >> ((byte >> 4) - 0xC) & 1);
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
    if (text.length - at < 3 || bytes[0] >= 0xF0)
        return false;
    if (bytes[0] == SCRIPT_LEAD && script_passes(text.data, at))
        return true;
    const unsigned two = (bytes[0] & 0x1FU) << 6 | (bytes[1] & 0x3FU);
    const unsigned code = bytes[0] < 0xE0 ? two : two << 6 | (bytes[2] & 0x3FU);
    return stable && atomic_load_explicit(&stable->codes[code], memory_order_relaxed);
}

static bool is_control(uint8_t byte)
{
    return byte == '\b' || (byte >= '\r' && byte <= SHIFT_IN) || byte == ESCAPE;
}

static ALWAYS_INLINE bool is_wanted(struct bytes text, size_t at, unsigned wanted,
                                    const struct stable_codes *stable)
{
    const uint8_t byte = text.data[at];
    if (byte < 0x80)
        return (wanted & SCAN_CONTROLS) && is_control(byte);
    return (wanted & SCAN_HIGH) ||
           ((wanted & SCAN_ACCENTS) && is_unstable_lead(byte) && !is_stable(text, at, stable) &&
            !(text.length - at >= 3 && is_common(text.data + at)));
}

#if HAS_VECTORS
/* The controls differ in their low four bits, so one look-up finds them all. */
VECTOR_INLINE vector8 controls_in(vector8 bytes)
{
    static const uint8_t CONTROLS[16] = {
        1, ['\b'] = '\b', [ESCAPE % 16] = ESCAPE, ['\r'] = '\r', SHIFT_OUT, SHIFT_IN};
    return (vector8)(vector_look_up(CONTROLS, bytes & 0xF) == bytes);
}

VECTOR_INLINE uint64_t unstable_leads_at(const uint8_t *text)
{
    static const uint8_t BY_HIGH[16] = {[0xC] = 1, 2, 4, 8};
    vector8 stable[VECTORS];
    EACH_VECTOR (v) {
        const vector8 bytes = vector_load(text + v * VECTOR_BYTES);
        stable[v] = (vector8)((vector_look_up(UNSTABLE_LEADS, bytes & 0xF) &
                               vector_look_up(BY_HIGH, bytes >> 4)) == 0);
    }
    return ~vector_word(stable);
}

VECTOR_INLINE vector8 within(const uint8_t *text, uint8_t least, uint8_t most)
{
    if (least == most)
        return (vector8)(vector_load(text) == least);
    return (vector8)(vector_load(text) - least <= (uint8_t)(most - least));
}

VECTOR_INLINE uint64_t common_at(const uint8_t *text)
{
    vector8 common[VECTORS] = {0};
    EACH_VECTOR (v) {
        const uint8_t *bytes = text + v * VECTOR_BYTES;
#pragma GCC unroll 8
        for (size_t i = 0; i < COUNT_OF(COMMON_RUNS); i++) {
            const struct run run = COMMON_RUNS[i];
            common[v] |= within(bytes, run.lead, run.lead) &
                         within(bytes + 1, run.second_least, run.second_most) &
                         within(bytes + 2, run.third_least, run.third_most);
        }
    }
    return vector_word(common);
}

/* The script that was met last, and its sets among the 64 bytes before. */
struct script_scan {
    const struct script_tables *tables;
    uint8_t second;
    uint64_t starters, inert;
};

/* The characters of that script that script_passes(). */
VECTOR_INLINE uint64_t passing_at(const uint8_t *text, struct script_scan *script)
{
    static const uint8_t BITS[16] = {1, 2, 4, 8, 16, 32, 64, 128};
    vector8 members[SCRIPT_SETS][VECTORS];
    EACH_VECTOR (v) {
        const uint8_t *bytes = text + v * VECTOR_BYTES;
        const vector8 seconds = vector_load(bytes + 1), thirds = vector_load(bytes + 2);
        const vector8 own = (vector8)(vector_load(bytes) == SCRIPT_LEAD) &
                            (vector8)((seconds | 1) == (uint8_t)(script->second | 1));
        const vector8 rows =
            (vector8)(((vector16)seconds << 2 & 0x0404) | ((vector16)thirds >> 4 & 0x0303));
        const vector8 bits = vector_look_up(BITS, rows) & own;
#pragma GCC unroll 5
        for (size_t set = 0; set < SCRIPT_SETS; set++)
            members[set][v] =
                (vector8)((vector_look_up(script->tables->sets[set], thirds & 0xF) & bits) == 0);
    }
    const uint64_t starters = ~vector_word(members[SCRIPT_STARTER]);
    const uint64_t inert = ~vector_word(members[SCRIPT_INERT]);
    const uint64_t passing =
        ~vector_word(members[SCRIPT_FREE]) |
        (~vector_word(members[SCRIPT_ORDERED]) & (starters << 3 | script->starters >> 61)) |
        (~vector_word(members[SCRIPT_SECOND]) & (inert << 3 | script->inert >> 61));
    script->starters = starters;
    script->inert = inert;
    return passing;
}

/* The characters among 64 bytes that the vector tests leave in doubt. */
VECTOR_INLINE uint64_t doubtful_at(const uint8_t *text, struct script_scan *script)
{
    uint64_t leads = unstable_leads_at(text);
    const uint8_t *first = text + (leads ? __builtin_ctzll(leads) : 0);
    if (leads && first[0] == SCRIPT_LEAD) {
        if (!script->tables || (first[1] ^ script->second) > 1)
            *script = (struct script_scan){script_tables_of(first[1]), first[1], 0, 0};
        leads &= ~passing_at(text, script);
    } else {
        script->starters = script->inert = 0;
    }
    return leads ? leads & ~common_at(text) : 0;
}

/* Stops at a wanted byte, or where about 64 bytes are left. */
TARGET_VECTOR static size_t find_vector(struct bytes text, size_t at, size_t to, unsigned wanted,
                                        const struct stable_codes *stable)
{
    struct script_scan script = {0};
    /* A character may reach two bytes further. */
    for (; to - at >= 64 + 2; at += 64) {
        __builtin_prefetch(text.data + at + 2048);
        vector8 bytes[VECTORS], controls[VECTORS], any = {0};
        EACH_VECTOR (v) {
            bytes[v] = vector_load(text.data + at + v * VECTOR_BYTES);
            controls[v] = controls_in(bytes[v]);
            any |= bytes[v] | controls[v];
        }
        if (!vector_any(any)) {
            script.starters = script.inert = 0;
            continue;
        }
        uint64_t mask = wanted & SCAN_CONTROLS ? vector_word(controls) : 0;
        if (wanted & SCAN_HIGH)
            mask |= vector_word(bytes);
        else if (wanted & SCAN_ACCENTS)
            mask |= doubtful_at(text.data + at, &script);
        for (; mask; mask &= mask - 1) {
            const size_t found = at + (size_t)__builtin_ctzll(mask);
            if (text.data[found] < 0x80 || (wanted & SCAN_HIGH) || !is_stable(text, found, stable))
                return found;
        }
    }
    return at;
}

/* Stops at a control, or where fewer than 64 bytes are left. */
TARGET_VECTOR static size_t copy_vector(struct bytes text, uint8_t *copy)
{
    size_t at = 0;
    for (; text.length - at >= 64; at += 64) {
        vector8 controls[VECTORS];
        EACH_VECTOR (v) {
            const vector8 bytes = vector_load(text.data + at + v * VECTOR_BYTES);
            vector_store(copy + at + v * VECTOR_BYTES, bytes);
            controls[v] = controls_in(bytes);
        }
        const uint64_t mask = vector_word(controls);
        if (mask)
            return at + (size_t)__builtin_ctzll(mask);
    }
    return at;
}

TARGET_VECTOR static size_t count_lines_vector(const uint8_t *text, size_t length)
{
    size_t count = 0;
    for (size_t at = 0; at < length; at += 64) {
        vector8 ends[VECTORS];
        EACH_VECTOR (v)
            ends[v] = (vector8)(vector_load(text + at + v * VECTOR_BYTES) == '\n');
        count += (size_t)__builtin_popcountll(vector_word(ends));
    }
    return count;
}
#endif

size_t scan_find(enum cpu_level level, struct bytes text, size_t from, size_t to, unsigned wanted,
                 const struct stable_codes *stable)
{
    size_t at = MIN(from, to);
    (void)level;
#if HAS_VECTORS
    if (level == CPU_VECTOR)
        at = find_vector(text, at, to, wanted, stable);
#endif
    while (at < to && !is_wanted(text, at, wanted, stable))
        at++;
    return at;
}

size_t scan_copy(enum cpu_level level, struct bytes text, uint8_t *copy)
{
    size_t at = 0;
    (void)level;
#if HAS_VECTORS
    if (level == CPU_VECTOR)
        at = copy_vector(text, copy);
#endif
    for (; at < text.length && !is_control(text.data[at]); at++)
        copy[at] = text.data[at];
    return at;
}

size_t scan_count_lines(enum cpu_level level, const uint8_t *text, size_t length)
{
    size_t count = 0, at = 0;
    (void)level;
#if HAS_VECTORS
    if (level == CPU_VECTOR) {
        at = length - length % 64;
        count = count_lines_vector(text, at);
    }
#endif
    for (; at < length; at++)
        count += text[at] == '\n';
    return count;
}
