/* Shows the part of a step's picture that fits, following what changes. */
#include <stdio.h>

#include "lessons/player/state.h"

#define FOCUS_MARGIN 8 /* columns kept in view on each side of the focus */

static bool find_focus(const struct slide *slide, int *row, int *column)
{
    *row = slide->focus_row;
    *column = slide->focus_column;
    if (*row >= 0)
        return true;
    for (*row = 0; *row < slide->extent.rows; ++*row)
        for (*column = 0; *column < slide->extent.columns; ++*column)
            if (canvas_cell(slide->canvas, *row, *column)->style == STYLE_CURRENT)
                return true;
    return false;
}

/* The pan nearest to `pan` that shows `focus` with a margin around it. */
static int bring_into_view(int pan, int focus, int view, int margin)
{
    margin = MIN(margin, (view - 1) / 2);
    return MAX(MIN(pan, focus - margin), focus + margin + 1 - view);
}

/* Redraws the part of the view that shows `area` of the picture, panned sideways by `column`. */
static void repan(struct canvas view, const struct slide *slide, struct rectangle area, int row,
                  int column)
{
    area.row -= row;
    const struct canvas window = canvas_window(view, area);
    canvas_clear(window);
    canvas_paste(window, -row - MAX(area.row, 0), -column, slide->canvas);
}

static void paste_panned(struct canvas view, const struct slide *slide, int labels, int row,
                         int column)
{
    canvas_paste(view, -row, -column, slide->canvas);
    if (column == 0 || slide->band_rows == 0)
        return;
    const struct rectangle below = {slide->band_rows, 0, slide->extent.rows - slide->band_rows,
                                    slide->extent.columns};
    const int beyond = canvas_extent(canvas_window(slide->canvas, below)).columns - view.columns;
    repan(view, slide, below, row, MAX(MIN(column, beyond), 0));
    repan(view, slide, (struct rectangle){0, 0, slide->band_rows, labels}, row, 0);
}

void player_draw_picture(struct player *player, struct canvas canvas, struct canvas view)
{
    const struct slide *slide = &player->runner->slide;
    const int labels = MIN(slide->band_labels, view.columns / 2);
    int row, column;
    if (player->follow && find_focus(slide, &row, &column)) {
        player->pan_row = bring_into_view(player->pan_row, row, view.rows, 1);
        player->pan_column = bring_into_view(player->pan_column, column - labels,
                                             view.columns - labels, FOCUS_MARGIN);
    }
    player->follow = false;
    const int below = slide->extent.rows - view.rows, beyond = slide->extent.columns - view.columns;
    row = player->pan_row = MAX(MIN(player->pan_row, below), 0);
    column = player->pan_column = MAX(MIN(player->pan_column, beyond), 0);
    paste_panned(view, slide, labels, row, column);
    if (below <= 0 && beyond <= 0)
        return;
    char more[48];
    snprintf(more, sizeof more, " more: %s%s%s%s", row > 0 ? "↑ " : "", row < below ? "↓ " : "",
             column > 0 ? "[ left  " : "", column < beyond ? "] right " : "");
    canvas_right(canvas, 2, canvas.columns - 1, STYLE_STRONG, more);
}
