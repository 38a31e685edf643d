/* A phrase as a 64-bit key.
 *
 * Where the numbers of its words fit, they are the key, the first one highest. Otherwise the key is
 * a fingerprint modulo 2^61 - 1 (Karp and Rabin, 1987), and the words are read from a position. On
 * both strands, a k-mer stands for the lesser of itself and its reverse complement. */
#ifndef ANALYSIS_WORDS_KEYS_H
#define ANALYSIS_WORDS_KEYS_H

#include "analysis/words/index.h"
#include "base/cpu.h"

#define KEY_REVERSED (UINT64_C(1) << 63) /* the fingerprint is that of the other strand */
#define LAST_BASE 3

struct phrase_format {
    const token_t *tokens;
    uint32_t length;
    unsigned bits; /* of a word */
    bool packed, both_strands;
};

static inline struct phrase_format phrase_format_of(const struct word_table *table)
{
    const unsigned bits = 32 - (unsigned)__builtin_clz(MAX(table->index->vocabulary.size, 2) - 1);
    return (struct phrase_format){table->index->tokens, table->query.length, bits,
                                  table->query.length <= 64 / bits, table->query.both_strands};
}

static inline word_t phrase_word(const struct phrase_format *format, const struct word_row *row,
                                 uint32_t number)
{
    const uint32_t from_end = format->length - 1 - number;
    if (format->packed)
        return (word_t)(row->key >> from_end * format->bits) & ((UINT32_C(1) << format->bits) - 1);
    return row->key & KEY_REVERSED
               ? LAST_BASE - token_word(format->tokens[row->position + from_end])
               : token_word(format->tokens[row->position + number]);
}

/* Compares the first `most` words of two rows, as their bytes would compare. */
static inline int phrase_compare(const struct phrase_format *format, const struct word_row *a,
                                 const struct word_row *b, uint32_t most)
{
    if (format->packed)
        return (a->key > b->key) - (a->key < b->key);
    for (uint32_t i = 0; i < MIN(format->length, most); i++) {
        const word_t first = phrase_word(format, a, i), second = phrase_word(format, b, i);
        if (first != second)
            return first < second ? -1 : 1;
    }
    return 0;
}

/* Compares a k-mer with its reverse complement. */
static inline int phrase_compare_strands(const struct phrase_format *format,
                                         const struct word_row *row)
{
    for (uint32_t i = 0; i <= format->length / 2; i++) {
        const word_t own = phrase_word(format, row, i);
        const word_t opposite = LAST_BASE - phrase_word(format, row, format->length - 1 - i);
        if (own != opposite)
            return own < opposite ? -1 : 1;
    }
    return 0;
}

/* Makes the keys of phrases at rising positions, reading each word once. */
struct phrase_roller {
    struct phrase_format format;
    uint64_t mask, highest_power, inverse_base;
    word_position_t first, end; /* the joined words that have been read */
    uint64_t forward, reverse;  /* of the last `length` of them */
};

struct phrase_roller phrase_roller_of(struct phrase_format format);

/* The parts of phrase_roll() for fingerprints. */
void phrase_fingerprint_add(struct phrase_roller *roller, word_t word);
uint64_t phrase_fingerprint(const struct phrase_roller *roller);

static inline void phrase_restart(struct phrase_roller *roller, word_position_t position)
{
    roller->first = roller->end = position;
    roller->forward = roller->reverse = 0;
}

/* False if no phrase starts there. */
static ALWAYS_INLINE bool phrase_roll(struct phrase_roller *roller, word_position_t start,
                                      uint64_t *key)
{
    const struct phrase_format *format = &roller->format;
    if (start >= roller->end)
        phrase_restart(roller, start);
    if (start < roller->first)
        return false;
    for (; roller->end - start < format->length; roller->end++) {
        const token_t token = format->tokens[roller->end];
        if (roller->end > start && !(token & TOKEN_JOINED)) {
            phrase_restart(roller, roller->end);
            return false;
        }
        const word_t word = token_word(token);
        if (!format->packed) {
            phrase_fingerprint_add(roller, word);
            continue;
        }
        roller->forward = (roller->forward << format->bits | word) & roller->mask;
        if (format->both_strands)
            roller->reverse = roller->reverse >> 2 | (uint64_t)(LAST_BASE - word)
                                                         << 2 * (format->length - 1);
    }
    *key = !format->packed        ? phrase_fingerprint(roller)
           : format->both_strands ? MIN(roller->forward, roller->reverse)
                                  : roller->forward;
    return true;
}

#endif
