#include "unit/words_support.h"

#include <stdlib.h>

struct word_sample word_sample_make(size_t count, uint64_t *seed)
{
    static const char *const WORDS[][2] = {
        {"a", "A"},
        {"ab", "aB"},
        {"été", "ÉTÉ"},
        {"7", "7"},
        {"wildernes", "Wildernes"},
        {"abcdefgh", "ABCDefgh"},
        {"zabcdefgh", "Zabcdefgh"},
        {"incomprehensibilitiesandmoreofthesame", "INCOMPREHENSIBILITIESandmoreofthesame"},
    };
    static const char *const SPACES[] = {" ", " ", "\n", " \t\n ", "\u00A0"};
    static const char *const MARKS[] = {", ", "-", " ’", "_"};
    struct word_sample sample = {calloc(count + 1, sizeof *sample.words), count, NULL};
    EXPECT(sample.words, "no memory");
    struct buffer files[SAMPLE_FILES] = {{0}};
    const uint64_t different = 1 + random_below(seed, COUNT_OF(WORDS));
    const uint64_t phrase = 2 + random_below(seed, 60);
    for (size_t i = 0; i < count; i++) {
        const size_t file = i * SAMPLE_FILES / count;
        const char *const *word = WORDS[random_below(seed, 1 + random_below(seed, different))];
        const bool spaced = random_below(seed, phrase) > 0;
        sample.words[i] = (struct sample_word){word[0], spaced && files[file].length, file};
        const char *gap = spaced ? SPACES[random_below(seed, COUNT_OF(SPACES))]
                                 : MARKS[random_below(seed, COUNT_OF(MARKS))];
        buffer_printf(&files[file], "%s%s", gap, word[random_below(seed, 2)]);
    }
    struct bytes texts[SAMPLE_FILES];
    for (size_t file = 0; file < SAMPLE_FILES; file++)
        texts[file] = buffer_bytes(&files[file]);
    sample.document = document_of(texts, SAMPLE_FILES);
    for (size_t file = 0; file < SAMPLE_FILES; file++)
        buffer_free(&files[file]);
    return sample;
}

void word_sample_free(struct word_sample *sample)
{
    free(sample->words);
    document_close(sample->document);
}

bool word_sample_phrase(const struct word_sample *sample, size_t start, size_t length,
                        struct buffer *phrase)
{
    if (start >= sample->count || length > sample->count - start)
        return false;
    for (size_t i = 1; i < length; i++)
        if (!sample->words[start + i].joined)
            return false;
    for (size_t i = 0; i < length; i++)
        buffer_printf(phrase, "%s%s", i ? " " : "", sample->words[start + i].folded);
    return true;
}

struct document *awkward_document(bool unspaced, uint64_t *seed)
{
    static const char *const PIECES[] = {
        "a",   "a ", "A ",     "b ",   "b",   " ", "\n", ", ", ",",  "'",  "’",     "é ", "ß ",
        "ss ", "_",  "\u00AD", "\xFF", "a, ", "(", "中", "中", "国", "国", "中,国", "。",
    };
    const uint64_t choices = COUNT_OF(PIECES) - (unspaced ? 0 : 6);
    struct buffer files[2] = {{0}};
    for (size_t i = 0; i < 300; i++)
        buffer_printf(&files[i % 2], "%s", PIECES[random_below(seed, choices)]);
    struct document *document =
        document_of((struct bytes[]){buffer_bytes(&files[0]), buffer_bytes(&files[1])}, 2);
    buffer_free(&files[0]);
    buffer_free(&files[1]);
    return document;
}

struct word_index *word_index_of(const struct document *document, struct word_options options)
{
    struct word_index *index;
    EXPECT_OK(word_index_build(document, &options, &(struct task){.threads = 3}, &index, NULL));
    return index;
}

uint64_t count_by_search(const struct document *document, struct bytes phrase,
                         struct match_options match, bool whole)
{
    match.ignore_case = match.any_space = true;
    match.whole_words = whole;
    const struct expected found = oracle_matches(document, phrase, &match);
    free(found.items);
    return found.count;
}
