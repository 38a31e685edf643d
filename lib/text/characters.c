/* Case, word and space properties, from utf8proc. */
#include "text/characters.h"

#define CAPITAL_I_WITH_DOT 0x130

const uint16_t WIDE_SPACES[WIDE_SPACE_COUNT] = {
    0x85,   0xA0,   0x1680, 0x2000, 0x2001, 0x2002, 0x2003, 0x2004, 0x2005, 0x2006,
    0x2007, 0x2008, 0x2009, 0x200A, 0x2028, 0x2029, 0x202F, 0x205F, 0x3000,
};

/* Forms such as the Kelvin sign and final sigma, which fold to a letter without being its upper or
 * lower case. utf8proc cannot invert a folding; a test checks this list against every character. */
static const uint16_t EXTRA_FORMS[] = {
    0xB5,   0x17F,  0x345,  0x3C2,  0x3D0,  0x3D1,  0x3D5,  0x3D6,  0x3F0,
    0x3F1,  0x3F4,  0x3F5,  0x1C80, 0x1C81, 0x1C82, 0x1C83, 0x1C84, 0x1C85,
    0x1C86, 0x1C87, 0x1C88, 0x1E9B, 0x1E9E, 0x1FBE, 0x2126, 0x212A, 0x212B,
};

uint32_t character_fold(uint32_t code)
{
    if (code >= UTF8_STRAY || code == CAPITAL_I_WITH_DOT)
        return code;
    /* utf8proc folds fully. Where that gives several characters, the simple folding is the lower
     * case, but for the dotted I, which has none. */
    utf8proc_int32_t folded[4];
    const utf8proc_ssize_t count = utf8proc_decompose_char(
        (utf8proc_int32_t)code, folded, COUNT_OF(folded), UTF8PROC_CASEFOLD, NULL);
    return (uint32_t)(count == 1 ? folded[0] : utf8proc_tolower((utf8proc_int32_t)code));
}

static size_t add_case(uint32_t cases[CASES_MAX], size_t count, uint32_t code)
{
    for (size_t i = 0; i < count; i++)
        if (cases[i] == code)
            return count;
    if (count < CASES_MAX && character_fold(code) == cases[0])
        cases[count++] = code;
    return count;
}

size_t character_cases(uint32_t code, uint32_t cases[CASES_MAX])
{
    cases[0] = character_fold(code);
    if (code >= UTF8_STRAY)
        return 1;
    const utf8proc_int32_t folded = (utf8proc_int32_t)cases[0];
    size_t count = add_case(cases, 1, code);
    count = add_case(cases, count, (uint32_t)utf8proc_toupper(folded));
    count = add_case(cases, count, (uint32_t)utf8proc_totitle(folded));
    count = add_case(cases, count, (uint32_t)utf8proc_tolower(folded));
    if (code < 0x80 && folded != 'k' && folded != 's')
        return count;
    for (size_t i = 0; i < COUNT_OF(EXTRA_FORMS); i++)
        count = add_case(cases, count, EXTRA_FORMS[i]);
    return count;
}

bool character_in_word(uint32_t code)
{
    if (code < 0x80)
        return (code | 0x20) - 'a' < 26 || code - '0' < 10;
    if (code >= UTF8_STRAY)
        return false;
    const utf8proc_category_t category = utf8proc_category((utf8proc_int32_t)code);
    return category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_ND;
}
