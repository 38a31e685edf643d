/* The pseudocode on the screen: where there is room for it, and how it looks. */
#include "lessons/player/state.h"

#define GUTTER 2           /* for the sign on a lit line */
#define GAP 3              /* between the picture and the code beside it */
#define PICTURE_ROWS_MIN 4 /* with fewer, code that was asked for is shown alone */
#define STEPS_SAMPLED 9    /* a larger picture between them is panned */

/* With a rule above it, and a row for the variables below. */
static struct rectangle code_extent(const char *code)
{
    struct rectangle extent = {.rows = 2};
    for (struct code_line line; code_next_line(&code, &line); extent.rows++)
        extent.columns = MAX(extent.columns, GUTTER + glyph_width(line.text, CODE_COLUMNS));
    return extent;
}

static void give_room(struct slide *slide, int rows, int columns)
{
    slide->rows = MAX(rows, 1);
    slide->columns = MAX(MIN(columns, PICTURE_COLUMNS), 1);
}

/* The most that a sample of the pictures takes, when they are given this much room. */
static struct rectangle pictures_extent(struct player *player, int rows, int columns)
{
    struct runner *runner = player->runner;
    struct rectangle most = {0};
    give_room(&runner->slide, rows, columns);
    const size_t count = MIN(runner->steps, STEPS_SAMPLED);
    for (size_t i = 0; i < count; i++) {
        const size_t step = i == 0 ? 0 : i * (runner->steps - 1) / (count - 1);
        player_check(player, runner_run(runner, step, step + 1, NULL));
        most.rows = MAX(most.rows, runner->slide.extent.rows);
        most.columns = MAX(most.columns, runner->slide.extent.columns);
    }
    return most;
}

static struct code_room find_room(struct player *player, int rows, int columns)
{
    const struct rectangle code = code_extent(player->runner->lesson->guide->code);
    struct code_room room = {rows, columns, CODE_BESIDE, columns - code.columns - GAP};
    if (code.rows <= rows && room.picture_columns > 0 &&
        pictures_extent(player, rows, room.picture_columns).columns <= room.picture_columns)
        return room;
    room.place = CODE_BELOW;
    if (code.rows < rows &&
        pictures_extent(player, rows - code.rows, columns).rows <= rows - code.rows)
        return room;
    /* A picture that has to be panned anyway can spare a row. */
    const bool just_fits = pictures_extent(player, rows - 1, columns).rows == rows;
    room.place = just_fits || rows < 2 ? CODE_NOWHERE : CODE_ONE_ROW;
    return room;
}

static enum code_place code_place(const struct player *player)
{
    const enum code_place place = player->code_room.place;
    if (!player->code_toggled)
        return place;
    return place == CODE_BESIDE || place == CODE_BELOW ? CODE_ONE_ROW : CODE_BELOW;
}

/* What is left of a view for the picture. */
static struct rectangle picture_area(const struct player *player, int rows, int columns)
{
    const enum code_place place = code_place(player);
    if (place == CODE_BESIDE)
        columns = player->code_room.picture_columns;
    else if (place == CODE_BELOW)
        rows -= code_extent(player->runner->lesson->guide->code).rows;
    else if (place == CODE_ONE_ROW)
        rows--;
    const bool crowded = place == CODE_BELOW && player->code_toggled && rows < PICTURE_ROWS_MIN;
    return (struct rectangle){0, 0, crowded ? 0 : MAX(rows, 0), columns};
}

void player_arrange(struct player *player, int rows, int columns)
{
    struct runner *runner = player->runner;
    if (player->code_room.rows != rows || player->code_room.columns != columns)
        player->code_room = find_room(player, rows, columns);
    const struct rectangle area = picture_area(player, rows, columns);
    give_room(&runner->slide, area.rows, area.columns);
}

/* Returns the row after it. */
static int draw_code(const struct runner *runner, struct canvas view, int row)
{
    const char *code = runner->lesson->guide->code;
    for (struct code_line line; code_next_line(&code, &line); row++) {
        const bool lit = code_line_has(line, runner->slide.line);
        canvas_print(view, row, 0, lit ? STYLE_LIT : STYLE_PLAIN, "%s %.*s", lit ? "▸" : " ",
                     (int)line.text.length, (const char *)line.text.data);
    }
    return row;
}

/* The variables come first, and the line is left out if it does not fit beside them. */
static void draw_one_row(const struct runner *runner, struct canvas row)
{
    const struct bytes line = code_lit_line(runner->lesson->guide->code, runner->slide.line);
    const struct spelling variables = variables_text(&runner->slide);
    const int start = canvas_right((struct canvas){0}, 0, row.columns, STYLE_PLAIN, variables.text);
    canvas_print(row, 0, MAX(start, 0), STYLE_ACCENT, "%s", variables.text);
    if (line.length > 0 && GUTTER + glyph_width(line, start) < start)
        canvas_print(row, 0, 0, STYLE_LIT, "▸ %.*s", (int)line.length, (const char *)line.data);
}

void player_draw_with_code(struct player *player, struct canvas canvas, struct canvas view)
{
    const struct runner *runner = player->runner;
    const enum code_place place = code_place(player);
    const struct rectangle area = picture_area(player, view.rows, view.columns);
    if (area.rows > 0)
        player_draw_picture(player, canvas, canvas_window(view, area));
    if (place == CODE_BESIDE) {
        for (int row = 0; row < view.rows; row++)
            canvas_print(view, row, area.columns + 1, STYLE_DIM, "│");
        const struct canvas side =
            canvas_window(view, (struct rectangle){0, area.columns + GAP, view.rows, view.columns});
        canvas_paragraph(
            canvas_window(side, (struct rectangle){0, GUTTER, side.rows, side.columns}),
            draw_code(runner, side, 0) + 1, STYLE_ACCENT, variables_text(&runner->slide).text);
    } else if (place == CODE_BELOW) {
        canvas_repeat(view, area.rows, 0, STYLE_DIM, "╌", area.rows > 0 ? view.columns : 0);
        canvas_print(view, draw_code(runner, view, area.rows + 1), GUTTER, STYLE_ACCENT, "%s",
                     variables_text(&runner->slide).text);
    } else if (place == CODE_ONE_ROW) {
        draw_one_row(runner,
                     canvas_window(view, (struct rectangle){area.rows, 0, 1, view.columns}));
    }
}
