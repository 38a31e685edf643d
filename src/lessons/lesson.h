/* What a lesson is, and the table of them all.
 *
 * A lesson keeps no pictures. To show step k it is run again from the start, and draws only when
 * slide_begin() says so (lessons/slide.h). So it must take the same steps each time. */
#ifndef LESSONS_LESSON_H
#define LESSONS_LESSON_H

#include "lessons/guide.h"
#include "lessons/slide.h"

struct lesson {
    const char *name;
    const char *title; /* at most 52 columns */

    /* The example that it opens on. NULL for a field that it does not take. */
    const char *text, *pattern;

    /* Runs the algorithm on slide->input. It may refuse the input, with slide->failure. */
    sufex_status (*run)(struct slide *slide);
    const struct guide *guide;
    int variant; /* for lessons that share `run`; it arrives as slide->variant */

    /* The most letters that it can draw, up to INPUT_LETTERS_MAX. No field is ever empty. */
    unsigned text_max, pattern_max;

    /* How many errors the example allows, and the most that the user may ask for; 0 for an exact
     * lesson. */
    unsigned errors, errors_max;
    bool edits; /* whether they may be edits */

    bool sentinel; /* the text gets a $ unless the user says otherwise */
    bool live;     /* after the pattern is retyped, stay on the last step; see input.earlier */
};

struct chapter {
    const char *title;
    const struct lesson *lessons; /* up to a row with no name */
};

/* Each is in its folder's chapter.c. */
extern const struct chapter MATCHING_CHAPTER, SORTING_CHAPTER, SEARCHING_CHAPTER,
    STRUCTURES_CHAPTER, APPLICATIONS_CHAPTER, COMPRESSION_CHAPTER, DYNAMIC_CHAPTER;

/* The lessons of all chapters in order; NULL past the last. `chapter` may be NULL. */
const struct lesson *lesson_at(size_t number, const struct chapter **chapter);
size_t lesson_count(void);

/* Whether `lesson` names `other` as one to take first. */
bool lesson_needs(const struct lesson *lesson, const struct lesson *other);

/* The chapters in order; NULL past the last. */
const struct chapter *chapter_at(size_t number);

/* Whether a lesson of `chapter` needs one of a different chapter, `other`. */
bool chapter_needs(const struct chapter *chapter, const struct chapter *other);

/* Refuses a name that is no lesson's. */
sufex_status lesson_find(const char *name, size_t *number, struct failure *failure);

#endif
