/* What count and find say, after their answer, about matches that they may have missed. */
#ifndef CLI_HINTS_H
#define CLI_HINTS_H

#include "cli/inquiry.h"

void hints_report(struct inquiry *inquiry, enum outcome outcome);

#endif
