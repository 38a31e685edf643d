/* Cuts a text into folded words.
 *
 * A spaced word is a whole run of letters, as -w finds it. An unspaced word is one character of a
 * script without spaces, or one residue. Letters that touch such a character are no word, since -w
 * would not find them. A phrase has words of one kind: spaced ones with only white space between
 * them, or unspaced ones with nothing. */
#ifndef ANALYSIS_WORDS_READER_H
#define ANALYSIS_WORDS_READER_H

#include "search/query/options.h"
#include "text/document.h"

enum word_class {
    WORD_CLASS_OTHER,
    WORD_CLASS_SPACE,
    WORD_CLASS_LETTER,
    WORD_CLASS_UNSPACED,
    WORD_CLASS_IGNORED, /* by loose folding */
    WORD_CLASS_WIDE,    /* a byte that does not tell by itself */
};

struct word_rules {
    struct match_options match;
    enum folding folding;
    bool sequence, nucleotides;
    uint8_t classes[256]; /* enum word_class */
    uint8_t folded[256];
};

void word_rules_init(struct word_rules *rules, const struct match_options *match,
                     const struct document_info *info);

/* Of a folded word. */
bool word_is_spaced(const struct word_rules *rules, struct bytes word);

/* Set the first three fields, and free it afterwards. It must not start inside a run of letters. */
struct word_reader {
    const struct word_rules *rules;
    const uint8_t *text;
    struct span rest;

    /* The word that was read last. */
    struct span span;
    enum word_class kind;
    bool joined; /* it continues a phrase */
    size_t length;
    uint64_t tail; /* its last eight bytes, the last one lowest */
    uint8_t *folded;
    size_t capacity;
    bool failed; /* memory ran out */
};

/* False at the end of the text, and on failure. */
bool word_reader_next(struct word_reader *reader);

/* Goes on with another stretch of the text, where no phrase continues. */
static inline void word_reader_move(struct word_reader *reader, struct span rest)
{
    reader->rest = rest;
    reader->kind = WORD_CLASS_OTHER;
}

static inline struct bytes word_reader_word(const struct word_reader *reader)
{
    return (struct bytes){reader->folded, reader->length};
}

void word_reader_free(struct word_reader *reader);

#endif
