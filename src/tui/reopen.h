/* Reading the document again, after an editor has had it. */
#ifndef TUI_REOPEN_H
#define TUI_REOPEN_H

#include "text/image.h"
#include "tui/viewer.h"

struct before_editing {
    const char *path; /* of the file that is edited */
    struct stamp stamp;
    struct destination view;
};

struct before_editing reopen_prepare(const struct viewer *viewer, position_t position);

/* If that file has changed, opens the viewer anew, with its place, pattern, pins, marks and panels.
 * If the files cannot be read it says so and keeps the old text. After a failure it can only be
 * closed. */
sufex_status reopen_if_changed(struct viewer *viewer, const struct viewer_request *request,
                               const struct before_editing *before, struct failure *failure);

#endif
