/* The picture that the matching lessons share: the text, the matches found so far, and the pattern
 * under its window with each comparison marked. */
#ifndef LESSONS_MATCHING_WINDOW_H
#define LESSONS_MATCHING_WINDOW_H

#include "classic/matching/matching.h"
#include "lessons/strip.h"

#define LABEL_COLUMNS 12

enum window_row {
    ROW_RULER,
    ROW_TEXT,
    ROW_MARKS,
    ROW_PATTERN,
    ROW_MOVED,
    ROW_MOVED_OTHERWISE,
    ROW_COSTS,
    ROW_FOUND,
    WINDOW_ROWS
};

enum mark {
    MARK_NONE,
    MARK_AGREES,
    MARK_DIFFERS,
    MARK_KNOWN
};

struct window {
    struct stage *stage;
    struct matching matching;
    struct observer observer;
    int digits; /* the least that a cell holds */
    size_t start;
    int64_t place; /* of the latest comparison in this window, or -1 */
    enum mark marks[INPUT_LETTERS_MAX];
    unsigned costs[INPUT_LETTERS_MAX + 1]; /* how often each letter of the text was compared */
    bool found[INPUT_LETTERS_MAX + 1];
};

/* Sets up a search of the stage's input, whose steps go to `see`. */
void window_open(struct window *window, struct stage *stage,
                 void (*see)(void *context, const struct step *step), void *context);

/* Takes note of a step of one of the kinds that all matchers share. */
void window_follow(struct window *window, const struct step *step);

/* Marks places of the pattern as agreeing without a comparison. */
void window_know(struct window *window, size_t first, size_t end);

struct strip window_strip(const struct window *window);

/* The ruler and the text on their rows, and the matches on `found_row`. */
void window_draw_text(const struct window *window, int found_row);

/* All WINDOW_ROWS rows. */
void window_draw(const struct window *window);

/* The pattern, as it would lie after a shift from the window at `start`. Its letters under the
 * window's places from `first` to `end` stand out. */
struct move {
    const char *label;
    int64_t shift;
    size_t first, end;
    bool taken;
};

void window_draw_move(const struct window *window, int row, size_t start, struct move move);

/* The pattern in the text's place, for the steps that compare it with itself. */
void window_draw_pattern_alone(const struct window *window);

/* Shows the comparisons so far, beside the bound of the matcher of that name. */
void window_count(const struct window *window, const char *matcher);

/* After a match, says so and returns false. After a comparison, starts the sentence on it:
 * "T[4] = a differs from P[2] = b". */
bool window_say_step(const struct window *window);

/* The last sentence of a lesson: "Done: tata occurs at 4, 6 and 15." */
void window_say_matches(const struct window *window);

/* What goes before item `number` of `count` in a list: "", ", " or " and ". */
const char *list_joint(size_t number, size_t count);

#endif
