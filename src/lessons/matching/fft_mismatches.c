/* The lesson on counting mismatches: frequent letters by FFT, rare ones by votes. */
#include "lessons/matching/scores.h"

const struct guide FFT_MISMATCHES_GUIDE = {
    .problem = "Count the mismatches of P in every window of T, in less than nm time.",
    .idea = "Count agreements a letter at a time. Write T and P as bits, 1 for that letter. The "
            "agreements in all windows are then coefficients of one product of polynomials, which "
            "the fast Fourier transform (FFT) computes. That pays only for a letter that is "
            "frequent in P. A rare one is cheaper to count directly: each of its places in T votes "
            "for the windows where P has it too.",
    .invariant =
        "agree[s] counts the agreements in the window at s among the letters handled so far.",
    .bound =
        "At most m/t letters are frequent, and a product costs O(n log m). A letter of T casts "
        "fewer than t votes. With t near sqrt(m log m), both parts cost O(n sqrt(m log m)).",
    .source = "Fischer and Paterson, 1974; Abrahamson, 1987.",
    .needs = "naive",
    .code = "t = ⌊sqrt(m log₂ m)⌋, agree[s] = 0 for all s     @start\n"
            "for each letter c that P has t times or more\n"
            "  write T and P as bits, with 1 for c            @product\n"
            "  multiply T's polynomial by that of P reversed  @product\n"
            "  add coefficient s+m-1 to each agree[s]         @product\n"
            "for each j where T[j] is a rare letter of P\n"
            "  for each i with P[i] = T[j]                    @vote\n"
            "    add 1 to agree[j-i]                          @vote\n"
            "for each s with m - agree[s] ≤ k: report a match @match\n",
    .exercise = {"Count the letters that agree in each window: for the frequent letters as a "
                 "product of bits, and for the rare ones by votes. Find the matches.",
                 "aabc", "..*....", "......", .notable = 1},
};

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
        strip_entry(strip, ROW_LETTERS + 2, index++, STYLE_ACCENT,
                    times >= view->threshold ? "FFT" : "vote");
    }
}

/* Begins a slide and draws it. Returns false if the slide is skipped. */
static bool show_step(const struct fft_mismatches_view *view, int64_t start, int letter,
                      const char *line)
{
    struct slide *slide = view->slide;
    if (!slide_begin(slide))
        return false;
    scores_draw_words(&view->table, start, ROW_MATCHES);
    scores_draw_row(&view->table, ROW_TOTAL, "agree", STYLE_STRONG, view->table.sums);
    draw_letters(view, letter);
    slide_line(slide, line);
    slide_number(slide, "t", (int64_t)view->threshold);
    slide_bound(slide, "products", view->table.transforms, "≤ ⌊m/t⌋",
                slide->input->pattern.length / view->threshold);
    slide_bound(slide, "votes", view->votes, "< nt", slide->input->text.length * view->threshold);
    return true;
}

static void see_channel(const struct fft_mismatches_view *view, const struct channel *channel)
{
    unsigned letter = 0;
    while (channel->text[letter] == 0)
        letter++;
    if (!show_step(view, 0, (int)letter, "product"))
        return;
    const struct spelling name = spell_letter(view->slide->input, letter);
    slide_variable(view->slide, "c", "%s", name.text);
    slide_ask_number(view->slide, view->table.added[0],
                     "The letter %s is frequent. In the window at 0, how many of P's %s's lie "
                     "under an equal letter?",
                     name.text, name.text);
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
    if (count == 0 || !show_step(view, (int64_t)first, letter, "vote"))
        return;
    slide_number(view->slide, "j", position);
    slide_ask_number(
        view->slide, (int64_t)first,
        "T[%d] = %s is rare in P. What is the start of the first window that it votes for?",
        (int)position, spell_letter(input, letter).text);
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
    if (!show_step(view, start, NO_LETTER, "match"))
        return;
    const struct lesson_input *input = view->slide->input;
    const int64_t m = (int64_t)input->pattern.length, agree = view->table.sums[start];
    for (int64_t place = 0; place < m; place++) {
        const bool same = input->text.data[start + place] == input->pattern.data[place];
        strip_string(view->table.strip, ROW_TEXT_WEIGHTS, start + place,
                     same ? STYLE_GOOD : STYLE_BAD, same ? "=" : "≠");
    }
    slide_number(view->slide, "s", start);
    if (agree < m && view->table.transforms > 0 && view->votes > 0)
        slide_notable(view->slide);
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
    else if (show_step(view, 0, NO_LETTER, "start"))
        slide_say(view->slide,
                  "Count the letters that agree in every window. A letter is frequent if P has it "
                  "at least t = "
                  "%zu time%s, which is about sqrt(m log₂ m). It is then worth a product of "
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
    if (status == SUFEX_OK && show_step(&view, 0, NO_LETTER, NULL))
        window_say_matches(&view.table.window);
    return status;
}
