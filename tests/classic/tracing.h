/* Reads a drawn graph back from its characters, as a person would. */
#ifndef CLASSIC_TRACING_H
#define CLASSIC_TRACING_H

#include "lessons/scene.h"

/* Follows every line in a figure of `scene`, knowing only where the nodes are. Fails unless the
 * lines with a label are just the figure's edges, and each dashed one is a link of it. Returns how
 * many of its links are not drawn. */
size_t expect_traceable(struct canvas canvas, const struct scene *scene,
                        const struct scene_figure *figure);

#endif
