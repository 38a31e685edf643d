/* Fails each allocation in turn. A program that uses this links with $(STARVE_LINKING). */
#ifndef SUPPORT_STARVE_H
#define SUPPORT_STARVE_H

#include "support/harness.h"

/* Runs `work` with its first allocation failing, then its second, and so on until none fails.
 * Each run must free what it took, and either return SUFEX_NO_MEMORY or check its own answer and
 * return SUFEX_OK. Leaks show under the address sanitizer. */
void starve(sufex_status (*work)(void *context), void *context);

/* For work that starve() cannot call: makes the allocation of that number, from now, fail. */
void starve_start(long allocation);

/* Whether it has failed. No later one does. */
bool starve_stop(void);

#endif
