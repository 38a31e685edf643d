/* Collects the cells and graphs of a step. */
#include "lessons/scene.h"

#include <stdlib.h>
#include <string.h>

static void add_cell(struct scene *scene, struct scene_cell cell)
{
    if (!scene)
        return;
    if (ARRAY_RESERVE(scene->cells, scene->cell_capacity, scene->cell_count + 1))
        scene->cells[scene->cell_count++] = cell;
    else
        scene->failed = true;
}

void scene_cell(struct scene *scene, int row, int column, int columns)
{
    add_cell(scene, (struct scene_cell){{row, column, 1, columns}, true});
}

void scene_sign(struct scene *scene, int row, int column, int columns)
{
    add_cell(scene, (struct scene_cell){{row, column, 1, columns}, false});
}

void scene_figure(struct scene *scene, struct rectangle area, bool tree)
{
    if (!scene)
        return;
    if (scene->figure_count < SCENE_FIGURES_MAX)
        scene->figures[scene->figure_count++] =
            (struct scene_figure){area, tree, scene->node_count, 0, scene->arc_count, 0};
    else
        scene->failed = true;
}

void scene_node(struct scene *scene, const struct scene_node *node)
{
    if (!scene || scene->figure_count == 0)
        return;
    if (!ARRAY_RESERVE(scene->nodes, scene->node_capacity, scene->node_count + 1)) {
        scene->failed = true;
        return;
    }
    scene->nodes[scene->node_count++] = *node;
    scene->figures[scene->figure_count - 1].node_count++;
}

void scene_arc(struct scene *scene, const struct scene_arc *arc)
{
    if (!scene || scene->figure_count == 0)
        return;
    if (!ARRAY_RESERVE(scene->arcs, scene->arc_capacity, scene->arc_count + 1)) {
        scene->failed = true;
        return;
    }
    scene->arcs[scene->arc_count++] = *arc;
    scene->figures[scene->figure_count - 1].arc_count++;
}

void scene_label(char label[SCENE_LABEL_BYTES], struct bytes text)
{
    label[0] = '\0';
    for (size_t at = 0, used = 0; at < text.length;) {
        const struct glyph glyph = glyph_first((struct bytes){text.data + at, text.length - at});
        const bool full = used + GLYPH_BYTES + sizeof "…" > SCENE_LABEL_BYTES;
        const char *shown = full ? "…" : text.data[at] == ' ' ? "␣" : glyph.text;
        memcpy(label + used, shown, strlen(shown) + 1);
        used += strlen(shown);
        at = full ? text.length : at + glyph.length;
    }
}

void scene_clear(struct scene *scene)
{
    if (scene)
        scene->cell_count = scene->node_count = scene->arc_count = scene->figure_count = 0;
}

void scene_free(struct scene *scene)
{
    if (!scene)
        return;
    free(scene->cells);
    free(scene->nodes);
    free(scene->arcs);
    *scene = (struct scene){0};
}
