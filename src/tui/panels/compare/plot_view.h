/* The dot plot in a panel: its cursor, and moving and zooming. */
#ifndef TUI_PANELS_COMPARE_PLOT_VIEW_H
#define TUI_PANELS_COMPARE_PLOT_VIEW_H

#include "draw/dot_plot.h"
#include "tui/panels/compare/model.h"

/* Starts as {0}. */
struct plot_view {
    position_t cursor[2], starts[2];
    unsigned zoom;          /* each level halves what is in view */
    struct rectangle field; /* as last drawn */
};

struct dot_plot plot_view_plot(const struct plot_view *view, const struct compare_model *model);

/* Puts the cursor on a passage. */
void plot_view_point_at(struct plot_view *view, const struct compare_model *model, size_t passage);

void plot_view_draw(struct plot_view *view, const struct panel_input *input,
                    const struct compare_model *model, struct canvas canvas,
                    struct panel_caption *caption);

/* The passage nearest to the cursor, or the count of passages if none is in view. */
size_t plot_view_nearest(const struct plot_view *view, const struct compare_model *model);

/* Returns whether the event chooses that passage. */
bool plot_view_act(struct plot_view *view, const struct compare_model *model,
                   struct panel_event event);

#endif
