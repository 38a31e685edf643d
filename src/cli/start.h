/* The viewer's operands that say where to start: +N, +G, +F, +/PATTERN and FILE:LINE. */
#ifndef CLI_START_H
#define CLI_START_H

#include "cli/options.h"
#include "cli/report.h"
#include "tui/viewer.h"

/* Takes them out of the operands and puts them into the request. One that names a file is left
 * alone. `*names` gets what is left of each FILE:LINE: free it after both. */
enum outcome start_take(struct options *options, struct viewer_request *request, char **names);

#endif
