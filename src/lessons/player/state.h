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

enum player_page {
    PAGE_LIST,
    PAGE_OPENING,
    PAGE_STEPS,
    PAGE_KEYS
};

/* Where the pseudocode goes. */
enum code_place {
    CODE_BESIDE,
    CODE_BELOW,
    CODE_ONE_ROW, /* only the lit line and the variables */
    CODE_NOWHERE
};

/* The best place for one input on one size of screen. It holds for all steps. */
struct code_room {
    int rows, columns; /* of the view that it was found for; 0 if it has yet to be found */
    enum code_place place;
    int picture_columns; /* left of the code, if that is beside */
};

/* Predict mode. A question belongs to the step after the one on the screen. */
struct quiz {
    bool on, asking;
    struct step_question question;
    char typed[120];
    bool unclear; /* the last Enter was on something that is no answer */
    enum {
        JUDGED_NOTHING,
        JUDGED_RIGHT,
        JUDGED_WRONG,
        JUDGED_SKIPPED
    } judged; /* on arriving at this step */
    unsigned asked, right;
    uint8_t answered[STEPS_MAX / 8 + 1]; /* a bit for each step */
};

struct player {
    struct lesson_request request; /* offered to each lesson that is opened; owns its strings */
    size_t chosen;                 /* in the list */
    int list_top;
    enum player_page page;
    int opening_top; /* how far the opening page is scrolled */

    struct runner *runner;
    struct player_settings settings;
    size_t step;
    bool playing;
    int speed;

    struct quiz quiz;
    struct code_room code_room;
    bool code_toggled; /* it is hidden where there is room, and shown where there is none */

    int pan_row, pan_column;
    bool follow; /* the next drawing brings the step's focus into view */

    enum field_name editing;
    struct buffer typed;
    size_t point;
    struct player_settings before; /* for Esc to restore */
    size_t step_before;

    struct failure notice; /* shown in place of the sentence, unless it is empty */
};

/* Makes the notice of a status other than SUFEX_OK. Returns whether it is SUFEX_OK. */
bool player_check(struct player *player, sufex_status status);

/* The milliseconds that a step is shown for, at the chosen speed. */
int player_step_delay(const struct player *player);

/* Draws the slide's picture in `view`. If it does not fit, says so in the rule above it on
 * `canvas`. */
void player_draw_picture(struct player *player, struct canvas canvas, struct canvas view);

/* Divides a view of this size between picture and pseudocode, and tells the slide its share. */
void player_arrange(struct player *player, int rows, int columns);

/* player_draw_picture(), with the pseudocode where it was arranged. */
void player_draw_with_code(struct player *player, struct canvas canvas, struct canvas view);

/* The opening page in `view`. If it does not fit, says so in the rule above it on `canvas`. */
void player_draw_opening(struct player *player, struct canvas canvas, struct canvas view);

/* Goes to the next step, unless there is a question to ask first. */
void player_advance(struct player *player);
void player_go_to(struct player *player, size_t step);

/* A key while a question is open. */
void quiz_press(struct player *player, int key);

/* The row on which an answer is typed. Returns the cursor's column. */
int quiz_draw_answer(const struct quiz *quiz, struct canvas row);

/* Sets the verdict on the last answer into a rule. False if there is none. */
bool quiz_draw_verdict(const struct quiz *quiz, struct canvas rule);

/* The list of lessons, on the whole canvas but its last row. */
void player_draw_list(struct player *player, struct canvas canvas);

#endif
