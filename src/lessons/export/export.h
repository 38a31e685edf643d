/* Writes a lesson, one of its steps, a worksheet or the whole course to a file. */
#ifndef LESSONS_EXPORT_EXPORT_H
#define LESSONS_EXPORT_EXPORT_H

#include "lessons/player/player.h"

enum lesson_format {
    LESSON_TEXT,
    LESSON_HTML,
    LESSON_SVG
};

struct lesson_export {
    enum lesson_format format;
    uint32_t step;      /* for SVG, from 1; 0 for the last */
    uint32_t exercises; /* unless 0, a worksheet is written in place of the lesson; not as SVG */
    uint32_t seed;
    bool answers;
    bool course; /* an HTML page links to the other lessons' pages */
};

/* Appends the whole file to `page`. The request must name a lesson. */
sufex_status lesson_export(const struct lesson_request *request, struct lesson_export export,
                           struct buffer *page, struct failure *failure);

/* Appends the index page that the pages of a course link to. */
sufex_status lesson_export_index(struct buffer *page);

#endif
