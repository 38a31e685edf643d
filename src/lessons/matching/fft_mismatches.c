/* The lesson on counting mismatches: frequent letters by FFT, rare ones by votes. */
#include "lessons/matching/scores.h"

enum {
    ROW_ADDED = ROW_SCORES,
    ROW_TOTAL,
    ROW_MATCHES,
    ROW_LETTERS = ROW_MATCHES + 2
};

struct fft_mismatches_view {
    struct score_table table;
    struct slide *slide;
    size_t threshold, occurrences[LETTERS_MAX];
    uint64_t votes;
};

static void draw_letters(const struct fft_mismatches_view *view, int current)
{
    const struct strip strip = strip_on(view->slide, LABEL_COLUMNS, 4);
    strip_label(strip, ROW_LETTERS, "letter");
    strip_label(strip, ROW_LETTERS + 1, "times in P");
    strip_label(strip, ROW_LETTERS + 2, "counted by");
    int64_t index = 0;
    for (unsigned letter = 0; letter < view->slide->input->alphabet; letter++) {
        const size_t times = view->occurrences[letter];
        if (times == 0)
            continue;
        strip_letter(strip, ROW_LETTERS, index,
                     (int)letter == current ? STYLE_CURRENT : STYLE_PLAIN, letter);
        strip_number(strip, ROW_LETTERS + 1, index, STYLE_PLAIN, (int64_t)times);
        strip_string(strip, ROW_LETTERS + 2, index++, STYLE_ACCENT,
                     times >= view->threshold ? "FFT" : "vote");
    }
}

/* Begins a slide and draws it. Returns false if the slide is skipped. */
static bool show_step(const struct fft_mismatches_view *view, int64_t start, int letter)
{
    struct slide *slide = view->slide;
    if (!slide_begin(slide))
        return false;
    scores_draw_words(&view->table, start, ROW_MATCHES);
    scores_draw_row(&view->table, ROW_TOTAL, "agree", STYLE_STRONG, view->table.sums);
    draw_letters(view, letter);
    slide_bound(slide, "products", view->table.transforms, "≤ m/t",
                slide->input->pattern.length / view->threshold);
    slide_bound(slide, "votes", view->votes, "< nt", slide->input->text.length * view->threshold);
    return true;
}

static void see_channel(const struct fft_mismatches_view *view, const struct channel *channel)
{
    unsigned letter = 0;
    while (channel->text[letter] == 0)
        letter++;
    if (!show_step(view, 0, (int)letter))
        return;
    const struct spelling name = spell_letter(view->slide->input, letter);
    scores_draw_weights(&view->table, channel, 0, "as bits", "as bits");
    scores_draw_row(&view->table, ROW_ADDED, "product", STYLE_CURRENT, view->table.added);
    slide_say(
        view->slide,
        "Write 1 for each %s and 0 for the rest, and read T and the reverse of P as polynomials. "
        "Their product, made by FFT, tells for every window at once how many %s's agree.",
        name.text, name.text);
}

static void see_vote(struct fft_mismatches_view *view, int64_t position)
{
    const struct score_table *table = &view->table;
    const struct lesson_input *input = view->slide->input;
    const uint8_t letter = input->text.data[position];
    size_t count = 0, first = 0;
    for (size_t window = table->windows; window-- > 0;) {
        count += (size_t)table->added[window];
        first = table->added[window] ? window : first;
    }
    view->votes += count;
    if (count == 0 || !show_step(view, (int64_t)first, letter))
        return;
    strip_restyle(table->strip, ROW_TEXT, position, position + 1, STYLE_CURRENT);
    strip_restyle(table->strip, ROW_SLIDING, position, position + 1, STYLE_CURRENT);
    strip_string(table->strip, ROW_TEXT_WEIGHTS, position, STYLE_GOOD, "=");
    strip_label(table->strip, ROW_ADDED, "votes");
    slide_say(view->slide,
              "T[%d] = %s is rare, so it votes for each window that has P's %s under it: ",
              (int)position, spell_letter(input, letter).text, spell_letter(input, letter).text);
    for (size_t window = first, listed = 0; listed < count; window++) {
        if (!table->added[window])
            continue;
        strip_string(table->strip, ROW_ADDED, (int64_t)window, STYLE_CURRENT, "+1");
        slide_say(view->slide, "%s%zu", list_joint(listed++, count), window);
    }
    slide_say(view->slide, ".");
}

static void see_match(const struct fft_mismatches_view *view, int64_t start)
{
    if (!show_step(view, start, NO_LETTER))
        return;
    const struct lesson_input *input = view->slide->input;
    const int64_t m = (int64_t)input->pattern.length, agree = view->table.sums[start];
    for (int64_t place = 0; place < m; place++) {
        const bool same = input->text.data[start + place] == input->pattern.data[place];
        strip_string(view->table.strip, ROW_TEXT_WEIGHTS, start + place,
                     same ? STYLE_GOOD : STYLE_BAD, same ? "=" : "≠");
    }
    strip_restyle(view->table.strip, ROW_TOTAL, start, start + 1, STYLE_CURRENT);
    slide_say(
        view->slide, "At %d, %d of the %d letters agree, so %d differ%s: a match within k = %u.",
        (int)start, (int)agree, (int)m, (int)(m - agree), m - agree == 1 ? "s" : "", input->errors);
}

static void see(void *context, const struct step *step)
{
    struct fft_mismatches_view *view = context;
    const struct fft_scores *scores = step->state;
    scores_follow(&view->table, step);
    if (step->kind == FFT_CHANNEL_ADDED)
        see_channel(view, &scores->channels[step->value[0]]);
    else if (step->kind == FFT_VOTED)
        see_vote(view, step->value[0]);
    else if (step->kind == MATCHING_FOUND)
        see_match(view, step->value[0]);
    else if (show_step(view, 0, NO_LETTER))
        slide_say(view->slide,
                  "Count the letters that agree in every window. A letter that P has t = "
                  "sqrt(m log m) = %zu time%s or more is frequent, and worth a product of "
                  "polynomials; a rare one is cheaper to count pair by pair.",
                  view->threshold, plural(view->threshold));
}

sufex_status fft_mismatches_lesson(struct slide *slide)
{
    const struct bytes pattern = slide->input->pattern;
    struct fft_mismatches_view view = {.slide = slide,
                                       .threshold = fft_frequent_threshold(pattern.length)};
    for (size_t place = 0; place < pattern.length; place++)
        view.occurrences[pattern.data[place]]++;
    sufex_status status = scores_open(&view.table, slide, 2, see, &view);
    if (status == SUFEX_OK)
        status = fft_mismatches_match(&view.table.window.matching);
    if (status == SUFEX_OK && show_step(&view, 0, NO_LETTER))
        window_say_matches(&view.table.window);
    return status;
}
