/* A text such as "pear,fig,plum" read as a list of words. */
#ifndef LESSONS_PARTS_WORDS_H
#define LESSONS_PARTS_WORDS_H

#include "lessons/slide.h"

#define WORDS_MAX (INPUT_LETTERS_MAX / 2 + 1)

struct words {
    struct bytes items[WORDS_MAX];
    uint32_t shared[WORDS_MAX]; /* with the word before */
    size_t count;
};

/* Sorts the words of the slide's text. Refuses a text that has none. */
sufex_status words_read(const struct slide *slide, struct words *words);

#endif
