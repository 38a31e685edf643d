/* Checks the answer to a question. */
#include "lessons/question.h"

#include <string.h>

bool question_next_choice(const char **choices, struct bytes *choice)
{
    if (!*choices || !**choices)
        return false;
    *choice = (struct bytes){(const uint8_t *)*choices, strcspn(*choices, "|")};
    *choices += choice->length + ((*choices)[choice->length] == '|');
    return true;
}
