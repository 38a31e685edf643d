/* The positions of a pattern's rarest word are tried against the tokens. Tokens do not say which
 * punctuation stands between two words, so a pattern that has some is then checked in the text. */
#include "analysis/words/occurrences.h"

#include <stdlib.h>
#include <string.h>

sufex_status word_pattern_parse(const struct word_index *index, struct bytes text,
                                struct buffer *folded, struct word_pattern *pattern)
{
    *pattern = (struct word_pattern){.spaced = !index->rules.sequence};
    if (!fold_append(index->rules.folding, text, folded))
        return SUFEX_NO_MEMORY;
    if (folded->length && folded->data[folded->length - 1] == ' ')
        buffer_splice(folded, folded->length - 1, 1, (struct bytes){0});
    if (folded->length && folded->data[0] == ' ')
        buffer_splice(folded, 0, 1, (struct bytes){0});
    pattern->folded = buffer_bytes(folded);
    struct word_reader reader = {
        .rules = &index->rules, .text = pattern->folded.data, .rest = {0, folded->length}};
    bool room = true;
    while (word_reader_next(&reader) &&
           (room = ARRAY_RESERVE(pattern->words, pattern->capacity, pattern->count + 1))) {
        const bool spaced = reader.kind == WORD_CLASS_LETTER;
        pattern->words[pattern->count++] =
            (struct pattern_word){vocabulary_find(&index->vocabulary, word_reader_word(&reader)),
                                  reader.joined, spaced, reader.span};
        pattern->spaced &= spaced;
    }
    word_reader_free(&reader);
    return room && !reader.failed && !folded->failed ? SUFEX_OK : SUFEX_NO_MEMORY;
}

/* What stands before word `number` of the pattern, which may be one past the last. */
static struct bytes pattern_gap(const struct word_pattern *pattern, size_t number)
{
    const position_t start = number ? pattern->words[number - 1].span.end : 0;
    const position_t end =
        number < pattern->count ? pattern->words[number].span.start : pattern->folded.length;
    return (struct bytes){pattern->folded.data + start, end - start};
}

bool word_pattern_punctuated(const struct word_pattern *pattern, bool left)
{
    return pattern_gap(pattern, left ? 0 : pattern->count).length > 0;
}

/* Reads what stands between the words of the text. */
struct gap_reader {
    const struct word_index *index;
    struct word_reader reader;
    word_position_t next; /* the word that the reader would read */
    struct span record;
    struct buffer gap; /* folded */
    bool at_edge;      /* it reaches the start or the end of the record */
};

static struct gap_reader gap_reader_of(const struct word_index *index)
{
    return (struct gap_reader){
        .index = index,
        .reader = {.rules = &index->rules, .text = document_bytes(index->document)},
    };
}

static sufex_status gap_reader_close(struct gap_reader *gaps, const struct task *task)
{
    const bool failed = gaps->reader.failed || gaps->gap.failed;
    word_reader_free(&gaps->reader);
    buffer_free(&gaps->gap);
    return failed ? SUFEX_NO_MEMORY : task_cancelled(task) ? SUFEX_CANCELLED : SUFEX_OK;
}

/* Reads on to a word, from the last mark before it unless the reader is nearer. */
static struct span span_of(struct gap_reader *gaps, word_position_t position)
{
    const struct word_index *index = gaps->index;
    size_t low = 0;
    for (size_t high = index->mark_count; high - low > 1;) {
        const size_t middle = low + (high - low) / 2;
        *(index->marks[middle].position <= position ? &low : &high) = middle;
    }
    const struct word_mark mark = index->marks[low];
    if (gaps->next <= mark.position || gaps->next > position + 1) {
        gaps->record =
            document_record(index->document, document_record_at(index->document, mark.start)).span;
        gaps->record.end = MIN(gaps->record.end, index->totals.length);
        word_reader_move(&gaps->reader, (struct span){mark.start, gaps->record.end});
        gaps->next = mark.position;
    }
    for (; gaps->next <= position; gaps->next++)
        word_reader_next(&gaps->reader);
    return gaps->reader.span;
}

/* What stands on one side of a word. */
static struct bytes read_gap(struct gap_reader *gaps, word_position_t position, bool left)
{
    const word_position_t second = left ? position : position + 1;
    gaps->at_edge = gaps->index->tokens[second] & TOKEN_FIRST;
    struct span gap;
    if (gaps->at_edge) {
        const struct span word = span_of(gaps, position);
        gap = left ? (struct span){gaps->record.start, word.start}
                   : (struct span){word.end, gaps->record.end};
    } else {
        gap.start = span_of(gaps, second - 1).end;
        gap.end = span_of(gaps, second).start;
    }
    /* A file that has been rewritten may have its words elsewhere. */
    if (gap.start > gap.end || gaps->gap.failed)
        return bytes_of("");
    buffer_clear(&gaps->gap);
    fold_append(gaps->index->rules.folding,
                (struct bytes){gaps->reader.text + gap.start, span_length(gap)}, &gaps->gap);
    return buffer_bytes(&gaps->gap);
}

/* Whether the gap beside an occurrence has the pattern's punctuation next to the word. If so,
 * `rest` is the remainder of the gap. */
static bool has_end(struct gap_reader *gaps, const struct word_pattern *pattern,
                    word_position_t start, bool left, struct bytes *rest)
{
    const struct bytes end = pattern_gap(pattern, left ? 0 : pattern->count);
    const struct bytes gap =
        read_gap(gaps, left ? start : start + (word_position_t)pattern->count - 1, left);
    if (gap.length < end.length)
        return false;
    *rest = (struct bytes){left ? gap.data : gap.data + end.length, gap.length - end.length};
    return memcmp(left ? gap.data + rest->length : gap.data, end.data, end.length) == 0;
}

/* As for -w, no letter may touch the punctuation of a spaced pattern. */
static bool end_matches(struct gap_reader *gaps, const struct word_pattern *pattern,
                        word_position_t start, bool left)
{
    struct bytes rest;
    if (!word_pattern_punctuated(pattern, left))
        return true;
    if (!has_end(gaps, pattern, start, left, &rest))
        return false;
    if (!pattern->spaced || !rest.length)
        return !pattern->spaced || gaps->at_edge;
    const struct character touching =
        left ? utf8_last(rest.data, rest.length) : utf8_first(rest.data, rest.length);
    return !match_in_word(&gaps->index->rules.match, touching.code);
}

static bool occurs_at(struct gap_reader *gaps, const struct word_pattern *pattern,
                      word_position_t start)
{
    const token_t *tokens = gaps->index->tokens + start;
    if (token_word(tokens[0]) != pattern->words[0].word)
        return false;
    for (size_t i = 1; i < pattern->count; i++)
        if (tokens[i] != (pattern->words[i].word | (pattern->words[i].joined ? TOKEN_JOINED : 0)))
            return false;
    if (!end_matches(gaps, pattern, start, true))
        return false;
    for (word_position_t i = 1; i < pattern->count; i++)
        if (!pattern->words[i].joined &&
            !bytes_equal(read_gap(gaps, start + i, true), pattern_gap(pattern, i)))
            return false;
    return end_matches(gaps, pattern, start, false);
}

sufex_status word_range_find(const struct word_index *index, struct range words,
                             const struct task *task, struct word_positions *found)
{
    size_t count = 0;
    for (word_t word = words.first; word < words.end; word++)
        count += index->vocabulary.counts[word].count;
    if (!ARRAY_RESERVE(found->items, found->capacity, count + 1))
        return SUFEX_NO_MEMORY;
    found->count = 0;
    if (index->postings && range_size(words) == 1) {
        memcpy(found->items, index->postings + index->posting_starts[words.first],
               count * sizeof *found->items);
        found->count = count;
    }
    for (word_position_t position = 0; found->count < count; position++) {
        if (position % WORDS_BETWEEN_CHECKS == 0 && task_cancelled(task))
            return SUFEX_CANCELLED;
        found->items[found->count] = position;
        found->count += token_word(index->tokens[position]) - words.first < range_size(words);
    }
    return SUFEX_OK;
}

sufex_status word_pattern_find(const struct word_index *index, const struct word_pattern *pattern,
                               const struct task *task, struct word_positions *found)
{
    const struct word_counts *counts = index->vocabulary.counts;
    word_position_t rarest = 0;
    for (word_position_t i = 0; i < pattern->count; i++) {
        if (pattern->words[i].word == NO_WORD)
            return SUFEX_OK;
        if (counts[pattern->words[i].word].count < counts[pattern->words[rarest].word].count)
            rarest = i;
    }
    const word_t word = pattern->words[rarest].word;
    const sufex_status status = word_range_find(index, (struct range){word, word + 1}, task, found);
    if (status != SUFEX_OK || span_length(pattern->words[0].span) == pattern->folded.length)
        return status;
    struct gap_reader gaps = gap_reader_of(index);
    size_t kept = 0;
    for (size_t i = 0; i < found->count && !task_cancelled(task); i++) {
        word_positions_prefetch(index, found, i);
        if (found->items[i] >= rarest && occurs_at(&gaps, pattern, found->items[i] - rarest))
            found->items[kept++] = found->items[i] - rarest;
    }
    found->count = kept;
    return gap_reader_close(&gaps, task);
}

/* Beyond its punctuation, a pattern is joined to a word as its own outer word would be. */
static bool joins_past_punctuation(struct gap_reader *gaps, const struct word_pattern *pattern,
                                   word_position_t start, bool left)
{
    const struct word_index *index = gaps->index;
    const bool spaced = pattern->words[left ? 0 : pattern->count - 1].spaced;
    struct bytes rest;
    if (!has_end(gaps, pattern, start, left, &rest) || gaps->at_edge ||
        !bytes_equal(rest, bytes_of(spaced ? " " : "")))
        return false;
    const word_t word = token_word(index->tokens[left ? start - 1 : start + pattern->count]);
    return word_is_spaced(&index->rules, vocabulary_word(&index->vocabulary, word)) == spaced;
}

sufex_status word_pattern_neighbours(const struct word_index *index,
                                     const struct word_pattern *pattern, bool left,
                                     const struct task *task, struct word_positions *found)
{
    const bool punctuated = word_pattern_punctuated(pattern, left);
    struct gap_reader gaps = gap_reader_of(index);
    size_t kept = 0;
    for (size_t i = 0; i < found->count && !task_cancelled(task); i++) {
        word_positions_prefetch(index, found, i);
        const word_position_t start = found->items[i];
        const word_position_t end = start + (word_position_t)pattern->count;
        found->items[kept] = left ? start - 1 : end;
        kept += punctuated ? joins_past_punctuation(&gaps, pattern, start, left)
                           : (index->tokens[left ? start : end] & TOKEN_JOINED) != 0;
    }
    found->count = kept;
    return gap_reader_close(&gaps, task);
}
