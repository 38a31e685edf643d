/* The naive matcher: every window, left to right. At most (n - m + 1) m comparisons. */
#ifndef CLASSIC_MATCHING_NAIVE_H
#define CLASSIC_MATCHING_NAIVE_H

#include "classic/matching/matching.h"

sufex_status naive_match(struct matching *matching);

#endif
