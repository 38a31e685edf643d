/* The viewer's filter of lines: the line set of the pattern and the pins, and the jobs that fill
 * it. The lines around the screen are searched first, and the rest counted afterwards. */
#ifndef APP_FILTER_H
#define APP_FILTER_H

#include "app/isearch.h"
#include "search/results/pins.h"

/* It starts as {0}. */
struct filter {
    bool on, invert;
    struct line_filter typed; /* terms from the command line that are not pins; as typed */

    struct line_set *lines; /* the newest; NULL while it is off */
    struct line_set *shown; /* the one before, until that has a screenful or has taken too long */
    double shown_until;
    uint64_t revision; /* of all that `lines` was made from */
    bool inverted;     /* as `lines` was made */
    bool failed;
    struct failure failure;

    struct job *look, *run, *totalling;
    uint64_t total;      /* of all lines */
    position_t totalled; /* the length for which that holds */
};

void filter_close(struct filter *filter);

/* Makes the line set again if it is out of date, and confines the search to it. */
void filter_renew(struct filter *filter, struct isearch *search, struct pins *pins);

/* Keeps the jobs going, first for `rows` lines each side of `position`. True if the shown lines
 * have been replaced, or have grown there. Lowers `*deadline` to when it wants to be called again.
 */
bool filter_update(struct filter *filter, const struct reading *reading, position_t position,
                   int rows, double *deadline);

#endif
