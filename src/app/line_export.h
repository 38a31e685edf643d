/* Saves the lines that a filter shows to a new file, in the background. */
#ifndef APP_LINE_EXPORT_H
#define APP_LINE_EXPORT_H

#include "app/reading.h"
#include "search/results/lines.h"

/* Creates `path`, which must not exist, and starts the job. If that fails or is cancelled, the
 * file is removed. */
sufex_status line_export_start(const struct reading *reading, struct line_set *lines,
                               struct line_context context, const char *path, struct job **job,
                               struct failure *failure);

/* For a job that is done and has not failed. */
const char *line_export_path(const struct job *job);
uint64_t line_export_count(const struct job *job);

#endif
