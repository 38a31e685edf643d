/* Reading the document again, after an editor has had it or in another way. */
#ifndef TUI_REOPEN_H
#define TUI_REOPEN_H

#include "text/image.h"
#include "tui/viewer.h"

/* Opens the viewer anew, with its pattern, pins and panels, and with its marks if the text will
 * have the `same_lines`. If the files cannot be read it says so and keeps the old text. After a
 * failure it can only be closed. */
sufex_status reopen_as(struct viewer *viewer, const struct viewer_request *request, bool same_lines,
                       bool *reopened, struct failure *failure);

struct before_editing {
    const char *path; /* of the file that is edited */
    struct stamp stamp;
    struct destination view;
};

struct before_editing reopen_prepare(const struct viewer *viewer, position_t position);

/* If that file has changed, reopen_as() at the same place. */
sufex_status reopen_if_changed(struct viewer *viewer, const struct viewer_request *request,
                               const struct before_editing *before, struct failure *failure);

#endif
