/* What a lesson says besides its steps: its opening page, its pseudocode and its exercises. A guide
 * is constant data, in the file of the lesson's drawing. */
#ifndef LESSONS_GUIDE_H
#define LESSONS_GUIDE_H

#include "base/types.h"

/* The most that pseudocode may take, without its tags. */
#define CODE_ROWS 14
#define CODE_COLUMNS 50

/* How to make an input for a worksheet. In `text` and `pattern`, each . becomes one of `letters` at
 * random, and other characters stay. In `text`, a * becomes the pattern, or one of its words if it
 * has commas. Inputs are tried until one has `notable` steps marked by slide_notable(). */
struct exercise {
    const char *task; /* what to do on paper; the lesson's questions and last step are the answer */
    const char *letters, *text, *pattern;
    unsigned notable;
};

struct guide {
    /* The opening page: a short paragraph each. `bound` gives the cost and why it holds. */
    const char *problem, *idea, *invariant, *bound, *source;

    const char *needs; /* the names of the lessons to take first, between spaces; may be NULL */

    /* Lines that each end in \n. Before that may come tags for slide_line(): "i = i + 1 @grow\n".
     * A line may have several tags, and a tag several lines. */
    const char *code;

    struct exercise exercise;
};

/* A paragraph of the opening page. */
struct guide_part {
    const char *heading, *text;
};

/* False past the last. */
bool guide_part(const struct guide *guide, size_t number, struct guide_part *part);

struct code_line {
    struct bytes text; /* with its indentation */
    struct bytes tags;
};

/* Takes the first line off `*code`. False when none is left. */
bool code_next_line(const char **code, struct code_line *line);

/* `tag` may be NULL, which no line has. */
bool code_line_has(struct code_line line, const char *tag);

/* The first line that has `tag`, without its indentation; empty if there is none. */
struct bytes code_lit_line(const char *code, const char *tag);

/* Takes the first word off `*words`, which are separated by spaces. False when none is left. */
bool next_word(struct bytes *words, struct bytes *word);

#endif
