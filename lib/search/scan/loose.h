/* What matches loosely: the atoms are the folded pattern, and the text is folded as it is read. */
#ifndef SEARCH_SCAN_LOOSE_H
#define SEARCH_SCAN_LOOSE_H

#include "search/query/atoms.h"

/* Every match that starts in `starts`, in time linear in text and pattern. */
void loose_scan(const struct atoms *atoms, const struct scope *scope, struct span starts,
                struct sink *sink);

/* As atoms_settled(). */
position_t loose_settled(const struct atoms *atoms, const uint8_t *text, position_t position);

#endif
