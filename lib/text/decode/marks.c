/* The quick check of Unicode Standard Annex 15, from utf8proc's properties. */
#include "text/decode/marks.h"

#include <pthread.h>

#define FIRST_MARK 0x300
#define SCRIPTS_START 0x800U
#define SCRIPTS 16U

bool is_second_half(uint32_t code)
{
    if ((code >= 0x1161 && code <= 0x1175) || (code >= 0x11A8 && code <= 0x11C2))
        return true; /* Hangul is composed by arithmetic, and is in no table. */
#if UTF8PROC_VERSION_MAJOR > 2 || UTF8PROC_VERSION_MINOR >= 10
    return property_of(code)->comb_issecond;
#else
    const uint16_t index = property_of(code)->comb_index;
    return index != UINT16_MAX && index >= 0x8000;
#endif
}

bool is_combining(uint32_t code)
{
    if (code < FIRST_MARK || code >= UTF8_STRAY)
        return false;
    /* A few characters are marks only once they are decomposed. */
    utf8proc_int32_t parts[DECOMPOSITION_MAX] = {(utf8proc_int32_t)code};
    if (property_of(code)->decomp_seqindex != UINT16_MAX)
        utf8proc_decompose_char((utf8proc_int32_t)code, parts, DECOMPOSITION_MAX, COMPOSE_OPTIONS,
                                NULL);
    return property_of((uint32_t)parts[0])->combining_class || is_second_half((uint32_t)parts[0]);
}

static struct script_tables scripts[SCRIPTS];

/* Whether a character is its own composed form. */
static bool is_composed(uint32_t code)
{
    utf8proc_int32_t parts[DECOMPOSITION_MAX];
    const utf8proc_ssize_t length = utf8proc_decompose_char(
        (utf8proc_int32_t)code, parts, DECOMPOSITION_MAX, COMPOSE_OPTIONS, NULL);
    return length > 0 && length <= DECOMPOSITION_MAX &&
           utf8proc_normalize_utf32(parts, length, COMPOSE_OPTIONS) == 1 &&
           (uint32_t)parts[0] == code;
}

static bool is_first_half(uint32_t code)
{
#if UTF8PROC_VERSION_MAJOR > 2 || UTF8PROC_VERSION_MINOR >= 10
    return property_of(code)->comb_length > 0;
#else
    return property_of(code)->comb_index < 0x8000;
#endif
}

static void fill_scripts(void)
{
    for (uint32_t number = 0; number < SCRIPTS * 128; number++) {
        const uint32_t code = SCRIPTS_START + number;
        const bool whole = property_of(code)->decomp_seqindex == UINT16_MAX;
        const bool starter = whole && !property_of(code)->combining_class;
        const bool members[SCRIPT_SETS] = {
            [SCRIPT_FREE] = !is_combining(code) && is_composed(code),
            [SCRIPT_ORDERED] = whole && !is_second_half(code),
            [SCRIPT_SECOND] = whole,
            [SCRIPT_STARTER] = starter,
            [SCRIPT_INERT] = starter && !is_first_half(code) && !is_second_half(code),
        };
        for (size_t set = 0; set < SCRIPT_SETS; set++)
            scripts[number / 128].sets[set][number % 16] |=
                (uint8_t)(members[set] << number / 16 % 8);
    }
}

const struct script_tables *script_tables_of(uint8_t second)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, fill_scripts);
    return &scripts[second / 2 % SCRIPTS];
}

static bool is_in(const uint8_t *character, enum script_set set)
{
    const unsigned number = (character[1] & 1U) << 6 | (character[2] & 0x3FU);
    return character[0] == SCRIPT_LEAD &&
           (script_tables_of(character[1])->sets[set][number % 16] >> number / 16 & 1);
}

bool script_passes(const uint8_t *text, size_t at)
{
    const uint8_t *here = text + at;
    return is_in(here, SCRIPT_FREE) ||
           (at >= 3 && ((is_in(here, SCRIPT_ORDERED) && is_in(here - 3, SCRIPT_STARTER)) ||
                        (is_in(here, SCRIPT_SECOND) && is_in(here - 3, SCRIPT_INERT))));
}
