/* Text as a match mode sees it: without case, with one space for each run of white space, or
 * loosely. Folding twice changes nothing more.
 *
 * The matches of a pattern are the places where its folded form occurs in the folded text, but for
 * those that start or end inside one real character: loosely, ß is "ss", and "s" is not in it.
 * A letter folds to letters only, so a whole word never starts or ends there. */
#ifndef TEXT_FOLD_H
#define TEXT_FOLD_H

#include "base/buffer.h"
#include "text/characters.h"

/* The values are bits. */
enum folding {
    FOLD_NONE = 0,
    FOLD_CASE = 1,  /* as -i */
    FOLD_SPACE = 2, /* as -s */
    FOLD_CASE_AND_SPACE = FOLD_CASE | FOLD_SPACE,
    FOLD_LOOSE = FOLD_CASE_AND_SPACE | 4,
};

/* The most characters that one folds to. */
#define FOLDED_MAX 3
#define FOLDED_UNIT_MAX ((size_t)FOLDED_MAX * UTF8_MAX) /* and their bytes */

/* Writes what a character folds to and returns how many there are: always one, unless the folding
 * is loose. Then an accent or an invisible character gives none, and a ligature several. */
size_t fold_character(enum folding folding, uint32_t code, uint32_t folded[FOLDED_MAX]);

/* The least text that folds as one: a character with its accents, or a run of white space. */
struct fold_unit {
    size_t length; /* in bytes of the real text */
    size_t count;  /* 0 if it is left out */
    uint32_t codes[FOLDED_MAX];
};

struct fold_unit fold_any_first(enum folding folding, const uint8_t *text, size_t available);

/* The first unit of `text`, which holds `available` bytes, at least one. ASCII takes no call. */
static inline struct fold_unit fold_first(enum folding folding, const uint8_t *text,
                                          size_t available)
{
    const uint32_t byte = text[0];
    if (byte < ' ' || byte >= 0x80 || available < 2 || text[1] >= 0x80 ||
        (byte == ' ' && text[1] <= ' '))
        return fold_any_first(folding, text, available);
    return (struct fold_unit){1, 1, {folding & FOLD_CASE && byte - 'A' < 26 ? byte | 0x20 : byte}};
}

/* Writes the folded units of `text` until there are `wanted` bytes or more, and returns how many
 * there are. `folded` has room for FOLDED_UNIT_MAX bytes a unit. */
size_t fold_prefix(enum folding folding, struct bytes text, uint8_t *folded, size_t wanted);

/* Appends `text`, folded. False when memory runs out. */
bool fold_append(enum folding folding, struct bytes text, struct buffer *folded);

#endif
