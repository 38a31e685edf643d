/* The figures that Linux gives as text under /proc and /sys. */
#ifndef BASE_OS_CONTROL_GROUPS_H
#define BASE_OS_CONTROL_GROUPS_H

#include "base/types.h"

#define FIGURE_UNKNOWN UINT64_MAX

/* The number after `key` on the first line of a file that starts with it, or FIGURE_UNKNOWN. */
uint64_t kernel_figure(const char *folder, const char *name, const char *key);

/* The bytes that the process's control groups still allow, or FIGURE_UNKNOWN. /proc and /sys are
 * sought below `root`. */
uint64_t control_group_room(const char *root);

#endif
