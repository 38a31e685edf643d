/* A text's suffixes in order with their LCP values, as the lessons that scan them draw them. */
#ifndef LESSONS_APPLICATIONS_SUFFIX_TABLE_H
#define LESSONS_APPLICATIONS_SUFFIX_TABLE_H

#include "classic/applications/lcp_scans.h"
#include "lessons/parts/suffix_rows.h"

struct suffix_table {
    struct slide *slide;
    struct sorted_text sorted;
    offset_t suffixes[INPUT_LETTERS_MAX + 1], lcp[INPUT_LETTERS_MAX + 1];
    offset_t
        seam; /* the position of a separator, which is none of the input's letters; or the length */
    const char *heading; /* of a column of values that the scan fills */
    struct table_cell {
        char text[8];
    } values[INPUT_LETTERS_MAX + 1];
};

/* Sorts the suffixes of `text`, which the table borrows. */
sufex_status suffix_table_open(struct suffix_table *table, struct slide *slide, struct bytes text);

/* Starts a scan: empties the column of values, and gives it a heading. */
void suffix_table_restart(struct suffix_table *table, const char *heading);

/* Sets a value; a negative one is shown as -. */
void suffix_table_set(struct suffix_table *table, rank_t rank, int64_t value);

/* Draws the table from row 1, with a mark at the rank `current`, if there is such a rank. */
void suffix_table_draw(const struct suffix_table *table, rank_t current);

/* Restyles the letters from `first` to `end` of the suffix at a rank. */
void suffix_table_light(const struct suffix_table *table, rank_t rank, size_t first, size_t end,
                        enum style style);

/* The first free column to the right of the table. */
int suffix_table_end(const struct suffix_table *table);

#endif
