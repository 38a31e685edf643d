/* Binary search of a suffix array or a sorted list, in O(m log n). */
#ifndef CLASSIC_SEARCHING_BINARY_SEARCH_H
#define CLASSIC_SEARCHING_BINARY_SEARCH_H

#include "classic/searching/bisection.h"

/* Returns the rank of the bound. With `skip`, a comparison starts after the letters that the
 * pattern shares with both words around the open range (Manber and Myers, 1993). */
rank_t binary_search(const struct word_list *list, struct bytes pattern, enum bound bound,
                     bool skip, const struct observer *observer);

#endif
