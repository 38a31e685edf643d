/* Polynomials' coefficients and windows' scores. */
#include "lessons/matching/scores.h"

sufex_status scores_open(struct score_table *table, struct slide *slide, int digits,
                         void (*see)(void *context, const struct step *step), void *context)
{
    const size_t n = slide->input->text.length, m = slide->input->pattern.length;
    if (m > n)
        return FAIL(slide->failure, SUFEX_INVALID,
                    "the pattern is longer than the text, so there is no window to score");
    *table = (struct score_table){.windows = n - m + 1};
    window_open(&table->window, slide, see, context);
    table->window.digits = digits;
    table->strip = window_strip(&table->window);
    return SUFEX_OK;
}

void scores_follow(struct score_table *table, const struct step *step)
{
    const struct fft_scores *scores = step->state;
    window_follow(&table->window, step);
    table->transforms += step->kind == FFT_CHANNEL_ADDED;
    for (size_t i = 0; i < scores->windows; i++) {
        table->added[i] = scores->sums[i] - table->sums[i];
        table->sums[i] = scores->sums[i];
    }
}

void scores_draw_words(const struct score_table *table, int64_t start, int found_row)
{
    window_draw_text(&table->window, found_row);
    strip_label(table->strip, ROW_SLIDING, "pattern P");
    strip_word(table->strip, ROW_SLIDING, start, STYLE_PLAIN, table->window.matching.pattern);
}

void scores_draw_coefficients(const struct score_table *table, int row, int64_t start,
                              struct bytes word, const int32_t *weights)
{
    for (size_t i = 0; i < word.length; i++)
        strip_number(table->strip, row, start + (int64_t)i,
                     weights[word.data[i]] ? STYLE_LIT : STYLE_DIM, weights[word.data[i]]);
}

void scores_draw_weights(const struct score_table *table, const struct channel *channel,
                         int64_t start, const char *text_label, const char *pattern_label)
{
    const struct matching *matching = &table->window.matching;
    strip_label(table->strip, ROW_TEXT_WEIGHTS, text_label);
    scores_draw_coefficients(table, ROW_TEXT_WEIGHTS, 0, matching->text, channel->text);
    strip_label(table->strip, ROW_PATTERN_WEIGHTS, pattern_label);
    scores_draw_coefficients(table, ROW_PATTERN_WEIGHTS, start, matching->pattern,
                             channel->pattern);
}

void scores_draw_row(const struct score_table *table, int row, const char *label, enum style style,
                     const int64_t *scores)
{
    strip_label(table->strip, row, label);
    for (size_t i = 0; i < table->windows; i++)
        strip_number(table->strip, row, (int64_t)i, style, scores[i]);
}
