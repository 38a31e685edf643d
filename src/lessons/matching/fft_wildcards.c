/* The lesson on wildcards: three products of polynomials add up to a sum of squares. */
#include <string.h>

#include "draw/numbers.h"
#include "lessons/matching/scores.h"

const struct guide FFT_WILDCARDS_GUIDE = {
    .problem = "Find P in T when both may hold wildcards, ?, that stand for any letter. Borders "
               "fail here: a agrees with ? and ? with b, but not a with b.",
    .idea = "Give the letters numbers. A window matches just when the sum of (t - p)² over its "
            "places is 0, leaving out those with a ?. Multiplied out, that is three sums of "
            "products. Each such sum, for all windows at once, is a product of two polynomials, "
            "which the FFT computes.",
    .invariant =
        "After all three terms, total[s] is a sum of squares, so no difference can cancel another.",
    .bound = "Three products, whatever the alphabet. On pieces of T of about 2m letters they cost "
             "O(n log m) in all.",
    .source = "Clifford and Clifford, 2007.",
    .needs = "fft-mismatches",
    .code = "number the letters: t in T, p in P              @start\n"
            "for each term of t² - 2tp + p²\n"
            "  weigh T's letters by its part in t, ? by 0    @product\n"
            "  weigh P's letters by its part in p, ? by 0    @product\n"
            "  multiply T's polynomial by that of P reversed @product\n"
            "  add coefficient s+m-1 to each total[s]        @product\n"
            "for each s with total[s] = 0: report a match    @match\n",
    .exercise = {"Number the letters that occur from 0, in order, with ? first. Compute the three "
                 "sums for each window, and find the matches.",
                 "abc", ".*.?...", ".?.", .notable = 2},
};

enum {
    ROW_WEIGHTS = ROW_SCORES,
    ROW_TERMS = ROW_WEIGHTS + 3,
    ROW_TOTAL = ROW_TERMS + WILDCARD_CHANNELS,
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
    scores_draw_weights(table, &view->values, start, "t", "p");
    if (term) {
        strip_label(table->strip, ROW_WEIGHTS, TERMS[done - 1].text);
        scores_draw_coefficients(table, ROW_WEIGHTS, 0, view->slide->input->text, term->text);
        strip_label(table->strip, ROW_WEIGHTS + 1, TERMS[done - 1].pattern);
        scores_draw_coefficients(table, ROW_WEIGHTS + 1, start, view->slide->input->pattern,
                                 term->pattern);
    }
    for (unsigned i = 0; i < done; i++)
        scores_draw_row(table, ROW_TERMS + (int)i, TERMS[i].sum,
                        term && i + 1 == done ? STYLE_CURRENT : STYLE_PLAIN, view->terms[i]);
    scores_draw_row(table, ROW_TOTAL, "total", STYLE_STRONG, table->sums);
    slide_bound(view->slide, "products", done, "≤ terms", WILDCARD_CHANNELS);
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
        if (!show_step(view, 0, &scores->channels[value]))
            return;
        slide_line(slide, "product");
        slide_variable(slide, "term", "%s", TERMS[value].sum + strlen("sum "));
        slide_ask_number(
            slide, view->table.added[0],
            "In the window at 0, leaving out the places with a wildcard, what is the %s?",
            TERMS[value].sum);
        slide_say(slide, "%s", TERMS[value].sentence);
    } else if (show_step(view, value, NULL)) {
        const size_t end = (size_t)value + slide->input->pattern.length;
        strip_restyle(view->table.strip, ROW_TEXT, value, (int64_t)end, STYLE_MATCH);
        strip_restyle(view->table.strip, ROW_TOTAL, value, value + 1, STYLE_CURRENT);
        slide_line(slide, "match");
        slide_number(slide, "s", value);
        slide_notable(slide);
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
