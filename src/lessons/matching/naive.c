/* The lesson on naive search. */
#include "classic/matching/naive.h"
#include "lessons/matching/chapter.h"
#include "lessons/matching/window.h"

/* Begins a step and draws it; false if it is not the one to be shown. */
static bool show(const struct window *window)
{
    if (!stage_step(window->stage))
        return false;
    window_draw(window);
    window_count(window, "naive");
    return true;
}

static void see(void *context, const struct step *step)
{
    struct window *window = context;
    window_follow(window, step);
    if (step->kind == MATCHING_SHIFTED || !show(window))
        return;
    if (!window_say_step(window))
        stage_say(window->stage, " The window moves on by one.");
    else if (step->value[2])
        stage_say(window->stage, "%s",
                  (size_t)window->place + 1 < window->matching.pattern.length
                      ? ", so the next pair is compared."
                      : ", the last letter.");
    else if (window->place == 0)
        stage_say(window->stage, ", so the window moves on by one.");
    else
        stage_say(
            window->stage, ", so the window moves on by one and forgets that it read %s.",
            spell_part(window->stage->input, window->matching.pattern, 0, (size_t)window->place)
                .text);
}

sufex_status naive_lesson(struct stage *stage)
{
    struct window window;
    window_open(&window, stage, see, &window);
    if (show(&window))
        stage_say(stage,
                  "Slide a window of m = %zu along the text of n = %zu, and at each place compare "
                  "it with %s from left to right.",
                  stage->input->pattern.length, stage->input->text.length,
                  spell(stage->input, stage->input->pattern).text);
    const sufex_status status = naive_match(&window.matching);
    if (show(&window))
        window_say_matches(&window);
    return status;
}
