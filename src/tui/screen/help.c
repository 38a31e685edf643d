/* The list of keys, in as many columns as fit. */
#include "tui/screen/help.h"

#include "tui/commands/table.h"

#define KEY_COLUMNS 12
#define ENTRY_COLUMNS 40
#define NAME_COLUMNS 20

static const char FOOTNOTE[] =
    "C-x is Ctrl and x; M-x is Alt and x. The prompt has readline's keys: C-a, C-e, C-w, C-k, C-y, "
    "M-f, C-_ to undo, and C-p, C-n and C-r for history. To rebind a key, name its command under "
    "'$if sufex' in ~/.inputrc. In vi mode, type C-x in place of M-.";

static size_t group_end(size_t first)
{
    size_t end = first + 1;
    while (end < COMMAND_COUNT && !COMMANDS[end].heading)
        end++;
    return end;
}

/* Returns the row below the group. */
static int draw_group(struct canvas column, int row, size_t first)
{
    canvas_print(column, row++, 1, STYLE_STRONG, "%s", COMMANDS[first].heading);
    for (size_t i = first; i < group_end(first); i++, row++) {
        canvas_print(column, row, 1, STYLE_ACCENT, "%s", COMMANDS[i].keys);
        canvas_print(column, row, 1 + KEY_COLUMNS, STYLE_PLAIN, "%s", COMMANDS[i].help);
        if (column.columns >= ENTRY_COLUMNS + NAME_COLUMNS)
            canvas_print(column, row, ENTRY_COLUMNS + 2, STYLE_DIM, "%s", COMMANDS[i].name);
    }
    return row + 1;
}

/* Each group goes under the shorter column. Returns the row below everything. */
static int draw_all(struct canvas canvas, int top)
{
    const int count = canvas.columns >= 2 * ENTRY_COLUMNS ? 2 : 1;
    const int width = canvas.columns / count;
    int rows[2] = {top, top};
    for (size_t first = 0; first < COMMAND_COUNT; first = group_end(first)) {
        const int side = count == 2 && rows[1] < rows[0];
        struct canvas column =
            canvas_window(canvas, (struct rectangle){0, side * width, canvas.rows, width});
        rows[side] = draw_group(column, rows[side], first);
    }
    struct canvas note =
        canvas_window(canvas, (struct rectangle){0, 1, canvas.rows, canvas.columns - 2});
    note.columns = canvas.columns - 2;
    return canvas_paragraph(note, MAX(rows[0], rows[1]), STYLE_DIM, FOOTNOTE);
}

void help_draw(struct canvas canvas, int *scroll)
{
    const int rows = draw_all((struct canvas){.columns = canvas.columns}, 0);
    *scroll = MAX(MIN(*scroll, rows - canvas.rows), 0);
    draw_all(canvas, -*scroll);
}
