/* How a document falls into rows of a given width. The rows may be of all its lines, of its
 * paragraphs, flowed, or of the lines that a filter chooses; whoever scrolls, draws or points at
 * them need not know which. Nothing here reads more than a few screenfuls, however long a line is.
 */
#ifndef APP_ROWS_ROWS_H
#define APP_ROWS_ROWS_H

#include "app/rows/block.h"

/* Goes down the rows. */
struct row_walk {
    const struct layout *layout;
    position_t length, position;
    struct row_block block;
    struct span record;
    enum row_kind due;
    bool waiting; /* it has stopped where the filter has yet to search */
};

/* Starts at the row that starts at `position`, or at the next if that line is hidden. */
struct row_walk rows_from(const struct layout *layout, position_t position);

/* False after the last row. */
bool rows_next(struct row_walk *walk, struct row *row);

/* The start of the row that holds `position`. For a hidden line it is the next row, or the last. */
position_t rows_start(const struct layout *layout, position_t position);

/* The start of the row that lies `rows` above the one at `start`, or of the first. */
position_t rows_back(const struct layout *layout, position_t start, int rows);

#endif
