/* The lessons on matching. */
#include "lessons/matching/chapter.h"

#define WINDOW_LIMITS .text_max = INPUT_LETTERS_MAX, .pattern_max = WINDOW_PATTERN_MAX
#define BITS_LIMITS .text_max = INPUT_LETTERS_MAX, .pattern_max = BITS_PATTERN_MAX
#define FFT_LIMITS .text_max = FFT_TEXT_MAX, .pattern_max = WINDOW_PATTERN_MAX

/* clang-format off */
static const struct lesson LESSONS[] = {
    {"naive", "Naive search: try every window",
     "cacgtatatatgcgttataat", "tata", WINDOW_LIMITS, .run = naive_lesson, .guide = &NAIVE_GUIDE},
    {"morris-pratt", "Morris-Pratt: borders and periods",
     "abacabaabacabacabacaba", "abacabacaba", WINDOW_LIMITS, .run = morris_pratt_lesson,
     .variant = PLAIN_BORDERS, .guide = &MORRIS_PRATT_GUIDE},
    {"kmp", "Knuth-Morris-Pratt: strict borders",
     "abacabbabaabacabacabac", "abacabac", WINDOW_LIMITS, .run = morris_pratt_lesson,
     .variant = STRICT_BORDERS, .guide = &KMP_GUIDE},
    {"z", "The Z algorithm: reuse the last copy of the start",
     "aabaabcaabaabaa", "aabaa", WINDOW_LIMITS, .run = z_lesson, .guide = &Z_GUIDE},
    {"automaton", "The pattern's automaton: unwind it, then run it",
     "babbaabaabaabba", "abaa", .text_max = INPUT_LETTERS_MAX,
     .pattern_max = AUTOMATON_PATTERN_MAX, .run = pattern_automaton_lesson,
     .guide = &PATTERN_AUTOMATON_GUIDE},
    {"rabin-karp", "Rabin-Karp: a rolling hash",
     "bacdddcbdcadbcca", "dbcc", WINDOW_LIMITS, .run = rabin_karp_lesson,
     .guide = &RABIN_KARP_GUIDE},
    {"boyer-moore", "Boyer-Moore: good suffix and bad character",
     "cgctcgcgctatcgctagcgca", "cgctagc", WINDOW_LIMITS, .run = boyer_moore_lesson,
     .variant = BOYER_MOORE, .guide = &BOYER_MOORE_GUIDE},
    {"galil", "Galil's rule: remember the overlap after a match",
     "abaabaabaabaababaabaab", "abaabaab", WINDOW_LIMITS, .run = boyer_moore_lesson,
     .variant = GALIL, .guide = &GALIL_GUIDE},
    {"turbo-bm", "Turbo-BM: remember the last window",
     "ababaaabaaaababaaaba", "abaaaba", WINDOW_LIMITS, .run = boyer_moore_lesson,
     .variant = TURBO_BM, .guide = &TURBO_BM_GUIDE},
    {"apostolico-giancarlo", "Apostolico-Giancarlo: remember every window",
     "abaabaaabaabaaaabaaa", "abaabaa", WINDOW_LIMITS, .run = boyer_moore_lesson,
     .variant = APOSTOLICO_GIANCARLO, .guide = &APOSTOLICO_GIANCARLO_GUIDE},
    {"aho-corasick", "Aho-Corasick: many patterns in one pass",
     "ushers wish his shed", "he,she,his,hers", .text_max = INPUT_LETTERS_MAX,
     .pattern_max = TRIE_PATTERN_MAX, .run = aho_corasick_lesson, .guide = &AHO_CORASICK_GUIDE},
    {"pattern-set", "A set of patterns that changes",
     "ushers wish his shed", "he,she,his,hers,is,-she,shed,us,-is", .text_max = INPUT_LETTERS_MAX,
     .pattern_max = SET_PATTERN_MAX, .run = pattern_set_lesson, .guide = &PATTERN_SET_GUIDE},
    {"shift-and", "Shift-and: a bit for each prefix",
     "cabacababacabaca", "abaca", BITS_LIMITS, .run = shift_and_lesson, .variant = SHIFT_AND,
     .guide = &SHIFT_AND_GUIDE},
    {"edit-distance", "Edit distance: a table of all prefixes",
     "sitting", "kitten", .text_max = EDIT_WORD_MAX, .pattern_max = EDIT_WORD_MAX,
     .run = edit_distance_lesson, .guide = &EDIT_DISTANCE_GUIDE},
    {"agrep", "agrep: shift-and with errors",
     "cacgtatacatgcgtt", "tata", BITS_LIMITS, .errors = 1, .errors_max = BITS_ERRORS_MAX,
     .edits = true, .run = shift_and_lesson, .variant = AGREP, .guide = &AGREP_GUIDE},
    {"fft-mismatches", "Mismatches by FFT: frequent and rare letters",
     "abaacabaabadacaabaca", "abaaca", FFT_LIMITS, .errors = 2, .errors_max = 9,
     .run = fft_mismatches_lesson, .guide = &FFT_MISMATCHES_GUIDE},
    {"fft-wildcards", "Wildcards by FFT: a sum that is zero at a match",
     "abcab?acbaacabca", "a?ca", FFT_LIMITS, .run = fft_wildcards_lesson,
     .guide = &FFT_WILDCARDS_GUIDE},
    {"race", "A race of thirteen matchers",
     "cabcabcdabcabcabdcdabcabcabcabccdcab", "abcabcab", WINDOW_LIMITS, .run = race_lesson,
     .guide = &RACE_GUIDE},
    {0},
};
/* clang-format on */

const struct chapter MATCHING_CHAPTER = {"Matching", LESSONS};
