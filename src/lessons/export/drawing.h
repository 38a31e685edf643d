/* What the parts of the SVG writer share. Lengths are in the SVG's own units. */
#ifndef LESSONS_EXPORT_DRAWING_H
#define LESSONS_EXPORT_DRAWING_H

#include "lessons/export/curves.h"
#include "lessons/slide.h"

/* A cell of the canvas. Letters of 20 units are 12 wide in the usual monospaced fonts. */
#define COLUMN_WIDTH 12
#define ROW_HEIGHT 32
#define DRAWING_MARGIN 24

/* Round nodes need more width than their signs on a terminal, where a tree's take one column. */
static inline int figure_column_width(const struct scene_figure *figure)
{
    return figure->tree ? 18 : 14;
}

struct vector_drawing {
    const struct slide *slide;
    struct buffer *page;
    struct obstacles obstacles;
};

/* The left edge of a cell, which is pushed to the right by the figures before it. */
int drawing_x(const struct slide *slide, int row, int column);

static inline int drawing_y(int row)
{
    return DRAWING_MARGIN + row * ROW_HEIGHT + ROW_HEIGHT / 2;
}

/* Whether a style has a background, whose class is b and the style's number. Its ink's is s. */
bool style_has_background(enum style style);

void draw_scene_figure(struct vector_drawing *drawing, const struct scene_figure *figure);

#endif
