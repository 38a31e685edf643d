/* The viewer's default options, from SUFEX_DEFAULT_OPTS. */
#ifndef CLI_DEFAULTS_H
#define CLI_DEFAULTS_H

#include "cli/options.h"

/* Parses the viewer's arguments again, after the default options, so that the arguments win. The
 * options then point into `words`, which starts as {0}. */
sufex_status defaults_apply(struct options *options, int count, char **arguments,
                            struct buffer *words, struct failure *failure);

#endif
