/* The lesson on wildcards: three products of polynomials add up to a sum of squares. */
#include <string.h>

#include "draw/numbers.h"
#include "lessons/matching/scores.h"

enum {
    ROW_TOTAL = ROW_SCORES + WILDCARD_CHANNELS,
    ROW_MATCHES
};

static const struct {
    const char *text, *pattern, *sum, *sentence;
} TERMS[WILDCARD_CHANNELS] = {
    {"t²", "1", "sum t²",
     "(t - p)² is t² - 2tp + p². For the first term, multiply the polynomial of T's squares by the "
     "reverse of one with a 1 wherever P has no ?. An FFT does it for every window."},
    {"-2t", "p", "sum -2tp",
     "The second product gives the middle term, -2tp. A ? has the weight 0 on either side, so its "
     "place drops out of all three terms."},
    {"1", "p²", "sum p²",
     "The third product adds P's squares wherever T has no ?. Each total is now a sum of squares, "
     "which is 0 only if every one of them is."},
};

struct fft_wildcards_view {
    struct score_table table;
    struct slide *slide;
    struct channel values;
    int64_t terms[WILDCARD_CHANNELS][FFT_TEXT_MAX + 1];
};

/* Begins a step and draws it, with the weights of a term or else the letters' numbers; false if it
 * is not the one to be shown. */
static bool show_step(const struct fft_wildcards_view *view, int64_t start,
                      const struct channel *term)
{
    const struct score_table *table = &view->table;
    if (!slide_begin(view->slide))
        return false;
    const unsigned done = table->transforms;
    scores_draw_words(table, start, ROW_MATCHES);
    if (term)
        scores_draw_weights(table, term, start, TERMS[done - 1].text, TERMS[done - 1].pattern);
    else
        scores_draw_weights(table, &view->values, start, "t", "p");
    for (unsigned i = 0; i < done; i++)
        scores_draw_row(table, ROW_SCORES + (int)i, TERMS[i].sum,
                        term && i + 1 == done ? STYLE_CURRENT : STYLE_PLAIN, view->terms[i]);
    scores_draw_row(table, ROW_TOTAL, "total", STYLE_STRONG, table->sums);
    slide_bound(view->slide, "products", done, "≤ the terms of (t - p)²", WILDCARD_CHANNELS);
    return true;
}

static void see(void *context, const struct step *step)
{
    struct fft_wildcards_view *view = context;
    struct slide *slide = view->slide;
    const struct fft_scores *scores = step->state;
    const int64_t value = step->value[0];
    scores_follow(&view->table, step);
    if (step->kind == FFT_CHANNELS_CHOSEN) {
        memcpy(view->values.text, scores->channels[1].pattern, sizeof view->values.text);
        memcpy(view->values.pattern, view->values.text, sizeof view->values.pattern);
        if (show_step(view, 0, NULL))
            slide_say(slide, "A ? in the text or the pattern stands for any letter. Number the "
                             "letters: a window matches just when (t - p)², summed over the places "
                             "with no ?, is 0.");
    } else if (step->kind == FFT_CHANNEL_ADDED) {
        memcpy(view->terms[value], view->table.added, sizeof view->table.added);
        if (show_step(view, 0, &scores->channels[value]))
            slide_say(slide, "%s", TERMS[value].sentence);
    } else if (show_step(view, value, NULL)) {
        const size_t end = (size_t)value + slide->input->pattern.length;
        strip_restyle(view->table.strip, ROW_TEXT, value, (int64_t)end, STYLE_MATCH);
        strip_restyle(view->table.strip, ROW_TOTAL, value, value + 1, STYLE_CURRENT);
        slide_say(slide, "At %d the total is %d - %d + %d = 0, so %s matches %s.", (int)value,
                  (int)view->terms[0][value], (int)-view->terms[1][value],
                  (int)view->terms[2][value], spell(slide->input, slide->input->pattern).text,
                  spell_part(slide->input, slide->input->text, (size_t)value, end).text);
    }
}

sufex_status fft_wildcards_lesson(struct slide *slide)
{
    const struct lesson_input *input = slide->input;
    const uint64_t largest = input->alphabet - 1;
    const int digits = 1 + number_digits(2 * largest * largest * input->pattern.length);
    const int wildcard = input_letter(input, '?');
    struct fft_wildcards_view view = {.slide = slide};
    sufex_status status = scores_open(&view.table, slide, digits, see, &view);
    struct matching *matching = &view.table.window.matching;
    matching->has_wildcard = wildcard != NO_LETTER;
    matching->wildcard = (uint8_t)wildcard;
    if (status == SUFEX_OK)
        status = fft_wildcards_match(matching);
    if (status == SUFEX_OK && show_step(&view, 0, NULL))
        window_say_matches(&view.table.window);
    return status;
}
