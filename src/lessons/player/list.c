/* The list of lessons, under their chapters' titles. */
#include <stdio.h>

#include "lessons/player/state.h"

#define NAME_COLUMN 3
#define TITLE_COLUMN 25

static void draw_chapter(struct canvas canvas, int row, const struct chapter *chapter)
{
    int column = canvas_print(canvas, row, 1, STYLE_STRONG, "%s", chapter->title);
    column = MAX(column + 2, TITLE_COLUMN);
    const struct chapter *other;
    const char *joint = "after: ";
    for (size_t number = 0; (other = chapter_at(number)); number++) {
        if (!chapter_needs(chapter, other))
            continue;
        column = canvas_print(canvas, row, column, STYLE_DIM, "%s%s", joint, other->title);
        joint = ", ";
    }
}

/* Draws the list scrolled up by `top` rows. Returns the row of the chosen lesson in the whole list,
 * and sets how many rows that has. */
static int draw_rows(const struct player *player, struct canvas canvas, int top, int *rows)
{
    const struct chapter *chapter, *previous = NULL;
    const struct lesson *lesson;
    int row = -top, chosen_row = 0;
    for (size_t number = 0; (lesson = lesson_at(number, &chapter)); number++, row++) {
        if (chapter != previous) {
            row += previous != NULL;
            draw_chapter(canvas, row++, chapter);
            previous = chapter;
        }
        canvas_print(canvas, row, NAME_COLUMN, STYLE_ACCENT, "%s", lesson->name);
        canvas_print(canvas, row, TITLE_COLUMN, STYLE_PLAIN, "%s", lesson->title);
        if (number == player->chosen) {
            canvas_print(canvas, row, 1, STYLE_PLAIN, "▸");
            canvas_restyle(canvas, (struct rectangle){row, 0, 1, canvas.columns}, STYLE_CHOSEN);
            chosen_row = row + top;
        }
    }
    *rows = row + top;
    return chosen_row;
}

void player_draw_list(struct player *player, struct canvas canvas)
{
    const struct canvas list =
        canvas_window(canvas, (struct rectangle){2, 0, canvas.rows - 4, canvas.columns});
    int rows;
    const int chosen_row = draw_rows(player, (struct canvas){0}, 0, &rows);
    int top = MAX(MIN(player->list_top, chosen_row - 1), chosen_row + 1 - list.rows);
    top = player->list_top = MAX(MIN(top, rows - list.rows), 0);
    draw_rows(player, list, top, &rows);

    char place[48];
    snprintf(place, sizeof place, "%zu of %zu", player->chosen + 1, lesson_count());
    canvas_print(canvas, 0, 1, STYLE_STRONG, "Lessons");
    canvas_right(canvas, 0, canvas.columns - 1, STYLE_DIM, place);
    canvas_repeat(canvas, 1, 0, STYLE_DIM, "─", canvas.columns);
    canvas_repeat(canvas, canvas.rows - 2, 0, STYLE_DIM, "─", canvas.columns);
    if (top > 0)
        canvas_right(canvas, 1, canvas.columns - 1, STYLE_ACCENT, " ↑ more ");
    if (top + list.rows < rows)
        canvas_right(canvas, canvas.rows - 2, canvas.columns - 1, STYLE_ACCENT, " ↓ more ");
    const struct guide *guide = lesson_at(player->chosen, NULL)->guide;
    if (guide->needs)
        canvas_print(canvas, canvas.rows - 2, 1, STYLE_PLAIN, " take first: %s ", guide->needs);
    canvas_print(canvas, canvas.rows - 2, 1, STYLE_BAD, "%s", player->notice.cause);
}
