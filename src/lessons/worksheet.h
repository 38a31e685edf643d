/* A worksheet: fresh inputs for one lesson, each chosen to show its interesting case. */
#ifndef LESSONS_WORKSHEET_H
#define LESSONS_WORKSHEET_H

#include "lessons/runner.h"

#define EXERCISES_MAX 50

struct exercise_input {
    char text[INPUT_LETTERS_MAX + 1], pattern[INPUT_LETTERS_MAX + 1];
    unsigned notable; /* how many of its steps are */
};

struct worksheet {
    const struct lesson *lesson;
    struct lesson_request request; /* its errors and sentinel hold for every exercise */
    uint32_t seed;
    size_t count;
    struct exercise_input inputs[EXERCISES_MAX];
};

/* Fills `inputs` from the other members. They all differ, and a longer worksheet with the same seed
 * starts with the same ones. Refuses a count that the lesson has too few inputs for. */
sufex_status worksheet_choose(struct worksheet *sheet, struct runner *runner,
                              struct failure *failure);

/* Prepares the runner for one exercise. */
sufex_status worksheet_load(const struct worksheet *sheet, size_t number, struct runner *runner,
                            struct failure *failure);

#endif
