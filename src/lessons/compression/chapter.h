/* The lessons on compression, for their chapter's table. */
#ifndef LESSONS_COMPRESSION_CHAPTER_H
#define LESSONS_COMPRESSION_CHAPTER_H

#include "lessons/lesson.h"

#define TRANSFORM_TEXT_MAX 24
#define LZ77_TEXT_MAX 40

extern const struct guide BWT_GUIDE, FM_INDEX_GUIDE, LZ77_GUIDE;

sufex_status bwt_lesson(struct slide *slide);
sufex_status fm_index_lesson(struct slide *slide);
sufex_status lz77_lesson(struct slide *slide);

/* Sorts the suffixes of the slide's text. Refuses a text unless its only $ is its last letter. */
sufex_status sort_with_sentinel(const struct slide *slide, offset_t *suffixes);

/* The table C: for each letter, how many in the text are smaller. `marked` may be NO_LETTER. */
void draw_smaller(const struct slide *slide, int row, int column, const rank_t *smaller,
                  int marked);

#endif
