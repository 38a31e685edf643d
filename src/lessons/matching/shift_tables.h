/* Boyer and Moore's two tables: their picture, and the steps that explain each entry. */
#ifndef LESSONS_MATCHING_SHIFT_TABLES_H
#define LESSONS_MATCHING_SHIFT_TABLES_H

#include "classic/matching/shift_tables.h"
#include "lessons/matching/window.h"

/* What to draw of the tables, and which entries to mark: -1 for none. */
struct table_marks {
    size_t first_place; /* the good-suffix shifts before it are left blank */
    bool suffixes;
    unsigned letters; /* the distances of the letters below this are drawn */
    int64_t place, suffix_place;
    int letter;
};

/* Draws under the window's rows. */
void shift_tables_draw(const struct match_window *window, const struct shift_tables *tables,
                       struct table_marks marks);

/* Shows one slide for each entry of the tables. */
void shift_tables_explain(const struct match_window *window, const struct shift_tables *tables);

#endif
