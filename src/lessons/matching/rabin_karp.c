/* The lesson on Rabin-Karp, with numbers small enough to work by hand. */
#include "classic/matching/rabin_karp.h"
#include "lessons/matching/chapter.h"
#include "lessons/matching/window.h"

#define BASE 10
#define MODULUS 13

const struct guide RABIN_KARP_GUIDE = {
    .problem = "Find P in T while comparing letters in as few windows as possible.",
    .idea = "Give each letter a digit, read a word as a number in base 10, and keep its remainder "
            "modulo a prime q: its hash. Equal words have equal hashes. The next window's hash "
            "follows from the last in constant time: take off the first digit, multiply by 10, and "
            "add the new one. Unequal words may share a hash, so a hit must still be compared.",
    .invariant = "h is the hash of the window at s.",
    .bound = "O(n + m) for the hashes, and up to m comparisons for each hit: (n-m+1)m at worst. "
             "About one other window in q is a false hit. Here q = 13, so that you see some. A "
             "real search takes a base above every digit and a large random prime.",
    .source = "Karp and Rabin, 1987.",
    .needs = "naive",
    .code = "q = 13, w = 10^(m-1) mod q                      @start\n"
            "p = P as a number, mod q                        @start\n"
            "for s = 0 to n-m\n"
            "  if s = 0: h = T[0..m-1] as a number, mod q    @first\n"
            "  else: h = ((h - T[s-1]×w)×10 + T[s+m-1]) mod q @roll\n"
            "  if h = p\n"
            "    compare the window with P                   @compare\n"
            "    if all agree: report a match at s           @match\n",
    .exercise =
        {"Number the letters that occur from 0, in alphabetical order. Compute the hash of P "
         "and of each window, and find the matches and the false hits.",
         "abcd", "...*....", "...", .notable = 1},
};

enum {
    ROW_DIGITS = ROW_MOVED,
    ROW_HASHES,
    ROW_OWN_DIGITS = WINDOW_ROWS + 1
};

struct rabin_karp_view {
    struct match_window window;
    struct slide *slide;
    int64_t wanted, weight, hashes[INPUT_LETTERS_MAX + 1];
    size_t hashed, false_hits;
};

static void draw_digits(struct strip strip, int row, const char *label, struct bytes word)
{
    strip_label(strip, row, label);
    for (size_t i = 0; i < word.length; i++)
        strip_number(strip, row, (int64_t)i, STYLE_PLAIN, word.data[i]);
}

/* Begins a slide and draws it. Returns false if the slide is skipped. */
static bool show(const struct rabin_karp_view *view, const char *line)
{
    struct slide *slide = view->slide;
    if (!slide_begin(slide))
        return false;
    const struct strip strip = window_strip(&view->window);
    const size_t start = view->window.start;
    window_draw(&view->window);
    draw_digits(strip, ROW_DIGITS, "T's digits", slide->input->text);
    draw_digits(strip, ROW_OWN_DIGITS, "P's digits", slide->input->pattern);
    strip_label(strip, ROW_OWN_DIGITS + 1, "its hash p");
    strip_number(strip, ROW_OWN_DIGITS + 1, 0, STYLE_GOOD, view->wanted);
    strip_label(strip, ROW_OWN_DIGITS + 2, "weight w");
    strip_number(strip, ROW_OWN_DIGITS + 2, 0, STYLE_PLAIN, view->weight);
    strip_label(strip, ROW_HASHES, "hash h");
    for (size_t i = 0; i < view->hashed; i++)
        strip_number(strip, ROW_HASHES, (int64_t)i,
                     i == start                        ? STYLE_CURRENT
                     : view->hashes[i] == view->wanted ? STYLE_GOOD
                                                       : STYLE_ACCENT,
                     view->hashes[i]);
    slide_line(slide, line);
    if (start < view->hashed) {
        strip_restyle(strip, ROW_DIGITS, (int64_t)start,
                      (int64_t)(start + slide->input->pattern.length), STYLE_LIT);
        slide_number(slide, "s", (int64_t)start);
        slide_number(slide, "h", view->hashes[start]);
    }
    slide_number(slide, "p", view->wanted);
    window_count(&view->window, "rabin-karp");
    slide_count(slide, "false hits", view->false_hits);
    return true;
}

static void see_hash(struct rabin_karp_view *view, size_t start, int64_t hash)
{
    struct slide *slide = view->slide;
    const uint8_t *text = slide->input->text.data;
    const size_t m = slide->input->pattern.length;
    view->hashes[view->hashed++] = hash;
    if (!show(view, start == 0 ? "first" : "roll"))
        return;
    slide_ask_number(slide, hash, "What is the hash of the window at %zu, from 0 to %d?", start,
                     MODULUS - 1);
    if (start == 0)
        slide_say(slide, "The first window is hashed as P was, which gives h = %d.", (int)hash);
    else
        slide_say(
            slide, "The digit %d leaves and %d enters: h = ((%d - %d×%d)×%d + %d) mod %d = %d.",
            text[start - 1], text[start + m - 1], (int)view->hashes[start - 1], text[start - 1],
            (int)view->weight, BASE, text[start + m - 1], MODULUS, (int)hash);
    slide_say(slide, hash == view->wanted ? " That is p: a hit, so the letters are compared."
                                          : " That is not p, so this window cannot match.");
}

static void see_comparison(struct rabin_karp_view *view, bool agrees)
{
    struct slide *slide = view->slide;
    view->false_hits += !agrees;
    if (!show(view, "compare"))
        return;
    window_say_step(&view->window);
    slide_say(slide, agrees ? "." : ": a false hit. Two different words had the same hash.");
    if (!agrees)
        slide_notable(slide);
}

static void see(void *context, const struct step *step)
{
    struct rabin_karp_view *view = context;
    window_follow(&view->window, step);
    if (step->kind == RABIN_KARP_PREPARED) {
        view->wanted = step->value[0];
        view->weight = step->value[1];
        if (show(view, "start"))
            slide_say(
                view->slide,
                "The letters are numbered from 0 in their order. P's digits, read in base %d, "
                "leave p = %d when divided by %d. A window's first digit counts "
                "%d^%zu times, which leaves w = %d.",
                BASE, (int)view->wanted, MODULUS, BASE, view->slide->input->pattern.length - 1,
                (int)view->weight);
    } else if (step->kind == RABIN_KARP_HASHED) {
        see_hash(view, (size_t)step->value[0], step->value[1]);
    } else if (step->kind == MATCHING_COMPARED) {
        see_comparison(view, step->value[2]);
    } else if (step->kind == MATCHING_FOUND && show(view, "match")) {
        window_say_step(&view->window);
    }
}

sufex_status rabin_karp_lesson(struct slide *slide)
{
    struct rabin_karp_view view = {.slide = slide};
    window_open(&view.window, slide, see, &view);
    view.window.digits = slide->input->alphabet > 99 ? 3 : 2;
    const sufex_status status = rabin_karp_match(&view.window.matching, BASE, MODULUS);
    if (show(&view, NULL))
        window_say_matches(&view.window);
    return status;
}
