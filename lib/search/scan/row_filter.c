/* Row d has bit p set when the atoms taken so far, from the last one back, match at place p with at
 * most d errors. */
#include "search/scan/row_filter.h"

#include "base/vector.h"
#include "search/query/atoms.h"

/* Passes every ASCII character that the atom accepts. */
static struct probe probe_of(const struct atom *atom)
{
    uint8_t any = 0, all = UINT8_MAX;
    for (uint8_t byte = 0; byte < 0x80; byte++)
        if (atom_accepts(atom, byte)) {
            any |= byte;
            all &= byte;
        }
    return all > any ? (struct probe){.value = all} : (struct probe){0, any, any ^ all};
}

static bool passes_no_other(struct probe probe, const struct atom *atom)
{
    for (uint8_t byte = 0; byte < 0x80; byte++)
        if ((byte | probe.ignored) == probe.value && !atom_accepts(atom, byte))
            return false;
    return true;
}

struct row_filter row_filter_of(const struct atoms *atoms, const struct strand *strand)
{
    const unsigned errors = atoms->errors;
    struct row_filter filter = {.errors = errors, .edits = atoms->drift > 0};
    /* Four atoms for each error tell a match from chance, even in DNA. */
    if (errors && errors <= ROW_ERRORS_MAX && cpu_best() == CPU_VECTOR)
        filter.count = MIN(atoms->count, MIN(4 * ((size_t)errors + 1), ROW_ATOMS_MAX));
    filter.decides =
        atoms->drift == 1 && filter.count == atoms->count && !atoms->options.whole_words;
    for (size_t i = 0; i < filter.count; i++) {
        filter.atoms[i] = probe_of(&strand->atoms[i]);
        filter.decides &= passes_no_other(filter.atoms[i], &strand->atoms[i]);
    }
    return filter;
}

#if HAS_VECTORS
VECTOR_INLINE uint64_t passing(const vector8 bytes[VECTORS], struct probe probe)
{
    vector8 same[VECTORS];
    EACH_VECTOR (v)
        same[v] = (vector8)((bytes[v] | probe.ignored) == probe.value);
    return vector_word(same);
}

/* `editable` has the places that an error may fall on. */
VECTOR_INLINE void fill_rows(const struct row_filter *filter, const vector8 bytes[VECTORS],
                             uint64_t editable, uint64_t *rows, unsigned errors, bool edits)
{
    for (size_t i = filter->count; i-- > 0;) {
        const uint64_t accepted = passing(bytes, filter->atoms[i]);
        uint64_t erring = 0; /* what one more error adds to the next row */
#pragma GCC unroll 4
        for (unsigned spent = 0; spent <= errors; spent++) {
            const uint64_t old = rows[spent];
            rows[spent] = (accepted & old >> 1) | erring;
            erring = edits ? ((old | rows[spent]) >> 1 & editable) | old : old >> 1;
        }
    }
}

static ALWAYS_INLINE void put_row(uint64_t *marks, size_t at, uint64_t row)
{
    row &= UINT64_MAX >> (64 - ROW_STARTS);
    marks[at / 64] |= row << at % 64;
    if (at % 64 > 64 - ROW_STARTS)
        marks[at / 64 + 1] |= row >> (64 - at % 64);
}

VECTOR_INLINE size_t mark_rows(const struct row_filter *filter, struct bytes text, size_t at,
                               struct start_marks *marks, unsigned errors, bool edits)
{
    for (; at + 64 <= text.length; at += ROW_STARTS) {
        vector8 bytes[VECTORS], any = {0};
        __builtin_prefetch(text.data + at + 2048);
        EACH_VECTOR (v)
            any |= bytes[v] = vector_load(text.data + at + v * VECTOR_BYTES);
        if (vector_any(any))
            break;
        uint64_t rows[ROW_ERRORS_MAX + 1] = {UINT64_MAX, UINT64_MAX, UINT64_MAX, UINT64_MAX};
        const uint64_t editable = ~passing(bytes, (struct probe){.value = '\n'});
        fill_rows(filter, bytes, editable, rows, errors, edits);
        uint64_t row = rows[errors];
        if (errors == 1 && edits && filter->decides) {
            /* This is the rule of align.c. What lies before the first place is not known. */
            row &= rows[0] | ~((row & editable) << 1 | (rows[0] >> 1 & editable));
            put_row(marks->certain, at, row & ~UINT64_C(1));
        }
        put_row(marks->possible, at, row);
    }
    return at;
}

/* With constant errors the rows stay in registers. */
TARGET_VECTOR static size_t mark_vector(const struct row_filter *filter, struct bytes text,
                                        size_t at, struct start_marks *marks)
{
    if (filter->errors == 1)
        return filter->edits ? mark_rows(filter, text, at, marks, 1, true)
                             : mark_rows(filter, text, at, marks, 1, false);
    if (filter->errors == 2)
        return mark_rows(filter, text, at, marks, 2, filter->edits);
    return mark_rows(filter, text, at, marks, ROW_ERRORS_MAX, filter->edits);
}
#endif

size_t row_filter_mark(const struct row_filter *filter, struct bytes text, size_t from,
                       struct start_marks *marks)
{
#if HAS_VECTORS
    if (filter->count)
        return mark_vector(filter, text, from, marks);
#endif
    return from;
}
