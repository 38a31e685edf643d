/* Checks the answer to a question. */
#include "lessons/question.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

bool question_next_choice(const char **choices, struct bytes *choice)
{
    if (!*choices || !**choices)
        return false;
    *choice = (struct bytes){(const uint8_t *)*choices, strcspn(*choices, "|")};
    *choices += choice->length + ((*choices)[choice->length] == '|');
    return true;
}

/* Takes the first number off `*text`. False if something else comes first. */
static bool next_number(const char **text, long long *number)
{
    *text += strspn(*text, " ,;()[]");
    char *end;
    *number = strtoll(*text, &end, 10);
    const bool found = end != *text;
    *text = end;
    return found;
}

static enum verdict check_numbers(const char *answer, const char *typed)
{
    bool same = true, any = false;
    long long given, wanted;
    while (next_number(&typed, &given)) {
        any = true;
        same = next_number(&answer, &wanted) && given == wanted && same;
    }
    if (!any || *typed)
        return VERDICT_UNCLEAR;
    return same && !*answer ? VERDICT_RIGHT : VERDICT_WRONG;
}

static bool same_word(const char *answer, const char *typed)
{
    static const char SPACE[] = "␣";
    if (!*typed)
        return strcmp(answer, "ε") == 0;
    for (; *typed; typed++) {
        if (*typed == ' ' && strncmp(answer, SPACE, strlen(SPACE)) == 0)
            answer += strlen(SPACE);
        else if (*typed != *answer++)
            return false;
    }
    return !*answer;
}

/* A choice's own words come before its number, because they may be a number too. */
static enum verdict check_choice(const struct step_question *question, const char *typed)
{
    long long given;
    const char *rest = typed, *choices = question->choices;
    if (!next_number(&rest, &given) || *rest)
        given = 0;
    struct bytes chosen = {0}, choice;
    for (long long number = 1; question_next_choice(&choices, &choice); number++) {
        const bool named = strlen(typed) == choice.length &&
                           strncasecmp(typed, (const char *)choice.data, choice.length) == 0;
        if (named || (number == given && !chosen.data))
            chosen = choice;
    }
    if (!chosen.data)
        return VERDICT_UNCLEAR;
    return bytes_equal(chosen, bytes_of(question->answer)) ? VERDICT_RIGHT : VERDICT_WRONG;
}

enum verdict question_check(const struct step_question *question, const char *typed)
{
    if (question->kind == ANSWER_NUMBER || question->kind == ANSWER_NUMBERS)
        return check_numbers(question->answer, typed);
    if (question->kind == ANSWER_CHOICE)
        return check_choice(question, typed);
    return same_word(question->answer, typed) ? VERDICT_RIGHT : VERDICT_WRONG;
}

const char *question_hint(const struct step_question *question)
{
    static const char *const HINTS[] = {
        [ANSWER_NUMBER] = "a number",
        [ANSWER_NUMBERS] = "numbers, with spaces between them",
        [ANSWER_WORD] = "letters, or none for ε",
        [ANSWER_CHOICE] = "the number of a choice",
    };
    return HINTS[question->kind];
}
