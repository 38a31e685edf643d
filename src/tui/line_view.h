/* The view of matching lines: it keeps the viewport on the filter's lines, and in its place. */
#ifndef TUI_LINE_VIEW_H
#define TUI_LINE_VIEW_H

#include "app/filter.h"

struct viewer;

/* What the command line asks for. Its terms are as typed, and must outlive the viewer. */
struct line_view_request {
    bool on;
    struct line_filter filter;
    struct line_context context;
};

/* Where the view is to be once other lines are shown. */
struct landing {
    bool due;
    position_t position;
    int row; /* on which to keep it, even over blank rows; -1 for the top */
};

struct line_view {
    struct filter filter;
    struct landing landing;
    bool pins_due; /* the request's terms wait for the first text, which says how to read them */
    struct job *export;
};

sufex_status line_view_open(struct viewer *viewer, const struct line_view_request *request,
                            struct failure *failure);
void line_view_close(struct line_view *view);

/* Follows the pattern, the pins and the place of the view. Lowers `*deadline` to when it wants to
 * be called again. */
void line_view_update(struct viewer *viewer, double *deadline);

/* Other lines are about to be shown: the current match is to stay on its row, or else the top. */
void line_view_keep_place(struct viewer *viewer);

/* They are to be shown from `position` on. */
void line_view_land(struct viewer *viewer, position_t position);

#endif
