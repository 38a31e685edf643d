/* What is proven of each matcher's comparisons. */
#ifndef LESSONS_MATCHING_BOUNDS_H
#define LESSONS_MATCHING_BOUNDS_H

#include "classic/matching/matching.h"
#include "lessons/stage.h"

/* The comparisons of a search by the matcher of that name, with their bound if they have one. The
 * pattern fits one word. */
struct counter bound_of(const char *matcher, const struct matching *matching);

#endif
