/* A lesson's text and pattern as the algorithms read them: one byte a letter, in any alphabet.
 * The letters that occur are numbered from 0 in the order of their code points, except that $
 * comes first. */
#ifndef LESSONS_INPUT_H
#define LESSONS_INPUT_H

#include "base/failure.h"
#include "classic/observer.h"
#include "draw/glyph.h"

#define INPUT_LETTERS_MAX 80 /* in one field */
#define NO_LETTER (-1)

struct lesson_input {
    struct bytes text, pattern; /* the text ends in its $, if it has one */
    struct bytes earlier; /* in a live lesson, the pattern before its last edit; else no data */
    unsigned errors;
    bool edits;        /* an error may also be a letter added or left out */
    unsigned alphabet; /* every letter is below this */
    int letter_width;  /* the columns of the widest letter */

    struct glyph glyphs[LETTERS_MAX];
    uint32_t codes[LETTERS_MAX]; /* each letter's first code point */
    uint8_t letters[3][INPUT_LETTERS_MAX + 1];
};

/* How many letters `typed` has. A character with its accents is one. */
size_t input_length(struct bytes typed);

/* Fills all but `errors` and `edits`. No field may have more than INPUT_LETTERS_MAX letters.
 * With `sentinel`, the text gets a $ unless it ends in one. */
void input_read(struct lesson_input *input, struct bytes text, struct bytes pattern,
                struct bytes earlier, bool sentinel);

/* The letter that stands for a character, or NO_LETTER if the input lacks it. */
int input_letter(const struct lesson_input *input, uint32_t code);

/* Cuts `field` into words at commas and spaces. Returns how many; at most `most` are stored. */
size_t input_words(const struct lesson_input *input, struct bytes field, struct bytes *words,
                   size_t most);

/* Letters as text to print, returned by value: `spell(input, word).text`. A space is ␣, the empty
 * word is ε, and a word too long to fit ends in …. */
struct spelling {
    char text[200];
};

struct spelling spell(const struct lesson_input *input, struct bytes word);
struct spelling spell_part(const struct lesson_input *input, struct bytes word, size_t start,
                           size_t end);
struct spelling spell_letter(const struct lesson_input *input, unsigned letter);

#endif
