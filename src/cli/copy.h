/* What a pager does when its output is not a terminal. */
#ifndef CLI_COPY_H
#define CLI_COPY_H

#include "cli/report.h"
#include "text/document.h"

/* Writes the sources to standard output as they are, going on after one that cannot be read. */
enum outcome copy_sources(const struct source *sources, size_t count);

#endif
