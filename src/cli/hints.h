/* What count and find say, after their answer, about matches that they may have missed. */
#ifndef CLI_HINTS_H
#define CLI_HINTS_H

#include "cli/query.h"

void hints_report(struct query *query, enum outcome outcome);

#endif
