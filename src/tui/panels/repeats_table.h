/* A list of maximal repeats as a table, with or without the fragments that a reader would skip. */
#ifndef TUI_PANELS_REPEATS_TABLE_H
#define TUI_PANELS_REPEATS_TABLE_H

#include "draw/table.h"
#include "tui/panels/repeats_model.h"

enum repeats_column {
    REPEATS_LENGTH,
    REPEATS_COUNT,
    REPEATS_TEXT,
};

/* It points into itself, so it stays where it was made. */
struct repeats_table {
    const struct document *document;
    struct repeat_list list; /* the rows that are left */
    struct repeat items[REPEATS_LIST_MAX];
    struct table table;
};

/* A fragment cuts a word, has no word, or holds or is part of a row above it. */
void repeats_table_fill(struct repeats_table *rows, const struct document *document,
                        const struct repeat_list *list, bool hide_fragments);

#endif
