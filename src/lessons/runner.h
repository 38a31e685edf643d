/* Runs one lesson on one input. The input is checked once, and the lesson is then run again for
 * whichever steps are wanted. */
#ifndef LESSONS_RUNNER_H
#define LESSONS_RUNNER_H

#include "lessons/lesson.h"
#include "lessons/player/player.h"

/* A lesson's input as the user typed it, before its letters are numbered. */
struct lesson_options {
    struct bytes text, pattern, earlier;
    unsigned errors;
    bool edits, sentinel;
};

struct runner {
    const struct lesson *lesson;
    struct lesson_input input;
    size_t steps;
    struct slide slide; /* holds the step that was drawn last */
};

/* The lesson's example, with whatever the request gives in its place. */
struct lesson_options lesson_options_of(const struct lesson *lesson,
                                        const struct lesson_request *request);

/* NULL when there is no memory. */
struct runner *runner_create(void);
void runner_free(struct runner *runner);

/* Takes a new lesson and input, and counts the steps. If the input passes a limit, this names
 * the limit and leaves the runner as it was. The options need not outlive the call. */
sufex_status runner_prepare(struct runner *runner, const struct lesson *lesson,
                            const struct lesson_options *options, struct failure *failure);

/* Draws the steps from `first` to `end` on the slide, one after the other. */
sufex_status runner_run(struct runner *runner, size_t first, size_t end, struct failure *failure);

/* Shows each step to `show`, with a canvas of no size. That is much quicker than drawing. */
sufex_status runner_skim(struct runner *runner, size_t first, size_t end,
                         void (*show)(void *context, const struct slide *slide), void *context);

/* Draws those steps, and shows each to `show`. */
sufex_status runner_show(struct runner *runner, size_t first, size_t end,
                         void (*show)(void *context, const struct slide *slide), void *context);

#endif
