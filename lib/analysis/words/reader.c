/* ASCII goes through two tables, and everything else through the folding. */
#include "analysis/words/reader.h"

#include <stdlib.h>

#define UNIT_BYTES_MAX ((size_t)FOLDED_MAX * UTF8_MAX)

/* Thai, Lao, Myanmar, Khmer, the Tai scripts, kana, Bopomofo, Han and Yi, rising. */
static const struct {
    uint32_t first, last;
} UNSPACED_BLOCKS[] = {
    {0xE00, 0xEFF},   {0x1000, 0x109F}, {0x1780, 0x17FF},   {0x1950, 0x19DF},   {0x1A20, 0x1AAF},
    {0x3005, 0x312F}, {0x31A0, 0x31FF}, {0x3400, 0xA48F},   {0xA9E0, 0xA9FF},   {0xAA60, 0xAADF},
    {0xF900, 0xFAFF}, {0xFF66, 0xFF9F}, {0x1AFF0, 0x1B16F}, {0x20000, 0x3FFFF},
};

static bool is_unspaced(uint32_t code)
{
    for (size_t i = 0; i < COUNT_OF(UNSPACED_BLOCKS) && code >= UNSPACED_BLOCKS[i].first; i++)
        if (code <= UNSPACED_BLOCKS[i].last)
            return true;
    return false;
}

static enum word_class class_of(const struct word_rules *rules, uint32_t folded)
{
    if (folded == ' ')
        return WORD_CLASS_SPACE;
    if (!match_in_word(&rules->match, folded))
        return WORD_CLASS_OTHER;
    return is_unspaced(folded) ? WORD_CLASS_UNSPACED : WORD_CLASS_LETTER;
}

/* An ambiguous base, such as N, is in no k-mer. */
static void list_residues(struct word_rules *rules, enum spelling_of_t spelling)
{
    for (const char *residue = rules->nucleotides ? "ACGTU" : "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
         *residue; residue++) {
        rules->classes[(uint8_t)*residue] = WORD_CLASS_UNSPACED;
        rules->folded[(uint8_t)*residue] = (uint8_t)*residue;
    }
    if (rules->nucleotides)
        rules->folded['T'] = rules->folded['U'] = spelling == SPELLED_U ? 'U' : 'T';
}

void word_rules_init(struct word_rules *rules, const struct match_options *match,
                     const struct document_info *info)
{
    *rules = (struct word_rules){
        .match = {.ignore_case = true,
                  .any_space = true,
                  .loose = match->loose,
                  .word_chars = match->word_chars},
        .sequence = info->sequence,
        .nucleotides = info->alphabet == ALPHABET_DNA || info->alphabet == ALPHABET_RNA,
    };
    if (rules->sequence) {
        list_residues(rules, info->spelling);
        return;
    }
    rules->folding = match_folding(&rules->match);
    for (uint32_t byte = 0; byte < COUNT_OF(rules->classes); byte++) {
        uint32_t folded[FOLDED_MAX];
        rules->classes[byte] = WORD_CLASS_WIDE;
        if (byte < 0x80 && fold_character(rules->folding, byte, folded)) {
            rules->classes[byte] = (uint8_t)class_of(rules, folded[0]);
            rules->folded[byte] = (uint8_t)folded[0];
        }
    }
}

bool word_is_spaced(const struct word_rules *rules, struct bytes word)
{
    return !rules->sequence && !is_unspaced(utf8_first(word.data, word.length).code);
}

/* The class of what comes next, which is not yet taken. */
static enum word_class peek(const struct word_reader *reader, struct fold_unit *unit)
{
    const struct word_rules *rules = reader->rules;
    const uint8_t *next = reader->text + reader->rest.start;
    if (rules->classes[*next] != WORD_CLASS_WIDE) {
        *unit = (struct fold_unit){1, 1, {rules->folded[*next]}};
        return rules->classes[*next];
    }
    *unit = fold_first(rules->folding, next, span_length(reader->rest));
    return unit->count ? class_of(rules, unit->codes[0]) : WORD_CLASS_IGNORED;
}

static inline bool make_room(struct word_reader *reader)
{
    reader->failed =
        !ARRAY_RESERVE(reader->folded, reader->capacity, reader->length + 2 * UNIT_BYTES_MAX);
    return !reader->failed;
}

static void take(struct word_reader *reader, const struct fold_unit *unit)
{
    size_t end = reader->length;
    for (size_t i = 0; i < unit->count; i++)
        end += utf8_encode(unit->codes[i], reader->folded + end);
    for (; reader->length < end; reader->length++)
        reader->tail = reader->tail << 8 | reader->folded[reader->length];
    reader->rest.start += unit->length;
}

/* Takes ASCII letters, for as long as there is room. */
static inline void take_ascii(struct word_reader *reader)
{
    const struct word_rules *rules = reader->rules;
    const uint8_t *text = reader->text + reader->rest.start;
    uint8_t *folded = reader->folded + reader->length;
    const size_t most =
        MIN(span_length(reader->rest), reader->capacity - reader->length - UNIT_BYTES_MAX);
    uint64_t tail = reader->tail;
    size_t count = 0;
    for (; count < most && rules->classes[text[count]] == WORD_CLASS_LETTER; count++) {
        const uint8_t letter = rules->folded[text[count]];
        folded[count] = letter;
        tail = tail << 8 | letter;
    }
    reader->tail = tail;
    reader->length += count;
    reader->rest.start += count;
}

/* Takes a run of letters. False if an unspaced character ends it. */
static inline bool take_letters(struct word_reader *reader)
{
    while (make_room(reader)) {
        take_ascii(reader);
        if (!span_length(reader->rest) ||
            reader->rules->classes[reader->text[reader->rest.start]] <= WORD_CLASS_SPACE)
            return true;
        struct fold_unit unit;
        const enum word_class next = peek(reader, &unit);
        if (next != WORD_CLASS_LETTER && next != WORD_CLASS_IGNORED)
            return next != WORD_CLASS_UNSPACED;
        take(reader, &unit);
    }
    return false;
}

/* Passes ASCII that is in no word. Returns the kind of word that would still be joined. */
static inline enum word_class skip_ascii(struct word_reader *reader, enum word_class joins)
{
    const uint8_t *classes = reader->rules->classes;
    position_t at = reader->rest.start;
    unsigned only_space = WORD_CLASS_SPACE;
    for (; at < reader->rest.end && classes[reader->text[at]] <= WORD_CLASS_SPACE; at++)
        only_space &= classes[reader->text[at]];
    const bool broken = !only_space || (joins == WORD_CLASS_UNSPACED && at > reader->rest.start);
    reader->rest.start = at;
    return broken ? WORD_CLASS_OTHER : joins;
}

bool word_reader_next(struct word_reader *reader)
{
    enum word_class joins = reader->kind;
    for (;;) {
        joins = skip_ascii(reader, joins);
        reader->length = reader->tail = 0;
        if (!span_length(reader->rest) || reader->failed || !make_room(reader))
            return false;
        const position_t start = reader->rest.start;
        const uint8_t byte = reader->text[start];
        struct fold_unit unit = {0};
        enum word_class kind = reader->rules->classes[byte];
        bool found = false;
        if (kind == WORD_CLASS_UNSPACED) {
            reader->tail = reader->folded[reader->length++] = reader->rules->folded[byte];
            reader->rest.start++;
            found = true;
        } else if (kind == WORD_CLASS_LETTER || (kind = peek(reader, &unit)) == WORD_CLASS_LETTER) {
            found = take_letters(reader) && joins != WORD_CLASS_UNSPACED;
        } else {
            take(reader, &unit);
            found = kind == WORD_CLASS_UNSPACED;
        }
        if (found) {
            reader->span = (struct span){start, reader->rest.start};
            reader->kind = kind;
            reader->joined = joins == kind;
            return true;
        }
        if (kind != WORD_CLASS_IGNORED && (kind != WORD_CLASS_SPACE || joins != WORD_CLASS_LETTER))
            joins = WORD_CLASS_OTHER;
    }
}

void word_reader_free(struct word_reader *reader)
{
    free(reader->folded);
}
