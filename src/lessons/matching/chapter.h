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
#define SET_PATTERN_MAX 64
#define EDIT_WORD_MAX 20
#define FFT_TEXT_MAX 40

extern const struct guide NAIVE_GUIDE, MORRIS_PRATT_GUIDE, KMP_GUIDE, Z_GUIDE,
    PATTERN_AUTOMATON_GUIDE, RABIN_KARP_GUIDE, BOYER_MOORE_GUIDE, GALIL_GUIDE, TURBO_BM_GUIDE,
    APOSTOLICO_GIANCARLO_GUIDE, AHO_CORASICK_GUIDE, PATTERN_SET_GUIDE, SHIFT_AND_GUIDE,
    EDIT_DISTANCE_GUIDE, AGREP_GUIDE, FFT_MISMATCHES_GUIDE, FFT_WILDCARDS_GUIDE, RACE_GUIDE;

sufex_status naive_lesson(struct slide *slide);
sufex_status morris_pratt_lesson(struct slide *slide);
sufex_status pattern_automaton_lesson(struct slide *slide);
sufex_status boyer_moore_lesson(struct slide *slide);
sufex_status shift_and_lesson(struct slide *slide);
sufex_status aho_corasick_lesson(struct slide *slide);
sufex_status fft_mismatches_lesson(struct slide *slide);
sufex_status fft_wildcards_lesson(struct slide *slide);
sufex_status z_lesson(struct slide *slide);
sufex_status rabin_karp_lesson(struct slide *slide);
sufex_status pattern_set_lesson(struct slide *slide);
sufex_status edit_distance_lesson(struct slide *slide);
sufex_status race_lesson(struct slide *slide);

#endif
