/* Exact search by scanning. */
#ifndef SEARCH_SCAN_LITERAL_H
#define SEARCH_SCAN_LITERAL_H

#include "search/scan/probes.h"
#include "search/scan/scope.h"

struct literal {
    struct bytes text; /* borrowed */
    struct probes probes;
};

/* `document` only guides the choice of probes. O(1). */
struct literal literal_of(struct bytes text, struct bytes document);

/* Every occurrence that starts in `starts`, overlapping ones too. O(starts + pattern). */
void literal_scan(const struct literal *literal, const struct scope *scope, struct span starts,
                  struct sink *sink);

#endif
