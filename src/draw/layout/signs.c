/* The characters that a diagram is made of. */
#include "draw/layout/signs.h"

#include <stdio.h>
#include <string.h>

struct node_sign node_sign(const struct graph *graph, uint32_t node, struct diagram_options options,
                           int columns)
{
    const struct graph_node *shown = &graph->nodes[node];
    char number[12];
    snprintf(number, sizeof number, "%u", node);
    const char *name = shown->name[0] ? shown->name : number;
    const char *open = "(", *close = ")";
    if (options.shape == DIAGRAM_TREE && !shown->name[0]) {
        /* A bare dot would be too narrow for a link to come in beside the one that leaves. */
        name = shown->terminal ? "●" : "○";
        if (!options.links)
            open = close = "";
    } else if (shown->terminal) {
        open = options.shape == DIAGRAM_TREE ? "[" : "((";
        close = options.shape == DIAGRAM_TREE ? "]" : "))";
    }
    const int bare =
        -canvas_right((struct canvas){0}, 0, 0, STYLE_PLAIN, name) + 2 * (int)strlen(open);
    const int spare = options.shape == DIAGRAM_TREE ? 0 : MAX(columns - bare, 0);
    struct node_sign sign = {.columns = bare + spare};
    snprintf(sign.text, sizeof sign.text, "%s%*s%s%*s%s", open, spare / 2, "", name,
             spare - spare / 2, "", close);
    return sign;
}

int paint_label(struct bytes label, int most, enum style style, struct canvas canvas,
                struct point at)
{
    const int room = glyph_width(label, most) > most ? most - 1 : most;
    int width = 0;
    for (size_t used = 0; used < label.length;) {
        const struct glyph glyph =
            glyph_first((struct bytes){label.data + used, label.length - used});
        if (width + glyph.width > room) {
            canvas_print(canvas, at.row, at.column + width, style, "…");
            return width + 1;
        }
        if (strcmp(glyph.text, " ") == 0)
            canvas_print(canvas, at.row, at.column + width,
                         style == STYLE_PLAIN ? STYLE_ESCAPE : style, "␣");
        else
            canvas_glyph(canvas, at.row, at.column + width, style, &glyph);
        width += glyph.width;
        used += glyph.length;
    }
    return width;
}

const char *stroke_sign(unsigned arms, unsigned heavy)
{
    /* By a digit in base 3 for each arm, east last: none, thin or thick. */
    /* clang-format off */
    static const char *const STROKES[] = {
        " ", " ", " ", " ", "╭", "┍", " ", "┎", "┏",
        " ", "─", " ", "╮", "┬", "┮", "┒", "┰", "┲",
        " ", " ", "━", "┑", "┭", "┯", "┓", "┱", "┳",
        " ", "╰", "┕", "│", "├", "┝", " ", "┟", "┢",
        "╯", "┴", "┶", "┤", "┼", "┾", "┧", "╁", "╆",
        "┙", "┵", "┷", "┥", "┽", "┿", "┪", "╅", "╈",
        " ", "┖", "┗", " ", "┞", "┡", "┃", "┠", "┣",
        "┚", "┸", "┺", "┦", "╀", "╄", "┨", "╂", "╊",
        "┛", "┹", "┻", "┩", "╃", "╇", "┫", "╉", "╋",
    };
    /* clang-format on */
    unsigned number = 0;
    for (unsigned heading = HEADINGS; heading-- > 0;)
        number = 3 * number + (arms >> heading & 1) + ((arms & heavy) >> heading & 1);
    return STROKES[number];
}

const char *dash_sign(unsigned arms)
{
    if (arms == ARMS_LEVEL || arms == ARMS_UPRIGHT)
        return arms == ARMS_LEVEL ? "╌" : "╎";
    if (arms & ARM(SOUTH))
        return arms & ARM(EAST) ? "┌" : "┐";
    return arms & ARM(EAST) ? "└" : "┘";
}

const char *head_sign(enum heading heading)
{
    static const char *const HEADS[HEADINGS] = {"▶", "▼", "◀", "▲"};
    return HEADS[heading];
}
