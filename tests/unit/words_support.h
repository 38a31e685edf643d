/* Seeded texts whose words are known, for the tests of word tables and trees. */
#ifndef UNIT_WORDS_SUPPORT_H
#define UNIT_WORDS_SUPPORT_H

#include "analysis/words/words.h"
#include "unit/search_oracle.h"

#define SAMPLE_FILES 3

struct sample_word {
    const char *folded;
    bool joined; /* only white space is before it */
    size_t file;
};

struct word_sample {
    struct sample_word *words;
    size_t count;
    struct document *document;
};

struct word_sample word_sample_make(size_t count, uint64_t *seed);
void word_sample_free(struct word_sample *sample);

/* Appends the `length` words from `start`, if they are a phrase. */
bool word_sample_phrase(const struct word_sample *sample, size_t start, size_t length,
                        struct buffer *phrase);

/* Two files of letters, marks, punctuation, stray bytes and, with `unspaced`, Chinese. */
struct document *awkward_document(bool unspaced, uint64_t *seed);

struct word_index *word_index_of(const struct document *document, struct word_options options);

/* What -i -s finds by brute force, with `match` and, if `whole`, with -w. */
uint64_t count_by_search(const struct document *document, struct bytes phrase,
                         struct match_options match, bool whole);

#endif
