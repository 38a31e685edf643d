/* A table of numbers and text: its columns, its order, and its saved forms. It holds no rows, but
 * reads them from its owner when it needs them. */
#ifndef DRAW_TABLE_H
#define DRAW_TABLE_H

#include <stdio.h>

#include "base/buffer.h"

#define TABLE_COLUMNS_MAX 8

enum column_kind {
    COLUMN_COUNT,
    COLUMN_DECIMAL, /* NAN where there is none */
    COLUMN_TEXT,
    COLUMN_PATH, /* text whose end matters most */
};

struct table_column {
    const char *key;     /* names it in CSV and JSON */
    const char *heading; /* on the screen; NULL if it is only saved */
    enum column_kind kind;
    bool sortable;
    bool bar;       /* a count that is also drawn as a bar */
    uint8_t excess; /* on a narrow screen the highest goes first; 0 always stays */
};

static inline bool column_is_text(const struct table_column *column)
{
    return column->kind == COLUMN_TEXT || column->kind == COLUMN_PATH;
}

union table_value {
    uint64_t count;
    double decimal;
    struct bytes text; /* the owner's; it need only last until the next row is read */
};

struct table {
    struct table_column columns[TABLE_COLUMNS_MAX];
    size_t column_count;
    size_t row_count;
    void (*read)(const void *source, size_t row, union table_value values[TABLE_COLUMNS_MAX]);
    const void *source;
    uint64_t full_bar; /* the count that fills a bar */
    int text_columns;  /* the room for text that columns in excess give way to; 0 for a word */
    bool growing;      /* the counts with bars may still rise */
    size_t sorted_by;  /* a column; TABLE_COLUMNS_MAX for none */
    size_t *order;     /* of the owner's rows; NULL while it is the owner's own */
};

static inline void table_add_column(struct table *table, struct table_column column)
{
    table->columns[table->column_count++] = column;
}

/* The owner's number for the row at `place` in the table's order. */
static inline size_t table_row(const struct table *table, size_t place)
{
    return table->order ? table->order[place] : place;
}

/* Numbers fall and text rises, by its bytes. Ties keep the owner's order. It reads every row, so a
 * table that grows with the document is sorted in a job. */
sufex_status table_sort(struct table *table, size_t column);
void table_free(struct table *table);

/* Writes the rows as they are read. "text" or "tsv" is a line of tab-separated fields for each;
 * "csv" has a heading too; "json" is an array of objects. Errors of `file` stop the writing, and
 * are left for its owner to find. */
sufex_status table_print(const struct table *table, const char *format, FILE *file);

#endif
