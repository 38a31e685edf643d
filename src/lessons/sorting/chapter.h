/* The lessons on sorting suffixes. */
#ifndef LESSONS_SORTING_CHAPTER_H
#define LESSONS_SORTING_CHAPTER_H

#include "lessons/lesson.h"

/* The most suffixes that a lesson has: a text may get a $. */
#define SUFFIXES_MAX (INPUT_LETTERS_MAX + 1)

extern const struct guide MANBER_MYERS_GUIDE, DC3_GUIDE, SA_IS_GUIDE, TREE_ORDER_GUIDE, KASAI_GUIDE,
    TRIE_DC3_GUIDE;

sufex_status manber_myers_lesson(struct slide *slide);
sufex_status dc3_lesson(struct slide *slide);
sufex_status sa_is_lesson(struct slide *slide);
sufex_status tree_order_lesson(struct slide *slide);
sufex_status kasai_lesson(struct slide *slide);
sufex_status trie_dc3_lesson(struct slide *slide);

#endif
