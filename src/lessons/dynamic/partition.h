/* A pattern's occurrence partition as the lesson draws it: a box a piece, with its range below. */
#ifndef LESSONS_DYNAMIC_PARTITION_H
#define LESSONS_DYNAMIC_PARTITION_H

#include "lessons/dynamic/chapter.h"

#define PARTITION_LETTERS_MAX (INPUT_LETTERS_MAX + 1)
#define PARTITION_ROWS 9

/* Whether a piece starts at a letter, and if so what is known of it and the piece before. */
enum seam {
    SEAM_NONE,
    SEAM_OPEN,    /* the pieces on its sides may occur together */
    SEAM_SETTLED, /* they are known not to */
};

struct partition {
    uint8_t letters[PARTITION_LETTERS_MAX];
    enum seam seams[PARTITION_LETTERS_MAX + 1];
    size_t length;
    struct span unsearched; /* new letters, whose ranges are not known yet */
};

struct span partition_piece(const struct partition *partition, size_t position);

static inline struct bytes partition_word(const struct partition *partition, struct span span)
{
    return (struct bytes){partition->letters + span.start, span_length(span)};
}

/* Draws the text and the pieces. Those in `focus` stand out, and so do the occurrences of `focus`.
 */
void partition_draw(struct slide *slide, const struct full_index *index,
                    const struct partition *partition, struct span focus);

#endif
