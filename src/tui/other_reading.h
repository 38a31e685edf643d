/* The key that reads a web page as its text or its source, and a tar as its members or its bytes.
 */
#ifndef TUI_OTHER_READING_H
#define TUI_OTHER_READING_H

#include "tui/viewer.h"

/* What the viewer was last opened with, and what that refers to. Starts as {the first request}. */
struct rereading {
    struct viewer_request request;
    struct buffer piped; /* a copy of what a pipe gave, for `source`; the owner frees it */
    struct source source;
};

/* "C-x o visible text" and the like, for the file in view; or NULL if it has one reading only. */
const char *other_reading_offer(const struct viewer *viewer);

/* Opens the viewer anew, or says why not. After a failure it can only be closed. */
sufex_status other_reading_switch(struct viewer *viewer, struct rereading *rereading,
                                  struct failure *failure);

#endif
