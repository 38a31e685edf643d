/* The lesson on naive search. */
#include "classic/matching/naive.h"
#include "lessons/matching/chapter.h"
#include "lessons/matching/window.h"

/* Begins a slide and draws it. Returns false if the slide is skipped. */
static bool show(const struct match_window *window)
{
    if (!slide_begin(window->slide))
        return false;
    window_draw(window);
    window_count(window, "naive");
    return true;
}

static void see(void *context, const struct step *step)
{
    struct match_window *window = context;
    window_follow(window, step);
    if (step->kind == MATCHING_SHIFTED || !show(window))
        return;
    if (!window_say_step(window))
        slide_say(window->slide, " The window moves on by one.");
    else if (step->value[2])
        slide_say(window->slide, "%s",
                  (size_t)window->place + 1 < window->matching.pattern.length
                      ? ", so the next pair is compared."
                      : ", the last letter.");
    else if (window->place == 0)
        slide_say(window->slide, ", so the window moves on by one.");
    else
        slide_say(
            window->slide, ", so the window moves on by one and forgets that it read %s.",
            spell_part(window->slide->input, window->matching.pattern, 0, (size_t)window->place)
                .text);
}

sufex_status naive_lesson(struct slide *slide)
{
    struct match_window window;
    window_open(&window, slide, see, &window);
    if (show(&window))
        slide_say(slide,
                  "Slide a window of m = %zu along the text of n = %zu, and at each place compare "
                  "it with %s from left to right.",
                  slide->input->pattern.length, slide->input->text.length,
                  spell(slide->input, slide->input->pattern).text);
    const sufex_status status = naive_match(&window.matching);
    if (show(&window))
        window_say_matches(&window);
    return status;
}
