/* Columns for a table of transitions: one for each letter of the patterns, and column 0 for all
 * other letters, which behave alike. */
#ifndef CLASSIC_MATCHING_LETTER_CLASSES_H
#define CLASSIC_MATCHING_LETTER_CLASSES_H

#include "classic/observer.h"

struct letter_classes {
    uint16_t of[LETTERS_MAX];
    size_t count;
};

#define LETTER_CLASSES_EMPTY ((struct letter_classes){.count = 1})

static inline void letter_classes_add(struct letter_classes *classes, struct bytes word)
{
    for (size_t i = 0; i < word.length; i++)
        if (classes->of[word.data[i]] == 0)
            classes->of[word.data[i]] = (uint16_t)classes->count++;
}

#endif
