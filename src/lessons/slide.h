/* A slide is what the user sees at one step of a lesson: a picture, a sentence and some counters.
 * A lesson fills the same struct again for each step that is worth showing:
 *
 *     if (!slide_begin(slide))
 *         return;
 *     ...draw on slide->canvas, with STYLE_CURRENT for what has just changed...
 *     slide_say(slide, "One sentence, with the input's own letters.");
 *     slide_bound(slide, "comparisons", comparisons, "< 2n", 2 * n);
 *
 * Most slides are skipped, so a lesson updates its own counts and tables before slide_begin(). */
#ifndef LESSONS_SLIDE_H
#define LESSONS_SLIDE_H

#include "draw/canvas.h"
#include "lessons/input.h"

/* The most that a picture may take. What does not fit the screen is panned. */
#define PICTURE_ROWS 200
#define PICTURE_COLUMNS 400

/* What a screen of 80x24 shows of a picture. Examples should fit. */
#define PAGE_ROWS 16
#define PAGE_COLUMNS 78

#define STEPS_MAX 20000
#define COUNTERS_MAX 4

struct counter {
    const char *name;
    uint64_t value;
    const char *bound; /* NULL if it has none */
    uint64_t limit;
};

struct slide {
    const struct lesson_input *input;
    struct failure *failure;
    sufex_status status; /* set when drawing fails, so that an observer need not return it */
    int variant;
    struct canvas canvas; /* blank when a slide begins */
    int rows, columns;    /* how much of it is in view, for a lesson that adapts its layout */

    /* The rest is for the runner and the code that shows slides. `steps` counts the slides begun
     * so far. Those from `first` to `end` are drawn, and each complete one is passed to `show`,
     * unless that is NULL. */
    size_t steps, first, end;
    void (*show)(void *context, const struct slide *slide);
    void *context;
    char sentence[1024];
    struct counter counters[COUNTERS_MAX];
    size_t counter_count;
    int focus_row, focus_column; /* -1 if none was named */
    struct rectangle extent;     /* of a complete step's picture */
    int band_rows, band_labels;  /* see slide_band() */
    bool drawing;
};

/* Begins the next slide, and says whether it is to be drawn. */
bool slide_begin(struct slide *slide);

/* Adds to the slide's sentence, which has three lines of PAGE_COLUMNS. */
void slide_say(struct slide *slide, const char *format, ...) PRINTF_LIKE(2);

/* Shows "states 7", or "comparisons 12 (< 2n = 42)". `name` and `bound` are constants. */
void slide_count(struct slide *slide, const char *name, uint64_t value);
void slide_bound(struct slide *slide, const char *name, uint64_t value, const char *bound,
                 uint64_t limit);

/* Names the cell to keep in view. Otherwise that is the first one in STYLE_CURRENT. */
void slide_focus(struct slide *slide, int row, int column);

/* Declares the first `rows` a band that is as wide as the text. When the picture is panned
 * sideways, the first `label_columns` of the band stay in place, and the rows below it move only
 * as far as their own width needs. */
void slide_band(struct slide *slide, int rows, int label_columns);

/* Completes the last slide. The runner calls this; a lesson need not. */
void slide_finish(struct slide *slide);

/* A bound as the screen can show it: where ≤ would turn into <, which is false, it is <=. */
struct spelling bound_text(const char *bound);

/* Formats a counter: "comparisons 12 (< 2n = 42)". */
struct spelling counter_text(const struct counter *counter);

/* "s" unless `count` is 1. */
static inline const char *plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}

#endif
