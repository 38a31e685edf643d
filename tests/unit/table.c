/* A table's order and its saved forms. The expected CSV follows RFC 4180. */
#include "draw/table.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "draw/quote.h"
#include "support/harness.h"

static const struct {
    uint64_t count;
    double score;
    const char *text;
} ROWS[] = {{3, -0.5, "pear"}, {1200, NAN, "a\tb"}, {3, 12.345, "=1+1"}, {0, -0.001, "a"}};

/* Each text overwrites the last, as a table allows. */
static void read_row(const void *source, size_t row, union table_value values[TABLE_COLUMNS_MAX])
{
    static char text[16];
    (void)source;
    row %= COUNT_OF(ROWS);
    snprintf(text, sizeof text, "%s", ROWS[row].text);
    values[0].count = ROWS[row].count;
    values[1].decimal = ROWS[row].score;
    values[2].text = bytes_of(text);
}

static struct table example(size_t rows)
{
    return (struct table){{{"count", .kind = COLUMN_COUNT},
                           {"score", .kind = COLUMN_DECIMAL},
                           {"text", .kind = COLUMN_TEXT}},
                          .column_count = 3,
                          .row_count = rows,
                          .read = read_row};
}

static void expect_printed(const struct table *table, const char *format, const char *wanted)
{
    char *text = NULL;
    size_t length = 0;
    FILE *file = open_memstream(&text, &length);
    EXPECT_OK(table_print(table, format, file));
    fclose(file);
    EXPECT(strcmp(text, wanted) == 0, "as %s it is %.300s", format, text);
    free(text);
}

#define AS_TEXT "3\t-0.50\tpear\n1200\t\ta\\tb\n3\t12.35\t=1+1\n0\t0.00\ta\n"

TEST(a_table_is_saved_as_text_csv_and_json)
{
    struct table table = example(COUNT_OF(ROWS));
    expect_printed(&table, "tsv", AS_TEXT);
    expect_printed(&table, "csv",
                   "\xEF\xBB\xBF"
                   "count,score,text\r\n3,-0.50,\"pear\"\r\n1200,,\"a\tb\"\r\n"
                   "3,12.35,\"'=1+1\"\r\n0,0.00,\"a\"\r\n");
    table.row_count = 2;
    expect_printed(&table, "json",
                   "[\n  {\"count\": 3, \"score\": -0.50, \"text\": \"pear\"},\n"
                   "  {\"count\": 1200, \"score\": null, \"text\": \"a\\tb\"}\n]\n");
    table.row_count = 0;
    expect_printed(&table, "json", "[\n]\n");
}

TEST(a_long_table_loses_no_row)
{
    const size_t rounds = 5000;
    const struct table table = example(rounds * COUNT_OF(ROWS));
    struct buffer wanted = {0};
    for (size_t i = 0; i < rounds; i++)
        buffer_printf(&wanted, AS_TEXT);
    expect_printed(&table, "text", buffer_string(&wanted));
    buffer_free(&wanted);
}

TEST(numbers_fall_text_rises_and_ties_keep_their_order)
{
    static const size_t ORDERS[3][COUNT_OF(ROWS)] = {{1, 0, 2, 3}, {2, 3, 0, 1}, {2, 3, 1, 0}};
    struct table table = example(COUNT_OF(ROWS));
    for (size_t column = COUNT_OF(ORDERS); column-- > 0;) {
        EXPECT_OK(table_sort(&table, column));
        for (size_t place = 0; place < table.row_count; place++)
            EXPECT_EQUAL(table_row(&table, place), ORDERS[column][place]);
    }
    table_free(&table);
}

TEST(text_stays_text_in_a_spreadsheet)
{
    static const char *const CASES[][2] = {
        {"", "\"\""},
        {"=A1", "\"'=A1\""},
        {"+1", "\"'+1\""},
        {"-ing", "\"'-ing\""},
        {"@home", "\"'@home\""},
        {"\t=1", "\"'\t=1\""},
        {"a=b, \"c\"\nd", "\"a=b, \"\"c\"\"\nd\""},
        {"é\033[1m\xFF\r", "\"é\\x1B[1m\\xFF\\x0D\""},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        struct buffer field = {0};
        quote_csv(&field, bytes_of(CASES[i][0]));
        ck_assert_str_eq(buffer_string(&field), CASES[i][1]);
        buffer_free(&field);
    }
}
