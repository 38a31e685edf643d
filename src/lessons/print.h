/* Prints every step of a lesson as plain text, for `sufex lesson --print`. */
#ifndef LESSONS_PRINT_H
#define LESSONS_PRINT_H

#include <stdio.h>

#include "lessons/player/player.h"

/* The request must name a lesson. If its input is refused, nothing is printed. */
sufex_status lesson_print(const struct lesson_request *request, FILE *file,
                          struct failure *failure);

#endif
