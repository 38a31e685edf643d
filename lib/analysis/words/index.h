/* Inside the word index. */
#ifndef ANALYSIS_WORDS_INDEX_H
#define ANALYSIS_WORDS_INDEX_H

#include "analysis/words/reader.h"
#include "analysis/words/vocabulary.h"
#include "analysis/words/words.h"

/* A token is a word's number, with these bits. */
typedef uint32_t token_t;
#define TOKEN_JOINED (UINT32_C(1) << 31) /* it continues a phrase */
#define TOKEN_FIRST (UINT32_C(1) << 30)  /* of its record */

#define WORDS_BETWEEN_CHECKS 65536 /* for cancellation */

static inline word_t token_word(token_t token)
{
    return token & (TOKEN_FIRST - 1);
}

/* Where a word starts in the document. The first word of each record has one. */
struct word_mark {
    position_t start;
    word_position_t position;
};

struct word_index {
    atomic_size_t references;
    const struct document *document;
    struct word_rules rules;
    struct word_totals totals;
    bool has_other;

    struct vocabulary vocabulary;
    token_t *tokens; /* the text, then the second text, then one TOKEN_FIRST */
    word_position_t length, both_lengths;
    word_position_t *file_ends;

    /* The positions of word w, rising, start at postings[posting_starts[w]]. Both may be NULL. */
    word_position_t *postings, *posting_starts;
    struct word_mark *marks;
    size_t mark_count;
};

/* Where the file that holds a position of the first text ends. */
word_position_t word_index_file_end(const struct word_index *index, word_position_t position);

/* SUFEX_NO_MEMORY, with the cause, unless so many more bytes fit. */
sufex_status word_memory_check(uint64_t needed, struct failure *failure);

#endif
