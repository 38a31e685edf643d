/* The proven bound on each matcher's comparisons. */
#ifndef LESSONS_MATCHING_BOUNDS_H
#define LESSONS_MATCHING_BOUNDS_H

#include "classic/matching/matching.h"
#include "lessons/slide.h"

/* Returns a counter of the comparisons that the named matcher made, with their bound if it has
 * one. The pattern must fit one machine word. */
struct counter bound_of(const char *matcher, const struct matching *matching);

#endif
