/* The picture that the matching lessons share: the text, the matches found so far, and the pattern
 * under its window with each comparison marked. */
#ifndef LESSONS_MATCHING_WINDOW_H
#define LESSONS_MATCHING_WINDOW_H

#include "classic/matching/matching.h"
#include "lessons/parts/strip.h"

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

/* Where the table and the figure of an automaton start, below window_draw_states(). */
#define ROW_AUTOMATON (ROW_TEXT + 4)

enum mark {
    MARK_NONE,
    MARK_AGREES,
    MARK_DIFFERS,
    MARK_KNOWN
};

struct match_window {
    struct slide *slide;
    struct matching matching;
    struct observer observer;
    int digits; /* the least that a cell holds */
    size_t start;
    int64_t place; /* of the latest comparison in this window, or -1 */
    enum mark marks[INPUT_LETTERS_MAX];
    unsigned costs[INPUT_LETTERS_MAX + 1]; /* how often each letter of the text was compared */
    bool found[INPUT_LETTERS_MAX + 1];
};

/* Sets up a search of the slide's input, whose steps go to `see`. */
void window_open(struct match_window *window, struct slide *slide,
                 void (*see)(void *context, const struct step *step), void *context);

/* Updates the picture for a step of one of the kinds that all matchers share. */
void window_follow(struct match_window *window, const struct step *step);

/* Marks places of the pattern as agreeing without a comparison. */
void window_know(struct match_window *window, size_t first, size_t end);

struct strip window_strip(const struct match_window *window);

/* The ruler and the text on their rows, and the matches on `found_row`. */
void window_draw_text(const struct match_window *window, int found_row);

/* All WINDOW_ROWS rows. */
void window_draw(const struct match_window *window);

/* The pattern as it would lie after a shift from the window at `start`. Its letters under the
 * window's places from `first` to `end` are highlighted. */
struct pattern_shift {
    const char *label;
    int64_t shift;
    size_t first, end;
    bool taken;
};

void window_draw_shift(const struct match_window *window, int row, size_t start,
                       struct pattern_shift move);

/* The pattern in the text's place, for the steps that compare it with itself. */
void window_draw_pattern_alone(const struct match_window *window);

/* Draws the text, and under each of its first `read` letters the state that an automaton is in
 * after it. `current` is the position to highlight, or -1. */
void window_draw_states(const struct match_window *window, const uint32_t *states, size_t read,
                        int64_t current);

/* The room for that automaton's figure, from `column` on. */
struct rectangle window_figure_room(const struct match_window *window, int column);

/* Shows the comparisons so far, beside the bound of the matcher of that name. */
void window_count(const struct match_window *window, const char *matcher);

/* Shows the window's start as s, and `place` as i. */
void window_variables(const struct match_window *window, int64_t place);

/* If the latest step was a match, says so and returns false. Otherwise starts a sentence on the
 * comparison: "T[4] = a differs from P[2] = b". */
bool window_say_step(const struct match_window *window);

/* The last sentence of a lesson: "Done: tata occurs at 4, 6 and 15." */
void window_say_matches(const struct match_window *window);

/* What goes before item `number` of `count` in a list: "", ", " or " and ". */
const char *list_joint(size_t number, size_t count);

#endif
