/* A slide is what the user sees at one step of a lesson: a picture, a sentence, a line of
 * pseudocode with its variables, some counters, and perhaps a question that the step answers.
 * A lesson fills the same struct again for each step that is worth showing:
 *
 *     if (!slide_begin(slide))
 *         return;
 *     ...draw on slide->canvas, with STYLE_CURRENT for what has just changed...
 *     slide_say(slide, "One sentence, with the input's own letters.");
 *     slide_line(slide, "shift");
 *     slide_number(slide, "s", start);
 *     slide_ask_number(slide, shift, "By how much does the window move?");
 *     slide_bound(slide, "comparisons", comparisons, "< 2n", 2 * n);
 *
 * Most slides are skipped, so a lesson updates its own counts and tables before slide_begin(). */
#ifndef LESSONS_SLIDE_H
#define LESSONS_SLIDE_H

#include "draw/canvas.h"
#include "lessons/input.h"
#include "lessons/question.h"
#include "lessons/scene.h"

/* The most that a picture may take. What does not fit the screen is panned. */
#define PICTURE_ROWS 200
#define PICTURE_COLUMNS 400

/* What a screen of 80x24 shows of a picture. Examples should fit. */
#define PAGE_ROWS 16
#define PAGE_COLUMNS 78

#define STEPS_MAX 20000
#define COUNTERS_MAX 4
#define VARIABLES_MAX 8

struct variable {
    const char *name;
    struct spelling value;
};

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
    struct canvas canvas; /* blank when a slide begins; of no size if only the words are wanted */
    struct scene *scene;  /* NULL unless the step is to be drawn as vectors */
    bool positions;       /* label edges by (position, length), and not by their letters */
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
    const char *line; /* a tag of the pseudocode, or NULL */
    struct variable variables[VARIABLES_MAX];
    size_t variable_count;
    struct step_question question;
    bool notable;
    int focus_row, focus_column; /* -1 if none was named */
    struct rectangle extent;     /* of a complete step's picture */
    int band_rows, band_labels;  /* see slide_band() */
    bool drawing;
};

/* Begins the next slide, and says whether it is to be drawn. */
bool slide_begin(struct slide *slide);

/* Adds to the slide's sentence, which has three lines of PAGE_COLUMNS. */
void slide_say(struct slide *slide, const char *format, ...) PRINTF_LIKE(2);

/* Lights the lines of the guide's pseudocode that have this tag, which is a constant. */
void slide_line(struct slide *slide, const char *tag);

/* These show a variable of the pseudocode: "s = 4". `name` is a constant. */
void slide_number(struct slide *slide, const char *name, int64_t value);
void slide_variable(struct slide *slide, const char *name, const char *format, ...) PRINTF_LIKE(3);

/* These make the step the answer to a question, of at most two lines of PAGE_COLUMNS. It is asked
 * over the picture, variables and counters of the step before, which must hold all that is needed
 * and not give the answer away. That step's sentence is hidden, and this one's explains. A
 * worksheet's solution lists the questions with no picture, so each names what it is about. */
void slide_ask_number(struct slide *slide, int64_t answer, const char *format, ...) PRINTF_LIKE(3);
void slide_ask_numbers(struct slide *slide, const uint32_t *answer, size_t count,
                       const char *format, ...) PRINTF_LIKE(4);
void slide_ask_word(struct slide *slide, struct bytes answer, const char *format, ...)
    PRINTF_LIKE(3);

/* `choices` is a constant that fits one line, such as "yes|no", and `answer` counts from 0. */
void slide_ask_choice(struct slide *slide, const char *choices, unsigned answer, const char *format,
                      ...) PRINTF_LIKE(4);

/* Marks the step as the interesting case, which a worksheet's inputs are chosen to have. */
void slide_notable(struct slide *slide);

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

/* Formats a counter: "comparisons 12 (< 2n = 42)". */
struct spelling counter_text(const struct counter *counter);

/* As many of the variables as fit: "s = 4, i = 2". */
struct spelling variables_text(const struct slide *slide);

/* "s" unless `count` is 1. */
static inline const char *plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}

#endif
