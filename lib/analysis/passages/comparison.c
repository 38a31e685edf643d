/* Makes two texts ready to be compared. */
#include "analysis/passages/comparison.h"

#include <stdlib.h>
#include <string.h>

static bool is_nucleotides(const struct compared_text *text)
{
    const enum alphabet alphabet = document_info(text->document).alphabet;
    return alphabet == ALPHABET_DNA || alphabet == ALPHABET_RNA;
}

static bool has_protein(const struct compared_text *text)
{
    const enum alphabet alphabet = document_info(text->document).alphabet;
    return alphabet == ALPHABET_PROTEIN || alphabet == ALPHABET_MIXED;
}

enum compared_letters comparison_letters(const struct compared_text texts[2],
                                         const struct match_options *match)
{
    if (has_protein(&texts[0]) || has_protein(&texts[1]))
        return COMPARE_BYTES;
    if (match->both_strands || is_nucleotides(&texts[0]) || is_nucleotides(&texts[1]))
        return COMPARE_BASES;
    return match->whole_words || match_folding(match) != FOLD_NONE ||
                   (document_is_decoded(texts[0].document) &&
                    document_is_decoded(texts[1].document))
               ? COMPARE_CHARACTERS
               : COMPARE_BYTES;
}

static void set_side(struct compared_side *side, const struct compared_text *text)
{
    side->document = side->folded ? folded_document(side->folded) : text->document;
    side->text = (struct bytes){document_bytes(side->document), document_length(side->document)};
    side->span = text->span;
    if (side->folded)
        side->span = (struct span){folded_from_real(side->folded, text->span.start),
                                   folded_from_real(side->folded, text->span.end)};
    else if (text->span.start == 0 && text->span.end == segments_covered(text->segments))
        side->segments = text->segments;
}

sufex_status comparison_open(const struct compared_text texts[2], const struct match_options *match,
                             enum compared_letters letters, struct task *task,
                             struct comparison **result, struct failure *failure)
{
    *result = NULL;
    if (match->both_strands && letters != COMPARE_BASES)
        return FAIL(failure, SUFEX_INVALID, "protein has no other strand");
    if (match->whole_words && letters != COMPARE_CHARACTERS)
        return FAIL(failure, SUFEX_INVALID, "sequences have no words");
    struct comparison *comparison = calloc(1, sizeof *comparison);
    if (!comparison)
        return SUFEX_NO_MEMORY;
    atomic_init(&comparison->references, 1);
    comparison->match = *match;
    comparison->letters = letters;
    const bool one_document = texts[0].document == texts[1].document;
    comparison->self = one_document && texts[0].span.start == texts[1].span.start &&
                       texts[0].span.end == texts[1].span.end;
    for (uint32_t code = 0; code < COUNT_OF(comparison->ascii_in_word); code++)
        comparison->ascii_in_word[code] = match_in_word(match, code);
    for (size_t i = 0; i < 2; i++) {
        struct compared_side *side = &comparison->sides[i];
        const enum folding folding = letters == COMPARE_BASES
                                         ? FOLD_NONE
                                         : folding_for(texts[i].document, match_folding(match));
        sufex_status status = SUFEX_OK;
        if (folding != FOLD_NONE && i && one_document)
            side->folded = folded_retain(comparison->sides[0].folded);
        else if (folding != FOLD_NONE)
            status = folded_create(texts[i].document, folding, task, &side->folded);
        if (status != SUFEX_OK) {
            comparison_release(comparison);
            return status;
        }
        set_side(side, &texts[i]);
    }
    *result = comparison;
    return SUFEX_OK;
}

struct comparison *comparison_retain(struct comparison *comparison)
{
    atomic_fetch_add(&comparison->references, 1);
    return comparison;
}

void comparison_release(struct comparison *comparison)
{
    if (!comparison || atomic_fetch_sub(&comparison->references, 1) != 1)
        return;
    folded_release(comparison->sides[0].folded);
    folded_release(comparison->sides[1].folded);
    free(comparison);
}

static bool in_word(const struct comparison *comparison, uint32_t code)
{
    return code < COUNT_OF(comparison->ascii_in_word) ? comparison->ascii_in_word[code]
                                                      : match_in_word(&comparison->match, code);
}

/* Whether `at` is between two characters and, for whole words, starts or ends one. */
static bool is_edge(const struct comparison *comparison, struct bytes text, position_t at,
                    bool start)
{
    if (comparison->letters != COMPARE_CHARACTERS)
        return true;
    if (utf8_start(text.data, text.length, at) != at)
        return false;
    if (!comparison->match.whole_words)
        return true;
    const bool before = at > 0 && in_word(comparison, utf8_last(text.data, at).code);
    const bool after =
        at < text.length && in_word(comparison, utf8_first(text.data + at, text.length - at).code);
    return before != start && after == start;
}

bool comparison_may_start(const struct comparison *comparison, struct bytes text, position_t at)
{
    return is_edge(comparison, text, at, true);
}

bool comparison_may_end(const struct comparison *comparison, struct bytes text, position_t at)
{
    return is_edge(comparison, text, at, false);
}

static bool is_edge_of_both(const struct comparison *comparison, const struct exact_match *match,
                            position_t offset, bool start)
{
    return is_edge(comparison, comparison->sides[0].text, match->starts[0] + offset, start) &&
           is_edge(comparison, comparison->sides[1].text, match->starts[1] + offset, start);
}

void comparison_trim(const struct comparison *comparison, struct exact_match *match)
{
    for (; match->length && !is_edge_of_both(comparison, match, 0, true); match->length--) {
        match->starts[0]++;
        match->starts[1]++;
    }
    while (match->length && !is_edge_of_both(comparison, match, match->length, false))
        match->length--;
}

struct span side_real(const struct compared_side *side, struct span span)
{
    return side->folded ? folded_to_real(side->folded, span) : span;
}

uint8_t base_of(uint8_t letter, bool complement)
{
    static const uint8_t BASES[256][2] = {
        ['A'] = {'A', 'T'}, ['C'] = {'C', 'G'}, ['G'] = {'G', 'C'}, ['T'] = {'T', 'A'},
        ['U'] = {'T', 'A'}, ['a'] = {'A', 'T'}, ['c'] = {'C', 'G'}, ['g'] = {'G', 'C'},
        ['t'] = {'T', 'A'}, ['u'] = {'T', 'A'},
    };
    return BASES[letter][complement];
}

static void write_bases(struct side_copy copy, bool reverse, uint8_t *bytes)
{
    uint8_t written[256];
    for (size_t letter = 0; letter < COUNT_OF(written); letter++) {
        const uint8_t base = base_of((uint8_t)letter, reverse);
        written[letter] = !base ? copy.barrier : base == 'T' && copy.uracil ? 'U' : base;
    }
    const uint8_t *text = copy.side->text.data + copy.side->span.start;
    const position_t length = span_length(copy.side->span);
    for (position_t at = 0; at < length; at++)
        bytes[at] = written[text[reverse ? length - 1 - at : at]];
    bytes[length] = copy.barrier;
}

void side_copy_write(const struct comparison *comparison, struct side_copy copy, uint8_t *bytes)
{
    const struct span span = copy.side->span;
    if (comparison->letters == COMPARE_BASES) {
        write_bases(copy, false, bytes);
        if (copy.both)
            write_bases(copy, true, bytes + span_length(span) + 1);
        return;
    }
    memcpy(bytes, copy.side->text.data + span.start, span_length(span));
    struct span record = {0};
    for (position_t at = span.start; at < span.end; at = MAX(record.end, at) + 1)
        bytes[MIN(MAX(side_record(copy.side, at, &record).end, at), span.end) - span.start] =
            copy.barrier;
    bytes[span_length(span)] = copy.barrier;
}
