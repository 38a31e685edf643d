/* The answer to a question about words as a table, for the word panel and for `sufex words`. */
#ifndef DRAW_WORD_ROWS_H
#define DRAW_WORD_ROWS_H

#include "analysis/words/words.h"
#include "draw/table.h"

enum word_field {
    FIELD_COUNT,
    FIELD_TEXT,
    FIELD_OTHER,
    FIELD_LIKELIHOOD,
    FIELD_STRENGTH,
    FIELD_FILES,
};

/* It points into itself, so it stays where it was opened. */
struct word_rows {
    struct table table;
    enum word_field fields[TABLE_COLUMNS_MAX]; /* of its columns */
    const struct word_table *words;
    struct buffer *text, storage; /* the row that was last read; a failure stays noted there */
};

/* The rows have a count of files if there are several and `with_files` is set. */
void word_rows_open(struct word_rows *rows, const struct word_table *words, bool with_files);
void word_rows_close(struct word_rows *rows);

/* The column of a field, or `otherwise` if the table lacks it. */
size_t word_rows_column(const struct word_rows *rows, enum word_field field, size_t otherwise);

/* table_print(), which also fails if a row's text was lost. */
sufex_status word_rows_print(const struct word_rows *rows, const char *format, FILE *file);

#endif
