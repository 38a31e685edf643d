/* Matches in a sequence whose end joins its start. Such a match has its position in the record, and
 * its length may reach past the record's end: it goes on from the start. */
#ifndef SEARCH_SCAN_CIRCLE_H
#define SEARCH_SCAN_CIRCLE_H

#include "search/query/atoms.h"

/* As atoms_scan(), where the scope's bounds are one record. A record that is too short to hold the
 * longest possible match is not joined. */
sufex_status circle_scan(const struct atoms *atoms, const struct scope *record, struct span starts,
                         struct sink *sink);

#endif
