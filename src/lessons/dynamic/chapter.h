/* The lessons on the dynamic pattern (Monteiro, 2024), and what they share. */
#ifndef LESSONS_DYNAMIC_CHAPTER_H
#define LESSONS_DYNAMIC_CHAPTER_H

#include "lessons/lesson.h"
#include "online/array.h"

/* The longest text of an online lesson. With a $, its suffixes fill at most 8 levels of the
 * tree, so 8 bits show their tags. */
#define ONLINE_LESSON_MAX 20

extern const struct guide RANGE_CONCAT_GUIDE, DYNAMIC_PATTERN_GUIDE, ONLINE_ARRAY_GUIDE,
    DEQUE_INDEX_GUIDE;

sufex_status range_concat_lesson(struct slide *slide);
sufex_status dynamic_pattern_lesson(struct slide *slide);
sufex_status online_array_lesson(struct slide *slide);
sufex_status deque_index_lesson(struct slide *slide);

/* The ranks of the suffixes that start with `word`; empty if it does not occur. */
struct range range_of_word(const struct full_index *index, struct bytes word);

/* The suffixes of a subtree in order. Returns how many. */
size_t suffixes_in_order(const struct online_array *online, suffix_t root, suffix_t *order);

static inline struct bytes suffix_word(const struct online_array *online, suffix_t suffix)
{
    return (struct bytes){online_letters(online, suffix), suffix};
}

#endif
