/* The picture that the FFT lessons share: the text and the pattern, each over the coefficients of
 * its polynomial, and a score for each window under its first letter. */
#ifndef LESSONS_MATCHING_SCORES_H
#define LESSONS_MATCHING_SCORES_H

#include "classic/matching/fft_match.h"
#include "lessons/matching/chapter.h"
#include "lessons/matching/window.h"

enum {
    ROW_TEXT_WEIGHTS = ROW_TEXT + 1,
    ROW_SLIDING,
    ROW_PATTERN_WEIGHTS,
    ROW_SCORES = ROW_PATTERN_WEIGHTS + 2
};

/* A lesson's text is short enough for one FFT block, so this holds the scores of all its
 * windows. */
struct score_table {
    struct match_window window;
    struct strip strip;
    size_t windows;
    int64_t sums[FFT_TEXT_MAX + 1];
    int64_t added[FFT_TEXT_MAX + 1]; /* by the latest step */
    unsigned transforms;
};

/* Starts a table whose cells are `digits` wide. Refuses a pattern that is longer than the text. */
sufex_status scores_open(struct score_table *table, struct slide *slide, int digits,
                         void (*see)(void *context, const struct step *step), void *context);

/* Updates the table for a step of an FFT matcher. */
void scores_follow(struct score_table *table, const struct step *step);

/* The text, the pattern in the window at `start`, and the matches on `found_row`. */
void scores_draw_words(const struct score_table *table, int64_t start, int found_row);

/* The weights of the letters of `word`, from cell `start` on. */
void scores_draw_coefficients(const struct score_table *table, int row, int64_t start,
                              struct bytes word, const int32_t *weights);

/* A channel's weights, under the text and under the pattern. */
void scores_draw_weights(const struct score_table *table, const struct channel *channel,
                         int64_t start, const char *text_label, const char *pattern_label);

/* A number for each window. */
void scores_draw_row(const struct score_table *table, int row, const char *label, enum style style,
                     const int64_t *scores);

#endif
