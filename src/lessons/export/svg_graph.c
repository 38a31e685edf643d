/* Draws a tree or an automaton with round nodes and curved arcs. Each node stays where the terminal
 * has it, so the drawing holds as still from step to step as that one does. */
#include <math.h>
#include <stdlib.h>

#include "draw/quote.h"
#include "lessons/export/drawing.h"

#define DOT_RADIUS 6.5
#define NODE_RADIUS 13.5
#define RING 3.0 /* between the two circles of a terminal state */
#define NAME_LETTER 9.0
#define LABEL_LETTER 10.8
#define LABEL_HEIGHT 18.0
#define POINT_WIDTH 14.0
#define TURN 30.0 /* the width in which a tree's edge turns level */
#define ARROW_LENGTH 10.0

struct figure_drawing {
    struct vector_drawing *drawing;
    const struct scene_figure *figure;
    const struct scene_node *nodes;
    const struct scene_arc *arcs;
};

struct placed_arc {
    struct curve curve;
    struct curve_point end; /* a tree's edge goes on level from the curve to here */
    struct box label;
    bool placed;
};

static int columns_of(struct bytes text)
{
    return glyph_width(text, SCENE_LABEL_BYTES);
}

static struct outline outline_of(const struct figure_drawing *view, const struct scene_node *node)
{
    const struct rectangle area = view->figure->area, place = node->place;
    const double column = place.column - area.column + place.columns / 2.0;
    return (struct outline){
        {drawing_x(view->drawing->slide, area.row, area.column) +
             column * figure_column_width(view->figure),
         drawing_y(place.row)},
        node->name[0] ? NODE_RADIUS : DOT_RADIUS,
        MAX(columns_of(bytes_of(node->name)) - 2, 0) * NAME_LETTER / 2,
    };
}

static const struct scene_node *node_with(const struct figure_drawing *view, uint32_t id)
{
    for (size_t i = 0; i < view->figure->node_count; i++)
        if (view->nodes[i].id == id)
            return &view->nodes[i];
    return NULL;
}

static struct box box_around(struct outline outline, double gap)
{
    const double radius = outline.radius + gap;
    return (struct box){outline.middle.x - outline.reach - radius, outline.middle.y - radius,
                        2 * (outline.reach + radius), 2 * radius};
}

static bool is_edge(const struct figure_drawing *view, const struct scene_arc *arc)
{
    return view->figure->tree && arc->kind != ARC_LINK;
}

static double label_width(const struct scene_arc *arc)
{
    return columns_of(bytes_of(arc->label)) * LABEL_LETTER + 4 + (arc->point ? POINT_WIDTH : 0);
}

/* An edge leaves its parent, turns level in its child's row, and carries its label there. */
static void place_edge(struct placed_arc *placed, struct outline from, struct outline to,
                       double width)
{
    const struct curve_point start = from.middle, end = to.middle;
    const double left = start.x + from.reach + (start.y == end.y ? from.radius : TURN);
    const struct curve_point turn = {fmin(left, end.x), end.y};
    placed->curve = (struct curve){
        {start, {start.x + 2, (start.y + 3 * end.y) / 4}, {start.x + 4, end.y}, turn}};
    placed->end = end;
    const double middle = (turn.x + end.x - to.reach - to.radius) / 2;
    placed->label = (struct box){middle - width / 2, end.y - LABEL_HEIGHT / 2, width, LABEL_HEIGHT};
}

static void place_arc(const struct figure_drawing *view, const struct scene_arc *arc,
                      struct placed_arc *placed)
{
    struct obstacles *obstacles = &view->drawing->obstacles;
    const struct outline from = outline_of(view, node_with(view, arc->from));
    struct outline to = outline_of(view, node_with(view, arc->to));
    if (is_edge(view, arc)) {
        place_edge(placed, from, to, label_width(arc));
        const struct curve_point turn = placed->curve.points[3];
        obstacles_add(obstacles, (struct box){turn.x, turn.y - 3, to.middle.x - turn.x, 6},
                      OBSTACLE_LINE);
    } else {
        to.radius += 2;
        placed->curve = curve_route(obstacles, from, to, arc->kind == ARC_LINK);
        placed->end = placed->curve.points[3];
        placed->label =
            curve_label_place(obstacles, &placed->curve, label_width(arc), LABEL_HEIGHT);
    }
    obstacles_add_curve(obstacles, &placed->curve);
    /* Other arcs keep far enough away for labels of their own. */
    const struct box label = placed->label;
    const double gap = is_edge(view, arc) ? 0 : LABEL_HEIGHT / 2;
    if (arc->label[0])
        obstacles_add(obstacles,
                      (struct box){label.x, label.y - gap, label.width, label.height + 2 * gap},
                      OBSTACLE_LABEL);
    placed->placed = true;
}

/* Short arcs are placed first, so that they are straight, and links last. Negative for an arc that
 * lacks a node. */
static double turn_of(const struct figure_drawing *view, const struct scene_arc *arc)
{
    const struct scene_node *from = node_with(view, arc->from), *to = node_with(view, arc->to);
    if (!from || !to)
        return -1;
    return abs(from->place.column - to->place.column) + 2 * abs(from->place.row - to->place.row) +
           (arc->kind == ARC_LINK || from == to ? 2 * PICTURE_COLUMNS : 0) +
           (from->place.column > to->place.column ? 0.5 : 0);
}

struct arc_turn {
    double turn;
    size_t number;
};

static int compare_turns(const void *first, const void *second)
{
    const struct arc_turn *a = first, *b = second;
    if (a->turn != b->turn)
        return a->turn < b->turn ? -1 : 1;
    return a->number < b->number ? -1 : 1;
}

static enum style arc_style(const struct scene_arc *arc)
{
    return arc->kind == ARC_LINK && arc->style == STYLE_PLAIN ? STYLE_ACCENT : arc->style;
}

static void draw_line(struct buffer *page, const struct curve *curve, double end_x,
                      const char *kind, enum style style)
{
    const struct curve_point *p = curve->points;
    buffer_printf(page, "<path class=\"arc%s s%d\" d=\"M%ld %ldC%ld %ld %ld %ld %ld %ldH%ld\"/>",
                  kind, style, lround(p[0].x), lround(p[0].y), lround(p[1].x), lround(p[1].y),
                  lround(p[2].x), lround(p[2].y), lround(p[3].x), lround(p[3].y), lround(end_x));
}

static void draw_arrowhead(struct buffer *page, const struct curve *curve, enum style style)
{
    const struct curve_point tip = curve->points[3];
    struct curve_point before = tip;
    for (int i = 1; i < 100 && hypot(tip.x - before.x, tip.y - before.y) < ARROW_LENGTH; i++)
        before = curve_at(curve, 1 - i / 100.0);
    const double degrees = atan2(tip.y - before.y, tip.x - before.x) * 180 / M_PI;
    buffer_printf(page,
                  "<path class=\"ink s%d\" transform=\"translate(%ld %ld) rotate(%ld)\" "
                  "d=\"M2 0l-12-5v10z\"/>",
                  style, lround(tip.x), lround(tip.y), lround(degrees));
}

/* The bytes of the label before its point. */
static struct bytes before_point(const struct scene_arc *arc)
{
    const struct bytes label = bytes_of(arc->label);
    size_t length = 0;
    for (unsigned i = 0; i < arc->point && length < label.length; i++)
        length += glyph_first((struct bytes){label.data + length, label.length - length}).length;
    return (struct bytes){label.data, arc->point ? length : label.length};
}

static void draw_arc(const struct figure_drawing *view, const struct scene_arc *arc,
                     const struct placed_arc *placed)
{
    static const char *const KINDS[] = {
        [ARC_PLAIN] = "", [ARC_SOLID] = " thick", [ARC_NON_SOLID] = " thin", [ARC_LINK] = " link"};
    struct buffer *page = view->drawing->page;
    const enum style style = arc_style(arc);
    const bool lit = style == STYLE_LIT || style == STYLE_CURRENT;
    const char *kind = arc->kind == ARC_PLAIN && lit ? " thick" : KINDS[arc->kind];
    if (arc->point && is_edge(view, arc)) {
        draw_line(page, &placed->curve, placed->end.x, "", STYLE_PLAIN);
        draw_line(page, &placed->curve, placed->label.x, kind, style);
    } else {
        draw_line(page, &placed->curve, placed->end.x, kind, style);
    }
    if (!is_edge(view, arc))
        draw_arrowhead(page, &placed->curve, style);
}

static void draw_word_at(struct buffer *page, struct curve_point middle, enum style style,
                         struct bytes word)
{
    buffer_printf(page, "<text x=\"%ld\" y=\"%ld\" class=\"s%d\">", lround(middle.x),
                  lround(middle.y + 5.5), style);
    quote_markup(page, word);
    buffer_printf(page, "</text>");
}

/* A label lies on its arc, and hides the piece under it. */
static void draw_label(struct buffer *page, const struct scene_arc *arc, struct box box)
{
    const struct bytes label = bytes_of(arc->label), head = before_point(arc);
    const struct bytes tail = {label.data + head.length, label.length - head.length};
    const double y = box.y + box.height / 2, split = box.x + 2 + columns_of(head) * LABEL_LETTER;
    buffer_printf(
        page, "<rect class=\"paper\" x=\"%ld\" y=\"%ld\" width=\"%ld\" height=\"%ld\" rx=\"6\"/>",
        lround(box.x), lround(box.y), lround(box.width), lround(box.height));
    draw_word_at(page, (struct curve_point){(box.x + 2 + split) / 2, y}, arc->style, head);
    if (!arc->point)
        return;
    buffer_printf(page, "<path class=\"ink s%d\" d=\"M%ld %ldm1 0l6-9l6 9l-6 9z\"/>", STYLE_CURRENT,
                  lround(split), lround(y));
    draw_word_at(page,
                 (struct curve_point){split + POINT_WIDTH + columns_of(tail) * LABEL_LETTER / 2, y},
                 STYLE_PLAIN, tail);
}

static void draw_outline(struct buffer *page, struct outline outline, const char *fill,
                         enum style style)
{
    const struct box box = box_around(outline, 0);
    if (outline.reach > 0)
        buffer_printf(page, "<rect x=\"%ld\" y=\"%ld\" width=\"%ld\" height=\"%ld\" rx=\"%ld\"",
                      lround(box.x), lround(box.y), lround(box.width), lround(box.height),
                      lround(outline.radius));
    else
        buffer_printf(page, "<circle cx=\"%ld\" cy=\"%ld\" r=\"%ld\"", lround(outline.middle.x),
                      lround(outline.middle.y), lround(outline.radius));
    if (style_has_background(style))
        buffer_printf(page, " class=\"node s%d b%d\"/>", style, style);
    else
        buffer_printf(page, " class=\"node s%d %s\"/>", style, fill);
}

static void draw_node(const struct figure_drawing *view, const struct scene_node *node)
{
    struct buffer *page = view->drawing->page;
    struct outline outline = outline_of(view, node);
    if (!node->name[0] && node->style == STYLE_CURRENT)
        outline.radius += RING;
    if (node->terminal && node->name[0] && !view->figure->tree) {
        draw_outline(page, (struct outline){outline.middle, outline.radius + 2, outline.reach},
                     "paper", node->style);
        outline.radius += 2 - RING - 0.5;
    }
    draw_outline(page, outline, node->terminal && !node->name[0] ? "ink" : "paper", node->style);
    if (node->name[0])
        draw_word_at(page, outline.middle, node->style, bytes_of(node->name));
}

static void draw_placed(const struct figure_drawing *view, const struct placed_arc *placed)
{
    struct buffer *page = view->drawing->page;
    const size_t count = view->figure->arc_count;
    for (int styled = 0; styled <= 1; styled++)
        for (size_t i = 0; i < count; i++)
            if (placed[i].placed && (view->arcs[i].style != STYLE_PLAIN) == styled)
                draw_arc(view, &view->arcs[i], &placed[i]);
    buffer_printf(page, "<g class=\"mid label\">");
    for (size_t i = 0; i < count; i++)
        if (placed[i].placed && view->arcs[i].label[0])
            draw_label(page, &view->arcs[i], placed[i].label);
    buffer_printf(page, "</g><g class=\"mid name\">");
    for (size_t i = 0; i < view->figure->node_count; i++)
        draw_node(view, &view->nodes[i]);
    buffer_printf(page, "</g>");
}

void draw_scene_figure(struct vector_drawing *drawing, const struct scene_figure *figure)
{
    const struct scene *scene = drawing->slide->scene;
    if (figure->node_count == 0)
        return;
    const struct figure_drawing view = {drawing, figure, scene->nodes + figure->first_node,
                                        figure->arc_count ? scene->arcs + figure->first_arc : NULL};
    struct placed_arc *placed = calloc(figure->arc_count + 1, sizeof *placed);
    struct arc_turn *turns = calloc(figure->arc_count + 1, sizeof *turns);
    if (placed && turns) {
        for (size_t i = 0; i < figure->node_count; i++)
            obstacles_add(&drawing->obstacles, box_around(outline_of(&view, &view.nodes[i]), 3),
                          OBSTACLE_SOLID);
        for (size_t i = 0; i < figure->arc_count; i++)
            turns[i] = (struct arc_turn){turn_of(&view, &view.arcs[i]), i};
        qsort(turns, figure->arc_count, sizeof *turns, compare_turns);
        for (size_t i = 0; i < figure->arc_count; i++)
            if (turns[i].turn >= 0)
                place_arc(&view, &view.arcs[turns[i].number], &placed[turns[i].number]);
        draw_placed(&view, placed);
    } else {
        drawing->page->failed = true;
    }
    free(placed);
    free(turns);
}
