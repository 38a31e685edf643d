/* A table in a panel: a heading and rows, which the user scrolls, sorts, chooses from and saves. */
#ifndef TUI_PANELS_TABLE_VIEW_H
#define TUI_PANELS_TABLE_VIEW_H

#include "draw/table.h"
#include "tui/panels/picker.h"

/* Starts as {0}. */
struct table_view {
    struct picker picker;
    struct table_field {
        int start, end;          /* equal if the column is left out */
    } fields[TABLE_COLUMNS_MAX]; /* as last drawn */
};

/* Reads only the rows in sight. `lit` is marked where a text first shows it, and may be empty. */
void table_view_draw(struct table_view *view, const struct table *table, struct canvas canvas,
                     bool with_cursor, struct bytes lit);

/* Draws text on a canvas of one row, as a table does. */
void table_view_text(struct canvas line, struct table_field field, struct bytes text,
                     struct bytes lit);

/* What an event asks of the table's owner. */
struct table_request {
    enum {
        TABLE_NOTHING,
        TABLE_CHOOSE, /* `number` is the owner's for the row */
        TABLE_SORT,   /* `number` is the column */
    } kind;
    size_t number;
};

/* PANEL_CYCLE sorts by the next column that can be, and a click on a heading by that one. */
struct table_request table_view_act(struct table_view *view, const struct table *table,
                                    struct panel_event event);

/* A panel's `save`, for a table that is all there is to save; NULL if it is not finished. */
sufex_status table_save(const struct table *table, const char *format, FILE *file,
                        struct failure *failure);

/* A line above a table: its title, and the setting that Left and Right change. */
void table_view_title(struct canvas canvas, int row, enum style style, const char *title,
                      const char *setting);

#endif
