/* A step's picture as SVG. The caller checks `page` for a failed append. */
#ifndef LESSONS_EXPORT_SVG_H
#define LESSONS_EXPORT_SVG_H

#include "lessons/runner.h"

/* An <svg> element for a page that has svg_style(). The slide must have been drawn with a scene. */
void svg_picture(const struct slide *slide, struct buffer *page);

/* A whole file: the picture over its sentence, on white. */
void svg_file(const struct slide *slide, const char *title, struct buffer *page);

/* The CSS rules that pictures need: their shapes, and their colours on light or dark paper. */
void svg_style(struct buffer *page);
void svg_colours(bool dark, struct buffer *page);

#endif
