/* Where a pattern that does not occur comes nearest: a match of its first piece. */
#ifndef APP_FIRST_PIECE_H
#define APP_FIRST_PIECE_H

#include "app/isearch.h"

/* It starts as {0}. */
struct first_piece {
    struct span span; /* empty unless it has been found */
    uint64_t query;   /* the search's, when it was last sought */
    struct matches *matches;
    struct job *job;
};

/* Follows the search. True when the piece has just been found, and the view should go to it. */
bool first_piece_update(struct first_piece *piece, const struct isearch *search);
void first_piece_close(struct first_piece *piece);

#endif
