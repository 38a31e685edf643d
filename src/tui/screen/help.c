/* The list of commands, in as many columns as fit, a page at a time. */
#include "tui/screen/help.h"

#include "tui/commands/command_list.h"

#define KEY_COLUMNS 12
#define ENTRY_COLUMNS 40
#define NAME_COLUMNS 20

static const char FOOTNOTE[] =
    "C-x is Ctrl and x; M-x is Alt and x. The prompt has readline's keys: C-a, C-e, C-w, C-k, C-y, "
    "M-f, C-_ to undo, and C-p, C-n and C-r for history. To rebind a key, name its command under "
    "'$if sufex' in ~/.inputrc. In vi mode, type C-x in place of M-.";

static void draw_line(struct canvas row, const struct list_line *line, bool chosen)
{
    const struct command *command = line->command;
    if (!command) {
        canvas_print(row, 0, 1, STYLE_STRONG, "%s", line->heading);
        return;
    }
    const int end = canvas_print(row, 0, 2, STYLE_ACCENT, "%s", command->keys);
    canvas_print(row, 0, MAX(end + 1, 2 + KEY_COLUMNS), STYLE_PLAIN, "%s", command->help);
    if (row.columns >= ENTRY_COLUMNS + NAME_COLUMNS)
        canvas_print(row, 0, ENTRY_COLUMNS + 3, STYLE_DIM, "%s", command->name);
    if (chosen)
        canvas_restyle(row, (struct rectangle){0, 1, 1, row.columns}, STYLE_CHOSEN);
}

int help_draw(struct viewer *viewer, struct canvas canvas)
{
    struct command_list list;
    command_list_make(viewer, &list);
    const struct canvas note =
        canvas_window(canvas, (struct rectangle){0, 1, canvas.rows, canvas.columns - 2});
    const int note_rows =
        canvas_paragraph((struct canvas){.columns = note.columns}, 0, STYLE_DIM, FOOTNOTE);
    const int rows =
        MAX(canvas.rows > 5 * note_rows ? canvas.rows - note_rows - 1 : canvas.rows, 1);
    if (rows < canvas.rows)
        canvas_paragraph(note, rows + 1, STYLE_DIM, FOOTNOTE);
    if (!list.count)
        canvas_print(canvas, 0, 1, STYLE_DIM, "No command has these words.");

    const int columns = MAX(MIN(canvas.columns / ENTRY_COLUMNS, (list.count + rows - 1) / rows), 1);
    const int width = canvas.columns / columns, page = columns * rows;
    const int first = list.cursor / page * page;
    for (int line = first; line < MIN(first + page, list.count); line++) {
        const struct rectangle area = {line % rows, (line - first) / rows * width, 1, width};
        draw_line(canvas_window(canvas, area), &list.lines[line], line == list.cursor);
    }
    return page;
}
