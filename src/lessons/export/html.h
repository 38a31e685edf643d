/* Lessons and worksheets as HTML pages that need no other file and no network. The runner's slide
 * must have a scene. The caller checks `page` for a failed append. */
#ifndef LESSONS_EXPORT_HTML_H
#define LESSONS_EXPORT_HTML_H

#include "lessons/worksheet.h"

struct html_options {
    bool quiz;   /* the page opens in predict mode */
    bool course; /* it links to index.html and to NAME.html of other lessons */
};

sufex_status html_lesson(struct runner *runner, struct html_options options, struct buffer *page);

sufex_status html_worksheet(const struct worksheet *sheet, struct runner *runner, bool answers,
                            struct buffer *page);

/* The course's index.html. */
void html_index(struct buffer *page);

/* In html_assets.c. */
extern const char HTML_STYLE[], HTML_DARK_COLOURS[], HTML_SCRIPT[];

#endif
