/* The lessons on matching, for their chapter's table. */
#ifndef LESSONS_MATCHING_CHAPTER_H
#define LESSONS_MATCHING_CHAPTER_H

#include "lessons/lesson.h"

enum {
    PLAIN_BORDERS,
    STRICT_BORDERS
};
enum {
    BOYER_MOORE,
    GALIL,
    TURBO_BM,
    APOSTOLICO_GIANCARLO
};
enum {
    SHIFT_AND,
    AGREP
};

/* The limits that lessons size their tables by. */
#define WINDOW_PATTERN_MAX 32
#define AUTOMATON_PATTERN_MAX 16
#define BITS_PATTERN_MAX 16
#define BITS_ERRORS_MAX 3
#define TRIE_PATTERN_MAX 32
#define FFT_TEXT_MAX 40

extern const struct guide NAIVE_GUIDE;

sufex_status naive_lesson(struct slide *slide);
sufex_status morris_pratt_lesson(struct slide *slide);
sufex_status pattern_automaton_lesson(struct slide *slide);
sufex_status boyer_moore_lesson(struct slide *slide);
sufex_status shift_and_lesson(struct slide *slide);
sufex_status aho_corasick_lesson(struct slide *slide);
sufex_status fft_mismatches_lesson(struct slide *slide);
sufex_status fft_wildcards_lesson(struct slide *slide);
sufex_status race_lesson(struct slide *slide);

#endif
