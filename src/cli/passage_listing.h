/* Prints shared passages in each of common's formats. */
#ifndef CLI_PASSAGE_LISTING_H
#define CLI_PASSAGE_LISTING_H

#include "analysis/passages/passages.h"
#include "cli/options.h"

/* Errors of standard output stop the writing, and are left for main() to find. */
sufex_status print_passages(const struct options *options, const struct compared_text texts[2],
                            const struct comparison *comparison, const struct passage_list *list);

#endif
