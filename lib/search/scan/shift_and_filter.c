/* The bit-parallel filter. State d has bit j set when the text just read matches the last j + 1
 * atoms with at most d errors. */
#include "search/scan/shift_and_filter.h"

#include <stdlib.h>

#include "search/query/atoms.h"

#define ASCII_ROWS 128
#define WIDE_ROWS 256

static size_t row_of(uint32_t code)
{
    return code < ASCII_ROWS ? code : ASCII_ROWS + code % WIDE_ROWS;
}

static void allow_atom(struct shift_and_filter *filter, const struct atom *atom, size_t place)
{
    uint64_t *masks = filter->masks + place / 64;
    const uint64_t bit = UINT64_C(1) << place % 64;
    for (size_t i = 0; i < atom->count; i++)
        masks[row_of(atom->codes[i]) * filter->words] |= bit;
    if (atom->kind == ATOM_LISTED)
        return;
    for (uint32_t row = 0; row < ASCII_ROWS + WIDE_ROWS; row++)
        if (row < ASCII_ROWS ? atom_accepts(atom, row) : atom->kind == ATOM_ANY)
            masks[row * filter->words] |= bit;
    if (atom->kind == ATOM_ANY)
        return;
    for (size_t i = 0; i < WIDE_SPACE_COUNT; i++)
        masks[row_of(WIDE_SPACES[i]) * filter->words] |= bit;
    filter->loops[place / 64] |= bit;
}

sufex_status filter_compile(struct shift_and_filter *filter, const struct atom *atoms, size_t count,
                            unsigned errors, bool edits)
{
    /* Four atoms for each error are enough to tell a match from chance, even in DNA. */
    const size_t words = MIN(errors / 16 + 1, FILTER_WORDS), length = MIN(count, 64 * words);
    *filter = (struct shift_and_filter){
        .length = length, .words = (length + 63) / 64, .errors = errors, .edits = edits};
    filter->masks = calloc((ASCII_ROWS + WIDE_ROWS) * words, sizeof *filter->masks);
    if (!filter->masks)
        return SUFEX_NO_MEMORY;
    for (size_t i = 0; i < length; i++)
        allow_atom(filter, &atoms[i], length - 1 - i);
    return SUFEX_OK;
}

void filter_free(struct shift_and_filter *filter)
{
    free(filter->masks);
}

/* A word of a state, moved on by one atom. The empty ending always matches. */
static ALWAYS_INLINE uint64_t shifted(const uint64_t *state, size_t word)
{
    return state[word] << 1 | (word ? state[word - 1] >> 63 : 1);
}

static ALWAYS_INLINE void step(uint64_t *states, const uint64_t *mask, const uint64_t *loops,
                               size_t words, unsigned errors, bool edits)
{
    /* The bits that a substitution, insertion or deletion adds, from the state with one error
     * fewer. */
    uint64_t erring[FILTER_WORDS] = {0};
#pragma GCC unroll 4
    for (size_t spent = 0; spent <= errors; spent++) {
        uint64_t *state = states + spent * words;
        for (size_t word = words; word-- > 0;) {
            const uint64_t old = state[word], moved = shifted(state, word);
            state[word] =
                ((errors ? moved : moved | (old & loops[word])) & mask[word]) | erring[word];
            erring[word] = edits ? moved | old : moved; /* changed, or added to the text */
        }
        for (size_t word = 0; edits && word < words; word++)
            erring[word] |= shifted(state, word); /* left out of the text */
    }
}

/* The character whose last byte is text[last]; the usual forms without a call. */
static ALWAYS_INLINE struct character wide_character_to(const uint8_t *text, position_t last)
{
    if (last >= 2 && utf8_continues(text[last])) {
        const uint32_t low = text[last] & 0x3FU, middle = text[last - 1], high = text[last - 2];
        if (middle >= 0xC2 && middle <= 0xDF)
            return (struct character){(middle & 0x1F) << 6 | low, 2};
        if (utf8_continues(text[last - 1]) && high >= 0xE1 && high <= 0xEC)
            return (struct character){(high & 0x0F) << 12 | (middle & 0x3F) << 6 | low, 3};
    }
    return utf8_last(text, last + 1);
}

/* With constant sizes the states stay in registers. */
static ALWAYS_INLINE void mark(const struct shift_and_filter *filter, const struct scope *scope,
                               struct span starts, position_t origin, uint64_t *restrict marks,
                               uint64_t *states, size_t words, unsigned errors, bool edits)
{
    /* Reading begins a little beyond the starts, as if everything there matched. */
    for (size_t i = 0; i < (errors + 1) * words; i++)
        states[i] = UINT64_MAX;
    const uint8_t *text = scope->text;
    const uint64_t *masks = filter->masks, whole = UINT64_C(1) << (filter->length - 1) % 64;
    position_t position =
        utf8_start(text, scope->bounds.end, starts.end + filter->length + errors + UTF8_MAX);
    while (position > starts.start) {
        size_t row = text[--position];
        if (__builtin_expect(row >= ASCII_ROWS, 0)) {
            const struct character character = wide_character_to(text, position);
            position -= character.length - 1;
            row = row_of(character.code);
        }
        step(states, masks + row * words, filter->loops, words, errors, edits);
        const position_t at = position - origin;
        if (__builtin_expect((states[(errors + 1) * words - 1] & whole) != 0, 0) &&
            position - starts.start < span_length(starts))
            marks[at / 64] |= UINT64_C(1) << at % 64;
    }
}

static ALWAYS_INLINE void mark_short(const struct shift_and_filter *filter,
                                     const struct scope *scope, struct span starts,
                                     position_t origin, uint64_t *marks, unsigned errors)
{
    uint64_t states[4];
    if (errors && filter->edits)
        mark(filter, scope, starts, origin, marks, states, 1, errors, true);
    else
        mark(filter, scope, starts, origin, marks, states, 1, errors, false);
}

void filter_mark(const struct shift_and_filter *filter, const struct scope *scope,
                 struct span starts, position_t origin, uint64_t *marks)
{
    uint64_t states[(ERRORS_MAX + 1) * FILTER_WORDS];
    if (filter->errors == 0)
        mark_short(filter, scope, starts, origin, marks, 0);
    else if (filter->errors == 1)
        mark_short(filter, scope, starts, origin, marks, 1);
    else if (filter->errors == 2)
        mark_short(filter, scope, starts, origin, marks, 2);
    else if (filter->errors == 3)
        mark_short(filter, scope, starts, origin, marks, 3);
    else
        mark(filter, scope, starts, origin, marks, states, filter->words, filter->errors,
             filter->edits);
}
