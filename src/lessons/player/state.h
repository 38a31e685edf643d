/* The player's state, which its keys change and its screen shows. Private to this folder. */
#ifndef LESSONS_PLAYER_STATE_H
#define LESSONS_PLAYER_STATE_H

#include "lessons/runner.h"

/* The most bytes that a field which passed its check can have. */
#define FIELD_BYTES (INPUT_LETTERS_MAX * GLYPH_BYTES)

enum field_name {
    FIELD_TEXT,
    FIELD_PATTERN,
    FIELD_NONE
};

struct player_field {
    uint8_t data[FIELD_BYTES];
    size_t length;
};

/* A copy of a struct lesson_options that holds its own bytes. */
struct player_settings {
    struct player_field text, pattern, earlier;
    bool has_earlier;
    unsigned errors;
    bool edits, sentinel;
};

struct player {
    struct lesson_request request; /* offered to each lesson that is opened; owns its strings */
    size_t chosen;                 /* in the list */
    int list_top;
    bool open, helping;

    struct runner *runner;
    struct player_settings settings;
    size_t step;
    bool playing;
    int speed;

    int pan_row, pan_column;
    bool follow; /* the next drawing brings the step's focus into view */

    enum field_name editing;
    struct buffer typed;
    size_t point;
    struct player_settings before; /* for Esc to restore */
    size_t step_before;

    struct failure notice; /* shown in place of the sentence, unless it is empty */
};

/* The milliseconds that a step is shown for, at the chosen speed. */
int player_step_delay(const struct player *player);

/* Draws the slide's picture in `view`. If it does not fit, says so in the rule above it on
 * `canvas`. */
void player_draw_picture(struct player *player, struct canvas canvas, struct canvas view);

/* The list of lessons, on the whole canvas but its last row. */
void player_draw_list(struct player *player, struct canvas canvas);

#endif
