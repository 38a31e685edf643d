/* A question that a step answers. It is asked over the picture of the step before, and the step's
 * own sentence is the explanation. */
#ifndef LESSONS_QUESTION_H
#define LESSONS_QUESTION_H

#include "base/buffer.h"

enum answer_kind {
    ANSWER_NUMBER,
    ANSWER_NUMBERS, /* in order, with spaces, commas or brackets between them */
    ANSWER_WORD,    /* letters of the input; ε may be left untyped, and ␣ typed as a space */
    ANSWER_CHOICE,  /* one of `choices`, by its number from 1 or by its words */
};

struct step_question {
    char text[400]; /* empty if the step has none */
    enum answer_kind kind;
    char answer[400];
    const char *choices; /* between bars: "yes|no" */
};

/* Takes the first choice off `*choices`. False when none is left. */
bool question_next_choice(const char **choices, struct bytes *choice);

enum verdict {
    VERDICT_RIGHT,
    VERDICT_WRONG,
    VERDICT_UNCLEAR, /* not an answer of the question's kind, so it is not scored */
};

enum verdict question_check(const struct step_question *question, const char *typed);

/* What to type: "a number". */
const char *question_hint(const struct step_question *question);

#endif
