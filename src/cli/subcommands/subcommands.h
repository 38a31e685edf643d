/* The subcommands, one a file. main() flushes standard output and reports a failed write. */
#ifndef CLI_SUBCOMMANDS_SUBCOMMANDS_H
#define CLI_SUBCOMMANDS_SUBCOMMANDS_H

#include "cli/options.h"
#include "cli/report.h"

enum outcome run_view(struct options *options);
enum outcome run_count(struct options *options);
enum outcome run_find(struct options *options);
enum outcome run_words(struct options *options);
enum outcome run_edit(struct options *options);
enum outcome run_dump(struct options *options);
enum outcome run_stats(struct options *options);
enum outcome run_repeats(struct options *options);
enum outcome run_common(struct options *options);
enum outcome run_index(struct options *options);
enum outcome run_lesson(struct options *options);

#endif
