/* Gives a table of words its columns. */
#include "draw/word_rows.h"

static void read_row(const void *source, size_t number, union table_value values[TABLE_COLUMNS_MAX])
{
    const struct word_rows *rows = source;
    const struct word_row *row = &rows->words->rows[number];
    for (size_t i = 0; i < rows->table.column_count; i++) {
        const enum word_field field = rows->fields[i];
        if (field == FIELD_TEXT) {
            rows->text->length = 0;
            word_row_text(rows->words, row, rows->text);
            values[i].text = buffer_bytes(rows->text);
        } else if (field == FIELD_LIKELIHOOD) {
            values[i].decimal = word_row_likelihood(rows->words, row);
        } else if (field == FIELD_STRENGTH) {
            values[i].decimal = word_row_strength(rows->words, row);
        } else {
            values[i].count = field == FIELD_COUNT   ? row->count
                              : field == FIELD_OTHER ? row->other
                                                     : row->files;
        }
    }
}

static void add(struct word_rows *rows, enum word_field field, struct table_column column)
{
    column.sortable = field != FIELD_OTHER;
    rows->fields[rows->table.column_count] = field;
    table_add_column(&rows->table, column);
}

void word_rows_open(struct word_rows *rows, const struct word_table *words, bool with_files)
{
    *rows = (struct word_rows){{.row_count = words->count, .read = read_row, .source = rows},
                               .words = words,
                               .text = &rows->storage};
    const bool near = words->query.question == WORDS_NEAR;
    const bool scored = near || words->query.question == WORDS_AGAINST;
    const char *counted = near ? "near" : scored ? "here" : "count";
    add(rows, FIELD_COUNT, (struct table_column){"count", counted, .bar = !scored});
    add(rows, FIELD_TEXT,
        (struct table_column){"word", words->query.length > 1 ? "phrase" : "word",
                              .kind = COLUMN_TEXT});
    if (scored) {
        add(rows, FIELD_OTHER,
            (struct table_column){near ? "total" : "other", near ? "total" : "there", .excess = 1});
        add(rows, FIELD_LIKELIHOOD,
            (struct table_column){"likelihood", "G²", COLUMN_DECIMAL, .excess = 2});
        add(rows, FIELD_STRENGTH,
            (struct table_column){"strength", near ? "Dice" : "log₂", COLUMN_DECIMAL, .excess = 4});
    }
    if (with_files && word_index_totals(words->index).files > 1)
        add(rows, FIELD_FILES, (struct table_column){"files", "files", .excess = 3});
}

void word_rows_close(struct word_rows *rows)
{
    table_free(&rows->table);
    buffer_free(&rows->storage);
}

size_t word_rows_column(const struct word_rows *rows, enum word_field field, size_t otherwise)
{
    for (size_t i = 0; i < rows->table.column_count; i++)
        if (rows->fields[i] == field)
            return i;
    return otherwise;
}

sufex_status word_rows_print(const struct word_rows *rows, const char *format, FILE *file)
{
    const sufex_status status = table_print(&rows->table, format, file);
    return rows->storage.failed ? SUFEX_NO_MEMORY : status;
}
