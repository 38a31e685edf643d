/* Sorts a table, and writes it as text, CSV or JSON. */
#include "draw/table.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "draw/export.h"
#include "draw/quote.h"

#define PENDING_BYTES_MAX 65536

struct sort_item {
    union table_value value;
    size_t row;
};

static int or_by_row(int order, const struct sort_item *a, const struct sort_item *b)
{
    return order ? order : (a->row > b->row) - (a->row < b->row);
}

static int by_count(const void *first, const void *second)
{
    const struct sort_item *a = first, *b = second;
    return or_by_row((a->value.count < b->value.count) - (a->value.count > b->value.count), a, b);
}

static int by_decimal(const void *first, const void *second)
{
    const struct sort_item *a = first, *b = second;
    const double x = isnan(a->value.decimal) ? -INFINITY : a->value.decimal;
    const double y = isnan(b->value.decimal) ? -INFINITY : b->value.decimal;
    return or_by_row((x < y) - (x > y), a, b);
}

static int by_text(const void *first, const void *second)
{
    const struct sort_item *a = first, *b = second;
    const struct bytes x = a->value.text, y = b->value.text;
    const int order = memcmp(x.data, y.data, MIN(x.length, y.length));
    return or_by_row(order ? order : (x.length > y.length) - (x.length < y.length), a, b);
}

/* Reads a column. Its texts are copied into `texts`, one after another. */
static bool read_column(const struct table *table, size_t column, struct sort_item *items,
                        struct buffer *texts)
{
    const bool text = column_is_text(&table->columns[column]);
    for (size_t row = 0; row < table->row_count; row++) {
        union table_value values[TABLE_COLUMNS_MAX];
        table->read(table->source, row, values);
        items[row] = (struct sort_item){values[column], row};
        if (text && !buffer_append(texts, values[column].text.data, values[column].text.length))
            return false;
    }
    for (size_t row = 0, at = 0; text && row < table->row_count; row++) {
        items[row].value.text.data = texts->data + at;
        at += items[row].value.text.length;
    }
    return true;
}

sufex_status table_sort(struct table *table, size_t column)
{
    struct sort_item *items = calloc(table->row_count + 1, sizeof *items);
    size_t *order = calloc(table->row_count + 1, sizeof *order);
    struct buffer texts = {0};
    const bool read = items && order && read_column(table, column, items, &texts);
    if (read) {
        const enum column_kind kind = table->columns[column].kind;
        qsort(items, table->row_count, sizeof *items,
              kind == COLUMN_COUNT     ? by_count
              : kind == COLUMN_DECIMAL ? by_decimal
                                       : by_text);
        for (size_t place = 0; place < table->row_count; place++)
            order[place] = items[place].row;
        free(table->order);
        table->order = order;
        table->sorted_by = column;
    } else {
        free(order);
    }
    free(items);
    buffer_free(&texts);
    return read ? SUFEX_OK : SUFEX_NO_MEMORY;
}

void table_free(struct table *table)
{
    free(table->order);
    table->order = NULL;
}

/* What stands around the fields of a format. */
struct syntax {
    const char *format;
    const char *start, *row_start, *between_fields, *row_end, *between_rows, *end;
    const char *missing;
    void (*quote)(struct buffer *buffer, struct bytes text);
    bool heading, keys;
};

static const struct syntax SYNTAXES[] = {
    {"text", "", "", "\t", "\n", "", "", "", quote_field, false, false},
    {"csv", CSV_START, "", ",", CSV_LINE_END, "", "", "", quote_csv, true, false},
    {"json", "[", "\n  {", ", ", "}", ",", "\n]\n", "null", quote_json, false, true},
};

/* The point is written by hand, as a locale could make it a comma. */
static void write_decimal(double value, struct buffer *out)
{
    const uint64_t hundredths = (uint64_t)llround(fabs(value) * 100);
    buffer_printf(out, "%s%" PRIu64 ".%02" PRIu64, value < 0 && hundredths ? "-" : "",
                  hundredths / 100, hundredths % 100);
}

static void write_string(const char *string, struct buffer *out)
{
    buffer_append(out, string, strlen(string));
}

/* printf would take most of the time of a long word list. */
static void write_count(uint64_t count, struct buffer *out)
{
    char digits[20];
    size_t start = sizeof digits;
    do
        digits[--start] = (char)('0' + count % 10);
    while ((count /= 10) > 0);
    buffer_append(out, digits + start, sizeof digits - start);
}

static void write_row(const struct table *table, size_t row, const struct syntax *syntax,
                      struct buffer *out)
{
    union table_value values[TABLE_COLUMNS_MAX];
    table->read(table->source, row, values);
    for (size_t i = 0; i < table->column_count; i++) {
        const struct table_column *column = &table->columns[i];
        write_string(i ? syntax->between_fields : syntax->row_start, out);
        if (syntax->keys)
            buffer_printf(out, "\"%s\": ", column->key);
        if (column->kind == COLUMN_COUNT)
            write_count(values[i].count, out);
        else if (column_is_text(column))
            syntax->quote(out, values[i].text);
        else if (isfinite(values[i].decimal))
            write_decimal(values[i].decimal, out);
        else
            write_string(syntax->missing, out);
    }
    write_string(syntax->row_end, out);
}

sufex_status table_print(const struct table *table, const char *format, FILE *file)
{
    const struct syntax *syntax = SYNTAXES;
    for (size_t i = 0; i < COUNT_OF(SYNTAXES); i++)
        if (strcmp(format, SYNTAXES[i].format) == 0)
            syntax = &SYNTAXES[i];
    struct buffer out = {0};
    write_string(syntax->start, &out);
    for (size_t i = 0; i < table->column_count && syntax->heading; i++)
        buffer_printf(&out, "%s%s", table->columns[i].key,
                      i + 1 < table->column_count ? syntax->between_fields : syntax->row_end);
    for (size_t place = 0; place < table->row_count && !out.failed; place++) {
        write_string(place ? syntax->between_rows : "", &out);
        write_row(table, table_row(table, place), syntax, &out);
        if (out.length < PENDING_BYTES_MAX || out.failed)
            continue;
        if (fwrite(out.data, 1, out.length, file) < out.length)
            break;
        buffer_clear(&out);
    }
    write_string(syntax->end, &out);
    return export_finish(&out, file);
}
