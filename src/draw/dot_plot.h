/* A dot plot: the first text runs to the right and the second down, and a passage is a line. */
#ifndef DRAW_DOT_PLOT_H
#define DRAW_DOT_PLOT_H

#include <stdio.h>

#include "analysis/passages/passages.h"
#include "draw/canvas.h"
#include "search/matches.h"

/* A screen looks at so many of the longest passages, and draws so many of those that are in view.
 */
#define PLOT_SCANNED_MAX 200000
#define PLOT_DRAWN_MAX 10000

struct dot_plot {
    const struct document *document; /* holds both texts */
    const char *names[2];
    const struct passage *passages; /* longest first */
    size_t count;
    bool strands;            /* both were compared */
    bool mirrored;           /* a text against itself: each passage is drawn twice */
    struct span view[2];     /* neither is empty */
    struct matches *matches; /* to mark on the axes; or NULL */
};

/* The cells that hold the dots, on a canvas of this size. It may have none. */
struct rectangle dot_plot_field(const struct dot_plot *plot, struct canvas canvas);

/* Returns false if some passages had to be left out. */
bool dot_plot_draw(const struct dot_plot *plot, struct canvas canvas);

/* The passage nearest to a point, as the field shows distances; `count` if there is none. */
size_t dot_plot_nearest(const struct dot_plot *plot, struct rectangle field,
                        const position_t point[2]);

/* Draws every passage. Errors of `file` are left for its owner to find. */
sufex_status dot_plot_svg(const struct dot_plot *plot, FILE *file);

/* The line of a position in its file, or its base in its sequence. */
uint64_t place_number(const struct document *document, position_t position);

#endif
