/* The lesson on naive search. */
#include "classic/matching/naive.h"
#include "lessons/matching/chapter.h"
#include "lessons/matching/window.h"

const struct guide NAIVE_GUIDE = {
    .problem = "Find every place where a pattern P of m letters occurs in a text T of n letters. "
               "Positions count from 0.",
    .idea = "Lay P under the text at each start s in turn. The m letters above it are the window. "
            "Compare the two from left to right, and stop at the first pair that differs.",
    .invariant = "Every match that starts before s has been reported, and the first i letters of "
                 "the window agree with P.",
    .bound = "There are n-m+1 windows, and each costs at most m comparisons. aaab in a text of a's "
             "costs that much, because each window forgets what the last one read.",
    .source = "Folklore.",
    .code = "for s = 0 to n-m                      @start\n"
            "  i = 0\n"
            "  while i < m and T[s+i] = P[i]       @agree @differ\n"
            "    i = i + 1                         @agree\n"
            "  if i = m: report a match at s       @match\n",
    .exercise = {"Search naively. Say how many comparisons each window costs, and where P occurs.",
                 "ab", "....*....", "....", .notable = 2},
};

/* Begins a slide and draws it. Returns false if the slide is skipped. */
static bool show(const struct match_window *window, const char *line)
{
    if (!slide_begin(window->slide))
        return false;
    window_draw(window);
    window_count(window, "naive");
    slide_line(window->slide, line);
    return true;
}

struct naive_view {
    struct match_window window;
    unsigned costs[INPUT_LETTERS_MAX + 1]; /* of each window, from a run beforehand */
};

static void count_cost(void *context, const struct step *step)
{
    struct naive_view *view = context;
    view->costs[step->value[0]] += step->kind == MATCHING_COMPARED;
}

static void see_comparison(const struct naive_view *view, bool agrees)
{
    const struct match_window *window = &view->window;
    struct slide *slide = window->slide;
    const size_t place = (size_t)window->place;
    const unsigned cost = view->costs[window->start];
    if (!show(window, agrees ? "agree" : "differ"))
        return;
    window_variables(window, window->place);
    window_say_step(window);
    if (agrees)
        slide_say(slide, place + 1 < window->matching.pattern.length
                             ? ", so the next pair is compared."
                             : ", the last letter.");
    else if (place == 0)
        slide_say(slide, ", so the window moves on by one.");
    else
        slide_say(slide, ", so the window moves on by one and forgets that it read %s.",
                  spell_part(slide->input, window->matching.pattern, 0, place).text);
    if (place == 0)
        slide_ask_number(slide, cost, "How many comparisons will the window at %zu cost?",
                         window->start);
    if (place == 0 && cost > 1)
        slide_say(slide, " In all, this window will cost %u comparisons.", cost);
    if (!agrees && place >= 2)
        slide_notable(slide);
}

static void see(void *context, const struct step *step)
{
    struct naive_view *view = context;
    struct match_window *window = &view->window;
    window_follow(window, step);
    if (step->kind == MATCHING_COMPARED) {
        see_comparison(view, step->value[2]);
    } else if (step->kind == MATCHING_FOUND && show(window, "match")) {
        window_variables(window, (int64_t)window->matching.pattern.length);
        window_say_step(window);
        slide_say(window->slide, " The window moves on by one.");
    }
}

sufex_status naive_lesson(struct slide *slide)
{
    struct naive_view view = {0};
    window_open(&view.window, slide, count_cost, &view);
    sufex_status status = naive_match(&view.window.matching);
    window_open(&view.window, slide, see, &view);
    if (show(&view.window, "start"))
        slide_say(slide,
                  "Slide a window of m = %zu along the text of n = %zu, and at each place compare "
                  "it with %s from left to right.",
                  slide->input->pattern.length, slide->input->text.length,
                  spell(slide->input, slide->input->pattern).text);
    if (status == SUFEX_OK)
        status = naive_match(&view.window.matching);
    if (show(&view.window, NULL))
        window_say_matches(&view.window);
    return status;
}
