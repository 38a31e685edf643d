/* The player shows the list of lessons, and steps through the one that is chosen. It knows no
 * terminal: it is given keys, and draws on a canvas. */
#ifndef LESSONS_PLAYER_PLAYER_H
#define LESSONS_PLAYER_PLAYER_H

#include "base/failure.h"
#include "draw/canvas.h"
#include "draw/key.h"

/* Whatever is NULL or 0 is taken from the lesson's own example. */
struct lesson_request {
    const char *name; /* NULL for the list */
    const char *text, *pattern;
    uint32_t errors;
    bool sentinel;
    bool edits;     /* an error may also be a letter added or left out */
    bool quiz;      /* start in predict mode */
    bool positions; /* label edges by (position, length) */
};

struct player;

/* Refuses an unknown name, and an input that the named lesson cannot draw. */
sufex_status player_create(const struct lesson_request *request, struct player **player,
                           struct failure *failure);
void player_free(struct player *player);

/* Draws everything on a canvas of any size. The cursor is at -1, -1 unless something is typed. */
void player_draw(struct player *player, struct canvas canvas, int *cursor_row, int *cursor_column);

/* `key` is a character or an enum key. Returns false when the user leaves the player. */
bool player_press(struct player *player, int key);

/* The milliseconds until player_tick() is due, or -1 when nothing is playing. */
int player_delay(const struct player *player);
void player_tick(struct player *player);

/* Returns whether the text or the pattern is being edited, and if so sets `field`, which is
 * valid until the player next changes. During an edit, pass PRESS_ENTER (keep) and PRESS_ESCAPE
 * (cancel) to player_press(). Pass other keys to a line editor, and after each call
 * player_retype() with its line and its cursor, in bytes. */
bool player_editing(const struct player *player, struct bytes *field);
void player_retype(struct player *player, struct bytes field, size_t point);

#endif
