/* A lesson or a worksheet as plain text. The caller checks `page` for a failed append. */
#ifndef LESSONS_EXPORT_TEXT_H
#define LESSONS_EXPORT_TEXT_H

#include "lessons/worksheet.h"

/* The opening page, the pseudocode and every step. With `quiz`, questions come before the steps
 * that answer them. */
sufex_status text_lesson(struct runner *runner, bool quiz, struct buffer *page);

sufex_status text_worksheet(const struct worksheet *sheet, struct runner *runner, bool answers,
                            struct buffer *page);

/* The input, a line for each part: "text: banana (6 letters)". */
void text_input(const struct runner *runner, struct buffer *page);

#endif
