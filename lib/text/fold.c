/* Loose folding is utf8proc's compatibility decomposition and full case folding, without accents,
 * composed again, and with a table for the letters and signs that Unicode does not decompose. */
#include "text/fold.h"

#include <stdatomic.h>
#include <string.h>

#define DECOMPOSED_MAX 8
#define ELLIPSIS 0x2026
#define ARABIC_TATWEEL 0x640
#define HALF_WIDTH_VOICING 0xFF9E /* and the next, for semi-voicing */
#define COMBINING_VOICING 0x3099
#define FIRST_ACCENT_BYTE 0xCC

static const struct {
    uint16_t code;
    char plain[FOLDED_MAX];
} PLAIN_FORMS[] = {
    {0xAB, "\""},   {0xB4, "'"},    {0xBB, "\""},   {0xE6, "ae"},  {0xF8, "o"},    {0x111, "d"},
    {0x127, "h"},   {0x131, "i"},   {0x13F, "l"},   {0x140, "l"},  {0x142, "l"},   {0x153, "oe"},
    {0x167, "t"},   {0x2B9, "'"},   {0x2BA, "\""},  {0x2BB, "'"},  {0x2BC, "'"},   {0x5F3, "'"},
    {0x5F4, "\""},  {0x2018, "'"},  {0x2019, "'"},  {0x201A, "'"}, {0x201B, "'"},  {0x201C, "\""},
    {0x201D, "\""}, {0x201E, "\""}, {0x201F, "\""}, {0x2032, "'"}, {0x2033, "\""}, {0x2039, "'"},
    {0x203A, "'"},  {0x2212, "-"},
};

/* The blocks whose marks are accents, or vowel points that writers may leave out. */
static const struct {
    uint16_t first, last;
} ACCENT_BLOCKS[] = {
    {0x300, 0x36F}, {0x483, 0x487},   {0x591, 0x5C7},   {0x64B, 0x652},   {0x670, 0x670},
    {0x6D6, 0x6ED}, {0x1AB0, 0x1AFF}, {0x1DC0, 0x1DFF}, {0xFE00, 0xFE0F}, {0xFE20, 0xFE2F},
};

/* Cyrillic letters that decompose, but are letters of their own: й ѓ ї ќ ў. */
static const uint16_t OWN_LETTERS[] = {0x439, 0x453, 0x457, 0x45C, 0x45E};

static utf8proc_category_t category_of(uint32_t code)
{
    return utf8proc_category((utf8proc_int32_t)code);
}

static bool is_accent(uint32_t code)
{
    for (size_t i = 0; i < COUNT_OF(ACCENT_BLOCKS) && code >= ACCENT_BLOCKS[i].first; i++)
        if (code <= ACCENT_BLOCKS[i].last)
            return category_of(code) == UTF8PROC_CATEGORY_MN;
    return false;
}

static bool is_left_out(uint32_t code)
{
    return is_accent(code) || code == ARABIC_TATWEEL ||
           utf8proc_get_property((utf8proc_int32_t)code)->ignorable;
}

/* Writes the plain form of a character and returns its length; 0 if it has none. */
static size_t plain_form(uint32_t code, uint32_t *plain)
{
    if (category_of(code) == UTF8PROC_CATEGORY_PD) {
        plain[0] = '-';
        return 1;
    }
    size_t count = 0;
    for (size_t i = 0; i < COUNT_OF(PLAIN_FORMS); i++)
        for (; PLAIN_FORMS[i].code == code && PLAIN_FORMS[i].plain[count]; count++)
            plain[count] = (uint8_t)PLAIN_FORMS[i].plain[count];
    return count;
}

static size_t compose(uint32_t *codes, size_t count)
{
    const utf8proc_ssize_t composed = utf8proc_normalize_utf32(
        (utf8proc_int32_t *)codes, (utf8proc_ssize_t)count, UTF8PROC_COMPOSE | UTF8PROC_STABLE);
    return composed > 0 ? (size_t)composed : count;
}

/* Returns 0 for a character that is better left as it is. */
static size_t decompose(uint32_t code, uint32_t parts[2 * DECOMPOSED_MAX])
{
    const bool letter = character_in_word(code);
    utf8proc_int32_t decomposed[DECOMPOSED_MAX];
    const utf8proc_ssize_t length =
        utf8proc_decompose_char((utf8proc_int32_t)code, decomposed, DECOMPOSED_MAX,
                                UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT | UTF8PROC_CASEFOLD, NULL);
    if (length > DECOMPOSED_MAX || (!letter && length > 1 && code != ELLIPSIS))
        return 0;
    size_t count = 0;
    for (utf8proc_ssize_t i = 0; i < length; i++) {
        const uint32_t part = (uint32_t)decomposed[i];
        if (is_left_out(part))
            continue;
        const size_t plain = plain_form(part, parts + count);
        if (!plain)
            parts[count] = part;
        count += MAX(plain, 1);
    }
    count = compose(parts, count);
    for (size_t i = 0; i < count; i++)
        if (character_in_word(parts[i]) != letter)
            return 0;
    /* Such as the Thai vowel AM, which would become a mark and a letter. */
    if (count > 1 && category_of(parts[0]) == UTF8PROC_CATEGORY_MN)
        return 0;
    return count <= FOLDED_MAX ? count : 0;
}

static size_t fold_loosely(uint32_t code, uint32_t folded[FOLDED_MAX])
{
    if (is_left_out(code))
        return 0;
    folded[0] = character_fold(code);
    for (size_t i = 0; i < COUNT_OF(OWN_LETTERS); i++)
        if (folded[0] == OWN_LETTERS[i])
            return 1;
    size_t count = plain_form(folded[0], folded);
    if (count)
        return count;
    uint32_t parts[2 * DECOMPOSED_MAX];
    count = decompose(folded[0], parts);
    memcpy(folded, parts, count * sizeof *parts);
    return MAX(count, 1);
}

size_t fold_character(enum folding folding, uint32_t code, uint32_t folded[FOLDED_MAX])
{
    /* What each character that has been met folds to, if that is one character; otherwise 0. */
    static _Atomic uint16_t known[2][UINT16_MAX + 1];

    folded[0] = folding & FOLD_SPACE && character_is_space(code) ? ' ' : code;
    if (!(folding & FOLD_CASE) || code >= UTF8_STRAY)
        return 1;
    if (folded[0] < 0x80) {
        folded[0] += code - 'A' < 26 ? 'a' - 'A' : 0;
        return 1;
    }
    const bool loose = folding == FOLD_LOOSE;
    _Atomic uint16_t *entry = code <= UINT16_MAX ? &known[loose][code] : NULL;
    if (entry && (folded[0] = atomic_load_explicit(entry, memory_order_relaxed)))
        return 1;
    size_t count = 1;
    if (loose)
        count = fold_loosely(code, folded);
    else
        folded[0] = character_fold(code);
    if (entry && count == 1 && folded[0] <= UINT16_MAX)
        atomic_store_explicit(entry, (uint16_t)folded[0], memory_order_relaxed);
    return count;
}

/* A run goes on through what is left out, and ends with its last white space. */
static size_t run_length(enum folding folding, const uint8_t *text, size_t available)
{
    size_t length = 0;
    for (size_t at = 0; at < available;) {
        const struct character character = utf8_first(text + at, available - at);
        uint32_t folded[FOLDED_MAX];
        at += character.length;
        if (character_is_space(character.code))
            length = at;
        else if (fold_character(folding, character.code, folded))
            break;
    }
    return length;
}

/* Half-width kana have their voicing as a second character. */
static bool take_voicing(struct fold_unit *unit, uint32_t code)
{
    if (unit->count != 1 || unit->codes[0] >= UTF8_STRAY || code - HALF_WIDTH_VOICING > 1)
        return false;
    uint32_t pair[] = {unit->codes[0], code - HALF_WIDTH_VOICING + COMBINING_VOICING};
    if (compose(pair, 2) != 1)
        return false;
    unit->codes[0] = pair[0];
    return true;
}

struct fold_unit fold_any_first(enum folding folding, const uint8_t *text, size_t available)
{
    const struct character first = utf8_first(text, available);
    struct fold_unit unit = {.length = first.length};
    unit.count = fold_character(folding, first.code, unit.codes);
    if (unit.count && unit.codes[0] == ' ' && folding & FOLD_SPACE) {
        unit.length = run_length(folding, text, available);
        return unit;
    }
    while (folding == FOLD_LOOSE && unit.count && unit.length < available &&
           text[unit.length] >= FIRST_ACCENT_BYTE) {
        const struct character next = utf8_first(text + unit.length, available - unit.length);
        if (!is_accent(next.code) && !take_voicing(&unit, next.code))
            break;
        unit.length += next.length;
    }
    return unit;
}

/* Takes what it has folded off `text`. */
static size_t fold_some(enum folding folding, struct bytes *text, uint8_t *folded, size_t wanted)
{
    size_t read = 0, written = 0;
    while (read < text->length && written < wanted) {
        const struct fold_unit unit = fold_first(folding, text->data + read, text->length - read);
        read += unit.length;
        for (size_t i = 0; i < unit.count; i++)
            written += utf8_encode(unit.codes[i], folded + written);
    }
    *text = (struct bytes){text->data + read, text->length - read};
    return written;
}

size_t fold_prefix(enum folding folding, struct bytes text, uint8_t *folded, size_t wanted)
{
    return fold_some(folding, &text, folded, wanted);
}

bool fold_append(enum folding folding, struct bytes text, struct buffer *folded)
{
    uint8_t block[4096];
    while (text.length)
        buffer_append(folded, block,
                      fold_some(folding, &text, block, sizeof block - FOLDED_UNIT_MAX));
    return buffer_append(folded, block, 0) && !folded->failed;
}
