/* A lesson's opening page: headings on the left, and their paragraphs on the right. */
#include "lessons/player/state.h"

#define HEADING_COLUMNS 11
#define PARAGRAPH_COLUMNS_MAX 80

/* Draws from `row` down, with `gap` rows between paragraphs. Returns the row after the last. */
static int draw_parts(const struct player *player, struct canvas view, int row, int gap)
{
    const struct guide *guide = player->runner->lesson->guide;
    const int columns = MIN(view.columns - HEADING_COLUMNS, PARAGRAPH_COLUMNS_MAX);
    struct canvas text =
        canvas_window(view, (struct rectangle){0, HEADING_COLUMNS, view.rows, columns});
    text.columns = MAX(columns, 0); /* a view of no rows still measures */
    if (player->notice.cause[0])
        row = canvas_paragraph(view, row, STYLE_BAD, player->notice.cause) + gap;
    struct guide_part part;
    for (size_t number = 0; guide_part(guide, number, &part); number++) {
        canvas_print(view, row, 0, STYLE_ACCENT, "%s", part.heading);
        row = canvas_paragraph(text, row, STYLE_PLAIN, part.text) + gap;
    }
    if (!guide->needs)
        return row - gap;
    canvas_print(view, row, 0, STYLE_ACCENT, "Take first");
    return canvas_paragraph(text, row, STYLE_PLAIN, guide->needs);
}

void player_draw_opening(struct player *player, struct canvas canvas, struct canvas view)
{
    const struct canvas ruler = {.columns = view.columns};
    const int gap = draw_parts(player, ruler, 0, 1) <= view.rows;
    const int below = draw_parts(player, ruler, 0, gap) - view.rows;
    const int top = player->opening_top = MAX(MIN(player->opening_top, below), 0);
    draw_parts(player, view, -top, gap);
    if (below > 0)
        canvas_right(canvas, 2, canvas.columns - 1, STYLE_STRONG,
                     top == 0      ? " more: ↓ "
                     : top < below ? " more: ↑ ↓ "
                                   : " more: ↑ ");
}
