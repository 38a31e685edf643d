/* The different words of a text. Each thread collects its own, and these are merged. */
#ifndef ANALYSIS_WORDS_VOCABULARY_H
#define ANALYSIS_WORDS_VOCABULARY_H

#include "base/buffer.h"
#include "base/task.h"

#define VOCABULARY_MAX (UINT32_C(1) << 30)
#define NO_WORD UINT32_MAX

typedef uint32_t word_t;

struct word_counts {
    uint32_t count, other; /* in the first text and in the second */
    uint32_t files;
};

/* Words are numbered in byte order. */
struct vocabulary {
    struct buffer text;
    size_t *starts; /* of each word in `text`, and the end of the last */
    struct word_counts *counts;
    word_t size;
};

static inline struct bytes vocabulary_word(const struct vocabulary *vocabulary, word_t word)
{
    const size_t *start = &vocabulary->starts[word];
    return (struct bytes){vocabulary->text.data + start[0], start[1] - start[0]};
}

/* NO_WORD if it is not there. */
word_t vocabulary_find(const struct vocabulary *vocabulary, struct bytes word);

/* The numbers of the words that start with `prefix`. */
struct range vocabulary_range(const struct vocabulary *vocabulary, struct bytes prefix);

void vocabulary_free(struct vocabulary *vocabulary);

/* Words numbered as they come. Starts as {0}. */
struct word_set {
    struct word_slot *slots;
    unsigned bits;
    struct vocabulary words;
    size_t starts_capacity, counts_capacity;
    struct sorted_word *sorted; /* during the merge */
    word_t *renumbered;         /* after it: the number of each word in the vocabulary */
};

/* The number of a word, which has no NUL and ends in the eight bytes `tail`. NO_WORD if there is
 * no room for it. */
word_t word_set_add(struct word_set *set, struct bytes word, uint64_t tail);
void word_set_free(struct word_set *set);

/* Sums the sets' counts too. SUFEX_TOO_LARGE past VOCABULARY_MAX words. */
sufex_status vocabulary_merge(struct word_set *sets, size_t count, struct task *task,
                              struct vocabulary *vocabulary);

#endif
