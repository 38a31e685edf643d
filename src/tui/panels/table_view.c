/* Fits a table's columns into a panel, draws the rows in sight, and obeys the keys. */
#include "tui/panels/table_view.h"

#include <math.h>
#include <string.h>

#include "base/utf8.h"
#include "draw/numbers.h"
#include "tui/panels/parts.h"

#define HEADING_ROWS 1

#define WORD_COLUMNS 11

#define BAR_COLUMNS_MIN 3
#define BAR_COLUMNS_MAX 24

/* A decimal has one place after the point, until it is large. */
static struct number figure_of(const struct table_column *column, union table_value value)
{
    struct number figure = {""};
    if (column->kind == COLUMN_COUNT)
        return number_grouped(value.count);
    if (!isfinite(value.decimal))
        return figure;
    const uint64_t tenths = (uint64_t)llround(fabs(value.decimal) * 10);
    const char *sign = value.decimal < 0 && tenths ? "-" : "";
    if (tenths < 1000)
        snprintf(figure.text, sizeof figure.text, "%s%d.%d", sign, (int)tenths / 10,
                 (int)tenths % 10);
    else
        snprintf(figure.text, sizeof figure.text, "%s%.30s", sign,
                 number_grouped((uint64_t)llround(fabs(value.decimal))).text);
    return figure;
}

static void widen(const struct table *table, size_t place, int most, int widths[TABLE_COLUMNS_MAX])
{
    union table_value values[TABLE_COLUMNS_MAX];
    table->read(table->source, table_row(table, place), values);
    for (size_t i = 0; i < table->column_count; i++) {
        const struct table_column *column = &table->columns[i];
        const int width = column_is_text(column) ? glyph_width(values[i].text, most)
                                                 : (int)strlen(figure_of(column, values[i]).text);
        widths[i] = column->heading ? MAX(widths[i], width) : 0;
    }
}

/* What each column needs. The first row counts too, so that scrolling seldom moves a column. */
static void measure(const struct table_view *view, const struct table *table, int most,
                    int widths[TABLE_COLUMNS_MAX])
{
    for (size_t i = 0; i < table->column_count; i++) {
        const char *heading = table->columns[i].heading;
        widths[i] = heading ? glyph_width(bytes_of(heading), most) : 0;
    }
    const size_t top = view->picker.top;
    for (size_t place = top; place < MIN(top + (size_t)view->picker.rows, table->row_count);
         place++)
        widen(table, place, most, widths);
    if (table->row_count > 0)
        widen(table, 0, most, widths);
}

/* The room that is left when each column has its width and a space, and text at most `text_most`.
 */
static int spare_room(const struct table *table, const int *widths, int room, int text_most)
{
    for (size_t i = 0; i < table->column_count; i++)
        if (widths[i] > 0)
            room -=
                1 + (column_is_text(&table->columns[i]) ? MIN(widths[i], text_most) : widths[i]);
    return room;
}

/* Leaves out the column most in excess, but never the one that gives the order. */
static bool drop_column(const struct table *table, int *widths)
{
    size_t found = TABLE_COLUMNS_MAX;
    for (size_t i = 0; i < table->column_count; i++)
        if (widths[i] > 0 && table->columns[i].excess > 0 && i != table->sorted_by &&
            (found == TABLE_COLUMNS_MAX || table->columns[i].excess > table->columns[found].excess))
            found = i;
    if (found < TABLE_COLUMNS_MAX)
        widths[found] = 0;
    return found < TABLE_COLUMNS_MAX;
}

/* Places the columns, text last, and returns the width of a bar, which follows its count. */
static int lay_out(struct table_view *view, const struct table *table, int room)
{
    int widths[TABLE_COLUMNS_MAX] = {0};
    measure(view, table, room, widths);
    const int wanted = MAX(table->text_columns, WORD_COLUMNS);
    while (spare_room(table, widths, room, wanted) < 0 && drop_column(table, widths))
        continue;
    int text_most = room;
    while (text_most > 1 && spare_room(table, widths, room, text_most) < 0)
        text_most--;
    int bar = MIN(spare_room(table, widths, room, text_most) - 1, MIN(room / 4, BAR_COLUMNS_MAX));
    bar = bar < BAR_COLUMNS_MIN ? 0 : bar;
    int at = 0;
    for (int last = false; last <= true; last++) {
        for (size_t i = 0; i < table->column_count; i++) {
            const struct table_column *column = &table->columns[i];
            if ((column->kind == COLUMN_TEXT) != last)
                continue;
            const int width = column_is_text(column) ? MIN(widths[i], text_most) : widths[i];
            view->fields[i] = (struct table_field){at, at + width};
            if (width > 0)
                at += width + 1 + (column->bar && bar ? bar + 1 : 0);
        }
    }
    return bar;
}

static void draw_heading(const struct table_view *view, const struct table *table,
                         struct canvas canvas)
{
    for (size_t i = 0; i < table->column_count; i++) {
        const struct table_field field = view->fields[i];
        const struct table_column *column = &table->columns[i];
        const int width = field.end - field.start;
        if (width == 0)
            continue;
        const struct bytes heading = bytes_of(column->heading);
        const int indent = column_is_text(column) ? 0 : width - glyph_width(heading, width);
        canvas_label(canvas, 0, field.start + indent,
                     i == table->sorted_by ? STYLE_ACCENT : STYLE_DIM, heading, width - indent);
    }
}

void table_view_text(struct canvas line, struct table_field field, struct bytes text,
                     struct bytes lit)
{
    const int width = field.end - field.start;
    const int end = part_string(line, 0, field.start, STYLE_PLAIN, text, width);
    const size_t reach = MIN(text.length, (size_t)width * UTF8_MAX);
    const uint8_t *found = lit.length ? memmem(text.data, reach, lit.data, lit.length) : NULL;
    if (!found)
        return;
    const int start =
        field.start + glyph_width((struct bytes){text.data, (size_t)(found - text.data)}, width);
    canvas_restyle(line, (struct rectangle){0, start, 1, MIN(glyph_width(lit, width), end - start)},
                   STYLE_MATCH);
}

static void draw_row(const struct table_view *view, const struct table *table, size_t row,
                     struct canvas line, int bar, struct bytes lit)
{
    union table_value values[TABLE_COLUMNS_MAX];
    table->read(table->source, row, values);
    for (size_t i = 0; i < table->column_count; i++) {
        const struct table_field field = view->fields[i];
        const struct table_column *column = &table->columns[i];
        if (field.start == field.end)
            continue;
        if (column->kind == COLUMN_PATH)
            canvas_ending(line, 0, field.start, STYLE_PLAIN, values[i].text,
                          field.end - field.start);
        else if (column->kind == COLUMN_TEXT)
            table_view_text(line, field, values[i].text, lit);
        else
            canvas_right(line, 0, field.end, i == table->sorted_by ? STYLE_STRONG : STYLE_DIM,
                         figure_of(column, values[i]).text);
        if (column->bar && table->growing)
            canvas_print(line, 0, field.end, STYLE_STRONG, "+");
        if (column->bar && bar > 0)
            canvas_bar(line, 0, field.end + 1, STYLE_ACCENT, bar, values[i].count, table->full_bar);
    }
}

void table_view_draw(struct table_view *view, const struct table *table, struct canvas canvas,
                     bool with_cursor, struct bytes lit)
{
    picker_fit(&view->picker, table->row_count, canvas.rows - HEADING_ROWS);
    const int bar = lay_out(view, table, canvas.columns);
    draw_heading(view, table, canvas);
    for (int y = HEADING_ROWS; y < canvas.rows; y++) {
        const size_t place = view->picker.top + (size_t)(y - HEADING_ROWS);
        if (place >= table->row_count)
            break;
        const struct canvas line =
            canvas_window(canvas, (struct rectangle){y, 0, 1, canvas.columns});
        /* In reverse video a bar would show its complement. */
        const bool chosen = with_cursor && place == view->picker.cursor;
        draw_row(view, table, table_row(table, place), line, chosen ? 0 : bar, lit);
        if (chosen)
            part_highlight(line, 0);
    }
}

static size_t column_to_sort_by(const struct table_view *view, const struct table *table,
                                struct panel_event event)
{
    for (size_t step = 0; step < table->column_count; step++) {
        const size_t i =
            (MIN(table->sorted_by + 1, table->column_count) + step) % table->column_count;
        const bool clicked = event.action == PANEL_CLICK && event.row == 0 &&
                             event.column >= view->fields[i].start &&
                             event.column < view->fields[i].end;
        if (table->columns[i].sortable && (event.action == PANEL_CYCLE || clicked))
            return i;
    }
    return TABLE_COLUMNS_MAX;
}

struct table_request table_view_act(struct table_view *view, const struct table *table,
                                    struct panel_event event)
{
    const size_t column = column_to_sort_by(view, table, event);
    if (column < TABLE_COLUMNS_MAX) {
        view->picker.cursor = 0;
        return (struct table_request){TABLE_SORT, column};
    }
    event.row -= HEADING_ROWS;
    picker_fit(&view->picker, table->row_count, view->picker.rows);
    if (picker_act(&view->picker, event))
        return (struct table_request){TABLE_CHOOSE, table_row(table, view->picker.cursor)};
    return (struct table_request){TABLE_NOTHING, 0};
}

sufex_status table_save(const struct table *table, const char *format, FILE *file,
                        struct failure *failure)
{
    if (!table)
        return FAIL(failure, SUFEX_INVALID, "There is no finished table to save");
    return table_print(table, format, file);
}

void table_view_title(struct canvas canvas, int row, enum style style, const char *title,
                      const char *setting)
{
    char text[64];
    snprintf(text, sizeof text, "‹ %s ›", setting);
    const int start = canvas_right(canvas, row, canvas.columns - 1, STYLE_ACCENT, text);
    canvas_label(canvas, row, 0, style, bytes_of(title), start - 1);
}
