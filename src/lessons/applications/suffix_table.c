/* Draws sorted suffixes with their LCP values. */
#include "lessons/applications/suffix_table.h"

#include <stdio.h>
#include <string.h>

#include "classic/sorting/kasai.h"
#include "classic/sorting/sa_is.h"

#define TOP 1

/* Where the columns end, and where the suffixes start. */
enum suffix_table_column {
    COLUMN_RANK = 4,
    COLUMN_START = 10,
    COLUMN_LCP = 14,
    COLUMN_VALUE = 21,
    COLUMN_SUFFIX = 24
};

sufex_status suffix_table_open(struct suffix_table *table, struct slide *slide, struct bytes text)
{
    *table = (struct suffix_table){
        slide, {text, table->suffixes, table->lcp}, .seam = (offset_t)text.length, .heading = ""};
    const sufex_status status = sa_is_sort(text, table->suffixes, NULL, NULL);
    return status != SUFEX_OK ? status : kasai_lcp(text, table->suffixes, table->lcp, NULL, NULL);
}

void suffix_table_restart(struct suffix_table *table, const char *heading)
{
    table->heading = heading;
    memset(table->values, 0, sizeof table->values);
}

void suffix_table_set(struct suffix_table *table, rank_t rank, int64_t value)
{
    snprintf(table->values[rank].text, sizeof table->values->text, value < 0 ? "-" : "%hu",
             (unsigned short)value);
}

static int letter_column(const struct suffix_table *table, size_t place)
{
    return COLUMN_SUFFIX + (int)place * table->slide->input->letter_width;
}

void suffix_table_light(const struct suffix_table *table, rank_t rank, size_t first, size_t end,
                        enum style style)
{
    const offset_t start = table->suffixes[rank];
    for (size_t place = first; place < end; place++) {
        const int row = TOP + (int)rank, column = letter_column(table, place);
        if (start + place == table->seam)
            canvas_print(table->slide->canvas, row, column, STYLE_ESCAPE, "■");
        else
            draw_word(table->slide, row, column, style,
                      (struct bytes){table->sorted.text.data + start + place, 1});
    }
}

void suffix_table_draw(const struct suffix_table *table, rank_t current)
{
    struct slide *slide = table->slide;
    const size_t length = table->sorted.text.length;
    canvas_print(slide->canvas, 0, 0, STYLE_DIM, "rank start LCP %6s   suffix", table->heading);
    for (rank_t rank = 0; rank < length; rank++) {
        const int row = TOP + (int)rank;
        const offset_t start = table->suffixes[rank];
        draw_number(slide, row, COLUMN_RANK, STYLE_DIM, rank);
        draw_number(slide, row, COLUMN_START, STYLE_PLAIN, start);
        draw_number(slide, row, COLUMN_LCP, STYLE_STRONG, table->lcp[rank]);
        canvas_right(slide->canvas, row, COLUMN_VALUE,
                     rank == current ? STYLE_CURRENT : STYLE_PLAIN, table->values[rank].text);
        suffix_table_light(table, rank, 0, length - start, STYLE_PLAIN);
        if (start < table->seam && table->seam < length)
            suffix_table_light(table, rank, table->seam - start, length - start, STYLE_DIM);
        if (rank == current) {
            canvas_print(slide->canvas, row, COLUMN_SUFFIX - 2, STYLE_LIT, "▶");
            slide_focus(slide, row, COLUMN_SUFFIX);
        }
    }
}

int suffix_table_end(const struct suffix_table *table)
{
    return letter_column(table, MAX(table->sorted.text.length, strlen("suffix"))) + 3;
}
