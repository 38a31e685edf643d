/* The places that the viewer remembers or is bound for: marks, the way back from a jump, and a line
 * that has yet to be read. */
#ifndef TUI_PLACES_H
#define TUI_PLACES_H

#include "app/spot.h"

/* One for each letter, small and capital. */
#define MARKS 52

struct viewer;

struct destination {
    struct spot focus; /* the line to go to, and where the pattern is sought from; or no spot */
    struct spot top;   /* of the screen, for a view that is being restored; or no spot */
};

struct places {
    struct spot marks[MARKS];
    struct spot back;  /* where the last jump began */
    struct spot named; /* the line last gone to by its number */
    position_t rest;   /* where the user last left the view; searches jump from there */
    struct destination destination;
};

/* Goes to the destination once it has been read. */
void places_update(struct viewer *viewer);

/* The view is about to jump. */
void places_leave(struct viewer *viewer);

/* Goes to a line of a record; or to a base or byte, where places are numbered by those. */
void places_go_to_number(struct viewer *viewer, size_t record, uint64_t number);

/* The same for `from`. Unless `to` is 0, it also selects up to that number, which is included. */
void places_go_to_range(struct viewer *viewer, size_t record, uint64_t from, uint64_t to);

/* The current match if it is on the screen; or else the named line, if that is; or else the top. */
position_t places_current(const struct viewer *viewer);

#endif
