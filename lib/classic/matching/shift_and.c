/* Shift-and, and agrep, which adds a column for each error. */
#include "classic/matching/shift_and.h"

#include <stdlib.h>

static sufex_status prepare(struct bit_columns *bits, const struct matching *matching,
                            size_t errors)
{
    const struct bytes pattern = matching->pattern;
    const size_t words = (pattern.length + WORD_BITS - 1) / WORD_BITS, all = words * (errors + 1);
    if (all > AGREP_WORDS_MAX)
        return FAIL(matching->failure, SUFEX_TOO_LARGE,
                    "agrep would update %zu words for each letter, and the limit is %d", all,
                    AGREP_WORDS_MAX);
    uint64_t *block = calloc(LETTERS_MAX * words + 2 * all, sizeof *block);
    if (!block)
        return SUFEX_NO_MEMORY;
    uint64_t *columns = block + LETTERS_MAX * words;
    *bits = (struct bit_columns){words, block, columns, columns + all};
    for (size_t place = 0; place < pattern.length; place++)
        block[pattern.data[place] * words + place / WORD_BITS] |= UINT64_C(1) << place % WORD_BITS;
    OBSERVE(matching->observer, BITS_MASKS_DONE, bits);
    return SUFEX_OK;
}

/* One word of a column moved on by one place. A 1 enters, for the empty prefix ends anywhere. */
static inline uint64_t shifted(const uint64_t *column, size_t word)
{
    return column[word] << 1 | (word == 0 ? 1 : column[word - 1] >> (WORD_BITS - 1));
}

sufex_status shift_and_match(struct matching *matching)
{
    struct bit_columns bits;
    const sufex_status status = prepare(&bits, matching, 0);
    if (status != SUFEX_OK)
        return status;
    const struct bytes text = matching->text;
    const size_t m = matching->pattern.length;
    for (size_t position = 0; position < text.length && !matching_cancelled(matching); position++) {
        const uint64_t *mask = bits.masks + text.data[position] * bits.words;
        for (size_t word = bits.words; word-- > 0;)
            bits.columns[word] = shifted(bits.columns, word) & mask[word];
        matching->comparisons += bits.words;
        OBSERVE(matching->observer, MATCHING_READ, &bits, position);
        if (bit_at(bits.columns, m - 1) && !matching_report(matching, &bits, position + 1 - m))
            break;
    }
    free(bits.masks);
    return matching_status(matching);
}

static void read_with_errors(struct bit_columns *bits, uint8_t letter, size_t errors, bool edits)
{
    const size_t words = bits->words;
    const uint64_t *mask = bits->masks + letter * words;
    uint64_t *now = bits->earlier, *before = bits->columns;
    bits->columns = now;
    bits->earlier = before;
    for (size_t level = 0; level <= errors; level++, now += words, before += words) {
        for (size_t word = 0; word < words; word++) {
            now[word] = shifted(before, word) & mask[word];
            if (level > 0) /* the letter is changed */
                now[word] |= shifted(before - words, word);
            if (level > 0 && edits) /* it is added, or one of the pattern is left out */
                now[word] |= (before - words)[word] | shifted(now - words, word);
        }
    }
}

static sufex_status agrep(struct matching *matching, bool edits)
{
    const struct bytes text = matching->text;
    const size_t m = matching->pattern.length, errors = MIN(matching->mismatches, m);
    struct bit_columns bits;
    const sufex_status status = prepare(&bits, matching, errors);
    if (status != SUFEX_OK)
        return status;
    /* Before the text, h edits leave out any prefix of up to h letters. */
    for (size_t level = 1; edits && level <= errors; level++)
        for (size_t word = 0; word < bits.words; word++)
            bits.columns[level * bits.words + word] =
                shifted(bits.columns + (level - 1) * bits.words, word);
    for (size_t position = 0; position < text.length && !matching_cancelled(matching); position++) {
        read_with_errors(&bits, text.data[position], errors, edits);
        matching->comparisons += bits.words * (errors + 1);
        OBSERVE(matching->observer, MATCHING_READ, &bits, position);
        if (bit_at(bits.columns + errors * bits.words, m - 1) &&
            !matching_report(matching, &bits, edits ? position : position + 1 - m))
            break;
    }
    free(bits.masks);
    return matching_status(matching);
}

sufex_status agrep_match(struct matching *matching)
{
    return agrep(matching, false);
}

sufex_status agrep_edits_match(struct matching *matching)
{
    return agrep(matching, true);
}
