/* Lines atoms up with the text at one place. This is the definition of the inexact modes. */
#ifndef SEARCH_SCAN_ALIGN_H
#define SEARCH_SCAN_ALIGN_H

#include "search/query/atoms.h"

/* Reports the match of one strand that starts at `position`, if there is one. */
void align_report(const struct atoms *atoms, size_t strand, const struct scope *scope,
                  position_t position, struct sink *sink);

/* The same for a match with edits that is known to be there, and to give way to no other. */
void align_report_certain(const struct atoms *atoms, size_t strand, const struct scope *scope,
                          position_t position, struct sink *sink);

/* Sets differs[p - span.start] for the bytes p of `span` where `match` departs from the pattern.
 * For a character that was left out, the next one of the match is marked, or else its last. */
void align_differences(const struct atoms *atoms, const struct scope *scope, struct match match,
                       struct span span, uint8_t *differs);

/* The fewest errors with which one strand matches all of `text`; above the budget if it does not.
 */
unsigned align_errors(const struct atoms *atoms, size_t strand, struct bytes text);

/* A column of the table of distances, near its diagonal (Ukkonen, 1985). After `read` characters,
 * cell c holds the errors that matching the first read + c - drift atoms takes; anything above the
 * budget is as good as infinite. */
static inline size_t column_cells(const struct atoms *atoms)
{
    return 2 * (size_t)atoms->drift + 1;
}

void column_start(const struct atoms *atoms, uint8_t *column);

/* The column after one more character, and its least cell. `next` may be `column` itself. */
unsigned column_step(const struct atoms *atoms, const struct strand *strand, size_t read,
                     const uint8_t *column, uint32_t code, uint8_t *next);

/* The errors that matching the whole pattern takes. */
static inline unsigned column_whole(const struct atoms *atoms, size_t read, const uint8_t *column)
{
    const size_t cell = atoms->count + atoms->drift - read;
    return cell < column_cells(atoms) ? column[cell] : atoms->errors + 1;
}

#endif
