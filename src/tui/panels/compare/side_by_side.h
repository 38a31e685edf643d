/* One passage in two columns that scroll together, with what differs marked. */
#ifndef TUI_PANELS_COMPARE_SIDE_BY_SIDE_H
#define TUI_PANELS_COMPARE_SIDE_BY_SIDE_H

#include "tui/panels/compare/model.h"

/* Starts as {0}. */
struct side_by_side {
    struct job_cache cache;
    size_t top;
    int rows;
};

void side_by_side_draw(struct side_by_side *view, const struct panel_input *input,
                       struct shared_passages *shared, size_t passage, struct canvas canvas,
                       struct panel_caption *caption);

/* Scrolls, goes to the next difference, or asks for a place in the document. */
void side_by_side_act(struct side_by_side *view, const struct shared_passages *shared,
                      size_t passage, struct panel_event event, struct panel_request *request);

#endif
